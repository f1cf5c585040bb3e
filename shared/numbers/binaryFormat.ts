import { fromBits, IMPLICIT_BIT } from "./binary64";
import { bitLength, type Fraction, roundQuotient } from "./fraction";

export interface BinaryFormat {
  name: string;
  exponentBits: number;
  fractionBits: number;
}

export const BINARY64: BinaryFormat = { name: "binary64", exponentBits: 11, fractionBits: 52 };
export const BINARY32: BinaryFormat = { name: "binary32", exponentBits: 8, fractionBits: 23 };
export const BINARY16: BinaryFormat = { name: "binary16", exponentBits: 5, fractionBits: 10 };
export const BFLOAT16: BinaryFormat = { name: "bfloat16", exponentBits: 8, fractionBits: 7 };

function lowestExponent({ exponentBits, fractionBits }: BinaryFormat): number {
  return 2 - (1 << (exponentBits - 1)) - fractionBits;
}

export function signBit({ exponentBits, fractionBits }: BinaryFormat): bigint {
  return 1n << BigInt(exponentBits + fractionBits);
}

export function infinityBits(format: BinaryFormat): bigint {
  return signBit(format) - (1n << BigInt(format.fractionBits));
}

/** Rounds once, ties to even, and gives the bit pattern. */
export function roundToFormat(fraction: Fraction, format: BinaryFormat): bigint {
  const { n, d } = fraction;
  if (n === 0n) return 0n;
  const overPowerOfTwo = (exponent: number): [bigint, bigint] =>
    exponent < 0 ? [n << BigInt(-exponent), d] : [n, d << BigInt(exponent)];
  const estimate = bitLength(n) - bitLength(d);
  const [top, bottom] = overPowerOfTwo(estimate);
  const leadingBit = top < bottom ? estimate - 1 : estimate;
  const exponent = Math.max(leadingBit - format.fractionBits, lowestExponent(format));
  const significand = roundQuotient(...overPowerOfTwo(exponent), "half-even");
  // The implicit bit, and any carry from rounding, add themselves into the exponent field.
  const bits = (BigInt(exponent - lowestExponent(format)) << BigInt(format.fractionBits)) + significand;
  const infinity = infinityBits(format);
  return (bits < infinity ? bits : infinity) | (fraction.s < 0n ? signBit(format) : 0n);
}

export function nearestDouble(fraction: Fraction): number {
  const { s, n, d } = fraction;
  // Division rounds correctly, and operands this small are exact.
  if (n <= IMPLICIT_BIT && d <= IMPLICIT_BIT) return Number(s * n) / Number(d);
  return fromBits(roundToFormat(fraction, BINARY64));
}

/** The value of a bit pattern. A double holds every value of these formats exactly. */
export function valueInFormat(bits: bigint, format: BinaryFormat): number {
  const magnitude = bits & (signBit(format) - 1n);
  const sign = magnitude === bits ? 1 : -1;
  if (magnitude >= infinityBits(format)) return magnitude === infinityBits(format) ? sign * Infinity : NaN;
  const steps = Math.max(Number(magnitude >> BigInt(format.fractionBits)) - 1, 0);
  const significand = magnitude - (BigInt(steps) << BigInt(format.fractionBits));
  return sign * Number(significand) * powerOfTwo(lowestExponent(format) + steps);
}

/** Built from bits, since `2 ** n` is not promised to be exact. */
function powerOfTwo(exponent: number): number {
  const steps = exponent - lowestExponent(BINARY64);
  const { fractionBits } = BINARY64;
  return fromBits(
    steps < fractionBits ? 1n << BigInt(steps) : BigInt(steps - fractionBits + 1) << BigInt(fractionBits),
  );
}
