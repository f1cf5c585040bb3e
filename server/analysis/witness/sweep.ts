import { type Fraction, ratio } from "../../../shared/numbers/fraction";
import { withCommas } from "../../../shared/withCommas";
import type { Analysis } from "../analysis";
import { roleOf } from "../evidence/sources";
import { type Calculation, multipliedRatio, scaleOf, shapeOf, type Unknown } from "../flow/calculation";
import { inputsOf } from "../flow/terms";
import { takesCount } from "./counts";
import {
  admits,
  believableValues,
  canTake,
  completed,
  furtherRanges,
  PERCENTAGES,
  type Range,
  rangesOf,
  valueAt,
  WHOLES,
} from "./ranges";
import { rehearsalOf } from "./rehearsal";
import { type Question, searched, trial, type Witness } from "./witness";

export interface SweepOptions {
  /** The witness needs its `share`, so every value is tried. */
  isCounted?: boolean;
  /** The result is known to be money, whatever the unknowns are called. */
  isPrice?: boolean;
}

/** How many of a range's first values are tried for a witness, after those that end in nines. */
const FIRST_VALUES = 400;
/** How many of the believable values of the other unknowns are tried. */
const BELIEVABLE_ROUNDS = 6;
/** How far apart in those lists the values of two unknowns are, in a second try. */
const STAGGER = 4;
const HUNDRED = ratio(100n);

/** Tries ordinary values for the unknown that most surely holds a written number, with the others fixed. */
export function sweep(
  question: Question,
  analysis: Analysis,
  options: SweepOptions = {},
): Witness | undefined {
  const { calculation, goesWrong, counts = goesWrong, clears } = question;
  const main = mainUnknown(calculation);
  const isRatio = multipliedRatio(calculation) !== undefined;
  const isPrice =
    options.isPrice === true || main?.origin.sense === "money" || main?.origin.sense === "minor-units";
  // A third place is beyond what scaling to cents is meant to keep.
  const finest = scaleOf(calculation) === 1_000n ? 1_000n : 100n;
  const own = main
    ? rangesOf(main, isPrice).filter(
        ({ unit, start }) => unit <= finest || start !== 0n || main.bounds?.values,
      )
    : [];
  const triesWholes = own.includes(WHOLES) || own.includes(PERCENTAGES);
  const ordinary = isRatio && triesWholes ? [...new Set([PERCENTAGES, ...own])] : own;
  const ranges = main ? [...ordinary, ...furtherRanges(main, calculation)] : [];
  const isCounted =
    options.isCounted === true &&
    main !== undefined &&
    takesCount(`${calculation.call.name} ${shapeOf(calculation, analysis)}`, analysis);
  const manner = `${main && calculation.unknowns.indexOf(main)} over ${ranges.map(({ name }) => name).join()} ${isCounted}`;

  return searched(question, manner, analysis, () => {
    const rehearse = rehearsalOf(calculation, analysis);
    for (const others of fixedValues(calculation, main, isRatio)) {
      for (const range of ranges) {
        const valuesAt = (step: number): Fraction[] =>
          completed(
            calculation,
            others.map((value, index) =>
              calculation.unknowns[index] === main ? valueAt(step, range) : value,
            ),
          );
        const fails = (step: number, isForCount = false): boolean => {
          const values = valuesAt(step);
          const operands = rehearse(values);
          if (!operands || clears?.(operands)) return false;
          // Values that are picked apart may take more from an amount than it holds.
          const isOrdinary = values.length === 1 || isForCount || operands.every(({ paper }) => paper.gte(0));
          return (
            isOrdinary &&
            admits(calculation, values) &&
            (isForCount ? counts : goesWrong)(trial(calculation, values, analysis))
          );
        };
        const step = likelySteps(range).find((each) => fails(each));
        if (step === undefined) continue;
        // With a derived unknown, some values cannot be tried.
        const failures = calculation.derived
          ? 0
          : isCounted && range.name
            ? stepsTo(range.count).filter((each) => fails(each, true)).length
            : 0;
        const share =
          failures > 0
            ? `${withCommas(failures)} of the ${withCommas(range.count)} ${range.name}`
            : undefined;
        return { values: valuesAt(step), share };
      }
    }
    return undefined;
  });
}

function mainUnknown(calculation: Calculation): Unknown | undefined {
  const { unknowns } = calculation;
  const quotient = multipliedRatio(calculation)?.quotient;
  const divided = quotient ? inputsOf(quotient) : [];
  const rank = ({ takes, origin, isDivisor, sites, bounds }: Unknown): number =>
    [
      takes === "scales",
      bounds?.values !== undefined,
      isDivisor,
      !divided.includes(sites[0]),
      takes !== "decimals",
      origin.grade !== "shown",
    ].reduce((sum, isWorse) => 2 * sum + Number(isWorse), 0);
  const free = unknowns.filter((_, index) => !calculation.derived?.some((each) => each.index === index));
  return free.toSorted((a, b) => rank(a) - rank(b)).at(0);
}

/**
 * Sets of values for the unknowns other than `main`. A quantity of 1 gives the plainest example, but hides the error of
 * a product. A ratio is multiplied back by its divisor.
 */
function fixedValues(
  { unknowns, knowns }: Calculation,
  main: Unknown | undefined,
  isRatio: boolean,
): Fraction[][] {
  if (unknowns.length === 1) return [[HUNDRED]];
  const divisors = knowns.filter(
    ({ term, paper, parent }) => parent?.operator === "/" && parent.operands[1] === term && paper.d === 1n,
  );
  const plain = isRatio
    ? [...divisors.map(({ paper }) => paper), HUNDRED]
    : [ratio(1n), ratio(3n), ratio(1n, 10n), HUNDRED];
  const believable = unknowns.map((unknown) => {
    const hasOwn = unknown.bounds?.values !== undefined || (roleOf(unknown) ?? "count") !== "count";
    return unknown !== main && hasOwn && !(isRatio && unknown.isDivisor) ? believableValues(unknown) : [];
  });
  const rounds = Math.min(Math.max(...believable.map(({ length }) => length)), BELIEVABLE_ROUNDS);
  const setFor = (wanted: Fraction, round?: number, stagger = 0): Fraction[] =>
    unknowns.map((unknown, index) => {
      const own = believable[index] ?? [];
      return (
        (round !== undefined && own[(round + index * stagger) % own.length]) || valueFor(unknown, wanted)
      );
    });
  const everyday = (stagger: number): Fraction[][] =>
    Array.from({ length: rounds }, (_, round) =>
      setFor(plain[round % plain.length] ?? HUNDRED, round, stagger),
    );
  // A fixed fee that is as large as the amount would swallow the error of its share.
  const hasSeveral = believable.filter(({ length }) => length > 0).length > 1;
  return [...everyday(0), ...plain.map((wanted) => setFor(wanted)), ...(hasSeveral ? everyday(STAGGER) : [])];
}

function valueFor(unknown: Unknown, wanted: Fraction): Fraction {
  if (unknown.takes === "scales") return HUNDRED;
  return (
    [wanted, ratio(10n), ratio(1n, 10n)].find((value) => canTake(unknown, value)) ??
    believableValues(unknown)[0] ??
    wanted
  );
}

function stepsTo(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index + 1);
}

/** Those that look most like an everyday price come first: 9.99 and 19.99, then 0.99 and 1.99. */
function likelySteps({ count, unit, start, name }: Range): number[] {
  if (name === undefined) return stepsTo(count);
  const endingIn = (nines: number): number[] =>
    stepsTo(Math.floor((count + 1) / (nines + 1))).map((step) => step * (nines + 1) - 1);
  const nines = unit === 100n && start === 0n ? [...endingIn(999), ...endingIn(99)] : [];
  return [
    ...nines,
    ...stepsTo(unit === 100n ? Math.min(count, FIRST_VALUES) : Math.min(count, 3 * FIRST_VALUES)),
  ];
}
