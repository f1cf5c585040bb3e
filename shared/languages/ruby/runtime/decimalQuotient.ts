import { type Decimal, readDecimal } from "../../../numbers/decimal";
import { checkDigits, divideFractions } from "../../../runtime/bounded";
import { decline } from "../../../runtime/model";
import { toFraction } from "./conversion";
import { decimal, roundedDecimal, WORD_DIGITS } from "./decimalConversion";
import type { GemBehaviour } from "./releases";

const WORD = 10n ** BigInt(WORD_DIGITS);
const FEWEST_DIGITS = 32;
/** From gem 3.2, a quotient has this many digits more than its longer operand. */
const EXTRA_DIGITS = 16;

/** A magnitude as `units` × `WORD` ^ `low`, whose leading word has the place `high`. */
interface Words {
  units: bigint;
  low: number;
  high: number;
}

function wordsOf(value: Decimal): Words {
  const low = Math.floor((value.e - value.sd() + 1) / WORD_DIGITS);
  const units = value.abs().times(readDecimal(`1e${-low * WORD_DIGITS}`));
  return { units: BigInt(units.toFixed()), low, high: Math.floor(value.e / WORD_DIGITS) };
}

function wordCount({ high, low }: Words): number {
  return high - low + 1;
}

function leadingWord(units: bigint): bigint {
  const digits = String(units);
  return BigInt(digits.slice(0, ((digits.length - 1) % WORD_DIGITS) + 1));
}

/** Zeros between the digits and the point count too. */
function precisionOf(value: Decimal): number {
  return value.e < 0 ? value.decimalPlaces() : value.sd(true);
}

/** Gem 3.1 stops after a whole word, so the count of digits varies with where the point falls. */
function wordQuotient(a: Decimal, b: Decimal, digits: number): Decimal {
  const [top, bottom] = [wordsOf(a), wordsOf(b)];
  checkDigits(digits);
  const length = Math.max(digits, FEWEST_DIGITS);
  const words = Math.ceil(length / WORD_DIGITS);
  // Gem 3.1.1 aborts the process where the divisor outgrows the room that it leaves for the remainder.
  if (wordCount(bottom) + words > Math.ceil((2 * length) / WORD_DIGITS)) decline();
  const last = top.high - bottom.high - words;
  const shift = top.low - bottom.low - last;
  const dividend = top.units * WORD ** BigInt(Math.max(shift, 0));
  const divisor = bottom.units * WORD ** BigInt(Math.max(-shift, 0));
  const units = dividend / divisor;
  // It rounds by the leading words of the remainder and the divisor, in 32 bits, so not always to the nearest.
  const nextWord = BigInt.asUintN(32, (WORD * leadingWord(dividend % divisor)) / leadingWord(divisor));
  let step = nextWord >= WORD / 2n ? 1n : 0n;
  // The step goes to the last word that is not zero.
  while (step > 0n && units % (step * WORD) === 0n) step *= WORD;
  return readDecimal(`${a.s === b.s ? "" : "-"}${units + step}e${last * WORD_DIGITS}`);
}

/** `a / b`, where both are finite and neither is zero. */
export function gemQuotient(a: Decimal, b: Decimal, { quotient }: GemBehaviour): Decimal {
  const precision = Math.max(precisionOf(a), precisionOf(b));
  switch (quotient) {
    case "stored-words":
      return wordQuotient(a, b, Math.max(wordCount(wordsOf(a)), wordCount(wordsOf(b))) * WORD_DIGITS);
    case "precision":
      return wordQuotient(a, b, precision);
    case "twice-precision":
      return wordQuotient(a, b, 2 * precision);
    case "rounded": {
      const exact = divideFractions(toFraction(decimal(a)), toFraction(decimal(b)));
      return roundedDecimal(exact, Math.max(precision + EXTRA_DIGITS, FEWEST_DIGITS));
    }
  }
}
