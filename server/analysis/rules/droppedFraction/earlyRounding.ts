// `Math.round(done / total) * 100` has its bracket in the wrong place, and is never anything but 0 or 100.
import type { Value } from "../../../../shared/runtime/value";
import { type CallExpression, spanOf } from "../../../syntax/expression";
import { guessed, shown } from "../../evidence";
import { isBeforePercentSign } from "../../evidence/printedText";
import { type Meaning, placesKept } from "../../library/meaning";
import { shortCode, valueText } from "../../wording";
import { isWanted } from "../faults";
import { supposing } from "../results";
import type { Inspection, Report } from "../rule";
import { constantAt, plainOf } from "../spelled";

const RATIO: Value = { type: "float", value: 0.25 };
const PERCENTAGE: Value = { type: "float", value: 25 };

export function checkEarlyRounding(
  call: CallExpression,
  rounding: Meaning<"rounding">,
  inspection: Inspection,
): Report | undefined {
  const { parent: scaling } = call;
  const { evaluator, flow } = inspection;
  const product = scaling && evaluator.meaningOf(scaling);
  if (!scaling || product?.kind !== "arithmetic" || product.operator !== "*" || placesKept(rounding) !== 0)
    return undefined;
  const quotient = evaluator.meaningOf(plainOf(rounding.operand, inspection));
  const isByHundred = constantAt(product.left === call ? product.right : product.left, inspection)?.equals(
    100,
  );
  // With a constant divisor, it snaps a number to hundreds.
  if (!isByHundred || quotient?.kind !== "division" || constantAt(quotient.right, inspection))
    return undefined;
  if (flow.termsOf(rounding.operand).some(({ type }) => type !== "float")) return undefined;
  const evidence = flow.usesOf(scaling).some((use) => isBeforePercentSign(use, inspection))
    ? shown("a ratio is made whole before it is made a percentage")
    : guessed("that the quotient is a ratio, which is to become a percentage");
  const supposed = supposing([[rounding.operand, RATIO]], inspection);
  const result = supposed.valueOf(scaling);
  if (!result || !isWanted(evidence, inspection)) return undefined;
  return {
    on: call,
    span: spanOf(scaling),
    evidence,
    message: `With ${shortCode(rounding.operand, inspection) ?? "the ratio"} = ${valueText(RATIO, inspection)} this is ${valueText(result, inspection)}, not 25. Multiply by 100 before ${call.name}.`,
    example: { result: scaling, evaluator: supposed, right: PERCENTAGE },
  };
}
