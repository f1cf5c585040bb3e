import { type Fraction, ratio, signOf } from "../../../shared/numbers/fraction";
import type { Expression } from "../../syntax/expression";
import type { Analysis } from "../analysis";
import type { Evaluator } from "../evaluation/evaluator";
import { exactOf } from "../evaluation/exactValues";
import type { Formula, Input } from "./formula";
import { takesDecimals, trial, type Witness } from "./trials";

const TRIES = 40;
const [ONE, TWO] = [ratio(1n), ratio(2n)];
/** An input with more places than this is no ordinary decimal. */
const FINEST_STEP = 10_000n;

/**
 * Looks for ordinary inputs that make two sides equal on paper, yet go wrong. Inputs picked at random would
 * hardly ever balance, so one of them is solved for.
 */
export function balance(
  formula: Formula,
  [left, right]: [Expression, Expression],
  goesWrong: (evaluator: Evaluator) => boolean,
  analysis: Analysis,
): Witness | undefined {
  const { inputs, isRatio } = formula;
  const isDecimal = (input: Input): boolean =>
    takesDecimals(input) && (input.origin === "decimal" || !isRatio);
  const gapAt = (values: Fraction[]): Fraction | undefined => {
    const evaluator = trial(formula, values, analysis);
    const [a, b] = [left, right].map((side) => exactOf(evaluator.evaluate(side).paper));
    return a && b && a.sub(b);
  };
  for (let attempt = 0; attempt < (inputs.length > 1 ? TRIES : 1); attempt++) {
    const picked = inputs.map((input, position) => {
      const step = BigInt(((attempt * (position + 1) + position) % TRIES) + 1);
      return isDecimal(input) ? ratio(step, 10n) : ratio(step);
    });
    for (const [index, input] of [...inputs.entries()].reverse()) {
      const [atOne, atTwo] = [gapAt(picked.with(index, ONE)), gapAt(picked.with(index, TWO))];
      if (!atOne || !atTwo || atOne.equals(atTwo)) continue;
      // Right where the gap is linear in this input; where it is not, the trial below finds nothing wrong.
      const solution = ONE.sub(atOne.div(atTwo.sub(atOne)));
      const isOrdinary = signOf(solution) > 0 && (isDecimal(input) ? FINEST_STEP : 1n) % solution.d === 0n;
      const values = picked.with(index, solution);
      if (isOrdinary && goesWrong(trial(formula, values, analysis))) return { values };
    }
  }
  return undefined;
}
