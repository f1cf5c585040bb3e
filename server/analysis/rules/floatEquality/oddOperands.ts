import { exactDecimal, shortestDecimal } from "../../../../shared/numbers/decimal";
import { fractionOf } from "../../../../shared/numbers/fraction";
import { ALWAYS_KEPT_DIGITS } from "../../../../shared/numbers/storage";
import { definitionOf, type Expression, spanOf } from "../../../syntax/expression";
import type { Analysis } from "../../analysis";
import { nanFixes } from "../../fixes/mends/comparisons";
import { exactLiteralFixes } from "../../fixes/mends/conversions";
import { trailOf } from "../../flow/trail";
import { operation } from "../../repro/example";
import { fractionWords, sourceText } from "../../wording";
import { supposing } from "../results";
import type { Report } from "../rule";
import { bothWays, type Comparing, floatAt } from "./comparing";

const MAY_BE_NAN = /NaN|NAN|0\s*\/\s*0/;

export function againstNaN(comparing: Comparing, analysis: Analysis): Report | undefined {
  const { call, relation, matchesNaN } = comparing;
  const [nan, other] =
    bothWays(comparing).find(
      ([side]) =>
        analysis.file.mentions(MAY_BE_NAN) &&
        Number.isNaN(floatAt(side, analysis)) &&
        spellsNaN(side, analysis),
    ) ?? [];
  if (!nan || !other || matchesNaN || relation === "<=>") return undefined;
  // `x != x` is the old way to test for NaN.
  if (analysis.file.textOf(comparing.left) === analysis.file.textOf(comparing.right)) return undefined;
  const { remedies } = analysis.language;
  return {
    on: call,
    message: `This comparison is ${relation === "!=" ? "always" : "never"} true: NaN equals nothing, not even itself. Use ${remedies.nanTest}.`,
    example: {
      result: operation(other, relation === "!=" ? "!=" : "==", nan),
      evaluator: supposing([[other, { type: "float", value: NaN }]], analysis),
      right: { type: "boolean", value: relation !== "!=" },
    },
    fixes: () => nanFixes(call, other, analysis),
  };
}

/** A NaN that arises by accident, as from `Math.sqrt(-1)`, is another fault than this comparison. */
function spellsNaN(side: Expression, { file }: Analysis): boolean {
  return /\b(NaN|NAN)$|^0(\.0)?\s*\/\s*0/.test(file.textOf(definitionOf(side)));
}

export function againstDecimal(comparing: Comparing, analysis: Analysis): Report | undefined {
  const { evaluator, language, flow } = analysis;
  if (!comparing.relation.includes("=") || !language.decimalHasOperators) return undefined;
  for (const [side, other] of bothWays(comparing)) {
    const float = floatAt(side, analysis);
    if (float === undefined || !Number.isFinite(float) || shortestDecimal(float).eq(exactDecimal(float)))
      continue;
    // A test that passes has already shown that its own version compares them as meant.
    const terms = comparing.matcher && !evaluator.valueOf(other) ? [] : flow.termsOf(other);
    const [decimal] = terms;
    if (!decimal || terms.some(({ type }) => type !== "decimal")) continue;
    const isKeptWhole = shortestDecimal(float).sd() <= ALWAYS_KEPT_DIGITS;
    if (isKeptWhole && language.remedies.comparesPrintedDigits?.(analysis.project.versions())) continue;
    const { decimalClass, float: floatClass } = language.numbers.words;
    return {
      on: comparing.call,
      message: `${sourceText(side, analysis)} is a ${floatClass} holding ${fractionWords(fractionOf(float))}, and how many of its digits a ${decimalClass} compares has changed between versions. Make it a ${decimalClass} too.`,
      trail: [
        ...trailOf(decimal, analysis),
        { ...spanOf(comparing.call), message: `compared with a ${floatClass}` },
      ],
      example: { result: side, evaluator },
      fixes: () => exactLiteralFixes(side, analysis),
    };
  }
  return undefined;
}
