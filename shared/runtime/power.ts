import { nearestDouble } from "../numbers/binaryFormat";
import { bitLength, fractionOf, ratio } from "../numbers/fraction";
import { float } from "./bounded";
import { approximately, type Result } from "./model";

/** Far past the longest fraction that can be a double, to keep the work small. */
const LONGEST_WORKED_OUT_BITS = 8000;
/** Powers of two past this are out of range whatever the library's error. */
const FAR_OUT_OF_RANGE = 1100;

interface Power {
  nearest: number;
  /** Only exact results and the special cases are the same everywhere. */
  exact: boolean;
}

/** `base ** exponent` as C's libraries give it, which is nearly always the nearest double. */
export function libraryPower(base: number, exponent: number): Result {
  const { nearest, exact } = bestPower(base, exponent);
  return exact ? float(nearest) : approximately(nearest);
}

/** `base ** exponent` as this JavaScript engine gives it. */
export function enginePower(base: number, exponent: number): Result {
  const { nearest, exact } = bestPower(base, exponent);
  const power = base ** exponent;
  return exact && Object.is(nearest, power) ? float(power) : approximately(power);
}

function bestPower(base: number, exponent: number): Power {
  const estimate = base ** exponent;
  const special =
    base === 0 ||
    Math.abs(base) === 1 ||
    !Number.isFinite(base) ||
    !Number.isFinite(exponent) ||
    Number.isNaN(estimate) ||
    Math.abs(Math.log2(Math.abs(base)) * exponent) > FAR_OUT_OF_RANGE;
  return (special ? undefined : powerOnFractions(base, exponent)) ?? { nearest: estimate, exact: special };
}

function powerOnFractions(base: number, exponent: number): Power | undefined {
  if (!Number.isInteger(exponent)) {
    // Every double is a whole number of halves, quarters and so on, so an exact result needs exact square roots.
    const root = Math.sqrt(base);
    const isSquare = fractionOf(root).mul(fractionOf(root)).equals(fractionOf(base));
    return isSquare ? powerOnFractions(root, exponent * 2) : undefined;
  }
  const { s, n, d } = exponent < 0 ? fractionOf(base).inverse() : fractionOf(base);
  if (Math.max(bitLength(n), bitLength(d)) * Math.abs(exponent) > LONGEST_WORKED_OUT_BITS) return undefined;
  const times = BigInt(Math.abs(exponent));
  const power = ratio((s * n) ** times, d ** times);
  const nearest = nearestDouble(power);
  return { nearest, exact: Number.isFinite(nearest) && fractionOf(nearest).equals(power) };
}
