// The values that a witness may give an unknown.
import { type Fraction, fractionOf, ratio, roundToPlaces } from "../../../shared/numbers/fraction";
import { compares } from "../evaluation/paper";
import { suggests } from "../evidence/names";
import { type Role, roleOf } from "../evidence/sources";
import type { Calculation, Condition, Derived, Unknown } from "../flow/calculation";
import { plainRehearsalOf } from "./rehearsal";

/** The values (start + stride)/unit to (start + count × stride)/unit. */
export interface Range {
  start: bigint;
  stride: bigint;
  count: number;
  unit: bigint;
  /** As in "573 of the 9,999 prices under 100". None for one whose share would mean nothing. */
  name: string | undefined;
}

/** A second in November 2023. */
export const AN_EPOCH = 1_700_000_000n;
/** A decimal with more places than this is no ordinary one. */
const MOST_PLACES = 4;
const PLACES_OF_MONEY = 2;
const NEAR_EDGE = 1e-12;
const FURTHER_VALUES = 1_000;
/** Wrong results come in runs, which a thousand neighbours may all miss. */
const WIDE_STRIDE = 101n;

const range = (count: number, unit: bigint, name?: string, start = 0n, stride = 1n): Range => ({
  start,
  stride,
  count,
  unit,
  name,
});

export const PERCENTAGES = range(100, 1n, "steps to 100");
export const WHOLES = range(1_000, 1n, "whole numbers up to 1,000");

const over = (unit: bigint, ...numerators: number[]): Fraction[] =>
  numerators.map((n) => ratio(BigInt(n), unit));

/** Everyday values, likeliest first. The rates are ones at which sales are taxed or cards are charged. */
const EVERYDAY: Record<Role | "decimal", Fraction[]> = {
  money: over(100n, 1999, 999, 499, 2010, 1250, 2995, 435, 3333, 5050, 115, 1490, 25055, 1000, 2500),
  "minor-units": over(1n, 1999, 1500, 2550, 999, 500, 1250, 3000, 4995, 10_000, 150, 350, 1050),
  count: over(1n, 3, 2, 5, 6, 7, 9, 12, 1, 4, 10),
  rate: over(10_000n, 700, 1900, 2000, 500, 1000, 1500, 2100, 750, 825, 290, 350, 2300, 1750, 725),
  percentage: over(100n, 700, 1900, 2000, 500, 1000, 1500, 2100, 1200, 3500, 2900, 5700, 750, 825),
  step: over(100n, 10, 1, 5, 20, 100),
  quantity: over(100n, 110, 220, 30, 150, 70, 250, 820, 35, 300, 200),
  decimal: over(100n, 10, 20, 30, 110, 70, 150, 435, 300, 200),
};

/** Values that a reader will believe, and that the unknown's own guards let through. `admits` checks the others. */
export function believableValues(unknown: Unknown): Fraction[] {
  if (unknown.takes === "scales") return [ratio(100n)];
  if (unknown.bounds?.values) return unknown.bounds.values;
  const role = roleOf(unknown);
  const own = role === "money" && unknown.takes === "wholes" ? "minor-units" : (role ?? "decimal");
  const lists = [own, "decimal", "count"] as const;
  const allowed = lists.map((list) => EVERYDAY[list].filter((value) => canTake(unknown, value)));
  return (
    (role || unknown.takes === "decimals" ? allowed : allowed.slice(-1)).find(({ length }) => length > 0) ??
    []
  );
}

/** Ordinary values that an unknown can take, likeliest first. `isPrice` says that the calculation is about money. */
export function rangesOf(unknown: Unknown, isPrice: boolean): Range[] {
  const { takes, bounds } = unknown;
  if (bounds?.values) return bounds.values.map(({ s, n, d }) => range(1, d, undefined, s * n - 1n));
  const wholes = roleOf(unknown) === "percentage" ? PERCENTAGES : WHOLES;
  if (takes !== "decimals") return [wholes];
  if (suggests(unknown, "epoch") && bounds?.places !== 0)
    return [range(999, 1_000n, "milliseconds of one second", AN_EPOCH * 1_000n)];
  const fractions = [
    range(99, 100n, "two-place decimals under 1"),
    range(999, 1_000n, "three-place decimals under 1"),
  ];
  const decimals = [
    range(9_999, 100n, isPrice ? "prices under 100" : "two-place decimals under 100"),
    range(9_999, 1_000n, "three-place decimals under 10"),
  ];
  const all = bounds?.isBelowOne
    ? fractions
    : roleOf(unknown) === "rate"
      ? [...fractions, WHOLES]
      : [...decimals, wholes];
  const finest = 10n ** BigInt(Math.min(bounds?.places ?? MOST_PLACES, MOST_PLACES));
  return finest === 10n
    ? [range(999, 10n, "one-place decimals under 100"), wholes]
    : all.filter(({ unit }) => unit <= finest);
}

/**
 * Where the ordinary values show nothing. `cents * 0.034` is whole on paper only at the multiples of 500, and a guard
 * such as `price > 500` or `change < 0` keeps all the ordinary values out.
 */
export function furtherRanges(unknown: Unknown, calculation: Calculation): Range[] {
  if (unknown.bounds?.values) return [];
  const stride = calculation.knowns.reduce(
    (product, { paper, isInexact }) => (isInexact ? product * paper.d : product),
    1n,
  );
  const multiples =
    stride > 10n && stride <= 10n ** 6n ? [range(FURTHER_VALUES, 1n, undefined, 0n, stride)] : [];
  const larger = unknown.bounds?.isBelowOne ? [] : [...multiples, ...pastFirstPeriod(calculation)];
  return [...larger, ...rangesPastGuards(unknown, calculation)];
}

/** `millis / 1000 % 60` takes nothing off until 60,000. */
function pastFirstPeriod({ knowns, operations }: Calculation): Range[] {
  if (!operations.some(({ operator }) => operator === "%" || operator === "mod")) return [];
  const period = knowns.reduce((product, { paper }) => product * paper.n, 1n);
  return [range(FURTHER_VALUES, 1n, undefined, period)];
}

/** The first values that pass a guard which keeps the ordinary ones out. */
export function valuesPastGuards(unknown: Unknown, calculation: Calculation): Fraction[] {
  return rangesPastGuards(unknown, calculation)
    .map((each) => valueAt(1, each))
    .filter((value) => canTake(unknown, value))
    .reverse();
}

function rangesPastGuards(unknown: Unknown, { unknowns, conditions = [] }: Calculation): Range[] {
  const unit = canTake(unknown, ratio(1n, 100n)) ? 100n : 1n;
  const ordinary = unknowns.map(() => ratio(1n));
  const isOfItAlone = ({ operands, operations }: Calculation): boolean =>
    operations.length === 0 &&
    operands.every((term) => term.kind !== "input" || term.key === unknown.sites[0].key);
  const edges = conditions
    .filter((condition) => isOfItAlone(condition.tested) && !isMet(condition, ordinary))
    .flatMap(({ tested }) => tested.knowns);
  return edges.flatMap(({ paper }) => {
    const edge = (paper.s * paper.n * unit) / paper.d;
    return [1n, WIDE_STRIDE, ...(edge > 0n ? [] : [-1n, -WIDE_STRIDE])].map((way) =>
      range(FURTHER_VALUES, unit, undefined, edge, way),
    );
  });
}

export function valueAt(step: number, { start, stride, unit }: Range): Fraction {
  return ratio(start + BigInt(step) * stride, unit);
}

export function canTake(unknown: Unknown, value: Fraction): boolean {
  const { takes, bounds } = unknown;
  if (bounds?.values) return bounds.values.some((allowed) => allowed.equals(value));
  const usual = bounds?.places ?? (roleOf(unknown) === "money" ? PLACES_OF_MONEY : MOST_PLACES);
  const places = takes === "decimals" ? Math.min(usual, MOST_PLACES) : 0;
  const isInBounds = value.gt(0) && (!bounds?.isBelowOne || value.lt(1));
  return takes !== "scales" && isInBounds && 10n ** BigInt(places) % value.d === 0n;
}

/** Whether values for all its unknowns pass every guard on the way. */
export function admits(
  { unknowns, conditions = [], derived = [] }: Calculation,
  values: Fraction[],
): boolean {
  if (!derived.every((each) => valueOfDerived(each, values)?.equals(values[each.index] ?? 0))) return false;
  const isInBounds = ({ bounds }: Unknown, index: number): boolean => {
    const value = values[index];
    if (!bounds || !value) return true;
    if (bounds.values) return bounds.values.some((allowed) => allowed.equals(value));
    return bounds.places === undefined || 10n ** BigInt(Math.max(bounds.places, 0)) % value.d === 0n;
  };
  return unknowns.every(isInBounds) && conditions.every((condition) => isMet(condition, values));
}

function isMet({ relation, holds, tested }: Condition, values: Fraction[]): boolean {
  const [left = NaN, right = 0] = plainRehearsalOf(tested)(values);
  // What plain arithmetic cannot work out keeps nothing out.
  if (Number.isNaN(left) || Number.isNaN(right)) return true;
  return (relation === "whole" ? Number.isInteger(left) : compares(relation, left, right)) === holds;
}

/** The same values, with each unknown that follows from the others set as it follows. */
export function completed({ derived = [] }: Calculation, values: Fraction[]): Fraction[] {
  return derived.reduce((all, each) => {
    const value = valueOfDerived(each, all);
    return value ? all.with(each.index, value) : all;
  }, values);
}

/** `undefined` so near an edge that runtimes may round it differently. */
function valueOfDerived({ from, mode, places }: Derived, values: Fraction[]): Fraction | undefined {
  const [double = NaN] = plainRehearsalOf(from)(values);
  if (!Number.isFinite(double)) return undefined;
  const nudges = Number.isInteger(double) ? [0, 0] : [-NEAR_EDGE, NEAR_EDGE];
  const [low, high] = nudges.map((nudge) => roundToPlaces(fractionOf(double * (1 + nudge)), places, mode));
  return high && low?.equals(high) ? low : undefined;
}
