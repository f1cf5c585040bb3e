import type { CallExpression, Expression } from "../../syntax/expression";
import type { Analysis } from "../analysis";
import type { Fix } from "../fixes/fix";
import type { Comparison, Conversion } from "./meaning";

/** How a language spells the fixes of the rules. Each changes behaviour, so none is ever applied unasked. */
export interface Remedies {
  /** What to call an operation in a message: "to_i", "Math.floor", "| 0". */
  nameOf(call: CallExpression): string;
  /** Rounds where `call` truncates `operand`. */
  round(call: CallExpression, operand: Expression, analysis: Analysis): Fix | undefined;
  /** Parses into the decimal class wherever one of these expressions parses text into a float. */
  parseExactly?(expressions: Expression[], analysis: Analysis): Fix | undefined;
  convertExactly(call: CallExpression, conversion: Conversion, analysis: Analysis): (Fix | undefined)[];
  /** Says so where the call raises on any float. */
  refusesFloat?(call: CallExpression): string | undefined;
  exactSeconds?(seconds: Expression, analysis: Analysis): Fix | undefined;
  nanTest: string;
  testForNaN(
    call: CallExpression,
    subject: Expression,
    negated: boolean,
    analysis: Analysis,
  ): Fix | undefined;
  /** `tolerance` is a power of ten. */
  closeTo(
    call: CallExpression,
    comparison: Comparison,
    tolerance: number,
    analysis: Analysis,
  ): Fix | undefined;
  floatDivision?(call: CallExpression, analysis: Analysis): Fix | undefined;
}
