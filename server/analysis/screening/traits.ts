import type { Words } from "../../syntax/lexing/words";
import { INEXACT_SPELLING, SCALE_SPELLING } from "../evidence/vocabulary";

/**
 * What tokens tell of an operand, as bits. They err one way only: apart from those of `UNKNOWN`, a trait is clear
 * only where it surely does not hold.
 */
export type Traits = number;

/** It is not constant. */
export const VARIABLE = 1;
export const ARITHMETIC = 1 << 1;
export const DIFFERENCE = 1 << 2;
export const QUOTIENT = 1 << 3;
/** Anything that can give a number other than a small integer. */
export const FRACTION = 1 << 4;
/** A fraction that is more than a short literal, and so may be out of order with another. */
export const DERIVED = 1 << 5;
/** A literal that a double may not hold. */
export const DECIMAL = 1 << 6;
/** A power of ten. */
export const SCALE = 1 << 7;
export const TEXT = 1 << 8;
/** Parsed text, or money. */
export const WRITTEN = 1 << 9;
/** A length, or a result of rounding. */
export const COUNT = 1 << 10;
export const NAN = 1 << 11;
export const EPSILON = 1 << 12;
/** A BigDecimal. */
export const EXACT = 1 << 13;
/** Such as `Math`, whose members may be fractions. */
export const MODULE = 1 << 14;
export const TIME = 1 << 15;
/** It calculates with an unknown value that is no `COUNT`. */
export const UNCOUNTED = 1 << 16;
/** A value of which nothing can be told. These are the two traits that are set only where they surely hold. */
export const UNKNOWN = VARIABLE | UNCOUNTED;
export const ANYTHING = (1 << 17) - 1 - UNKNOWN;

/** Arithmetic on small integers can leave their range, so it counts too. */
export const CALCULATED = ARITHMETIC | FRACTION;

/** What screening must know of a language. */
export interface Lexicon {
  /** The higher, the tighter. Those below 0 are the logical ones, whose right side may never run. */
  precedences: Words<number>;
  /** The names that have a value, or can be called, without being assigned in the file. */
  globals: Words<Traits>;
  /** The methods and properties that tell something of their result. Only arithmetic passes on its operands' traits. */
  members: Words<Traits>;
  prefixes: Words<Traits>;
  /** Matches the names that make a number count as written, where a name alone can. */
  writtenNames?: RegExp;
  /** Matches the names that can be read outside the block that assigns them. */
  fileWideNames?: RegExp;
  /** The words after which a variable may be given a type, or be read above its assignment. */
  declarers?: Words<boolean>;
  /** A call needs no brackets. */
  hasCommands?: boolean;
  /** The words that may start a scope in which a name means something else. */
  walls: Words<boolean>;
}

export function has(traits: Traits, anyOf: Traits): boolean {
  return (traits & anyOf) !== 0;
}

export function constantHas(traits: Traits, anyOf: Traits): boolean {
  return !has(traits, VARIABLE) && has(traits, anyOf);
}

/** For a value that may be either one. */
export function either(a: Traits, b: Traits): Traits {
  return ((a | b) & ~UNKNOWN) | (a & b & UNKNOWN);
}

export function traitsOfOperator(operator: string): Traits {
  if (operator === "-") return ARITHMETIC | DIFFERENCE;
  if (operator === "/") return ARITHMETIC | QUOTIENT;
  return operator === "+" || operator === "*" || operator === "%" || operator === "**" ? ARITHMETIC : 0;
}

export function traitsOfNumber(text: string): Traits {
  if (/^\d{1,9}$|^0x[\da-f]{1,8}$/i.test(text)) return traitsOfSpelling(text);
  return FRACTION | (/^[\d._]{1,15}$/.test(text) ? 0 : DERIVED) | traitsOfSpelling(text);
}

export function traitsOfSpelling(text: string): Traits {
  return (INEXACT_SPELLING.test(text) ? DECIMAL : 0) | (SCALE_SPELLING.test(text) ? SCALE : 0);
}
