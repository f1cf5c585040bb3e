import type { NumberLanguageId } from "../languages/numberLanguage";
import { type Fraction, fractionOf, fractionText, numeratorOf, ratio } from "../numbers/fraction";
import { asCode, type Conversion } from "./conversion";

/** How a language writes the results of conversions. */
export interface Dialect {
  /** From plain digits with an optional sign and point. */
  floatLiteral(digits: string): string;
  fraction(fraction: Fraction): Conversion;
  decimalCall(digits: string): string;
}

export function fitsDouble(integer: bigint): boolean {
  const value = Number(integer);
  return Number.isFinite(value) && fractionOf(value).equals(ratio(integer));
}

export const DIALECTS: Record<NumberLanguageId, Dialect> = {
  ruby: {
    floatLiteral: (digits) => (digits.includes(".") ? digits : `${digits}.0`),
    fraction: (fraction) => asCode("expression", `Rational(${numeratorOf(fraction)}, ${fraction.d})`),
    decimalCall: (digits) => `BigDecimal("${digits}")`,
  },
  javascript: {
    floatLiteral: (digits) => digits,
    // The quotient is sure to be the same double only where neither half is rounded first.
    fraction: (fraction) =>
      fitsDouble(fraction.n) && fitsDouble(fraction.d)
        ? asCode("expression", `${numeratorOf(fraction)} / ${fraction.d}`)
        : { text: fractionText(fraction) },
    decimalCall: (digits) => `new Decimal("${digits}")`,
  },
};
