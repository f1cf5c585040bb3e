import { nextDown, nextUp, ulp } from "../numbers/binary64";
import { nearestDouble } from "../numbers/binaryFormat";
import { fractionToDecimal, plainText } from "../numbers/decimal";
import { type Fraction, fractionOf, fractionText, placesForDigits, roundToPlaces } from "../numbers/fraction";
import type { Meant } from "./specimen";

/** Sizes from 0.001 to 9999 read best without an exponent. */
const PLAIN_EXPONENTS = 4;

/** The size to a few digits, with ≈ in front where it has more. */
export function sizeText(amount: Fraction, digits = 3, sign = ""): string {
  const size = amount.abs();
  const rounded = roundToPlaces(size, placesForDigits(size, digits), "half-up");
  const decimal = fractionToDecimal(rounded);
  const text =
    decimal && Math.abs(decimal.e) >= PLAIN_EXPONENTS ? decimal.toExponential() : exactText(rounded);
  return `${rounded.equals(size) ? "" : "≈ "}${sign}${text}`;
}

export function signedText(amount: Fraction): string {
  return amount.n === 0n ? "0" : sizeText(amount, 3, amount.s < 0n ? "−" : "+");
}

/** Every digit where they end, and otherwise the fraction. */
export function exactText(amount: Fraction): string {
  const decimal = fractionToDecimal(amount);
  return decimal ? plainText(decimal) : fractionText(amount);
}

/** The error of a finite double in units of the last place. A written decimal lies in one gap, which is the unit. */
export function ulpsOff(stored: number, meant: Fraction, role: Meant["role"]): string | undefined {
  const error = fractionOf(stored).sub(meant);
  const unit = role === "written" ? gapToward(stored, error.s < 0n) : ulp(stored || nearestDouble(meant));
  if (error.n === 0n || !Number.isFinite(unit)) return undefined;
  const ulps = error.div(fractionOf(unit)).abs();
  return `${sizeText(ulps, ulps.lt(10) ? 2 : 4)} ${ulps.gt(1) ? "ulps" : "ulp"}`;
}

function gapToward(stored: number, upward: boolean): number {
  const gap = Math.abs((upward ? nextUp(stored) : nextDown(stored)) - stored);
  return Number.isFinite(gap) ? gap : ulp(stored);
}
