import { floatLiteral } from "../../../shared/literal";
import type { Value } from "../../../shared/runtime/value";
import { type Expression, type Span, spanOf } from "../../syntax/expression";
import type { Evaluator } from "../evaluation/evaluator";
import type { Stepping } from "../evaluation/passes";

/** A finding's witness as data, from which `floatlens repro` writes a script. */
export type Example = WrongResult | WrongPasses;

export interface WrongResult {
  /** The code that goes wrong. It may be put together, as a calculation's call is. */
  result: Expression;
  /** It takes the witness's values as given, and so knows every operand in `result`. */
  evaluator: Evaluator;
  /**
   * What the result should be, where that is not the evaluator's result on paper: a value, any whole number, any
   * finite one, or anything but an error. A string for a number says how that number should print.
   */
  right?: Value | "whole" | "finite" | "no error" | undefined;
}

/** A counting loop that makes another number of passes than on paper. */
export interface WrongPasses {
  loop: Stepping<number>;
  passesOnPaper: number;
}

/** A float literal that is not in the code. */
export function floatWritten(text: string, at: Span): Expression {
  return { kind: "number", ...spanOf(at), text, literal: floatLiteral(text) };
}

/** An operation that is not in the code. */
export function operation(left: Expression, name: string, right: Expression): Expression {
  const span = spanOf(left);
  return {
    kind: "call",
    ...span,
    form: "binary",
    name,
    nameSpan: span,
    receiver: left,
    args: [right],
    customised: false,
  };
}
