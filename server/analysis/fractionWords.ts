import { type Decimal, fractionToDecimal } from "../../shared/numbers/decimal";
import { type Fraction, fractionText, placesForDigits, roundToPlaces } from "../../shared/numbers/fraction";

const MOST_PAPER_DIGITS = 40;
/** Enough to differ from a double's shortest form. */
const CUT_PAPER_DIGITS = 21;

/** A decimal where it ends soon, a fraction where that is short, and otherwise its first digits. */
export function fractionWords(fraction: Fraction): string {
  const decimal = fractionToDecimal(fraction);
  const spelled = (number: Decimal): string =>
    Math.abs(number.e) < MOST_PAPER_DIGITS ? number.toFixed() : number.toExponential();
  if (decimal && decimal.sd() <= MOST_PAPER_DIGITS) return spelled(decimal);
  if (!decimal && fractionText(fraction).length <= MOST_PAPER_DIGITS) return fractionText(fraction);
  const cut = fractionToDecimal(
    roundToPlaces(fraction, placesForDigits(fraction, CUT_PAPER_DIGITS), "toward-zero"),
  );
  const fixed = cut && cut.e > -7 && cut.e < CUT_PAPER_DIGITS - 1;
  const digits = fixed ? cut.toFixed(CUT_PAPER_DIGITS - 1 - cut.e) : cut?.toExponential(CUT_PAPER_DIGITS - 1);
  return (digits ?? "").replace(/(e.*)?$/, "…$1");
}

/** For a quotient, whose size matters and whose last digits do not: "about 83.33" for 250/3. */
export function quotientWords(quotient: Fraction): string {
  const isPlain = quotient.abs().lt(1) || fractionToDecimal(quotient) !== undefined;
  return isPlain ? fractionWords(quotient) : `about ${fractionWords(roundToPlaces(quotient, 2, "half-up"))}`;
}
