import type { Versions } from "../../../shared/runtime/runtime";
import type { CallExpression, Expression } from "../../syntax/expression";
import type { FixContext } from "./context";
import type { Fix } from "./fix";
import type { Comparison, Conversion } from "../library/meaning";

/** How a language spells the fixes of the rules. Each changes behaviour, so none is ever applied unasked. */
export interface Remedies {
  /** What to call an operation in a message: "to_i", "Math.floor", "| 0". */
  nameOf(call: CallExpression): string;
  /** Rounds where `call` truncates `operand`. */
  round(call: CallExpression, operand: Expression, context: FixContext): Fix | undefined;
  /** Parses into the decimal class wherever one of these expressions parses text into a float. */
  parseExactly?(expressions: Expression[], context: FixContext): Fix | undefined;
  convertExactly(call: CallExpression, conversion: Conversion, context: FixContext): (Fix | undefined)[];
  /** Says so where the call raises on any float. */
  refusesFloat?(call: CallExpression, versions: Versions | undefined): string | undefined;
  exactSeconds?(seconds: Expression, context: FixContext): Fix | undefined;
  nanTest: string;
  testForNaN(
    call: CallExpression,
    subject: Expression,
    negated: boolean,
    context: FixContext,
  ): Fix | undefined;
  /** `tolerance` is a power of ten. */
  closeTo(
    call: CallExpression,
    comparison: Comparison,
    tolerance: number,
    context: FixContext,
  ): Fix | undefined;
  floatDivision?(call: CallExpression, context: FixContext): Fix | undefined;
}
