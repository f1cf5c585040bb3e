import type { Span } from "./expression";
import { indexBy } from "./textIndex";

const WORD = /[\w$]+/g;
const WORD_CHARACTER = /[\w$]/;
/** Indexing costs about as much as searching the whole file this many times. */
const SEARCHES_BEFORE_INDEX = 100;

/** Finds a name as a whole word. It searches the text until so many names are asked for that an index is cheaper. */
export class WordIndex {
  #searched = 0;
  #offsets: Map<string, number[]> | undefined;

  constructor(private readonly code: string) {}

  offsetsOf(name: string, within: Span): number[] {
    const { length } = this.code;
    const isLong = within.end - within.start > length / SEARCHES_BEFORE_INDEX;
    if (isLong) this.#searched += within.end - within.start;
    if (!isLong || this.#searched <= length * SEARCHES_BEFORE_INDEX || !/^[\w$]+$/.test(name))
      return this.#search(name, within);
    const offsets = (this.#offsets ??= indexBy(WORD, this.code)).get(name) ?? [];
    return offsets.filter((offset) => within.start <= offset && offset + name.length <= within.end);
  }

  #search(name: string, { start, end }: Span): number[] {
    const text = this.code.slice(start, end);
    const offsets: number[] = [];
    for (
      let at = text.indexOf(name);
      at >= 0 && at < text.length;
      at = text.indexOf(name, at + Math.max(name.length, 1))
    ) {
      const isWhole =
        !WORD_CHARACTER.test(text.charAt(at - 1)) && !WORD_CHARACTER.test(text.charAt(at + name.length));
      if (isWhole) offsets.push(start + at);
    }
    return offsets;
  }
}
