import {
  type FloatLiteral,
  floatLiteral,
  type ImaginaryLiteral,
  isOversized,
  type Literal,
  type Radix,
  readInteger,
  splitSign,
} from "../../literal";
import { decimalToFraction, ExactDecimal } from "../../numbers/decimal";
import { ratio } from "../../numbers/fraction";
import { printFloat } from "./print";

const INTEGERS: [RegExp, Radix][] = [
  [/^0x([\da-f]+(?:_[\da-f]+)*)$/i, 16],
  [/^0b([01]+(?:_[01]+)*)$/i, 2],
  [/^0[o_]?([0-7]+(?:_[0-7]+)*)$/i, 8],
  [/^0d(\d+(?:_\d+)*)$/i, 10],
  [/^(0|[1-9]\d*(?:_\d+)*)$/, 10],
];
const FLOAT = /^(0|[1-9]\d*(_\d+)*)(\.\d+(_\d+)*)?(e[+-]?\d+(_\d+)*)?$/i;

/** Up to 3.3, Ruby's parser ignores a float's digits after about this many. */
const DIGITS_READ_BY_OLDER_RUBY = 60;

export function readLiteral(text: string): Literal | undefined {
  if (isOversized(text)) return { type: "oversized" };
  if (!text.endsWith("i")) return readReal(text);
  const part = readReal(text.slice(0, -1));
  return part && { type: "imaginary", part };
}

function readReal(text: string): ImaginaryLiteral["part"] | undefined {
  const rational = text.endsWith("r");
  const number = rational ? text.slice(0, -1) : text;
  const { negative, unsigned } = splitSign(number);
  for (const [spelling, radix] of INTEGERS) {
    const digits = spelling.exec(unsigned)?.[1];
    if (digits === undefined) continue;
    const value = readInteger(digits, radix) * (negative ? -1n : 1n);
    return rational ? { type: "rational", value: ratio(value) } : { type: "integer", value, radix };
  }
  if (!FLOAT.test(unsigned)) return undefined;
  const float = floatLiteral(number);
  if (!rational) return withCaveat(float);
  return /e/i.test(unsigned) ? undefined : { type: "rational", value: decimalToFraction(float.written) };
}

function withCaveat(float: FloatLiteral): FloatLiteral {
  if (float.written.sd() <= DIGITS_READ_BY_OLDER_RUBY) return float;
  const older = float.written
    .toSignificantDigits(DIGITS_READ_BY_OLDER_RUBY, ExactDecimal.ROUND_DOWN)
    .toNumber();
  if (older === float.stored) return float;
  return {
    ...float,
    caveat: `Ruby 3.3 and earlier read only about ${DIGITS_READ_BY_OLDER_RUBY} digits, and may store ${printFloat(older)}.`,
  };
}
