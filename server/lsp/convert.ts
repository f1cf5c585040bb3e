import { type Diagnostic, DiagnosticSeverity, type Range, type TextEdit } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Finding, Severity } from "../analysis/check";
import type { Edit } from "../analysis/fixes/fix";
import { printable } from "../presentation/plainText";
import type { Span } from "../syntax/expression";
import type { ClientFeatures } from "./clientFeatures";

export const SOURCE = "floatlens";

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

export function toDiagnostic(
  finding: Finding,
  document: TextDocument,
  { relatedInformation }: ClientFeatures,
): Diagnostic {
  const steps = finding.trail.map((step) => ({
    location: { uri: document.uri, range: toRange(step, document) },
    message: printable(step.message),
  }));
  return {
    range: toRange(finding, document),
    severity: SEVERITIES[finding.severity],
    code: finding.rule,
    source: SOURCE,
    message: printable(finding.message),
    ...(relatedInformation && steps.length > 0 && { relatedInformation: steps }),
  };
}
