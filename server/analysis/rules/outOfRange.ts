import { sourceText } from "../wording";
import { literalFixes } from "./literals";
import type { Rule } from "./rule";

export const outOfRange: Rule = {
  id: "out-of-range",
  summary: "A literal too large or too small for a double.",
  level: "warning",

  longLiteral(number, analysis) {
    const { written, stored } = number.literal;
    if (stored === 0 ? written.isZero() : Number.isFinite(stored)) return undefined;
    const { words, print, spell } = analysis.language.numbers;
    const fact = `${sourceText(number, analysis)} is too ${stored === 0 ? "small" : "large"} for a ${words.float}`;
    return {
      on: number,
      message: `${fact}: it becomes ${print(stored)}. Write ${spell(stored)} if that is meant, or use ${words.decimalClass}.`,
      fixes: () => literalFixes(number, analysis),
    };
  },
};
