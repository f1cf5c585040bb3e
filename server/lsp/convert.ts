import {
  type Diagnostic,
  DiagnosticSeverity,
  DiagnosticTag,
  type Location,
  Range,
  type TextEdit,
} from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { type Finding, LIMIT_NOTICE, type Severity } from "../analysis/check";
import type { Edit } from "../analysis/fixes/fix";
import type { Entry } from "../baseline/format";
import { printable } from "../presentation/plainText";
import type { Project } from "../project/project";
import type { Span } from "../syntax/expression";
import type { ClientFeatures } from "./clientFeatures";

export const SOURCE = "floatlens";
const IN_BASELINE = "baseline";

const SEVERITIES: Record<Severity, DiagnosticSeverity> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

export function toRange({ start, end }: Span, document: TextDocument): Range {
  return { start: document.positionAt(start), end: document.positionAt(end) };
}

export function toSpan({ start, end }: Range, document: TextDocument): Span {
  return { start: document.offsetAt(start), end: document.offsetAt(end) };
}

export function toTextEdits(edits: Edit[], document: TextDocument): TextEdit[] {
  return edits
    .filter(({ start, end, text }) => start < end || text !== "")
    .map((edit) => ({ range: toRange(edit, document), newText: edit.text }));
}

interface Holder {
  document: TextDocument;
  project: Project | undefined;
}

/** The span may lie in another file of the document's project. */
export function toLocation(span: Span, { document, project }: Holder): Location {
  const { home } = span;
  const holder = home && project ? TextDocument.create(project.uriOf(home.path), "", 0, home.text) : document;
  return { uri: holder.uri, range: toRange(span, holder) };
}

/** With its entry in the baseline, a finding is a hint and is faded. */
export function toDiagnostic(
  finding: Finding,
  holder: Holder,
  { relatedInformation, ruleLink, fadesCode }: ClientFeatures,
  entry?: Entry,
): Diagnostic {
  const steps = finding.trail.map((step) => ({
    location: toLocation(step, holder),
    message: printable(step.message),
  }));
  const remark = entry ? ` (In the baseline${entry.note && `: ${entry.note}`})` : "";
  return {
    range: toRange(finding, holder.document),
    severity: SEVERITIES[entry ? "hint" : finding.severity],
    code: finding.rule,
    ...(ruleLink &&
      finding.rule !== LIMIT_NOTICE && { codeDescription: { href: ruleLink.replace("{id}", finding.rule) } }),
    source: SOURCE,
    message: printable(finding.message + remark),
    ...(entry && { data: IN_BASELINE }),
    ...(entry && fadesCode && { tags: [DiagnosticTag.Unnecessary] }),
    ...(relatedInformation && steps.length > 0 && { relatedInformation: steps }),
  };
}

/** Without those in the baseline. */
export function countFindings(diagnostics: Diagnostic[]): number {
  return diagnostics.filter(({ data }) => data !== IN_BASELINE).length;
}

/** For a file that is past a limit. */
export function limitDiagnostic(message: string): Diagnostic {
  return {
    range: Range.create(0, 0, 0, 0),
    severity: SEVERITIES.info,
    code: LIMIT_NOTICE,
    source: SOURCE,
    message,
  };
}
