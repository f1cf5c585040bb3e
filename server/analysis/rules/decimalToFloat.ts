import { ratio } from "../../../shared/numbers/fraction";
import { type CallExpression, contains, operandsOf } from "../../syntax/expression";
import { surprisingPaper } from "../evaluation/difference";
import type { Evaluator } from "../evaluation/evaluator";
import { roundsToNearest } from "../evaluation/ties";
import { isMoney, none, SHOWN } from "../evidence";
import { demotedAmount, demotionEvidence } from "../evidence/exactness";
import { noiseFixes } from "../fixes/mends/results";
import { roundingFixes } from "../fixes/mends/roundings";
import { type Calculation, factorsOf } from "../flow/calculation";
import { columnOf } from "../flow/fields";
import { inputsOf } from "../flow/terms";
import type { Use } from "../flow/uses";
import { type Meaning, placesKept } from "../library/meaning";
import { type Gap, solve } from "../witness/solve";
import { exampleOf, lead } from "../witness/witness";
import { causeOf, contrast, sourceText } from "../wording";
import { firstFault } from "./faults";
import { endOf, noiseIn, noiseText, onCalculations, stepsTo } from "./results";
import type { Inspection, Report, Rule } from "./rule";

export const decimalToFloat: Rule = {
  id: "decimal-to-float",
  summary: "An exact decimal that is made a float, and then calculated with.",
  level: "warning",
  isStrict: true,
  calls: { ...onCalculations(checkResult), rounding: checkTie },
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
        takesFloat(calculation) ? demotionEvidence(calculation) : none("an earlier step takes the float"),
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

/** An amount times a rate often ends in exactly half a cent, which a float may put on either side. */
function checkTie(
  call: CallExpression,
  rounding: Meaning<"rounding">,
  inspection: Inspection,
): Report | undefined {
  const places = placesKept(rounding);
  if (!roundsToNearest(rounding.mode) || places === undefined || places < 0 || places > 2) return undefined;
  const takesRate = (calculation: Calculation): boolean => {
    const [product] = calculation.operands;
    const varying = product ? factorsOf(product).filter((factor) => inputsOf(factor).length > 0) : [];
    return (
      demotedAmount(calculation) !== undefined &&
      varying.length > 1 &&
      calculation.unknowns.some(({ origin }) => isMoney(origin)) &&
      calculation.unknowns.every(({ isDivisor, origin }) => !isDivisor && origin.kind !== "count")
    );
  };

  return firstFault(
    {
      call,
      operands: [rounding.operand],
      use: `rounded by ${call.name}`,
      evidenceOf: (calculation) => (takesRate(calculation) ? SHOWN : undefined),
      faultOf(calculation) {
        if (!takesRate(calculation)) return undefined;
        const goesWrong = (evaluator: Evaluator): boolean =>
          surprisingPaper(evaluator.evaluate(calculation.call)) !== undefined;
        const unit = 10n ** BigInt(places);
        const toTie: Gap = ([given], attempt) => given?.sub(ratio(BigInt(2 * attempt + 1), 2n * unit));
        const question = { calculation, goal: "another side of a tie", goesWrong };
        const witness =
          solve(question, toTie, inspection, ratio(500n, unit)) ??
          solve(question, toTie, inspection, ratio(100n, unit));
        if (!witness) return undefined;
        const { supposed } = witness;
        const fact = `${sourceText(call, inspection)} ${contrast(calculation.call, "is", supposed)}`;
        return {
          message: `${lead(witness)}${fact}${causeOf(calculation.call, supposed)}. ${remedyFor(inspection)}`,
          example: exampleOf(witness, calculation.call),
          fixes: () => roundingFixes(call, inspection),
        };
      },
    },
    inspection,
  );
}
