// Searches of plain text. Each also says whether it finds anything in the new text of an edit.
import type { Span } from "./expression";
import { mayBeWritten } from "./reads";
import { indexBy } from "./textIndex";
import { WordIndex } from "./wordIndex";

/** `variable` leaves out a property or a method, and `target` also what is plainly only read. */
export type WordUse = "any" | "variable" | "target";

export function isUsedAs(use: WordUse, word: Span, code: string): boolean {
  if (use === "any") return true;
  // `a.name` is a property or a method, but `...name` and `1..name` are not.
  if (code[word.start - 1] === "." && code[word.start - 2] !== ".") return false;
  return use === "variable" || mayBeWritten(word, code);
}

export const findsMatch = (pattern: RegExp) => (text: string) => text.search(pattern) >= 0;

export const findsKey = (pattern: RegExp, key: string) => (text: string) =>
  text.includes(key) && indexBy(pattern, text).has(key);

export const findsWord = (name: string, use: WordUse) => (text: string) =>
  new WordIndex(text)
    .offsetsOf(name, { start: 0, end: text.length })
    .some((start) => isUsedAs(use, { start, end: start + name.length }, text));
