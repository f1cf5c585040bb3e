import { EXPONENT_BIAS, FRACTION_BITS, fromBits, classify, IMPLICIT_BIT } from "../numbers/binary64";
import { BINARY64, type BinaryFormat } from "../numbers/binaryFormat";
import { ratio } from "../numbers/fraction";
import { exactText } from "./error";

export const FIELD_NAMES = ["sign", "exponent", "fraction"] as const;
export type FieldName = (typeof FIELD_NAMES)[number];
export type ByField = Record<FieldName, string>;

const QUIET_BIT = IMPLICIT_BIT >> 1n;
const SIGNIFICAND_LENGTH = 22;

export function fieldDigits(bits: bigint, { exponentBits, fractionBits }: BinaryFormat = BINARY64): ByField {
  const digits = bits.toString(2).padStart(1 + exponentBits + fractionBits, "0");
  return {
    sign: digits.slice(0, 1),
    exponent: digits.slice(1, -fractionBits),
    fraction: digits.slice(-fractionBits),
  };
}

/** What each field of a double says. For a finite one, their product is its value. */
export function fieldMeanings(bits: bigint): ByField {
  const digits = fieldDigits(bits);
  const sign = digits.sign === "1" ? "−" : "+";
  const fraction = bits & (IMPLICIT_BIT - 1n);
  const kind = classify(fromBits(bits));
  if (kind === "infinite") return { sign, exponent: "all ones", fraction: "zero: infinite" };
  if (kind === "NaN") {
    const payload = (fraction & ~QUIET_BIT).toString(16);
    const manner = fraction & QUIET_BIT ? "quiet" : "signalling";
    return { sign, exponent: "all ones", fraction: `${manner} NaN, payload 0x${payload}` };
  }
  const power = Math.max(parseInt(digits.exponent, 2), 1) - EXPONENT_BIAS;
  const leading = kind === "normal" ? IMPLICIT_BIT : 0n;
  const significand = exactText(ratio(leading + fraction, 1n << BigInt(FRACTION_BITS)));
  return {
    sign,
    exponent: `2^${power}`,
    fraction: `× ${significand.slice(0, SIGNIFICAND_LENGTH)}${significand.length > SIGNIFICAND_LENGTH ? "…" : ""}`,
  };
}
