import { type Diagnostic, DiagnosticSeverity, Range, type TextEdit } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { type Finding, LIMIT_NOTICE, type Severity } from "../analysis/check";
import type { Edit } from "../analysis/fixes/fix";
import { printable } from "../presentation/plainText";
import type { Project } from "../project/project";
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
  { document, project }: { document: TextDocument; project: Project | undefined },
  { relatedInformation, ruleLink }: ClientFeatures,
): Diagnostic {
  const steps = finding.trail.map((step) => {
    const { home } = step;
    const holder =
      home && project ? TextDocument.create(project.uriOf(home.path), "", 0, home.text) : document;
    return { location: { uri: holder.uri, range: toRange(step, holder) }, message: printable(step.message) };
  });
  return {
    range: toRange(finding, document),
    severity: SEVERITIES[finding.severity],
    code: finding.rule,
    ...(ruleLink &&
      finding.rule !== LIMIT_NOTICE && { codeDescription: { href: ruleLink.replace("{id}", finding.rule) } }),
    source: SOURCE,
    message: printable(finding.message),
    ...(relatedInformation && steps.length > 0 && { relatedInformation: steps }),
  };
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
