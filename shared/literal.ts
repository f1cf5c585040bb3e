import { LIMITS } from "./limits";
import { type Decimal, readDecimal } from "./numbers/decimal";
import { withCommas } from "./withCommas";
import type { Fraction } from "./numbers/fraction";

export type Radix = 2 | 8 | 10 | 16;

/** Any literal that is stored as a double, JavaScript's integers included. */
export interface FloatLiteral {
  type: "float";
  written: Decimal;
  stored: number;
  /** Present where it is spelled as an integer: no point and no exponent. */
  radix?: Radix;
  /** Present where some version of the runtime may store another double. */
  caveat?: string;
}

/** Ruby's Integer, or a BigInt. */
export interface IntegerLiteral {
  type: "integer";
  value: bigint;
  radix: Radix;
}

export interface RationalLiteral {
  type: "rational";
  value: Fraction;
}

export interface ImaginaryLiteral {
  type: "imaginary";
  part: FloatLiteral | IntegerLiteral | RationalLiteral;
}

/** Longer than `LIMITS.literalDigits`, and so not read. */
export interface OversizedLiteral {
  type: "oversized";
}

export type Literal = FloatLiteral | IntegerLiteral | RationalLiteral | ImaginaryLiteral | OversizedLiteral;

export const OVERSIZED_MESSAGE = `This number is longer than the limit of ${withCommas(LIMITS.literalDigits)} digits, so it is not analysed.`;

export const RADIX_PREFIXES: Record<Radix, string> = { 2: "0b", 8: "0o", 10: "", 16: "0x" };

export function isOversized(text: string): boolean {
  return (
    text.length > LIMITS.literalDigits &&
    text.replace(/^[+-]?(0[box])?|[_.]|[inr]+$/gi, "").length > LIMITS.literalDigits
  );
}

export function splitSign(text: string): { negative: boolean; unsigned: string } {
  return { negative: text.startsWith("-"), unsigned: text.replace(/^[+-]/, "") };
}

export function readInteger(digits: string, radix: Radix): bigint {
  return BigInt(RADIX_PREFIXES[radix] + digits.replaceAll("_", ""));
}

/** From decimal text whose spelling the caller has checked. */
export function floatLiteral(text: string): FloatLiteral {
  const bare = text.replaceAll("_", "");
  return { type: "float", written: readDecimal(bare), stored: Number(bare) };
}

/** The double inside a literal, if it holds one. */
export function floatOf(literal: Literal): FloatLiteral | undefined {
  const real = literal.type === "imaginary" ? literal.part : literal;
  return real.type === "float" ? real : undefined;
}
