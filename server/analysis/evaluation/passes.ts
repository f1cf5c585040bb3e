import { LIMITS } from "../../../shared/limits";
import { type Fraction, ratio, roundToInteger, signOf } from "../../../shared/numbers/fraction";
import type { Relation } from "../library/meaning";
import { holds } from "./paper";

/** A loop that runs while `counter relation bound`, in floats or on paper. */
export interface Stepping<Amount> {
  first: Amount;
  step: Amount;
  bound: Amount;
  relation: Exclude<Relation, "<=>">;
}

/** `undefined` where it never ends. */
export function passesOnPaper({ first, step, bound, relation }: Stepping<Fraction>): number | undefined {
  const runsAt = (pass: bigint): boolean => holds(relation, first.add(step.mul(ratio(pass))).compare(bound));
  if (!runsAt(0n)) return 0;
  if (signOf(step) === 0) return undefined;
  // The answer can change only where the counter meets or passes the bound.
  const meeting = roundToInteger(bound.sub(first).div(step), "ceiling");
  const passes = [meeting, meeting + 1n].find((pass) => pass > 0n && !runsAt(pass));
  return passes === undefined ? undefined : Number(passes);
}

/** Steps through the loop as the runtime would. `counter` is its value in the pass that ends it, or should have. */
export function passesComputed(
  { first, step, bound, relation }: Stepping<number>,
  expected: number,
): { passes: number; counter: number } | undefined {
  let [counter, atExpected] = [first, first];
  for (let passes = 0; passes <= 2 * LIMITS.loopPasses; passes++, counter += step) {
    if (passes === expected) atExpected = counter;
    if (!holds(relation, Math.sign(counter - bound)))
      return { passes, counter: passes < expected ? counter : atExpected };
    const hasOvershot = relation === "!=" && (counter - bound) * step > 0;
    if (hasOvershot || counter + step === counter)
      return { passes: Infinity, counter: passes < expected ? counter : atExpected };
  }
  return undefined;
}
