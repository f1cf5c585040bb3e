export type FloatClass = "zero" | "subnormal" | "normal" | "infinite" | "NaN";

export interface Fields {
  negative: boolean;
  exponentField: number;
  fraction: bigint;
}

export interface Decomposed {
  significand: bigint;
  exponent: number;
}

export const FRACTION_BITS = 52;
export const EXPONENT_BIAS = 1023;
export const IMPLICIT_BIT = 1n << 52n;
const SUBNORMAL_EXPONENT = -1074;
const SPECIAL_EXPONENT_FIELD = 0x7ff;
const QUIET_NAN = 0x7ff8_0000_0000_0000n;

const scratch = new DataView(new ArrayBuffer(8));

/** A NaN's sign and payload depend on the processor, so every NaN gives the usual quiet one. */
export function bitsOf(value: number): bigint {
  if (Number.isNaN(value)) return QUIET_NAN;
  scratch.setFloat64(0, value);
  return scratch.getBigUint64(0);
}

export function fromBits(bits: bigint): number {
  scratch.setBigUint64(0, bits);
  return scratch.getFloat64(0);
}

/** Sixteen lower-case hex digits. */
export function hexBits(value: number): string {
  return bitsOf(value).toString(16).padStart(16, "0");
}

/** The 64 binary digits, with a space after the sign and after the exponent. */
export function groupedBits(value: number): string {
  const digits = bitsOf(value).toString(2).padStart(64, "0");
  return `${digits.slice(0, 1)} ${digits.slice(1, 12)} ${digits.slice(12)}`;
}

export function fieldsOf(value: number): Fields {
  const bits = bitsOf(value);
  return {
    negative: bits >> 63n === 1n,
    exponentField: Number(bits >> 52n) & SPECIAL_EXPONENT_FIELD,
    fraction: bits & (IMPLICIT_BIT - 1n),
  };
}

/** True for -0 as well. */
export function isNegative(value: number): boolean {
  return value < 0 || Object.is(value, -0);
}

export function classify(value: number): FloatClass {
  const { exponentField, fraction } = fieldsOf(value);
  if (exponentField === SPECIAL_EXPONENT_FIELD) return fraction === 0n ? "infinite" : "NaN";
  if (exponentField === 0) return fraction === 0n ? "zero" : "subnormal";
  return "normal";
}

/** For a finite double, |value| = significand × 2^exponent with no rounding. */
export function decompose(value: number): Decomposed {
  const { exponentField, fraction } = fieldsOf(value);
  return {
    significand: exponentField === 0 ? fraction : fraction | IMPLICIT_BIT,
    // Subnormals are spaced like the smallest normal numbers.
    exponent: SUBNORMAL_EXPONENT + Math.max(exponentField - 1, 0),
  };
}

/** As `decompose`, for a value that is not zero, with a subnormal shifted up to a full 53 bits. */
export function normalize(value: number): Decomposed {
  const { significand, exponent } = decompose(value);
  const shift = FRACTION_BITS + 1 - significand.toString(2).length;
  return { significand: significand << BigInt(shift), exponent: exponent - shift };
}

export function isPowerOfTwo(value: number): boolean {
  return value !== 0 && Number.isFinite(value) && normalize(value).significand === IMPLICIT_BIT;
}

export function nextUp(value: number): number {
  if (Number.isNaN(value) || value === Infinity) return value;
  if (value === 0) return Number.MIN_VALUE;
  return fromBits(bitsOf(value) + (value > 0 ? 1n : -1n));
}

export function nextDown(value: number): number {
  return -nextUp(-value);
}

/** The worth of a finite double's last bit: the gap to its neighbour away from zero. */
export function ulp(value: number): number {
  const magnitude = Math.abs(value);
  return magnitude === Number.MAX_VALUE ? magnitude - nextDown(magnitude) : nextUp(magnitude) - magnitude;
}
