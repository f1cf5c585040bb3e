import { type CallExpression, operandsOf } from "../../../syntax/expression";
import { surprisingPaper } from "../../evaluation/difference";
import { roundingsOf, tiesOf } from "../../evaluation/ties";
import { roundingFixes } from "../../fixes/mends/roundings";
import type { Calculation } from "../../flow/calculation";
import { isTruncation } from "../../library/meaning";
import { lead, witnessOf } from "../../witness/witness";
import { causeOf, contrast, fractionWords, sourceText } from "../../wording";
import { firstFault } from "../faults";
import type { Inspection, Report, Rule } from "../rule";
import { checkScaledTie } from "./scaledTie";

export const surprisingRounding: Rule = {
  id: "surprising-rounding",
  summary: "Rounding or formatting that differs from the result on paper, most often at a tie.",
  level: "warning",
  calls: {
    rounding: (call, meaning, inspection) =>
      isTruncation(meaning)
        ? undefined
        : (checkRounding(call, inspection) ?? checkScaledTie(call, meaning, inspection)),
    formatting: (call, _, inspection) => checkRounding(call, inspection),
  },
};

function checkRounding(call: CallExpression, inspection: Inspection): Report | undefined {
  const { evaluator, language } = inspection;
  const rounded = roundingsOf(call, evaluator).map(({ operand }) => operand);
  const operands = rounded.length > 0 ? rounded : operandsOf(call);

  function faultOf(calculation: Calculation): Omit<Report, "on"> | undefined {
    const traced = calculation.call;
    const evaluation = evaluator.evaluate(traced);
    const hasFloat = calculation.operands.some(({ type }) => type === "float");
    if (!hasFloat || evaluation.outcome.status !== "known" || !surprisingPaper(evaluation)) return undefined;
    const tie = tiesOf(traced, evaluator).find(({ onPaper, isTrue }) => onPaper && !isTrue);
    const stored =
      tie &&
      `: the tie ${fractionWords(tie.onPaper ?? tie.stored)} is stored as ${fractionWords(tie.stored)}`;
    const fact = `${sourceText(call, inspection)} ${contrast(traced, "is", inspection)}${causeOf(traced, inspection) || (stored ?? "")}`;
    const remedy = rounded.length > 0 ? `Use ${language.numbers.words.decimalClass}` : "Round it first";
    return {
      message: `${lead(witnessOf(calculation, { values: [] }, inspection))}${fact}. ${remedy}.`,
      fixes: () => roundingFixes(call, inspection),
    };
  }

  return firstFault(
    { call, operands, use: `${rounded.length > 0 ? "rounded" : "printed"} by ${call.name}`, faultOf },
    inspection,
  );
}
