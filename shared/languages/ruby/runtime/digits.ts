import { fractionOf, leadingPowerOfTen, roundToInteger, scaled } from "../../../numbers/fraction";

/** Up to this many digits, Ruby's printing works in doubles and cannot tell a near tie from a tie. */
const MOST_DIGITS_IN_DOUBLES = 14;
const LARGE_POWERS = [16, 32, 64, 128, 256];

interface Printed {
  units: bigint;
  /** After some ties, `%g` forgets to drop trailing zeros: 1.05 gives "1.0". */
  keepsZeros?: boolean;
}

/** The double nearest to 10^exponent; `10 ** exponent` is not promised to be. */
export function powerOfTen(exponent: number): number {
  return Number(`1e${exponent}`);
}

/** The power of ten of a finite magnitude's first digit; 0 for zero. */
function leadingPower(magnitude: number): number {
  return magnitude === 0 ? 0 : leadingPowerOfTen(fractionOf(magnitude));
}

/**
 * A finite magnitude × 10^places, rounded as `sprintf` does. What looks like a tie goes to the even
 * digit, whichever side of the tie the stored value is on: 2.675 gives 2.68, and 4.225 gives 4.22.
 */
export function printedUnits(magnitude: number, places: number): Printed {
  const exact = fractionOf(magnitude).mul(scaled(1n, 10n, places));
  const nearest = roundToInteger(exact, "half-even");
  const power = leadingPower(magnitude);
  const digits = power + 1 + places;
  if (digits < 1 || digits > MOST_DIGITS_IN_DOUBLES || !looksLikeTie(magnitude, power, digits))
    return { units: nearest };
  const below = roundToInteger(exact, "floor");
  if (below % 2n === 1n) return { units: below + 1n };
  const isSmallInteger = Number.isInteger(magnitude) && power <= MOST_DIGITS_IN_DOUBLES;
  const units = isSmallInteger ? nearest : below;
  return { units, keepsZeros: isSmallInteger || nearest > below };
}

/** A finite magnitude rounded to `count` digits, and the power of ten of the first. */
export function significant(magnitude: number, count: number): Printed & { power: number } {
  const power = leadingPower(magnitude);
  const printed = printedUnits(magnitude, count - 1 - power);
  const carried = printed.units.toString().length > count;
  return carried ? { units: printed.units / 10n, power: power + 1 } : { ...printed, power };
}

/** Peels `digits` digits off in double arithmetic, and asks whether the rest is a half to within its error. */
function looksLikeTie(magnitude: number, power: number, digits: number): boolean {
  const size = Math.abs(power);
  const large = LARGE_POWERS.filter((step) => size & step).map(powerOfTen);
  const factors = [powerOfTen(size % 16), ...large];
  const product = (left: number, right: number): number => left * right;
  let rest = power > 0 ? magnitude / factors.reduce(product) : factors.reduce(product, magnitude);
  const tolerance = ((2 + large.length) * rest + 7) * Number.EPSILON * powerOfTen(digits - 1);
  for (let digit = 1; digit < digits; digit++) rest = (rest % 1) * 10;
  return rest % 1 <= 0.5 + tolerance && rest % 1 >= 0.5 - tolerance;
}
