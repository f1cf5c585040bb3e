import type { Span } from "../syntax/expression";
import { applyEdits, type Edit } from "./fixes/fix";

const inOrder = (a: Span, b: Span): number => a.start - b.start || a.end - b.end;
const growthOf = ({ start, end, text }: Edit): number => text.length - (end - start);

/** Gives where a span lies after the edits. It takes in the edits that touch it. */
export function movedBy(edits: Edit[]): (span: Span) => Span {
  return (span) => {
    let [{ start, end }, before, through] = [span, 0, 0];
    for (const edit of edits) {
      if (edit.start > span.end) continue;
      through += growthOf(edit);
      if (edit.end < span.start) before += growthOf(edit);
      else [start, end] = [Math.min(start, edit.start), Math.max(end, edit.end)];
    }
    return { start: start + before, end: end + through };
  };
}

/** The edits that do at once what `first` and then `second` do. `between` is the text after `first`. */
export function composeEdits(first: Edit[], second: Edit[], between: string): Edit[] {
  let shift = 0;
  const images = first.toSorted(inOrder).map((edit) => {
    const start = edit.start + shift;
    shift += growthOf(edit);
    return { start, end: start + edit.text.length, growth: growthOf(edit), later: [] };
  });
  const pieces = [...images, ...second.map((edit) => ({ ...edit, growth: 0, later: [edit] }))].sort(inOrder);
  const runs: (Span & { growth: number; later: Edit[] })[] = [];
  for (const { start, end, growth, later } of pieces) {
    const last = runs.at(-1);
    if (!last || last.end < start) runs.push({ start, end, growth, later: [...later] });
    else {
      last.end = Math.max(last.end, end);
      last.growth += growth;
      last.later.push(...later);
    }
  }
  shift = 0;
  return runs.map(({ start, end, growth, later }) => {
    const inside = later.map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start }));
    const originalStart = start - shift;
    shift += growth;
    return { start: originalStart, end: end - shift, text: applyEdits(between.slice(start, end), inside) };
  });
}
