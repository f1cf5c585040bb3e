// A quotient such as 1 / 3 has endless digits on paper too. It is no error, but no one wants to read them.
import { roundToPlaces } from "../../../../shared/numbers/fraction";
import type { CallExpression } from "../../../syntax/expression";
import type { Evaluator } from "../../evaluation/evaluator";
import { exactOf, isShortDecimal } from "../../evaluation/exactValues";
import type { Grading } from "../../evidence";
import { endlessEvidence } from "../../evidence/noise";
import { isConstant } from "../../flow/calculation";
import type { Use } from "../../flow/uses";
import { scatter } from "../../witness/solve";
import { exampleOf, lead } from "../../witness/witness";
import { fractionWords, valueText } from "../../wording";
import { firstFault } from "../faults";
import { stepsTo } from "../results";
import type { Inspection, Report } from "../rule";

const USUAL_PLACES = 2;

export function checkEndless(
  call: CallExpression,
  use: Use,
  harm: Grading,
  inspection: Inspection,
): Report | undefined {
  return firstFault(
    {
      call,
      operands: [call],
      evidenceOf: (calculation) => endlessEvidence(calculation, harm),
      faultOf(calculation) {
        const result = calculation.operands[0]?.expression;
        if (!result || isConstant(calculation)) return undefined;
        const goesWrong = (evaluator: Evaluator): boolean => {
          const paper = exactOf(evaluator.evaluate(result).paper);
          return evaluator.valueOf(result)?.type === "float" && paper?.gt(0.1) === true && !isShortDecimal(paper);
        };
        const witness = scatter({ calculation, goal: "endless digits", goesWrong }, inspection);
        const value = witness?.supposed.evaluator.valueOf(result);
        const exact = exactOf(value);
        if (!witness || !value || !exact) return undefined;
        const short = roundToPlaces(exact, USUAL_PLACES, "half-up");
        return {
          message: `${lead(witness)}this is printed as ${valueText(value, inspection)}, where ${fractionWords(short)} would do. Round it first.`,
          trail: stepsTo(use),
          example: exampleOf(witness, result, { type: "rational", value: short }),
        };
      },
    },
    inspection,
  );
}
