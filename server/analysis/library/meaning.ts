import type { RoundingMode } from "../../../shared/numbers/fraction";
import type { Outcome, Value } from "../../../shared/runtime/value";
import type { CallExpression, Expression } from "../../syntax/expression";

/** `mod` takes the sign of its divisor, as Ruby's `%` does; `%` takes that of its dividend. */
export type Operator = "+" | "-" | "*" | "/" | "%" | "mod" | "**";
export type Order = "==" | "!=" | "<" | "<=" | ">" | ">=";
export type Relation = Order | "<=>";
export type Precision = { places: number } | { digits: number };

/** A call of a package, which the language's runtime does not know. */
interface Modelled {
  /** What it gives for floats as its operands. */
  computes?: ((...given: number[]) => Outcome) | undefined;
}

interface Grouped {
  /** Its text is a bare number with thousands separators. */
  isGrouped?: boolean | undefined;
}

export interface Rounding extends Modelled {
  operand: Expression;
  mode: RoundingMode;
  /** `undefined` where an argument that is not constant decides it. */
  precision: Precision | undefined;
}

export interface Arithmetic {
  operator: Operator;
  left: Expression;
  right: Expression;
}

export interface Comparison {
  relation: Relation;
  left: Expression;
  right: Expression;
  /** It is a test's matcher, with `left` the actual value and `right` the expected one. */
  matcher?: boolean;
  /** It takes NaN as equal to itself, as `Object.is` does. */
  matchesNaN?: boolean;
}

export interface Conversion extends Modelled {
  operand: Expression;
  /**
   * - `float`, `rational`, `decimal`, `whole`: to that type; a fraction cannot become `whole`
   * - `library`: into a JavaScript decimal class, which reads a number's printed digits
   * - `json`: any numbers in JSON text, to floats
   */
  target: "float" | "rational" | "decimal" | "whole" | "library" | "json";
  /** `Rational(operand, divisor)` */
  divisor?: Expression | undefined;
  /** What people give it: `text` alone, as to `parseFloat`, or `anything` that may be a number, as to unary plus. */
  takes?: "text" | "anything" | undefined;
}

/** How text is changed where it has what is looked for. Without `by`, that is taken out. */
export interface Replacing {
  by: Expression | undefined;
  reach: "first" | "all" | "each character";
}

/** A call on a list. `callback` is a function, a block, or the name of a method or property. */
export interface OverList {
  list: Expression;
  callback?: Expression | undefined;
  initial?: Expression | undefined;
}

/**
 * What a call gives, whatever it is given. A `measurement` is a float that no one wrote, and `chance` a random one under
 * 1. An `entry` is text that someone has typed or that a page shows, and a `parsed entry` is the float that it spells.
 */
export type Product =
  | "count"
  | "measurement"
  | "chance"
  | "time"
  | "text"
  | "entry"
  | "parsed entry"
  | "decimal"
  | "rational";

/** What a call may be for, in terms that hold in every language. */
export interface Meanings {
  arithmetic: Arithmetic;
  division: Arithmetic;
  remainder: Arithmetic;
  /** How many whole times `right` goes into `left`, perhaps with the remainder: `div` and `divmod`. */
  wholeSteps: { left: Expression; right: Expression };
  negation: { operand: Expression };
  magnitude: { operand: Expression };
  squareRoot: { operand: Expression };
  logarithm: { operand: Expression; isNatural: boolean };
  /** One of its operands by size. A clamp is the middle one. */
  extreme: { rank: "least" | "middle" | "greatest"; operands: Expression[] } & Modelled;
  comparison: Comparison;
  /** A comparison with zero, as in `zero?`. */
  sign: { operand: Expression; relation: Order };
  /** It asks whether a number is whole, or is held exactly. */
  probe: { operand: Expression };
  /** It is meant for an integer. It cuts any fraction off, or garbles it. */
  takesWhole: { operand: Expression };
  /** A payment service's call. Each amount in its options must be a whole number of minor units. */
  payment: { service: string };
  conversion: Conversion;
  /** `viaText`: it prints a number and reads the digits back, as `parseInt` does. `ignored` is an argument too many. */
  rounding: Rounding & { viaText?: boolean; ignored?: Expression | undefined };
  /** To text. Each number is rounded as its field says, or printed in full where there is none. */
  formatting: { fields: Rounding[] } & Grouped;
  /**
   * To text for people: a currency or a locale's format, or a Time in whole seconds. Its `rounding`, where that is
   * known, works on the digits that a float prints. Otherwise it is taken to round to a few places.
   */
  display: { operand: Expression; rounding?: Rounding | undefined } & Grouped;
  serialising: { operand: Expression };
  /** It looks for a decimal point in text, and gives where that is or what lies around it. */
  pointSearch: { text: Expression; gives: "position" | "pieces" };
  /** A Time, with the arguments that give its fraction of a second, and the built-in call that it comes down to. */
  time: { seconds: Expression[]; builtIn: CallExpression };
  /** A constant that is meant as the very double it is, unlike pi. */
  limit: object;
  /** `from` is what it is made of, and `removed` what is taken out of that text. */
  source: {
    gives: Product;
    from?: Expression | undefined;
    removed?: Expression | undefined;
    replaces?: Replacing;
  };
  /** It keeps a value as it is. With `copies`, a record or a list is a new one. */
  same: { operand: Expression; copies?: boolean };
  /** `value`, or `fallback` where there is none. */
  fallback: { value: Expression; fallback: Expression };
  member: { owner: Expression; key: Expression; fallback?: Expression | undefined };
  /** One element of the list. */
  element: OverList;
  /** Some or all of the list's elements, as they are. */
  selection: OverList;
  mapping: OverList;
  /** Without a callback, it adds. */
  fold: OverList;
  /** The language's own sum of what the callback gives. */
  sum: OverList;
  append: { list: Expression; element: Expression };
}

export type MeaningKind = keyof Meanings;
export type Meaning<Kind extends MeaningKind = MeaningKind> = {
  [K in Kind]: { kind: K } & Meanings[K];
}[Kind];

/** Gives a constant argument's value. */
export type ValueOf = (expression: Expression | undefined) => Value | undefined;

export function isOperation(
  meaning: Meaning | undefined,
): meaning is Meaning<"arithmetic" | "division" | "remainder"> {
  return meaning !== undefined && "operator" in meaning;
}

export function otherSide({ left, right }: Pick<Arithmetic, "left" | "right">, side: Expression): Expression {
  return left === side ? right : left;
}

/** To an integer, by dropping the fraction one way or the other. */
export function isTruncation(rounding: Rounding): boolean {
  return !rounding.mode.startsWith("half-") && placesKept(rounding) === 0;
}

/** A float prints at most 17 digits, so that the error in an amount from 0.01 up shows in the first 18 places. */
export function keepsEveryDigit(precision: Precision | undefined): boolean {
  return precision !== undefined && ("places" in precision ? precision.places >= 18 : precision.digits >= 17);
}

/** Each rounding that a call does, to a number or to text. */
export function roundingsIn(meaning: Meaning | undefined): Rounding[] {
  if (meaning?.kind === "display") return meaning.rounding ? [meaning.rounding] : [];
  return meaning?.kind === "rounding" ? [meaning] : meaning?.kind === "formatting" ? meaning.fields : [];
}

export const OPPOSITE: Record<Order, Order> = {
  "<": ">=",
  "<=": ">",
  ">": "<=",
  ">=": "<",
  "!=": "==",
  "==": "!=",
};

export function givesCount(meaning: Meaning | undefined): boolean {
  return meaning?.kind === "source" && meaning.gives === "count";
}

export function isOrder(name: string): name is Order {
  return Object.hasOwn(OPPOSITE, name);
}

export function placesKept({ precision }: Rounding): number | undefined {
  return precision && "places" in precision ? precision.places : undefined;
}

export function wholeNumber(value: Value | undefined): number | undefined {
  const number = value?.type === "integer" || value?.type === "float" ? Number(value.value) : undefined;
  return Number.isSafeInteger(number) ? number : undefined;
}

/** `receiver` is a name that the file leaves alone, such as `Math`. */
export function isGlobal(receiver: Expression | undefined, name: string): boolean {
  return receiver?.kind === "name" && receiver.name === name && receiver.binding.kind === "undeclared";
}
