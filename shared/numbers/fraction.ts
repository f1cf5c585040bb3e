import Fraction from "fraction.js";
import { memoized } from "../once";
import { decompose, IMPLICIT_BIT } from "./binary64";

export type { Fraction };

/** "half-up" takes a tie away from zero, as Ruby's `round` does; "half-ceiling" is `Math.round`. */
export type RoundingMode =
  | "floor"
  | "ceiling"
  | "toward-zero"
  | "away-from-zero"
  | "half-up"
  | "half-down"
  | "half-even"
  | "half-ceiling";

/** The only way in: given a `number`, fraction.js would approximate it. */
export function ratio(numerator: bigint, denominator = 1n): Fraction {
  return new Fraction(numerator, denominator);
}

export function numeratorOf(fraction: Fraction): bigint {
  return fraction.s * fraction.n;
}

export function signOf(fraction: Fraction): number {
  return fraction.n === 0n ? 0 : Number(fraction.s);
}

export function fractionText(fraction: Fraction): string {
  return `${numeratorOf(fraction)}/${fraction.d}`;
}

export function magnitudeOf(integer: bigint): bigint {
  return integer < 0n ? -integer : integer;
}

export function bitLength(integer: bigint): number {
  if (integer >= 0n && integer <= 0xffffffffn) return 32 - Math.clz32(Number(integer));
  const hex = magnitudeOf(integer).toString(16);
  return (hex.length - 1) * 4 + 32 - Math.clz32(parseInt(hex.charAt(0), 16));
}

/** integer × base^exponent */
export function scaled(integer: bigint, base: bigint, exponent: number): Fraction {
  const power = base ** BigInt(Math.abs(exponent));
  return exponent < 0 ? ratio(integer, power) : ratio(integer * power);
}

const MOST_REMEMBERED = 64;

/** The exact value of a finite double: Ruby's `to_r`. The same few are asked for again and again. */
export const fractionOf = memoized((value: number): Fraction => {
  const { significand, exponent } = decompose(value);
  return scaled(value < 0 ? -significand : significand, 2n, exponent);
}, MOST_REMEMBERED);

export function roundToInteger(fraction: Fraction, mode: RoundingMode): bigint {
  return roundQuotient(numeratorOf(fraction), fraction.d, mode);
}

/** Rounds numerator / denominator, for a positive denominator. */
export function roundQuotient(numerator: bigint, denominator: bigint, mode: RoundingMode): bigint {
  const inward = numerator / denominator;
  const twiceRest = magnitudeOf(numerator % denominator) * 2n;
  if (twiceRest === 0n) return inward;
  const positive = numerator > 0n;
  const outward = inward + (positive ? 1n : -1n);
  if (mode.startsWith("half-") && twiceRest !== denominator)
    return twiceRest > denominator ? outward : inward;
  switch (mode) {
    case "floor":
      return positive ? inward : outward;
    case "ceiling":
    case "half-ceiling":
      return positive ? outward : inward;
    case "toward-zero":
    case "half-down":
      return inward;
    case "away-from-zero":
    case "half-up":
      return outward;
    case "half-even":
      return inward % 2n === 0n ? inward : outward;
  }
}

/** Negative `places` round to tens, hundreds and so on. */
export function roundToPlaces(fraction: Fraction, places: number, mode: RoundingMode): Fraction {
  return scaled(roundToInteger(fraction.mul(scaled(1n, 10n, places)), mode), 10n, -places);
}

/** The power of ten of the leading digit, for a fraction that is not zero. */
export function leadingPowerOfTen(fraction: Fraction): number {
  const estimate = fraction.n.toString().length - fraction.d.toString().length;
  return fraction.abs().lt(scaled(1n, 10n, estimate)) ? estimate - 1 : estimate;
}

/** The decimal places that leave `digits` significant digits. */
export function placesForDigits(fraction: Fraction, digits: number): number {
  return digits - 1 - (fraction.n === 0n ? 0 : leadingPowerOfTen(fraction));
}

/** The fraction with the smallest denominator in [low, high), for 0 ≤ low < high. */
export function simplestBetween(low: Fraction, high: Fraction): Fraction {
  let [lowTop, lowBottom, highTop, highBottom] = [low.n, low.d, high.n, high.d];
  let [top, bottom, earlierTop, earlierBottom] = [1n, 0n, 0n, 1n];
  // The two ends share their continued fraction until an integer fits between them.
  for (;;) {
    const ceiling = roundQuotient(lowTop, lowBottom, "ceiling");
    if (ceiling * highBottom < highTop) {
      return ratio(ceiling * top + earlierTop, ceiling * bottom + earlierBottom);
    }
    const term = ceiling - 1n;
    [top, earlierTop] = [term * top + earlierTop, top];
    [bottom, earlierBottom] = [term * bottom + earlierBottom, bottom];
    [lowTop, lowBottom, highTop, highBottom] = [
      highBottom,
      highTop - term * highBottom,
      lowBottom,
      lowTop - term * lowBottom,
    ];
  }
}

/** The magnitudes that round to a finite double other than zero. Lopsided at a power of two. */
export function roundingInterval(value: number): { low: Fraction; high: Fraction } {
  const { significand, exponent } = decompose(value);
  const narrowBelow = significand === IMPLICIT_BIT && exponent > decompose(0).exponent;
  return {
    low: scaled(4n * significand - (narrowBelow ? 1n : 2n), 2n, exponent - 2),
    high: scaled(4n * significand + 2n, 2n, exponent - 2),
  };
}

/** The fraction with the smallest denominator that gives this finite double. */
export function simplestFraction(value: number): Fraction {
  if (Number.isInteger(value)) return fractionOf(value);
  const { low, high } = roundingInterval(value);
  const simplest = simplestBetween(low, high);
  return value < 0 ? simplest.neg() : simplest;
}
