import { BINARY32, BINARY64, nearestDouble, valueInFormat } from "../numbers/binaryFormat";
import { bitLength, type Fraction, ratio, scaled } from "../numbers/fraction";
import { BadInput, quote } from "./conversion";

const HEX_FLOAT = /^([+-]?)0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?(?:p([+-]?\d+))?$/i;
const INTEGER = String.raw`([+-]?(?:0|[1-9]\d*(?:_\d+)*))`;
const QUOTIENT = new RegExp(String.raw`^${INTEGER}[rn]?\s*[/⁄]\s*${INTEGER}[rn]?$`);
const RATIONAL_CALL = new RegExp(String.raw`^Rational\(\s*${INTEGER}\s*,\s*${INTEGER}\s*\)$`);
/** Past this power of two, either way, every double overflows or vanishes. */
const BINARY_RANGE = 1100;

/** Reads a binary64 or binary32 pattern, in hex or in binary. */
export function readBits(text: string): number {
  const bare = text.replace(/[\s_]/g, "").replace(/n$/, "");
  const binary = /^(?:0b)?([01]{64}|[01]{32})$/i.exec(bare)?.[1];
  if (binary) return valueInFormat(BigInt(`0b${binary}`), binary.length === 64 ? BINARY64 : BINARY32);
  const hex = /^(?:0x)?([\da-f]{16}|[\da-f]{8})$/i.exec(bare)?.[1];
  if (hex) return valueInFormat(BigInt(`0x${hex}`), hex.length === 16 ? BINARY64 : BINARY32);
  throw new BadInput(
    `${quote(text)} is not a bit pattern: a double has 16 hex or 64 binary digits, and a binary32 has 8 or 32.`,
  );
}

export function readHexFloat(text: string): number {
  const match = HEX_FLOAT.exec(text);
  // Without a point or a power it is an integer, or only the start of a hex float.
  if (!match || !/[.p]/i.test(text))
    throw new BadInput(`${quote(text)} is not a hex float, such as 0x1.8p+1.`);
  const [, sign, whole = "", fraction = "", power = "0"] = match;
  const significand = BigInt(`0x${whole}${fraction}`);
  const exponent = Number(power) - 4 * fraction.length;
  const bounded = Math.max(-BINARY_RANGE - bitLength(significand), Math.min(exponent, BINARY_RANGE));
  const magnitude = nearestInRange(scaled(significand, 2n, bounded), text);
  return sign === "-" ? -magnitude : magnitude;
}

/** The double nearest to `1/3`, `(1/3)`, `1/3r` or `Rational(1, 3)`. */
export function readFraction(text: string): number {
  const match = RATIONAL_CALL.exec(text) ?? QUOTIENT.exec(text.replace(/^\((.*)\)$/, "$1").trim());
  const [numerator, denominator] = match?.slice(1).map((digits) => BigInt(digits.replaceAll("_", ""))) ?? [];
  if (numerator === undefined || denominator === undefined) {
    throw new BadInput(`${quote(text)} is not a fraction of two integers, such as 1/3 or Rational(1, 3).`);
  }
  if (denominator === 0n) throw new BadInput(`${quote(text)} divides by zero.`);
  return nearestInRange(ratio(numerator, denominator), text);
}

function nearestInRange(fraction: Fraction, text: string): number {
  const value = nearestDouble(fraction);
  if (!Number.isFinite(value)) throw new BadInput(`${quote(text)} is too large for a double.`);
  if (value === 0 && fraction.n !== 0n) throw new BadInput(`${quote(text)} is too small for a double.`);
  return value;
}
