import DecimalLibrary from "decimal.js";
import { memoized } from "../once";
import { decompose, isNegative } from "./binary64";
import { type BinaryFormat, infinityBits, roundToFormat, signBit } from "./binaryFormat";
import { type Fraction, numeratorOf, scaled } from "./fraction";

export type Decimal = DecimalLibrary;

/**
 * A private clone whose sums and products are exact. Never divide with it, or add numbers whose
 * exponents are far apart: either would run on to a billion digits.
 */
export const ExactDecimal = DecimalLibrary.clone({ precision: 1e9 });

/** Far outside any float's range, yet short of where decimal.js turns to zero or Infinity. */
const EXPONENT_CLAMP = 1e15;
/** Every binary format here overflows above 10^400 and vanishes below 10^-400. */
const FLOAT_RANGE = 400;
const MOST_EXPANSIONS_KEPT = 64;

// One hover asks many times for the same few.
const expansionOf = memoized(expand, MOST_EXPANSIONS_KEPT);

/** Reads digits with an optional sign, point and exponent. The caller has checked the spelling. */
export function readDecimal(text: string): Decimal {
  const [mantissa, exponent = "0"] = text.toLowerCase().split("e");
  const clamped = Math.max(-EXPONENT_CLAMP, Math.min(Number(exponent), EXPONENT_CLAMP));
  return new ExactDecimal(`${mantissa}e${clamped}`);
}

/** Every digit of a finite double. */
export function exactDecimal(value: number): Decimal {
  // A map takes -0 for 0.
  return value === 0 ? expand(value) : expansionOf(value);
}

function expand(value: number): Decimal {
  const { significand, exponent } = decompose(value);
  const sign = isNegative(value) ? "-" : "";
  // 2^-n = 5^n / 10^n
  return exponent < 0
    ? new ExactDecimal(`${sign}${significand * 5n ** BigInt(-exponent)}e${exponent}`)
    : new ExactDecimal(`${sign}${significand << BigInt(exponent)}`);
}

/** The fewest digits that give this finite double back. */
export function shortestDecimal(value: number): Decimal {
  return new ExactDecimal(value);
}

/** All the digits, without an exponent. Keeps the sign of -0. */
export function plainText(decimal: Decimal): string {
  return decimal.isZero() && decimal.isNegative() ? "-0" : decimal.toFixed();
}

/** The digits from the first to the last that is not zero; "0" for zero. */
export function significantDigits(decimal: Decimal): string {
  return decimal.toExponential().replace(/^-|\.|e.*$/g, "");
}

/** Whether the decimal is near enough to a float's range that writing it out in full is cheap. */
export function hasModestExponent(decimal: Decimal): boolean {
  return Math.abs(decimal.e) <= FLOAT_RANGE;
}

/** Takes time and memory in proportion to the exponent, so bound that first. */
export function decimalToFraction(decimal: Decimal): Fraction {
  const digits = significantDigits(decimal);
  return scaled(BigInt(decimal.isNegative() ? `-${digits}` : digits), 10n, decimal.e - digits.length + 1);
}

/** `undefined` where the digits repeat for ever. */
export function fractionToDecimal(fraction: Fraction): Decimal | undefined {
  // A denominator of 2^a × 5^b has at least max(a, b) bits.
  const places = fraction.d.toString(2).length;
  const shifted = numeratorOf(fraction) * 10n ** BigInt(places);
  return shifted % fraction.d === 0n ? new ExactDecimal(`${shifted / fraction.d}e-${places}`) : undefined;
}

/** The bits of the decimal rounded once to `format`, at any exponent. */
export function decimalToFormat(decimal: Decimal, format: BinaryFormat): bigint {
  const sign = decimal.isNegative() ? signBit(format) : 0n;
  if (hasModestExponent(decimal)) return sign | roundToFormat(decimalToFraction(decimal), format);
  return decimal.e > 0 ? sign | infinityBits(format) : sign;
}
