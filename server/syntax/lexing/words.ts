const BUCKETS = 256;

/** A table of words that is read straight from the code. Cutting out and hashing each token costs far more. */
export class Words<Value> {
  /** By first character and length. */
  readonly #buckets = new Array<{ word: string; value: Value }[] | undefined>(BUCKETS).fill(undefined);

  /** Each list has spaces between its words. */
  constructor(lists: Iterable<readonly [words: string, value: Value]>) {
    for (const [words, value] of lists) {
      for (const word of words.split(" "))
        (this.#buckets[bucketOf(word, 0, word.length)] ??= []).push({ word, value });
    }
  }

  at(code: string, start: number, end: number): Value | undefined {
    const bucket = this.#buckets[bucketOf(code, start, end)];
    for (let index = 0; bucket && index < bucket.length; index++) {
      const entry = bucket[index];
      if (entry?.word.length === end - start && spells(code, start, entry.word)) return entry.value;
    }
    return undefined;
  }
}

function bucketOf(code: string, start: number, end: number): number {
  return (code.charCodeAt(start) + 37 * (end - start)) & (BUCKETS - 1);
}

/** As `startsWith`, which is slower for words this short. */
export function spells(code: string, start: number, word: string): boolean {
  for (let index = 0; index < word.length; index++) {
    if (code.charCodeAt(start + index) !== word.charCodeAt(index)) return false;
  }
  return true;
}
