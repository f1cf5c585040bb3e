import { type Fraction, ratio } from "../../../shared/numbers/fraction";
import type { Unknown } from "../flow/calculation";
import { saysEpoch, saysRate } from "../../vocabulary";

/** The values (start + 1)/unit to (start + count)/unit. */
export interface Range {
  start: bigint;
  count: number;
  unit: bigint;
  /** As in "573 of the 9,999 prices under 100". */
  name: string;
}

/** A second in November 2023. */
export const AN_EPOCH = 1_700_000_000n;
/** A decimal with more places than this is no ordinary one. */
const MOST_PLACES = 4;

const range = (count: number, unit: bigint, name: string, start = 0n): Range => ({
  start,
  count,
  unit,
  name,
});

export const PERCENTAGES = range(100, 1n, "steps to 100");
export const WHOLES = range(1_000, 1n, "whole numbers up to 1,000");

/** Ordinary values that an unknown can take, likeliest first. `isPrice` says that the calculation is about money. */
export function rangesOf({ takes, sites: [{ bounds, names }] }: Unknown, isPrice: boolean): Range[] {
  if (takes !== "decimals") return [WHOLES];
  if (names.some(saysEpoch)) return [range(999, 1_000n, "milliseconds of one second", AN_EPOCH * 1_000n)];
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
    : names.some(saysRate)
      ? [...fractions, WHOLES]
      : [...decimals, WHOLES];
  const finest = 10n ** BigInt(Math.min(bounds?.places ?? MOST_PLACES, MOST_PLACES));
  return finest === 10n
    ? [range(999, 10n, "one-place decimals under 100"), WHOLES]
    : all.filter(({ unit }) => unit <= finest);
}

export function valueAt(step: number, { start, unit }: Range): Fraction {
  return ratio(start + BigInt(step), unit);
}

export function canTake({ takes, sites: [{ bounds }] }: Unknown, value: Fraction): boolean {
  const places = takes === "decimals" ? Math.min(bounds?.places ?? MOST_PLACES, MOST_PLACES) : 0;
  const isInBounds = value.gt(0) && (!bounds?.isBelowOne || value.lt(1));
  return takes !== "scales" && isInBounds && 10n ** BigInt(places) % value.d === 0n;
}
