import { INEXACT_SPELLING, MONEY_WORD, SCALE_SPELLING } from "../evidence/vocabulary";
import { type CommentStyle, isSelfContained, matchesAt } from "./passages";

/** What a stretch of text may hold. They add up as bits. */
export const ARITHMETIC = 1;
/** Anything that can give a number other than a small integer. */
export const FRACTION = 2;
/** Parsed text, or money. */
export const WRITTEN = 4;
/** NaN, EPSILON, an exact type or a long integer. */
export const SPECIAL = 8;
/** A string with a digit in it. */
export const NUMERAL = 16;
export const COUNT = 32;
export const TIME = 64;
/** A power of ten. */
export const SCALE = 128;
/** A literal that a double may not hold. */
export const DECIMAL = 256;
/** A call that rounds or formats. */
export const ROUNDED = 512;
export const ANYTHING = 1023;

/** What screening must know of a language. */
export interface Lexicon {
  comments: CommentStyle;
  /** The traits of built-in names. */
  words: ReadonlyMap<string, number>;
  /** Words that can stand in or beside a constant expression without being assigned in the file. */
  builtIn: RegExp;
  /** A sticky pattern for what, after a name, shows that the name's own value plays no part. */
  foreignMember?: RegExp;
}

export interface Reading {
  traits: number;
  /** The names whose values it may use. */
  names: string[];
}

export const NAME = String.raw`[a-zA-Z_$\u0080-\uffff][\w$\u0080-\uffff]*`;
export const NAMES = new RegExp(String.raw`(?<![\w$\u0080-\uffff])${NAME}`, "g");

const TEXT_TRAITS: [RegExp, number][] = [
  [/[*/%]|(?<!\+)\+(?!\+)|(?<!-)-(?![->])|\+\+\+|---/, ARITHMETIC],
  [/\.\d|\d\.?e|\d[\d_]{6}|0x[\w]{6}|\/|\*\*|<</i, FRACTION],
  [/~~|([|^]|>>) ?0\b/, ROUNDED],
  [MONEY_WORD, WRITTEN],
  [SCALE_SPELLING, SCALE],
  [INEXACT_SPELLING, DECIMAL],
  [/(?<![\w.])0(\.0)?\s*\/\s*0|(?<![\d.])\d[\d_]{15}/, SPECIAL],
  [/["'`%][^]*\d/, NUMERAL],
];

export function wordTraits(lists: [words: string, traits: number][]): Lexicon["words"] {
  return new Map(lists.flatMap(([words, traits]) => words.split(" ").map((word) => [word, traits] as const)));
}

/** Text that is only part of its operands may lack any trait but `SPECIAL`, which counts only beside its operator. */
export function readClause(text: string, isWhole: boolean, { words, foreignMember }: Lexicon): Reading {
  const reading: Reading = { traits: isWhole && isSelfContained(text) ? 0 : ANYTHING & ~SPECIAL, names: [] };
  for (const [pattern, trait] of TEXT_TRAITS) if (pattern.test(text)) reading.traits |= trait;
  for (const { index, 0: name } of text.matchAll(NAMES)) {
    reading.traits |= words.get(name) ?? 0;
    const isProperty = text[index - 1] === "." && text[index - 2] !== ".";
    if (!isProperty && !(foreignMember && matchesAt(foreignMember, text, index + name.length)))
      reading.names.push(name);
  }
  return reading;
}
