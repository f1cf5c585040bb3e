import { attempt, BadInput, checkedInput, quote } from "../conversions/conversion";
import { readBits, readFraction, readHexFloat } from "../conversions/encodings";
import { readOperand } from "../conversions/operand";
import { javascript } from "../languages/javascript";
import { hexBits } from "../numbers/binary64";
import { fractionText } from "../numbers/fraction";
import type { InspectedNumber } from "../protocol";
import { hexOf } from "./specimen";

export interface Typed {
  number: InspectedNumber;
  /** How the text was taken, as in "a fraction". */
  reading: string;
}

const BINARY_PATTERN = /^(?:0b)?([01]{64}|[01]{32})$/i;
/** Without its 0x, a pattern that is also a decimal, such as 40000000 or 12345e10, is the decimal. */
const HEX_PATTERN = /^(?:0x|(?!\d+(?:e\d+)?$))([\da-f]{16}|[\da-f]{8})$/i;

/** Reads a number in any language's spelling, a fraction, a hex float or a bit pattern. Throws `BadInput`. */
export function readTyped(input: string): Typed {
  const text = checkedInput(input).replaceAll("−", "-");
  const pattern = readPattern(text.replace(/[\s_]/g, ""));
  if (pattern) return pattern;
  if (/^[+-]?0x.*[.p]/i.test(text))
    return { number: { bits: hexBits(readHexFloat(text)) }, reading: "a hex float" };
  if (/[/⁄]|^Rational/.test(text)) {
    const bits = hexBits(readFraction(text));
    const meant = text.replaceAll("_", "").match(/-?\d+/g)?.join("/");
    return { number: { bits, meant }, reading: "a fraction" };
  }
  const operand = attempt(() => readOperand(text, { language: javascript, inSource: false }));
  if (operand instanceof BadInput)
    throw new BadInput(`${quote(text)} is not a number, a fraction, a hex float or a bit pattern.`);
  const { double, digits, exact } = operand;
  const meant = digits ?? (exact && fractionText(exact.value));
  return { number: { bits: hexBits(double), meant }, reading: "a number" };
}

function readPattern(bare: string): Typed | undefined {
  const [binary, hex] = [BINARY_PATTERN, HEX_PATTERN].map((pattern) => pattern.exec(bare)?.[1]);
  const digits = binary ? hexOf(BigInt(`0b${binary}`), binary.length) : hex?.toLowerCase();
  if (!digits) return undefined;
  return digits.length === 16
    ? { number: { bits: digits }, reading: "the bits of a double" }
    : { number: { bits: hexBits(readBits(digits)) }, reading: "the bits of a binary32" };
}
