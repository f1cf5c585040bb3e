// `Math.round(x) * 100` has its bracket in the wrong place, where `x` is a ratio or an amount.
import { type CallExpression, spanOf } from "../../../syntax/expression";
import { earlyRoundingEvidence } from "../../evidence/readings";
import { plainOf } from "../../flow/sameValue";
import { type Meaning, otherSide, placesKept } from "../../library/meaning";
import { shortCode, valueText } from "../../wording";
import { isWanted } from "../faults";
import { supposing } from "../results";
import type { Inspection, Report } from "../rule";
import { constantAt, wholeValue } from "../spelled";

const WITNESSES = { ratio: { given: 0.25, meant: 25n }, amount: { given: 19.25, meant: 1925n } };

export function checkEarlyRounding(
  call: CallExpression,
  rounding: Meaning<"rounding">,
  inspection: Inspection,
): Report | undefined {
  const { parent: scaling } = call;
  const { evaluator } = inspection;
  const product = scaling && evaluator.meaningOf(scaling);
  if (scaling?.kind !== "call" || product?.kind !== "arithmetic" || product.operator !== "*")
    return undefined;
  const isByHundred = constantAt(otherSide(product, call), inspection)?.equals(100);
  const quotient = evaluator.meaningOf(plainOf(rounding.operand, inspection));
  const kind = quotient?.kind === "division" ? "ratio" : "amount";
  // With a constant divisor, it snaps a number to hundreds.
  const snaps = quotient?.kind === "division" && constantAt(quotient.right, inspection);
  if (!isByHundred || snaps || placesKept(rounding) !== 0) return undefined;
  const evidence = earlyRoundingEvidence(kind, rounding, scaling, inspection);
  const { given, meant } = WITNESSES[kind];
  const supposed = supposing([[rounding.operand, { type: "float", value: given }]], inspection);
  const result = supposed.valueOf(scaling);
  if (!result || !isWanted(evidence, inspection)) return undefined;
  return {
    on: call,
    span: spanOf(scaling),
    evidence,
    message: `With ${shortCode(rounding.operand, inspection) ?? `the ${kind}`} = ${given} this is ${valueText(result, inspection)}, not ${meant}. Multiply by 100 before ${call.name}.`,
    example: { result: scaling, evaluator: supposed, right: wholeValue(meant, inspection) },
  };
}
