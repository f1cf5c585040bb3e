// Keeps an edit to embedded code from breaking the document around it.
import { EmbeddedFile } from "../syntax/embeddedFile";
import type { Embedding } from "../syntax/embedding";
import type { Template } from "../syntax/template";
import type { Analysis } from "./analysis";
import type { Finding } from "./finding";
import { applyEdits, type Edit, type Fix } from "./fixes/fix";

export const BREAKS_MARKUP = "The template cannot hold the new code in that place.";

/** The analysis of the language that stands at an offset, where a template has scripts as well as its own code. */
export function analysisAt(analysis: Analysis, offset: number): Analysis {
  const covers = ({ file }: Analysis): boolean => file instanceof EmbeddedFile && !!file.blockAt(offset);
  return analysis.scripts && !covers(analysis) && covers(analysis.scripts) ? analysis.scripts : analysis;
}

export function withFittedFixes(finding: Finding, analysis: Analysis): Finding {
  if (!analysis.kind.embedding) return finding;
  return { ...finding, fixes: () => finding.fixes().map((fix) => fitted(fix, analysis)) };
}

export function fitted(fix: Fix, analysis: Analysis): Fix {
  const edits = fittedEdits(fix.edits, analysis);
  return edits ? { ...fix, edits } : { title: fix.title, edits: [], refusal: BREAKS_MARKUP };
}

/** The edits, with the quotes or brackets that the markup needs. `undefined` where code would become markup, or markup code. */
export function fittedEdits(
  edits: Edit[],
  { file: { text }, kind: { embedding } }: Analysis,
): Edit[] | undefined {
  if (!embedding || edits.length === 0) return edits;
  const markupAfter = (changes: Edit[]): string => markupOf(applyEdits(text, changes), embedding);
  const markup = markupAfter([]);
  const asWritten = [edits, edits.map(withSingleQuotes)].find((each) => markupAfter(each) === markup);
  if (asWritten) return asWritten;
  const { blocks }: Template = embedding.extract(text);
  const rest = new Set(edits);
  const [bracketsAlone, bracketed]: [Edit[], Edit[]] = [[], []];
  for (const { start, end, brackets } of blocks) {
    const inside = edits.filter((edit) => start <= edit.start && edit.end <= end);
    if (!brackets || inside.length === 0) continue;
    const code = text.slice(start, end);
    const moved = inside.map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start }));
    bracketsAlone.push({ start, end, text: brackets.join(code) });
    bracketed.push({ start, end, text: brackets.join(applyEdits(code, moved)) });
    for (const edit of inside) rest.delete(edit);
  }
  const all = [...rest, ...bracketed];
  return markupAfter(all) === markupAfter(bracketsAlone) ? all : undefined;
}

/** For code inside an attribute's double quotes. Only a string of plain words means the same in either. */
function withSingleQuotes(edit: Edit): Edit {
  return edit.text.includes("'") ? edit : { ...edit, text: edit.text.replace(/"([\w .+-]*)"/g, "'$1'") };
}

/** All that is neither code nor white space, and the code that it implies. */
function markupOf(text: string, embedding: Embedding): string {
  const { code, insertions = [] }: Template = embedding.extract(text);
  return (
    text.replace(/./gs, (char, offset: number) => (char === code[offset] || char <= " " ? "" : char)) +
    insertions.map((insertion) => insertion.text).join("")
  );
}
