import { fileURLToPath } from "node:url";
import { TextDocument } from "vscode-languageserver-textdocument";
import { memoized } from "../../shared/once";
import { safeEdits } from "../analysis/actions";
import type { Analysis } from "../analysis/analysis";
import type { Finding } from "../analysis/check";
import { identityOf } from "../baseline/identify";
import type { Project } from "../project/project";
import type { Span } from "../syntax/expression";
import { detailsOf, excerptOf } from "./excerpts";
import type { Problem } from "./report";

export function problemsOf(
  findings: Finding[],
  analysis: Analysis,
  project: Project | undefined,
  withDetails = false,
): Problem[] {
  const documentOf = memoized((text: string) => TextDocument.create("", "", 0, text));
  const linesOf = ({ home }: Span): TextDocument => documentOf((home ?? analysis.file).text);
  const fileOf = ({ home }: Span): string | undefined =>
    home && project && fileURLToPath(project.uriOf(home.path));
  return findings.map((finding) => {
    const lines = linesOf(finding);
    const [from, to] = [lines.positionAt(finding.start), lines.positionAt(finding.end)];
    return {
      ...identityOf(finding, analysis),
      otherFile: fileOf(finding),
      line: from.line + 1,
      column: from.character + 1,
      endLine: to.line + 1,
      endColumn: to.character + 1,
      severity: finding.severity,
      message: finding.message,
      audit: finding.audit,
      trail: finding.trail.map((step) => {
        const { line, character } = linesOf(step).positionAt(step.start);
        return { otherFile: fileOf(step), line: line + 1, column: character + 1, message: step.message };
      }),
      excerpt: excerptOf(finding, lines),
      fixable: safeEdits([finding]).length > 0,
      details: withDetails ? detailsOf(finding, analysis, linesOf) : undefined,
    };
  });
}
