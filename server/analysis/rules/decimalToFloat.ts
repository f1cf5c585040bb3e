import { once } from "../../../shared/once";
import { type CallExpression, contains, operandsOf } from "../../syntax/expression";
import { roundsToNearest } from "../evaluation/ties";
import { digitsSeenAt, type Evidence, guessed, none, weakest } from "../evidence";
import { demotedAmount, demotionEvidence } from "../evidence/exactness";
import { quotation } from "../fixes/fix";
import { noiseFixes } from "../fixes/mends/results";
import type { Calculation } from "../flow/calculation";
import { columnOf, fieldName } from "../flow/fields";
import type { Use } from "../flow/uses";
import { exampleOf } from "../witness/witness";
import { firstFault } from "./faults";
import { endOf, noiseIn, noiseText, onCalculations, stepsTo, unlessReadersRound } from "./results";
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
    (/printed|serialised/.test(use.kind) && digitsSeenAt(use, inspection).grade !== "none") ||
    (use.kind === "out of sight" && !use.call) ||
    (use.field !== undefined && !/decimal|integer/.test(columnOf(use.field, inspection)?.stored ?? ""));
  const endOfResult = once((): Use | undefined => {
    const uses = flow.usesOf(call, ({ kind }) => kind === "calculated");
    const ends = uses.some(({ kind }) => kind === "rounded" || kind === "cut") ? [] : uses.filter(escapes);
    return ends.find((use) => !unseenAt(use, inspection)) ?? ends[0];
  });
  const evidenceOf = (calculation: Calculation): Evidence => {
    if (!takesFloat(calculation)) return none("an earlier step takes the float");
    const source = demotionEvidence(calculation, call.parent?.kind === "call" && call.parent.name === "*");
    const use = source.grade === "none" ? undefined : endOfResult();
    return weakest(source, use && unseenAt(use, inspection));
  };

  const report = firstFault(
    {
      call,
      operands: [call],
      evidenceOf,
      faultOf(calculation) {
        const use = demotedAmount(calculation) && endOfResult();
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
  const end = report && endOfResult();
  return end && unlessReadersRound(report, end, inspection);
}

/** A guess, where nothing in sight shows the digits. */
function unseenAt(use: Use, inspection: Inspection): Evidence | undefined {
  const seen = digitsSeenAt(use, inspection);
  if (seen.grade === "shown") return undefined;
  if (use.field) return guessed(`that whatever reads ${quotation(fieldName(use))} does not round it`);
  return seen.grade === "guessed" ? seen : guessed("that the code which takes the result does not round it");
}
