import { type Fraction, ratio } from "../../../shared/numbers/fraction";
import { withCommas } from "../../../shared/withCommas";
import type { Analysis } from "../analysis";
import type { Evaluator } from "../evaluation/evaluator";
import type { Formula } from "./formula";
import { takesDecimals, trial, type Witness } from "./trials";

export interface Range {
  /** From 1 up to this many steps. */
  count: number;
  stepsInOne: bigint;
  name: string;
}

export const PRICES: Range = { count: 9_999, stepsInOne: 100n, name: "prices under 100" };
export const WHOLE_NUMBERS: Range = { count: 1_000, stepsInOne: 1n, name: "whole numbers up to 1,000" };
export const PARTS_OF_A_HUNDRED: Range = { count: 100, stepsInOne: 1n, name: "steps to 100" };

/**
 * Tries each value of a range for one input, with the others fixed. The witness is the failure that looks
 * most like an everyday price: the smallest of those that end in the most nines.
 */
export function sweep(
  formula: Formula,
  { index, range, others }: { index: number; range: Range; others: Fraction },
  goesWrong: (evaluator: Evaluator) => boolean,
  analysis: Analysis,
): Witness | undefined {
  const valuesAt = (step: number): Fraction[] =>
    formula.inputs.map((_, position) =>
      position === index ? ratio(BigInt(step), range.stepsInOne) : others,
    );
  const failures: number[] = [];
  for (let step = 1; step <= range.count; step++) {
    if (goesWrong(trial(formula, valuesAt(step), analysis))) failures.push(step);
  }
  const nines = (step: number): number =>
    range === PRICES ? (/9*$/.exec(String(step))?.[0].length ?? 0) : 0;
  const [best] = failures.toSorted((a, b) => nines(b) - nines(a));
  if (best === undefined) return undefined;
  const [failed, tried] = [failures.length, range.count].map(withCommas);
  return { values: valuesAt(best), share: `${failed} of the ${tried} ${range.name}` };
}

/** Sweeps the input that most surely holds a written number, over prices and then over whole numbers. */
export function sweepMainInput(
  formula: Formula,
  goesWrong: (evaluator: Evaluator) => boolean,
  analysis: Analysis,
): Witness | undefined {
  const positions = ["decimal", "perhaps-decimal", "whole"].map((wanted) =>
    formula.inputs.findIndex(({ origin }) => origin === wanted),
  );
  const index = positions.find((position) => position >= 0) ?? 0;
  const input = formula.inputs[index];
  const over = (range: Range): Witness | undefined =>
    sweep(formula, { index, range, others: ratio(1n) }, goesWrong, analysis);
  const isWritten = input && takesDecimals(input) && input.origin !== "unknown";
  return (isWritten ? over(PRICES) : undefined) ?? over(WHOLE_NUMBERS);
}
