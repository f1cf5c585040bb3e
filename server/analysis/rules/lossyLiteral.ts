import { losesDigits } from "../../../shared/numbers/storage";
import { guessed } from "../evidence";
import { isInTest } from "../flow/subject";
import { sourceText } from "../wording";
import { isOnlyProbed, literalFixes, reachesExactType, safeShortestFix } from "./literals";
import type { Rule } from "./rule";

export const lossyLiteral: Rule = {
  id: "lossy-literal",
  summary: "A float literal whose written digits are lost.",
  level: "warning",

  longLiteral(number, analysis) {
    const { written, stored, radix } = number.literal;
    if (radix !== undefined || stored === 0 || !Number.isFinite(stored) || !losesDigits(written, stored))
      return undefined;
    const isTest = isInTest(analysis);
    if ((isTest && !analysis.isAudit) || isOnlyProbed(number, analysis)) return undefined;
    const isMadeExact = reachesExactType(number, analysis);
    // A test may spell a long number that was copied from output, and only an exact type would have kept it.
    if (isTest && !isMadeExact) return undefined;
    const { numbers } = analysis.language;
    const remedy = isMadeExact
      ? "They are gone before an exact type sees them, so give it the digits as text."
      : `Write that, or use ${numbers.words.decimalClass} to keep them.`;
    return {
      on: number,
      ...(isTest && {
        evidence: guessed("that the lost digits matter to a test"),
      }),
      message: `${sourceText(number, analysis)} loses digits: it becomes ${numbers.print(stored)}. ${remedy}`,
      fixes: () => literalFixes(number, analysis),
      safeFix: () => safeShortestFix(number, analysis),
    };
  },
};
