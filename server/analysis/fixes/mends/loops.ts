import { fractionToDecimal } from "../../../../shared/numbers/decimal";
import { ALWAYS_KEPT_DIGITS } from "../../../../shared/numbers/storage";
import type { CountingLoop } from "../../../syntax/expression";
import { destinationOf } from "../../../syntax/destinations";
import type { Analysis } from "../../analysis";
import { otherSide } from "../../library/meaning";
import { isSurelyNumber, seemsNumber } from "../certainty";
import { wrap } from "../code";
import { conversionsMending } from "../exact/convert";
import type { Fix } from "../fix";
import { isInSight, isNoisy, samplesOf } from "../samples";
import { withinTolerance } from "./comparisons";
import { cleaningTo, restores } from "./noise";

/** For a step that may be changed elsewhere. */
const SPARE_PLACES = 10;

export function loopFixes(loop: CountingLoop, analysis: Analysis): (Fix | undefined)[] {
  const { condition } = loop;
  const test = analysis.evaluator.meaningOf(condition);
  if (condition.kind !== "call" || test?.kind !== "comparison") return [];
  return [
    roundEachStep(loop, analysis) ?? withinTolerance(condition, test, [], analysis),
    ...conversionsMending(condition, [test.left, test.right], analysis),
  ];
}

/** What the first of those fixes does, for a message. */
export function loopRemedy(loop: CountingLoop, analysis: Analysis): string {
  return roundEachStep(loop, analysis)?.title ?? "Compare within a tolerance";
}

/** The counter then takes the values that it has on paper, in the body as well as in the test. */
function roundEachStep(
  { counter, first, condition, step }: CountingLoop,
  analysis: Analysis,
): Fix | undefined {
  const { file, evaluator } = analysis;
  const [destination, test] = [destinationOf(step), evaluator.meaningOf(condition)];
  const update = destination?.kind === "part" ? destination.of : undefined;
  if (update?.kind !== "call" || test?.kind !== "comparison") return undefined;
  const bound = otherSide(test, counter);
  const ends = [first, bound].filter((end) => isNoisy(end, analysis));
  // A value from out of sight, such as a third, may have more places than the rounding keeps.
  if (![first, step, ...ends].every((part) => isInSight(part, analysis))) return undefined;
  const written = [first, step, ...ends].flatMap((part) => samplesOf(part, analysis));
  const needed = Math.max(
    ...written.map(({ paper }) => (paper && fractionToDecimal(paper)?.decimalPlaces()) ?? Infinity),
  );
  const largest = Math.max(
    1,
    ...[first, bound].flatMap((end) => samplesOf(end, analysis)).map(({ double }) => Math.abs(double)),
  );
  const room = ALWAYS_KEPT_DIGITS - 1 - Math.ceil(Math.log10(largest));
  const isSpelledOut = ends.length === 0 && [first, step].every(({ kind }) => kind === "number");
  const places = isSpelledOut ? needed : Math.max(needed, Math.min(SPARE_PLACES, room));
  const cleaning = needed <= room && places > 0 ? cleaningTo({ places }, analysis) : undefined;
  if (!cleaning || ![first, step].every((part) => seemsNumber(part, analysis))) return undefined;
  if (
    !ends.every(
      (end) =>
        isSurelyNumber(end, analysis) &&
        samplesOf(end, analysis).every((sample) => restores(cleaning, sample)),
    )
  )
    return undefined;
  const edits = [update, ...ends].map((part) => wrap(part, cleaning.write, file));
  return { title: `Round ${counter.name} at each step`, edits };
}
