import type { Value } from "../../../shared/runtime/value";
import type { Expression } from "../../syntax/expression";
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
   * What the result should be, where that is not the evaluator's result on paper: a value, any whole number, or any
   * finite one. A string for a number says how that number should print.
   */
  right?: Value | "whole" | "finite" | undefined;
}

/** A counting loop that makes another number of passes than on paper. */
export interface WrongPasses {
  loop: Stepping<number>;
  passesOnPaper: number;
}
