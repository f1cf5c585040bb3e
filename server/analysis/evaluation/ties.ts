import { type Fraction, type RoundingMode, scaled } from "../../../shared/numbers/fraction";
import type { Expression } from "../../syntax/expression";
import { type Rounding, roundingsIn } from "../library/meaning";
import type { Evaluator } from "./evaluator";
import { exactOf } from "./exactValues";
import { placesOf } from "./paper";

export interface Tie {
  rounding: Rounding;
  /** What the runtime is given. */
  stored: Fraction;
  /** The stored value lies exactly halfway. */
  isTrue: boolean;
  /** The value on paper, where that lies exactly halfway. */
  onPaper: Fraction | undefined;
}

/** Those that work on the stored value, and whose result the evaluator can tell. */
export function roundingsOf(expression: Expression, evaluator: Evaluator): Rounding[] {
  const meaning = evaluator.meaningOf(expression);
  return meaning?.kind === "display" ? [] : roundingsIn(meaning);
}

export function roundsToNearest(mode: RoundingMode): boolean {
  return mode.startsWith("half-");
}

/** How each rounding to the nearest in a call stands to a tie. */
export function tiesOf(expression: Expression, evaluator: Evaluator): Tie[] {
  return roundingsOf(expression, evaluator).flatMap((rounding) => {
    const stored = exactOf(evaluator.valueOf(rounding.operand));
    const paper = exactOf(evaluator.evaluate(rounding.operand).paper);
    if (!stored || !roundsToNearest(rounding.mode)) return [];
    const isHalfway = (number: Fraction): boolean => {
      const places = placesOf(rounding, number);
      return places !== undefined && number.mul(scaled(1n, 10n, places)).d === 2n;
    };
    return {
      rounding,
      stored,
      isTrue: isHalfway(stored),
      onPaper: paper && isHalfway(paper) ? paper : undefined,
    };
  });
}
