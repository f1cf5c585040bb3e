import { type CallExpression, definitionOf } from "../../../syntax/expression";
import type { Analysis } from "../../analysis";
import type { Fix } from "../fix";
import { roundingsOf } from "../../evaluation/ties";
import { isTruncation } from "../../library/meaning";
import { termsOf } from "../arithmetic";
import { multiplyFirst } from "../multiplyFirst";

export function roundingFixes(call: CallExpression, analysis: Analysis): (Fix | undefined)[] {
  const { evaluator, language } = analysis;
  const meaning = evaluator.meaningOf(call);
  if (meaning?.kind !== "conversion" && !(meaning?.kind === "rounding" && isTruncation(meaning)))
    return roundingsOf(call, evaluator).flatMap(({ operand }) =>
      language.exactFixes(operand, analysis).slice(-2),
    );
  const { operand } = meaning;
  return [
    multiplyFirst(operand, analysis) ?? language.remedies.round(call, operand, analysis),
    ...(evaluator.valueOf(operand)
      ? language.exactFixes(operand, analysis)
      : [language.remedies.parseExactly?.(termsOf(definitionOf(operand)) ?? [], analysis)]),
  ];
}
