import { fileURLToPath } from "node:url";
import { TextDocument } from "vscode-languageserver-textdocument";
import { safeEdits } from "../analysis/actions";
import type { Finding } from "../analysis/check";
import type { Project } from "../project/project";
import type { Span } from "../syntax/expression";
import type { Excerpt, Problem } from "./report";

/** Characters of context on each side of a finding, and of the finding itself. */
const EXCERPT = { side: 48, marked: 80 };

export function isFixable(finding: Finding): boolean {
  return safeEdits([finding]).length > 0;
}

export function problemsOf(findings: Finding[], text: string, project: Project | undefined): Problem[] {
  const own = TextDocument.create("", "", 0, text);
  const linesOf = ({ home }: Span): TextDocument => (home ? TextDocument.create("", "", 0, home.text) : own);
  const fileOf = ({ home }: Span): string | undefined =>
    home && project && fileURLToPath(project.uriOf(home.path));
  return findings.map((finding) => {
    const lines = linesOf(finding);
    const [from, to] = [lines.positionAt(finding.start), lines.positionAt(finding.end)];
    return {
      otherFile: fileOf(finding),
      line: from.line + 1,
      column: from.character + 1,
      endLine: to.line + 1,
      endColumn: to.character + 1,
      rule: finding.rule,
      severity: finding.severity,
      message: finding.message,
      audit: finding.audit,
      trail: finding.trail.map((step) => {
        const { line, character } = linesOf(step).positionAt(step.start);
        return { otherFile: fileOf(step), line: line + 1, column: character + 1, message: step.message };
      }),
      excerpt: excerptOf(finding, from.character, lines.getText()),
      fixable: isFixable(finding),
    };
  });
}

function excerptOf({ start, end }: Finding, column: number, text: string): Excerpt {
  const before =
    (column > EXCERPT.side ? "…" : "") + text.slice(start - Math.min(column, EXCERPT.side), start);
  const length = Math.min(end - start, EXCERPT.marked);
  const shown = length + (length < end - start ? 0 : EXCERPT.side);
  const [line = ""] = text.slice(start, start + shown + 1).split(/[\r\n]/);
  return {
    before,
    marked: line.slice(0, length),
    after: line.slice(length, shown) + (line.length > shown ? "…" : ""),
  };
}
