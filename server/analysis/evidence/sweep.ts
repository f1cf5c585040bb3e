import { LIMITS } from "../../../shared/limits";
import { type Fraction, ratio } from "../../../shared/numbers/fraction";
import { withCommas } from "../../../shared/withCommas";
import type { SourceFile } from "../../syntax/sourceFile";
import type { Analysis } from "../analysis";
import type { Evaluator } from "../evaluation/evaluator";
import { type Question, searchOnce, takesDecimals, trial, type Witness } from "./trials";

/** The values first/unit, (first + stride)/unit and so on. */
interface Range {
  first: number;
  stride: number;
  count: number;
  unit: bigint;
  name: string;
}

type GoesWrong = (evaluator: Evaluator) => boolean;

const FULL = {
  prices: { first: 1, stride: 1, count: 9_999, unit: 100n, name: "prices under 100" },
  wholes: { first: 1, stride: 1, count: 1_000, unit: 1n, name: "whole numbers up to 1,000" },
};
const SAMPLED = {
  prices: { first: 99, stride: 100, count: 100, unit: 100n, name: "prices under 100 that end in .99" },
  wholes: { first: 1, stride: 1, count: 100, unit: 1n, name: "whole numbers up to 100" },
};
/** A quantity of 1 gives the plainest example, but hides the error of a product. */
const OTHER_INPUTS = [ratio(1n), ratio(3n)];

const sweptInFull = new WeakMap<SourceFile, Set<string>>();

/** Tries the values of a range for one input, with the others fixed. */
function sweep(
  { formula, clears, isCounted }: Question,
  { index, range, others }: { index: number; range: Range; others: Fraction },
  goesWrong: GoesWrong,
  analysis: Analysis,
): Witness | undefined {
  const valuesAt = (step: number): Fraction[] =>
    formula.inputs.map((_, position) => (position === index ? ratio(BigInt(step), range.unit) : others));
  const fails = (step: number): boolean => {
    const values = valuesAt(step);
    return !clears?.(values) && goesWrong(trial(formula, values, analysis));
  };
  const steps = stepsOf(range);
  const failures = isCounted ? steps.filter(fails) : undefined;
  const best = failures ? failures[0] : steps.find(fails);
  if (best === undefined) return undefined;
  return {
    values: valuesAt(best),
    share: failures && `${withCommas(failures.length)} of the ${withCommas(range.count)} ${range.name}`,
  };
}

/** Those that look most like an everyday price come first: the smallest of those that end in the most nines. */
function stepsOf({ first, stride, count, unit }: Range): number[] {
  const byNines: number[][] = [];
  for (let step = first; step < first + count * stride; step += stride) {
    let nines = 0;
    while (unit > 1n && (step + 1) % 10 ** (nines + 1) === 0) nines++;
    (byNines[nines] ??= []).push(step);
  }
  return byNines.reverse().flat();
}

/** For a ratio: 1 of 100, 2 of 100 and so on. */
export function sweepShares(
  question: Question,
  goesWrong: GoesWrong,
  analysis: Analysis,
): Witness | undefined {
  const range = { ...SAMPLED.wholes, name: "steps to 100" };
  return searchOnce(question, analysis, () =>
    sweep(question, { index: 0, range, others: ratio(100n) }, goesWrong, analysis),
  );
}

/** Sweeps the input that most surely holds a written number, over prices and then over whole numbers. */
export function sweepMainInput(
  question: Question,
  goesWrong: GoesWrong,
  analysis: Analysis,
): Witness | undefined {
  const { call, formula, goal } = question;
  const { inputs } = formula;
  const positions = ["decimal", "perhaps-decimal", "whole"].map((wanted) =>
    inputs.findIndex(({ origin }) => origin === wanted),
  );
  const index = positions.find((position) => position >= 0) ?? 0;
  const input = inputs[index];
  const isFull = takesFullSweep(`${call.name} ${formula.shape}`, analysis.file);
  const { prices, wholes } = isFull ? FULL : SAMPLED;
  const ranges = input && takesDecimals(input) && input.origin !== "unknown" ? [prices, wholes] : [wholes];
  return searchOnce({ call, formula, goal: `${goal} over ${prices.name}` }, analysis, () => {
    for (const others of OTHER_INPUTS.slice(0, inputs.length)) {
      for (const range of ranges) {
        const witness = sweep(question, { index, range, others }, goesWrong, analysis);
        if (witness) return witness;
      }
    }
    return undefined;
  });
}

/** A full sweep can take a tenth of a second, so a file with many different formulas gets samples after the first few. */
function takesFullSweep(shape: string, file: SourceFile): boolean {
  const shapes = sweptInFull.get(file) ?? new Set();
  sweptInFull.set(file, shapes);
  if (shapes.size < LIMITS.fullSweeps) shapes.add(shape);
  return shapes.has(shape);
}
