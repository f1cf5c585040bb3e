import type { Versions } from "../../../shared/runtime/runtime";
import type { CallExpression, Expression } from "../../syntax/expression";
import type { Comparison, Precision } from "../library/meaning";
import type { Code } from "./code";
import type { FixContext } from "./context";
import type { ExactType } from "./exact/exactType";
import type { Edit, Fix } from "./fix";

/** How a language spells what the fixes write. */
export interface Remedies {
  /** What to call an operation in a message: "to_i", "Math.floor", "| 0". */
  nameOf(call: CallExpression): string;
  /** Says so where the call raises on any float. */
  refusesFloat?(call: CallExpression, versions: Versions | undefined): string | undefined;
  /** Whether the decimal class is known to compare a float by the digits that it prints. */
  comparesPrintedDigits?(versions: Versions | undefined): boolean;
  /** The method of a number that rounds it to some places. */
  roundingMethod: string;
  nanTest: string;
  /** The gap between 1 and the next double. */
  epsilon: string;

  /** The types that an expression may be converted to, best first. */
  exactTypes(seed: Expression, context: FixContext): ExactType[];

  /** What arithmetic would make of a value that may be no number. */
  asFloat(code: Code): Code;
  magnitude(code: Code): Code;
  /** To the nearest integer. */
  whole(code: Code): Code;
  /** To a number again. `undefined` where the language has no plain way to that precision. */
  rounded(precision: Precision): ((code: Code) => Code) | undefined;
  isNumber(code: Code, context: FixContext): Code;
  /** It is false for whatever is no number. */
  isNaN(subject: Expression, context: FixContext): Code;
  /** In the place of a call that cuts `operand`, with the same result for NaN and nil. */
  roundInstead(call: CallExpression, operand: Expression, context: FixContext): Code;
  /** A method's call with its receiver rounded first, and the same result for nil. */
  cleanedReceiver?(call: CallExpression, places: number, context: FixContext): Code | undefined;
  /** `tolerance` is a power of ten, and `test` the same comparison in plain code. */
  closeToMatcher(
    call: CallExpression,
    comparison: Comparison,
    tolerance: number,
    test: Code,
    context: FixContext,
  ): Fix | undefined;
  /** The text of a float with all its digits and no exponent. `undefined` where that is not sure to be its text otherwise. */
  withoutExponent(number: Expression, context: FixContext): { code: Code; imports: Edit[] } | undefined;
  /** What `to_i` or `parseInt` would give, if it read the fraction too. */
  parsedWithFraction(call: CallExpression, context: FixContext): Code | undefined;
  /** Makes a call that replaces the first match in a text replace them all. */
  replacingAll(call: CallExpression, context: FixContext): Edit | undefined;
  /** A constant conversion to the integer type, as a literal of that type. */
  wholeLiteral?(operand: Expression, context: FixContext): Code | undefined;
  /** Where `call` gives a quotient and a remainder, `both` with the remainder scaled down. */
  withRestDivided?(call: CallExpression, both: Code, scale: Code): Code | undefined;
  /** A quotient of integers in an exact type. */
  exactDivision?(left: Code, right: Code, type: "rational" | "decimal"): Code;
  /** With `raisesOnZero`, a zero divisor still raises. */
  floatDivision?(left: Code, right: Code, raisesOnZero: boolean): Code;
}
