import { nearestDouble } from "../../../numbers/binaryFormat";
import { decimalToFraction } from "../../../numbers/decimal";
import { bitLength, type Fraction, fractionOf, numeratorOf, ratio, scaled } from "../../../numbers/fraction";
import { BITS_PER_DIGIT, checkDigits, checkReduction, type ValueOf } from "../../../runtime/bounded";
import { decline, raise } from "../../../runtime/model";
import type { Value } from "../../../runtime/value";
import type { GemBehaviour } from "./releases";
import { BY_GEM, BY_PLATFORM } from "./versions";

export type Numeric = ValueOf<"float" | "integer" | "rational" | "decimal">;
export type Operator = "+" | "-" | "*" | "/" | "%";

/** An Integer is a machine word up to 30 bits on Windows and WebAssembly, and up to 62 elsewhere. */
export const NARROW_WORD_BITS = 30;
export const WIDE_WORD_BITS = 62;
const KEPT_DIVISOR_BITS = 64;

export function isNumeric(value: Value): value is Numeric {
  return ["float", "integer", "rational", "decimal"].includes(value.type);
}

/** For an operand or argument that Ruby requires to be a number. */
export function numeric(value: Value): Numeric {
  // Some conversions take a Time, as its seconds.
  if (value.type === "time") decline();
  return isNumeric(value) ? value : raise("TypeError");
}

export function isFinite(number: Numeric): boolean {
  if (number.type === "float") return Number.isFinite(number.value);
  return number.type !== "decimal" || number.value.isFinite();
}

/** -1, 0, 1 or NaN. */
export function signum(number: Numeric): number {
  switch (number.type) {
    case "float":
    case "integer":
      return Math.sign(Number(number.value)) + 0;
    case "rational":
      return number.value.n === 0n ? 0 : Number(number.value.s);
    case "decimal":
      return number.value.isZero() ? 0 : number.value.s;
  }
}

/** `to_r` */
export function toFraction(number: Numeric): Fraction {
  if (!isFinite(number)) raise("FloatDomainError");
  switch (number.type) {
    case "float":
      return fractionOf(number.value);
    case "integer":
      return ratio(number.value);
    case "rational":
      return number.value;
    case "decimal":
      checkDigits(Math.max(number.value.e, number.value.decimalPlaces()));
      checkReduction(number.value.sd() * BITS_PER_DIGIT, number.value.decimalPlaces() * BITS_PER_DIGIT);
      return decimalToFraction(number.value);
  }
}

/** `to_i` */
export function toInteger(number: Numeric, gem?: GemBehaviour): bigint {
  if (number.type === "integer") return number.value;
  const fraction = toFraction(number);
  // Older gems round a negative number of ten digits or more down, not toward zero.
  const isDisputed = number.type === "decimal" && fraction.d > 1n && number.value.lt(-1e9);
  const floors = isDisputed && (gem ?? decline(BY_GEM)).floorsLongNegatives;
  return numeratorOf(fraction) / fraction.d - (floors ? 1n : 0n);
}

/** `to_f` */
export function toFloat(number: Numeric): number {
  if (number.type === "rational") return fractionToFloat(number.value);
  return number.type === "decimal" ? number.value.toNumber() : Number(number.value);
}

/** How `Float()`, `Math` and `sprintf` read a number: a Rational's halves are each rounded first. */
export function floatArgument(number: Numeric): number {
  return number.type === "rational"
    ? Number(numeratorOf(number.value)) / Number(number.value.d)
    : toFloat(number);
}

/** Ruby divides two doubles where the denominator is a machine word, and so may round three times. */
function fractionToFloat(fraction: Fraction): number {
  const { s, n, d } = fraction;
  const ofDoubles = Number(n) / Number(d);
  const bits = bitLength(d);
  if (d === 1n) return Number(s * n);
  const candidates = new Set<number>();
  if (bits <= WIDE_WORD_BITS && Number.isFinite(ofDoubles)) candidates.add(ofDoubles);
  if (bits > NARROW_WORD_BITS || !Number.isFinite(ofDoubles)) {
    for (const quotient of longQuotients(n, d)) candidates.add(quotient);
  }
  const [only, other] = candidates;
  return only !== undefined && other === undefined ? Number(s) * only : decline(BY_PLATFORM);
}

/** Long division keeps the divisor's leading bits, and drops its remainder before rounding. */
function longQuotients(dividend: bigint, divisor: bigint): number[] {
  const divisorShift = bitLength(divisor) - KEPT_DIVISOR_BITS;
  const excess = bitLength(dividend) - 2 * KEPT_DIVISOR_BITS;
  return [32, 64].map((limbBits) => {
    const dividendShift = excess > limbBits ? excess - limbBits : Math.min(excess, 0);
    const quotient = (dividend >> BigInt(dividendShift)) / (divisor >> BigInt(divisorShift));
    return nearestDouble(scaled(BigInt(Number(quotient)), 2n, dividendShift - divisorShift));
  });
}

/** An argument that Ruby reads into a C `int`, such as a count of digits. */
export function smallInteger(value: Value): number {
  if (value.type !== "integer" && !isFinite(numeric(value))) decline();
  const whole = Number(toInteger(numeric(value)));
  return Math.abs(whole) < 2 ** NARROW_WORD_BITS ? whole : decline();
}

export function textArgument(value: Value | undefined): string {
  return value?.type === "string" ? value.value : decline();
}
