import { type Fraction, ratio, roundToInteger } from "../../../shared/numbers/fraction";
import type { Analysis } from "../analysis";
import { roleOf } from "../evidence/sources";
import type { Calculation, Unknown } from "../flow/calculation";
import { admits, believableValues, canTake, completed } from "./ranges";
import { rehearsalOf } from "./rehearsal";
import { type Question, searched, trial, type Witness } from "./witness";

/** How far the operands on paper are from the edge at which the call may go wrong. It may differ by attempt. */
export type Gap = (operands: Fraction[], attempt: number) => Fraction | undefined;

/** Everyday values come first where an unknown has a role, and then tenths, which make the plainest examples. */
const ATTEMPTS = { believable: 60, plain: 40, all: 140, forSum: 400 };
/** A gap with `abs` or `max` in it is a straight line only on one side of its bend. */
const PROBES = [ratio(1n), ratio(10_000n)];

/** No one believes in a fee of two billion that just meets a bound. */
const LARGEST_SOLUTION = 10_000_000;

export const BETWEEN_SIDES: Gap = ([left, right]) => left && right && left.sub(right);

/** Looks for a fault at an edge. Values picked at random would hardly ever land on it, so one of them is solved for, and the rest are `others` where that is given. */
export function solve(
  question: Question,
  gapOf: Gap,
  analysis: Analysis,
  others?: Fraction,
): Witness | undefined {
  const { calculation, goesWrong, clears } = question;
  const { unknowns } = calculation;
  return searched(question, `at an edge ${others?.toString() ?? ""}`, analysis, () => {
    const rehearse = rehearsalOf(calculation, analysis);
    const isSum = calculation.operations.some(({ isAccumulated }) => isAccumulated);
    const tried = new Set<string>();
    for (let round = -firstRound(calculation); round < (isSum ? ATTEMPTS.forSum : ATTEMPTS.all); round++) {
      const attempt = round < 0 ? round + ATTEMPTS.believable : round;
      const gapAt = (values: Fraction[]): Fraction | undefined => {
        const operands = rehearse(values);
        return (
          operands &&
          gapOf(
            operands.map(({ paper }) => paper),
            attempt,
          )
        );
      };
      const picked = unknowns.map(
        (unknown, position) =>
          others ??
          (round < 0 ? believable(unknown, position, attempt) : undefined) ??
          pick(unknown, position, attempt, calculation),
      );
      for (const [index, unknown] of [...unknowns.entries()].reverse()) {
        const solution = zeroOf((value) => gapAt(completed(calculation, picked.with(index, value))));
        if (!solution || solution.gt(LARGEST_SOLUTION) || !canTake(unknown, solution)) continue;
        const values = completed(calculation, picked.with(index, solution));
        const operands = rehearse(values);
        const isNew = !tried.has(values.join());
        tried.add(values.join());
        if (
          isNew &&
          operands &&
          !clears?.(operands) &&
          admits(calculation, values) &&
          goesWrong(trial(calculation, values, analysis))
        )
          return { values };
        break;
      }
    }
    return undefined;
  });
}

/** Looks for a fault that most values show, trying the plainest first. */
export function scatter(question: Question, analysis: Analysis): Witness | undefined {
  const { calculation, goesWrong, clears } = question;
  return searched(question, "anywhere", analysis, () => {
    const rehearse = rehearsalOf(calculation, analysis);
    for (let attempt = -firstRound(calculation); attempt < ATTEMPTS.all; attempt++) {
      const picked = calculation.unknowns.map((unknown, position) => {
        if (attempt < 0) return believable(unknown, position, attempt + ATTEMPTS.believable) ?? ratio(1n);
        // A second whole number is often a count of thousandths.
        return attempt >= ATTEMPTS.plain && unknown.takes === "wholes" && !unknown.isDivisor
          ? ratio(BigInt(position === 0 ? 1 : attempt))
          : pick(unknown, position, attempt, calculation);
      });
      const values = completed(calculation, picked);
      const operands = rehearse(values);
      const isOrdinary = operands?.every(({ paper }) => paper.gte(0)) === true;
      if (
        isOrdinary &&
        !clears?.(operands) &&
        admits(calculation, values) &&
        goesWrong(trial(calculation, values, analysis))
      )
        return { values };
    }
    return undefined;
  });
}

/** How many attempts with everyday values come before the others. */
function firstRound({ unknowns }: Calculation): number {
  const hasOwn = (unknown: Unknown): boolean =>
    unknown.bounds?.values !== undefined || (roleOf(unknown) ?? "count") !== "count";
  return unknowns.length > 1 && unknowns.some(hasOwn) ? ATTEMPTS.believable : 0;
}

/** The first unknown changes fastest, and two of one role get different values. */
function believable(unknown: Unknown, position: number, attempt: number): Fraction | undefined {
  const values = believableValues(unknown);
  const turn = position === 0 ? attempt : Math.floor((attempt * position) / 5);
  return values[(turn + (roleOf(unknown) === "money" ? position : 0)) % values.length];
}

function zeroOf(gapAt: (value: Fraction) => Fraction | undefined): Fraction | undefined {
  for (const probe of PROBES) {
    const [here, next] = [gapAt(probe), gapAt(probe.add(1))];
    const zero = here && next && !here.equals(next) ? probe.sub(here.div(next.sub(here))) : undefined;
    if (zero && gapAt(zero)?.n === 0n) return zero;
  }
  return undefined;
}

function pick(
  unknown: Unknown,
  position: number,
  attempt: number,
  { knowns, unknowns }: Calculation,
): Fraction {
  const isPlain = attempt < ATTEMPTS.plain;
  if (unknown.takes === "scales" || (unknown.isDivisor && (unknown.takes === "wholes" || !isPlain)))
    return ratio(100n);
  const step = BigInt(((attempt * (position + 1) + position) % 99) + 1);
  if (unknown.takes === "wholes") return ratio(step);
  // The others must leave room below a constant bound for the one that is solved for.
  const bound = knowns.find(({ parent }) => !parent)?.paper.abs();
  const room = bound && bound.n > 0n ? roundToInteger(bound.mul(200).div(unknowns.length), "floor") : 999n;
  const scattered = BigInt(((attempt + 1) ** 2 * (position * 37 + 11) * 7919) % 100_003);
  const value = isPlain ? ratio(step, 10n) : ratio((scattered % (room > 0n ? room : 1n)) + 1n, 100n);
  return canTake(unknown, value) ? value : ratio((step % 9n) + 1n, 10n);
}
