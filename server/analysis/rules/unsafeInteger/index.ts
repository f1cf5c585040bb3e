import { isPowerOfTwo } from "../../../../shared/numbers/binary64";
import { exactDecimal, shortestDecimal } from "../../../../shared/numbers/decimal";
import type { Expression } from "../../../syntax/expression";
import { suggests } from "../../evidence";
import { wholeNumber } from "../../library/meaning";
import { quotation } from "../../fixes/fix";
import { sourceText } from "../../wording";
import { isInTest } from "../../flow/subject";
import { isOnlyProbed, literalFixes } from "../literals";
import type { Rule } from "../rule";
import { checkNanoseconds } from "./nanoseconds";

const MOST_DIGITS_OF_SCALE = 3;

export const unsafeInteger: Rule = {
  id: "unsafe-integer",
  summary: "A JavaScript integer that is stored or printed as another integer.",
  level: "warning",

  calls: {
    arithmetic(call, { operator, left, right }, inspection) {
      const { evaluator, language, flow } = inspection;
      const isLarge = (side: Expression): boolean => (wholeNumber(evaluator.valueOf(side)) ?? 0) >= 1000;
      if (!language.everyNumberIsFloat || operator !== "*" || ![left, right].some(isLarge)) return undefined;
      const sum = flow
        .usesOf(call)
        .find(({ kind, call: next }) => kind === "calculated" && next?.name === "+")?.call;
      const site = sum ?? call;
      return checkNanoseconds(site, inspection, suggests(flow.nameGivenTo(site) ?? "", "epoch-number"));
    },
  },

  longLiteral(number, analysis) {
    const { written, stored, radix } = number.literal;
    if (radix === undefined || Number.isSafeInteger(stored) || !Number.isFinite(stored)) return undefined;
    const exact = exactDecimal(stored);
    const printsTheSame = radix !== 10 || isPowerOfTwo(stored) || shortestDecimal(stored).eq(written);
    // A test that spells a double as it prints means that double. So does a bound such as 2^63.
    // A round number such as 10^24 is a scale and no id, and means just what `1e24` does.
    const isRound = radix === 10 && written.sd() <= MOST_DIGITS_OF_SCALE;
    const isMeant = exact.eq(written)
      ? printsTheSame
      : shortestDecimal(stored).eq(written) && (isInTest(analysis) || isPowerOfTwo(stored));
    if (isMeant || isRound || isOnlyProbed(number, analysis)) return undefined;
    const { numbers } = analysis.language;
    const [digits, printed] = [quotation(exact.toFixed()), numbers.print(stored)];
    const inOwnBase =
      radix === 16 ? `${quotation(BigInt(stored).toString(16).replace(/^-?/, "$&0x"))} (${digits})` : digits;
    const result = exact.eq(written)
      ? `is stored exactly, but prints as ${printed}`
      : `is stored as ${inOwnBase}${printed === digits ? "" : `, which prints as ${printed}`}`;
    return {
      on: number,
      message: `${sourceText(number, analysis)} ${result}. Use a string or a ${numbers.words.integer}.`,
      fixes: () => literalFixes(number, analysis),
    };
  },
};
