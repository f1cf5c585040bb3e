import { type CallExpression, callWith, type Expression, spanOf } from "../../../syntax/expression";
import { comparisonEvidence } from "../../evidence/comparisons";
import { choiceAt } from "../../evidence/decisions";
import { wholenessFixes } from "../../fixes/mends/results";
import { isConstant } from "../../flow/calculation";
import type { Meaning } from "../../library/meaning";
import { BETWEEN_SIDES } from "../../witness/solve";
import { firstFault } from "../faults";
import type { Inspection, Report } from "../rule";
import { wrongFor } from "./comparing";

/** `(due - paid).zero?` is judged as `due - paid == 0`. */
export function checkSign(
  call: CallExpression,
  { operand: left, relation }: Meaning<"sign">,
  inspection: Inspection,
): Report | undefined {
  const right: Expression = {
    kind: "value",
    ...spanOf(call.nameSpan),
    value: { type: "integer", value: 0n },
  };
  const comparison = { relation, left, right };
  return firstFault(
    {
      call: callWith(call, { form: "binary", name: relation, args: [right] }),
      operands: [left, right],
      use: `tested by ${call.name}`,
      evidenceOf: (calculation) =>
        choiceAt(call, comparison, inspection) ?? comparisonEvidence(calculation, comparison),
      faultOf(calculation) {
        const wrong = isConstant(calculation)
          ? undefined
          : wrongFor(calculation, BETWEEN_SIDES, "unequal sides", inspection);
        return (
          wrong && {
            ...wrong,
            message: `${wrong.message}. Round off the error first.`,
            fixes: () => wholenessFixes(left, inspection),
          }
        );
      },
    },
    inspection,
    call,
  );
}
