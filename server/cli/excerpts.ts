import { structuredPatch } from "diff";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { preferredFix } from "../analysis/actions";
import type { Analysis } from "../analysis/analysis";
import type { Finding } from "../analysis/check";
import { applyEdits } from "../analysis/fixes/fix";
import { RULES } from "../analysis/rules";
import type { Span } from "../syntax/expression";
import type { Details, Excerpt } from "./report";

/** Characters of context on each side of a finding, and of the finding itself. */
const EXCERPT = { side: 48, marked: 80 };
/** The same for a page, and the lines of context there. */
const PASSAGE = { side: 600, marked: 1_200, lines: 2 };
const DIFF = { lines: 40, lineLength: 400 };

/** Within one line. */
export function excerptOf({ start, end }: Span, document: TextDocument): Excerpt {
  const [text, column] = [document.getText(), document.positionAt(start).character];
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

export function detailsOf(
  finding: Finding,
  analysis: Analysis,
  linesOf: (span: Span) => TextDocument,
): Details {
  const fix = preferredFix(finding, analysis);
  const { text } = analysis.file;
  return {
    ruleSummary: RULES.find(({ id }) => id === finding.rule)?.summary,
    code: passageOf(finding, linesOf(finding)),
    steps: finding.trail.map((step) => excerptOf(step, linesOf(step))),
    fix: fix && { title: fix.title, diff: changedLines(text, applyEdits(text, fix.edits)) },
  };
}

function passageOf({ start, end }: Span, document: TextDocument): Details["code"] {
  const text = document.getText();
  const lineStart = (offset: number, lines: number): number =>
    document.offsetAt({ line: document.positionAt(offset).line + lines, character: 0 });
  const [top, bottom] = [lineStart(start, -PASSAGE.lines), lineStart(end, PASSAGE.lines + 1)];
  const from = Math.max(top, start - PASSAGE.side);
  const markEnd = Math.min(end, start + PASSAGE.marked);
  const to = markEnd < end ? markEnd : Math.min(bottom, end + PASSAGE.side);
  return {
    firstLine: document.positionAt(from).line + 1,
    before: (from > top ? "…" : "") + text.slice(from, start),
    marked: text.slice(start, markEnd),
    after: text.slice(markEnd, to).trimEnd() + (to < bottom ? "…" : ""),
  };
}

function changedLines(before: string, after: string): string[] {
  const lines = structuredPatch("", "", before, after, "", "", { context: 0 })
    .hunks.flatMap((hunk) => hunk.lines)
    .filter((line) => /^[-+]/.test(line))
    .map((line) => (line.length > DIFF.lineLength ? `${line.slice(0, DIFF.lineLength)}…` : line.trimEnd()));
  return lines.length > DIFF.lines ? [...lines.slice(0, DIFF.lines), "+…"] : lines;
}
