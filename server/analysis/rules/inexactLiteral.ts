import { exactDecimal } from "../../../shared/numbers/decimal";
import { fateOf } from "../../../shared/numbers/storage";
import { quotation } from "../fixes/fix";
import { exactLiteralFixes } from "../fixes/mends/conversions";
import { sourceText } from "../wording";
import type { Rule } from "./rule";

/** Room for every digit of an everyday decimal. */
const LONGEST_STORED_VALUE = 72;

export const inexactLiteral: Rule = {
  id: "inexact-literal",
  summary: "Any literal that is not stored exactly: a strict mode for code that handles money.",
  level: "off",
  isStrict: true,

  floatLiteral(number, analysis) {
    const { written, stored } = number.literal;
    if (fateOf(written, stored) === "exact") return undefined;
    const { numbers } = analysis.language;
    const value = Number.isFinite(stored)
      ? quotation(exactDecimal(stored).toString(), LONGEST_STORED_VALUE)
      : numbers.print(stored);
    return {
      on: number,
      message: `${sourceText(number, analysis)} is stored as ${value}. Use ${numbers.words.decimalClass} to hold it exactly.`,
      fixes: () => exactLiteralFixes(number, analysis),
    };
  },
};
