import { isAbsolute, relative, sep } from "node:path";
import { pathToFileURL } from "node:url";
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
import { RULES } from "../../analysis/rules";
import { printable } from "../../presentation/plainText";
import { inertJson } from "../inert";
import type { Report, TrailStep } from "../report";

const ROOT = "SRCROOT";
const LEVELS: Record<Level, Result.level> = {
  error: "error",
  warning: "warning",
  info: "note",
  hint: "note",
  off: "none",
};
const NOTICE = {
  id: LIMIT_NOTICE,
  summary: "Code that is past a limit, and was not checked.",
  level: "info",
} as const;

export function formatSarif({ problems, failures }: Report): string[] {
  const rules = [...RULES, NOTICE].map(({ id, summary, level }): ReportingDescriptor => ({
    id,
    shortDescription: { text: summary },
    defaultConfiguration: level === "off" ? { enabled: false } : { level: LEVELS[level] },
  }));
  const results = problems.map(
    ({ file, line, column, endLine, endColumn, rule, severity, message, audit, trail }): Result => ({
      ruleId: rule,
      ruleIndex: rules.findIndex(({ id }) => id === rule),
      level: LEVELS[severity],
      message: plainMessage(message),
      locations: locationsOf(file, { startLine: line, startColumn: column, endLine, endColumn }),
      codeFlows: trail.length > 0 ? [codeFlowOf(file, trail)] : undefined,
      properties: audit ? { audit } : undefined,
    }),
  );
  const toolExecutionNotifications = failures.map(({ file, line, column, message }) => ({
    level: "error" as const,
    message: plainMessage(message),
    locations: locationsOf(file, line ? { startLine: line, startColumn: column } : undefined),
  }));
  const log: Log = {
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [
      {
        tool: { driver: { name: "Float Lens", version, rules } },
        invocations: [{ executionSuccessful: failures.length === 0, toolExecutionNotifications }],
        originalUriBaseIds: { [ROOT]: { uri: strictUri(`.${sep}`) } },
        columnKind: "utf16CodeUnits",
        results,
      },
    ],
  };
  return [inertJson(log)];
}

function codeFlowOf(file: string, trail: TrailStep[]): CodeFlow {
  const locations = trail.map(({ otherFile = file, line, column, message }) => ({
    location: {
      ...locationsOf(otherFile, { startLine: line, startColumn: column })[0],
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

function locationsOf(file: string, region: Region | undefined): Location[] {
  return [{ physicalLocation: { artifactLocation: artifactOf(file), region } }];
}

function artifactOf(file: string): ArtifactLocation {
  const path = relative(".", file);
  const segments = path.split(sep);
  if (segments[0] === ".." || isAbsolute(path)) return { uri: strictUri(file) };
  return { uri: segments.map(encodeURIComponent).join("/"), uriBaseId: ROOT };
}

/** A URL may keep characters that a URI may not. */
function strictUri(path: string): string {
  return pathToFileURL(path).href.replace(/[[\]^|]/g, encodeURIComponent);
}
