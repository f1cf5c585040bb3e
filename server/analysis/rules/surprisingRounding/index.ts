import { type CallExpression, operandsOf } from "../../../syntax/expression";
import { surprisingPaper } from "../../evaluation/difference";
import { roundingsOf, roundsToNearest, tiesOf } from "../../evaluation/ties";
import { roundingFixes, roundingRemedy } from "../../fixes/mends/roundings";
import type { Calculation } from "../../flow/calculation";
import { isTruncation, keepsEveryDigit, type Meaning, roundingsIn } from "../../library/meaning";
import { lead, witnessOf } from "../../witness/witness";
import { causeOf, contrast, fractionWords, sourceText } from "../../wording";
import { firstFault } from "../faults";
import type { Inspection, Report, Rule } from "../rule";
import { checkCut } from "./cut";
import { checkMovedTie } from "./movedTie";
import { checkScaledTie } from "./scaledTie";

export const surprisingRounding: Rule = {
  id: "surprising-rounding",
  summary: "Rounding or formatting that differs from the result on paper, most often at a tie.",
  level: "warning",
  calls: { rounding: check, formatting: check, display: check },
};

function check(call: CallExpression, meaning: Meaning, inspection: Inspection): Report | undefined {
  // A cut to an integer is `float-truncation`.
  if (meaning.kind === "rounding" && isTruncation(meaning)) return undefined;
  let report = meaning.kind === "display" ? undefined : checkRounding(call, inspection);
  for (const rounding of roundingsIn(meaning)) {
    if (keepsEveryDigit(rounding.precision)) continue;
    report ??= roundsToNearest(rounding.mode)
      ? (checkMovedTie(call, rounding, inspection) ??
        (meaning.kind === "rounding" ? checkScaledTie(call, meaning, inspection) : undefined))
      : rounding.precision && checkCut(call, rounding, inspection);
  }
  return report;
}

function checkRounding(call: CallExpression, inspection: Inspection): Report | undefined {
  const { evaluator } = inspection;
  const rounded = roundingsOf(call, evaluator).map(({ operand }) => operand);
  const operands = rounded.length > 0 ? rounded : operandsOf(call);

  function faultOf(calculation: Calculation): Omit<Report, "on"> | undefined {
    const traced = calculation.call;
    const evaluation = evaluator.evaluate(traced);
    const hasFloat = calculation.operands.some(({ type }) => type === "float");
    if (!hasFloat || evaluation.outcome.status !== "known" || !surprisingPaper(evaluation)) return undefined;
    const tie = tiesOf(traced, evaluator).find(({ onPaper, isTrue }) => onPaper && !isTrue);
    const stored =
      tie && `the tie ${fractionWords(tie.onPaper ?? tie.stored)} is stored as ${fractionWords(tie.stored)}`;
    const cause = causeOf(traced, inspection).slice(": ".length) || stored;
    const given = lead(witnessOf(calculation, { values: [] }, inspection));
    return {
      message: `${given}${sourceText(call, inspection)} ${contrast(traced, "is", inspection)}. ${roundingRemedy(call, inspection)}.`,
      notes: cause ? [cause] : [],
      fixes: () => roundingFixes(call, inspection),
    };
  }

  return firstFault(
    { call, operands, use: `${rounded.length > 0 ? "rounded" : "printed"} by ${call.name}`, faultOf },
    inspection,
  );
}
