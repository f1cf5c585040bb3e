import { exactDecimal, plainText, significantDigits } from "../numbers/decimal";
import { type Fraction, leadingPowerOfTen, roundToInteger, scaled } from "../numbers/fraction";

/** A double's every digit, split where they stop being those of the number that was meant. */
export interface MarkedDigits {
  matching: string;
  rest: string;
}

/** Below this power of ten, an exponent stands in for the leading zeros. */
const SMALLEST_PLAIN_POWER = -20;

export function markDigits(stored: number, meant: Fraction | undefined): MarkedDigits {
  const exact = exactDecimal(stored);
  const text = exact.e < SMALLEST_PLAIN_POWER ? exact.toExponential() : plainText(exact);
  const length = meant ? matchingLength(text, stored, meant) : 0;
  return { matching: text.slice(0, length), rest: text.slice(length) };
}

function matchingLength(text: string, stored: number, meant: Fraction): number {
  if (stored === 0 || meant.n === 0n) return stored === 0 && meant.n === 0n ? text.length : 0;
  const exact = exactDecimal(stored);
  if (stored < 0 !== meant.s < 0n || leadingPowerOfTen(meant) !== exact.e) return 0;
  const shift = Math.max(significantDigits(exact).length, exact.e + 1) - 1 - exact.e;
  const wanted = String(roundToInteger(meant.abs().mul(scaled(1n, 10n, shift)), "toward-zero"));
  let [at, length] = [text.search(/[1-9]/), 0];
  for (const digit of wanted) {
    if (text[at] === ".") at++;
    if (text[at] !== digit) return length;
    length = ++at;
  }
  return text.length;
}
