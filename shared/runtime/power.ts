import { nearestDouble } from "../numbers/binaryFormat";
import { bitLength, fractionOf, ratio } from "../numbers/fraction";
import { float } from "./bounded";
import { approximately, type Result } from "./model";

/** No power of a double is itself a double once its fraction is this long. */
const LONGEST_EXACT_BITS = 2200;
/** Powers of two past this are out of range whatever the library's error. */
const FAR_OUT_OF_RANGE = 1100;

/** `base ** exponent` on doubles. Only exact results and the special cases are the same everywhere. */
export function floatPower(base: number, exponent: number): Result {
  const estimate = base ** exponent;
  const special =
    base === 0 || !Number.isFinite(base) || !Number.isFinite(exponent) || Number.isNaN(estimate);
  if (special || Math.abs(base) === 1) return float(estimate);
  if (Math.abs(Math.log2(Math.abs(base)) * exponent) > FAR_OUT_OF_RANGE) return float(estimate);
  const { nearest, exact } = powerOnFractions(base, exponent) ?? { nearest: estimate, exact: false };
  return exact ? float(nearest) : approximately(estimate);
}

function powerOnFractions(base: number, exponent: number): { nearest: number; exact: boolean } | undefined {
  if (!Number.isInteger(exponent)) {
    // Every double is a whole number of halves, quarters and so on, so an exact result needs exact square roots.
    const root = Math.sqrt(base);
    const isSquare = fractionOf(root).mul(fractionOf(root)).equals(fractionOf(base));
    return isSquare ? powerOnFractions(root, exponent * 2) : undefined;
  }
  const { s, n, d } = exponent < 0 ? fractionOf(base).inverse() : fractionOf(base);
  if (Math.max(bitLength(n), bitLength(d)) * Math.abs(exponent) > LONGEST_EXACT_BITS) return undefined;
  const times = BigInt(Math.abs(exponent));
  const power = ratio((s * n) ** times, d ** times);
  const nearest = nearestDouble(power);
  return { nearest, exact: Number.isFinite(nearest) && fractionOf(nearest).equals(power) };
}
