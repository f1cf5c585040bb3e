// `Math.round(x, 2)` is how other languages keep two places. JavaScript's takes one argument.
import type { Value } from "../../../../shared/runtime/value";
import type { CallExpression, Expression } from "../../../syntax/expression";
import { SHOWN } from "../../evidence";
import { ignoredPlacesFixes } from "../../fixes/mends/text";
import { wholeNumber } from "../../library/meaning";
import { shortCode, valueText } from "../../wording";
import { isWanted } from "../faults";
import { supposing } from "../results";
import type { Inspection, Report } from "../rule";

const NUMBER: Value = { type: "float", value: 19.5 };

export function checkIgnoredPlaces(
  call: CallExpression,
  operand: Expression,
  ignored: Expression,
  inspection: Inspection,
): Report | undefined {
  const places = wholeNumber(inspection.evaluator.valueOf(ignored)) ?? 0;
  // Those who write `Math.round(x, 10)` have `parseInt` and its base in mind.
  if (places < 1 || places >= 10 || !isWanted(SHOWN, inspection)) return undefined;
  const evaluator = supposing([[operand, NUMBER]], inspection);
  const result = evaluator.valueOf(call);
  return (
    result && {
      on: call,
      message: `With ${shortCode(operand, inspection) ?? "the input"} = ${valueText(NUMBER, inspection)} this is ${valueText(result, inspection)}, not ${valueText(NUMBER, inspection)}, as Math.round takes no number of places. Use toFixed.`,
      example: { result: call, evaluator, right: NUMBER },
      fixes: () => ignoredPlacesFixes(call, operand, places, inspection),
    }
  );
}
