import { decimalToFraction, shortestDecimal } from "../../../../shared/numbers/decimal";
import { type Fraction, roundToPlaces } from "../../../../shared/numbers/fraction";
import type { Analysis } from "../../analysis";
import { surprisingPaper } from "../../evaluation/difference";
import type { Evaluator } from "../../evaluation/evaluator";
import { exactOf } from "../../evaluation/exactValues";
import { placesOf } from "../../evaluation/paper";
import { roundsToNearest } from "../../evaluation/ties";
import type { Calculation } from "../../flow/calculation";
import type { Rounding } from "../../library/meaning";
import { fractionWords, paperText, valueText } from "../../wording";

/** What one rounding of a call gives and should give, in words. `undefined` where it goes right, or cannot be known. */
export function wrongOutcome(
  { call, operands: [operand] }: Calculation,
  rounding: Rounding,
  evaluator: Evaluator,
  analysis: Analysis,
): [computed: string, onPaper: string] | undefined {
  const [value, evaluation] = [evaluator.valueOf(call), evaluator.evaluate(call)];
  if (value) {
    const paper = surprisingPaper(evaluation);
    return paper && [valueText(value, analysis), paperText(paper, analysis)];
  }
  // The whole text is not known, for it depends on the locale or on other fields. The number in it may be.
  const { outcome, paper } = operand ? evaluator.evaluate(operand.expression) : {};
  const given = outcome?.status === "known" && !outcome.approximate ? outcome.value : undefined;
  const meant = exactOf(paper);
  if (given?.type !== "float" || !Number.isFinite(given.value) || !meant) return undefined;
  const readsDigits = evaluator.meaningOf(call)?.kind === "display";
  if (!readsDigits && (roundsToNearest(rounding.mode) || rounding.computes)) return undefined;
  const taken = readsDigits ? decimalToFraction(shortestDecimal(given.value)) : exactOf(given);
  const [computed, onPaper] = [taken, meant].map((number) => number && rounded(number, rounding));
  return computed && onPaper && !computed.equals(onPaper)
    ? [fractionWords(computed), fractionWords(onPaper)]
    : undefined;
}

export function rounded(number: Fraction, rounding: Rounding): Fraction | undefined {
  const places = placesOf(rounding, number);
  return places === undefined ? undefined : roundToPlaces(number, places, rounding.mode);
}
