import { bitsOf, fromBits, nextDown, nextUp } from "../numbers/binary64";
import { type Decimal, decimalToFraction, hasModestExponent, readDecimal } from "../numbers/decimal";
import { type Fraction, ratio } from "../numbers/fraction";
import type { InspectedNumber } from "../protocol";

/** The exact number that a double stands for. */
export interface Meant {
  /** "on paper" where the double was computed, and so may be any distance away. */
  role: "written" | "on paper";
  text: string;
  /** Absent for a fraction. */
  decimal?: Decimal | undefined;
  /** Absent for a written decimal that is far outside any float's range. */
  fraction?: Fraction | undefined;
}

/** What the inspector shows. It holds bits, because a `number` may lose a NaN's sign and payload. */
export interface Specimen {
  bits: bigint;
  meant?: Meant | undefined;
}

export function specimenOf({ bits, meant: text, computed }: InspectedNumber): Specimen {
  const role = computed ? "on paper" : "written";
  return { bits: BigInt(`0x${bits}`), meant: text === undefined ? undefined : readMeant(text, role) };
}

function readMeant(text: string, role: Meant["role"]): Meant {
  const [numerator = "", denominator] = text.split("/");
  if (denominator) return { role, text, fraction: ratio(BigInt(numerator), BigInt(denominator)) };
  const decimal = readDecimal(text);
  // A result on paper comes with all its digits, so its size is already bounded.
  const fraction = role === "on paper" || hasModestExponent(decimal) ? decimalToFraction(decimal) : undefined;
  return { role, text, decimal, fraction };
}

export function hexOf(bits: bigint, width = 64): string {
  return bits.toString(16).padStart(width / 4, "0");
}

/** Bit 63 is the sign. */
export function flipBit(bits: bigint, index: number): bigint {
  return bits ^ (1n << BigInt(index));
}

/** `undefined` from NaN, and outward from an infinity. */
export function neighbourOf(bits: bigint, side: "previous" | "next"): bigint | undefined {
  const value = fromBits(bits);
  const neighbour = side === "next" ? nextUp(value) : nextDown(value);
  return Object.is(neighbour, value) ? undefined : bitsOf(neighbour);
}
