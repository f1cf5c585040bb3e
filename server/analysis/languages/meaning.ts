import type { RoundingMode } from "../../../shared/numbers/fraction";
import type { Value } from "../../../shared/runtime/value";
import type { Expression } from "../../syntax/expression";

/** `mod` takes the sign of its divisor, as Ruby's `%` does; `%` takes that of its dividend. */
export type Operator = "+" | "-" | "*" | "/" | "%" | "mod" | "**";
export type Relation = "==" | "!=" | "<" | "<=" | ">" | ">=" | "<=>";
export type Precision = { places: number } | { digits: number };

export interface Rounding {
  operand: Expression;
  mode: RoundingMode;
  /** `undefined` where an argument that is not constant decides it. */
  precision: Precision | undefined;
}

export interface Arithmetic {
  kind: "arithmetic";
  operator: Operator;
  left: Expression;
  right: Expression;
}

export interface Comparison {
  kind: "comparison";
  relation: Relation;
  left: Expression;
  right: Expression;
  /** It is a test's exact matcher, with `left` the actual value and `right` the expected one. */
  matcher?: boolean;
  /** It takes NaN as equal to itself, as `Object.is` does. */
  matchesNaN?: boolean;
}

export interface Conversion {
  kind: "conversion";
  operand: Expression;
  /**
   * - `float`, `rational`, `decimal`, `whole`: to that type; a fraction cannot become `whole`
   * - `library`: into a JavaScript decimal class, which reads a number's printed digits
   * - `json`: any numbers in JSON text, to floats
   */
  target: "float" | "rational" | "decimal" | "whole" | "library" | "json";
  /** `Rational(operand, divisor)` */
  divisor?: Expression | undefined;
}

/** What a call is for, in terms that hold in every language. Rules and results on paper rest on it. */
export type Meaning =
  | Arithmetic
  | Comparison
  | Conversion
  | { kind: "negation" | "magnitude" | "square-root"; operand: Expression }
  /** `viaText`: it prints a number and reads the digits back, as `parseInt` does. */
  | ({ kind: "rounding"; viaText?: boolean } & Rounding)
  /** To text. Each number is rounded as its field says, or printed in full where there is none. */
  | { kind: "formatting"; fields: Rounding[] }
  | { kind: "extreme"; greatest: boolean; operands: Expression[] }
  /** The language does to exact numbers just what it does to floats: `sum`, `first`, `divmod`. */
  | { kind: "generic"; divides?: [dividend: Expression, divisor: Expression] }
  /** A Time, with the arguments that give its fraction of a second. */
  | { kind: "time"; seconds: Expression[] }
  /** A constant that is meant as the very double it is, unlike pi. */
  | { kind: "limit" };

/** Gives a constant argument's value. */
export type ValueOf = (expression: Expression | undefined) => Value | undefined;

/** To an integer, by dropping the fraction one way or the other. */
export function isTruncation(
  meaning: Meaning,
): meaning is Meaning & { kind: "rounding"; precision: Precision } {
  return meaning.kind === "rounding" && !meaning.mode.startsWith("half-") && isToInteger(meaning);
}

export function isToInteger({ precision }: Rounding): boolean {
  return precision !== undefined && "places" in precision && precision.places === 0;
}

export function wholeNumber(value: Value | undefined): number | undefined {
  const number = value?.type === "integer" || value?.type === "float" ? Number(value.value) : undefined;
  return Number.isSafeInteger(number) ? number : undefined;
}

/** `receiver` is a name that the file leaves alone, such as `Math`. */
export function isGlobal(receiver: Expression | undefined, name: string): boolean {
  return receiver?.kind === "name" && receiver.name === name && receiver.binding.kind === "undeclared";
}
