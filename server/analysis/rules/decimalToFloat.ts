import { type CallExpression, contains, operandsOf } from "../../syntax/expression";
import { roundsToNearest } from "../evaluation/ties";
import { none } from "../evidence";
import { demotedAmount, demotionEvidence } from "../evidence/exactness";
import { noiseFixes } from "../fixes/mends/results";
import type { Calculation } from "../flow/calculation";
import { columnOf } from "../flow/fields";
import type { Use } from "../flow/uses";
import { exampleOf } from "../witness/witness";
import { firstFault } from "./faults";
import { endOf, noiseIn, noiseText, onCalculations, stepsTo } from "./results";
import type { Inspection, Report, Rule } from "./rule";
import { checkMovedTie } from "./surprisingRounding/movedTie";

export const decimalToFloat: Rule = {
  id: "decimal-to-float",
  summary: "An exact decimal that is made a float, and then calculated with.",
  level: "warning",
  isStrict: true,
  calls: {
    ...onCalculations(checkResult),
    rounding: (call, meaning, inspection) =>
      roundsToNearest(meaning.mode) ? checkMovedTie(call, meaning, inspection, true) : undefined,
  },
};

function remedyFor({ language }: Inspection): string {
  return `Calculate with the ${language.numbers.words.decimalClass}, and convert last.`;
}

function checkResult(call: CallExpression, inspection: Inspection): Report | undefined {
  const { flow } = inspection;
  if (call.form === "binary" && !operandsOf(call).some((operand) => flow.mayBeDemoted(operand)))
    return undefined;
  // It is judged at the first step that takes the float, so that later steps repeat nothing.
  const takesFloat = ({ operations }: Calculation): boolean =>
    operations.every(
      ({ expression, operator }) =>
        (expression.start === call.start && expression.end === call.end) ||
        (call.form === "method" &&
          operator !== "sum" &&
          contains(call, expression) &&
          !contains(call.receiver ?? call, expression)),
    );
  const escapes = (use: Use): boolean =>
    /printed|serialised/.test(use.kind) ||
    (use.kind === "out of sight" && !use.call) ||
    (use.field !== undefined && !/decimal|integer/.test(columnOf(use.field, inspection)?.stored ?? ""));

  return firstFault(
    {
      call,
      operands: [call],
      evidenceOf: (calculation) =>
        takesFloat(calculation)
          ? demotionEvidence(calculation, call.parent?.kind === "call" && call.parent.name === "*")
          : none("an earlier step takes the float"),
      faultOf(calculation) {
        const uses = demotedAmount(calculation) ? flow.usesOf(call, ({ kind }) => kind === "calculated") : [];
        const use = uses.some(({ kind }) => kind === "rounded" || kind === "cut")
          ? undefined
          : uses.find(escapes);
        const witness = use && noiseIn(calculation, inspection);
        return (
          witness && {
            message: `${noiseText(calculation, witness)}, and is ${endOf(use)} unrounded. ${remedyFor(inspection)}`,
            trail: stepsTo(use),
            example: exampleOf(witness, calculation.operands[0]?.expression ?? call),
            fixes: () => noiseFixes(call, inspection),
          }
        );
      },
    },
    inspection,
  );
}
