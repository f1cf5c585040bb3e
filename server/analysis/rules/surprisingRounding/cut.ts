// A cut that gives no integer: `floor(2)`, `%d`, or a number format that rounds down.
import type { CallExpression } from "../../../syntax/expression";
import type { Evaluator } from "../../evaluation/evaluator";
import { decimalsIn, type Evidence, measurementIn, none, ratioIn, strongest } from "../../evidence";
import { scalingIn } from "../../evidence/cuts";
import { errorFixes } from "../../fixes/mends/roundings";
import type { Calculation } from "../../flow/calculation";
import type { Rounding } from "../../library/meaning";
import { isClean } from "../../witness/rehearsal";
import { sweep } from "../../witness/sweep";
import { exampleOf, lead } from "../../witness/witness";
import { statement } from "../../wording";
import { firstFault } from "../faults";
import type { Inspection, Report } from "../rule";
import { wrongOutcome } from "./outcome";

export function checkCut(call: CallExpression, cut: Rounding, inspection: Inspection): Report | undefined {
  function faultOf(calculation: Calculation): Omit<Report, "on"> | undefined {
    const outcomeBy = (evaluator: Evaluator): string[] | undefined =>
      wrongOutcome(calculation, cut, evaluator, inspection);
    const operand = calculation.operands[0]?.expression;
    const witness = sweep(
      {
        calculation,
        goal: `another cut ${cut.mode} ${JSON.stringify(cut.precision)}`,
        goesWrong: (evaluator) => outcomeBy(evaluator) !== undefined,
        clears: (operands) => operands.every(isClean),
      },
      inspection,
    );
    if (!witness || !operand) return undefined;
    const { supposed } = witness;
    const [computed, onPaper] = outcomeBy(supposed.evaluator) ?? [];
    return {
      message: `${lead(witness)}${call.name} gives ${computed}, on paper ${onPaper}. Round off the error first.`,
      notes: [statement(operand, supposed)],
      example: exampleOf(
        witness,
        supposed.evaluator.valueOf(calculation.call) && !cut.computes ? calculation.call : operand,
      ),
      fixes: () => errorFixes(cut.operand, operand, supposed.evaluator, inspection),
    };
  }
  return firstFault(
    { call, operands: [cut.operand], use: `cut by ${call.name}`, evidenceOf, faultOf },
    inspection,
  );
}

function evidenceOf(calculation: Calculation): Evidence {
  if (calculation.operations.length === 0) return none("no arithmetic comes before the cut");
  return (
    measurementIn(calculation) ??
    strongest(decimalsIn(calculation), ratioIn(calculation), scalingIn(calculation))
  );
}
