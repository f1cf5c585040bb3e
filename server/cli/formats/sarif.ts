import { join, sep } from "node:path";
import type {
  ArtifactLocation,
  CodeFlow,
  Location,
  Log,
  Message,
  Region,
  ReportingDescriptor,
  Result,
} from "sarif";
import { version } from "../../../package.json";
import type { Level } from "../../../shared/settings";
import { LIMIT_NOTICE } from "../../analysis/check";
import { uriOfPath } from "../../node/readText";
import { withoutLinks } from "../../presentation/links";
import { printable } from "../../presentation/plainText";
import { helpOfRules, type RuleHelp } from "../../presentation/ruleHelp";
import { inertJson } from "../inert";
import { type Report, type TrailStep, UNPARSED, UNUSED_COMMENT } from "../report";
import { pathBelow, sourceRootOf } from "./sourceRoot";

const ROOT = "SRCROOT";
const LEVELS: Record<Level, Result.level> = {
  error: "error",
  warning: "warning",
  info: "note",
  hint: "note",
  off: "none",
};
const NOTICES = [
  noticeHelp(
    LIMIT_NOTICE,
    "Code that is past a limit, and was not checked.",
    "Float Lens bounds its work. The message names the limit, and the rest of the code is still checked.",
  ),
  noticeHelp(
    UNPARSED,
    "Code that the parser rejects, and that was not checked.",
    "It has a syntax error, or uses syntax that the parser lacks. The rest of the file is still checked.",
  ),
  noticeHelp(
    UNUSED_COMMENT,
    "A disable comment that silences nothing.",
    "Its finding is gone, so delete it.",
  ),
];

function noticeHelp(id: string, summary: string, text: string): RuleHelp {
  return { id, summary, level: "info", description: text, markdown: text, text };
}

export function formatSarif(report: Report): string[] {
  const { problems, failures } = report;
  const root = sourceRootOf(report);
  const rules = [...helpOfRules(), ...NOTICES].map(
    ({ id, summary, level, description, text, markdown }): ReportingDescriptor => ({
      id,
      shortDescription: { text: summary },
      fullDescription: { text: description },
      help: { text, markdown: withoutLinks(markdown) },
      defaultConfiguration: level === "off" ? { enabled: false } : { level: LEVELS[level] },
    }),
  );
  const results = problems.map(
    ({
      file,
      line,
      column,
      endLine,
      endColumn,
      rule,
      severity,
      message,
      fingerprint,
      audit,
      trail,
    }): Result => ({
      ruleId: rule,
      ruleIndex: rules.findIndex(({ id }) => id === rule),
      level: LEVELS[severity],
      message: plainMessage(message),
      locations: locationsOf(root, file, { startLine: line, startColumn: column, endLine, endColumn }),
      partialFingerprints: { "floatlens/v1": fingerprint },
      codeFlows: trail.length > 0 ? [codeFlowOf(root, file, trail)] : undefined,
      properties: audit ? { audit } : undefined,
    }),
  );
  const toolExecutionNotifications = failures.map(({ file, line, column, message }) => ({
    level: "error" as const,
    message: plainMessage(message),
    locations: locationsOf(root, file, line ? { startLine: line, startColumn: column } : undefined),
  }));
  const log: Log = {
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [
      {
        tool: { driver: { name: "Float Lens", version, rules } },
        invocations: [{ executionSuccessful: failures.length === 0, toolExecutionNotifications }],
        originalUriBaseIds: { [ROOT]: { uri: strictUri(join(root, sep)) } },
        columnKind: "utf16CodeUnits",
        results,
      },
    ],
  };
  return [inertJson(log)];
}

function codeFlowOf(root: string, file: string, trail: TrailStep[]): CodeFlow {
  const locations = trail.map(({ otherFile = file, line, column, message }) => ({
    location: {
      ...locationsOf(root, otherFile, { startLine: line, startColumn: column })[0],
      message: plainMessage(message),
    },
  }));
  return { threadFlows: [{ locations }] };
}

/** Even in SARIF's plain text, square brackets make a link and braces a placeholder. */
function plainMessage(text: string): Message {
  return {
    text: printable(text)
      .replace(/\\(?=\\*[[\]])|[[\]]/g, "\\$&")
      .replace(/[{}]/g, "$&$&"),
  };
}

function locationsOf(root: string, file: string, region: Region | undefined): Location[] {
  return [{ physicalLocation: { artifactLocation: artifactOf(root, file), region } }];
}

function artifactOf(root: string, file: string): ArtifactLocation {
  const path = pathBelow(root, file);
  if (path === undefined) return { uri: strictUri(file) };
  return { uri: path.split("/").map(encodeURIComponent).join("/"), uriBaseId: ROOT };
}

/** A URL may keep characters that a URI may not. */
function strictUri(path: string): string {
  return uriOfPath(path).replace(/[[\]^|]/g, encodeURIComponent);
}
