// What a template language needs beyond blanking its markup out.
import type { CodeBlock, Extracted } from "./embedding";
import type { Span } from "./expression";

/** Code that a template implies, such as the `end` of a Haml block. The parser sees it, and it takes up no room. */
export interface Insertion {
  offset: number;
  text: string;
}

export interface TemplateBlock extends CodeBlock {
  /** For a place that takes only simple code, as an unquoted attribute does: the marks that let it take any. */
  brackets?: [open: string, close: string] | undefined;
}

/** A piece of code with the marks around it, as in `<%= a %>` or `#{a}`. */
export interface Tag extends Span {
  isPrinted: boolean;
}

export interface Template extends Extracted {
  blocks: TemplateBlock[];
  /** In order. */
  insertions?: Insertion[];
  /** The blocks whose values someone gets to read. A number in a style is printed, but not shown. */
  shown?: Span[];
  /** In order. */
  tags?: Tag[];
  /** The stretches of markup that are JavaScript. They may have tags in them. */
  scripts?: Span[];
  /** What starts a comment on a line of its own, above the line that starts here. `undefined` where none can stand. */
  commentMarkAbove?(lineStart: number): string | undefined;
}

export function withInsertions(code: string, insertions: Insertion[]): string {
  let [result, position] = ["", 0];
  for (const { offset, text } of insertions) {
    result += code.slice(position, offset) + text;
    position = offset;
  }
  return result + code.slice(position);
}

/** Maps an offset in the code with its insertions to the document's. All of an insertion maps to its one offset. */
export function documentOffsets(insertions: Insertion[]): (parsed: number) => number {
  let added = 0;
  const places = insertions.map(({ offset, text }) => {
    const start = offset + added;
    added += text.length;
    return { offset, start, added };
  });
  return (parsed) => {
    let [low, high] = [0, places.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((places[middle]?.start ?? 0) <= parsed) low = middle + 1;
      else high = middle;
    }
    const last = low > 0 ? places[low - 1] : undefined;
    return last ? Math.max(last.offset, parsed - last.added) : parsed;
  };
}

/** Gives a test of whether a span is all the code of one of these blocks, but for a last comment. */
export function fillsOneOf(blocks: Span[], code: string): (span: Span) => boolean {
  const ends = new Map(blocks.map(({ start, end }) => [start + code.slice(start, end).search(/\S|$/), end]));
  return ({ start, end }) =>
    end <= (ends.get(start) ?? -1) && /^\s*(#|$)/.test(code.slice(end, ends.get(start)));
}
