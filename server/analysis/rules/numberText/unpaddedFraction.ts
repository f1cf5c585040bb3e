// 1905 cents are "19.5" where the remainder is printed after the point as it is.
import type { CallExpression, Expression } from "../../../syntax/expression";
import { fractionEvidence, isAfterPoint } from "../../evidence/printedText";
import { isPowerOfTen } from "../../flow/calculation";
import { isSameValue } from "../../flow/sameValue";
import type { Use } from "../../flow/uses";
import type { Arithmetic } from "../../library/meaning";
import { shortCode, valueText } from "../../wording";
import { isWanted } from "../faults";
import { stepsTo, supposing } from "../results";
import type { Inspection, Report } from "../rule";
import { constantAt, expressionsAround, wholeValue } from "../spelled";

const [UNITS, REST] = [19n, 5n];

export function checkUnpaddedFraction(
  call: CallExpression,
  { left, right }: Arithmetic,
  inspection: Inspection,
): Report | undefined {
  const { flow, evaluator } = inspection;
  const scale = constantAt(right, inspection);
  if (!scale || !isPowerOfTen(scale) || scale.n < 100n || evaluator.valueOf(left)) return undefined;
  const use = flow.usesOf(call).find((each) => isAfterPoint(each, inspection));
  if (!use) return undefined;
  const usesOfRemainder = (other: Expression): Use[] => {
    const meaning = evaluator.meaningOf(other);
    return meaning?.kind === "remainder" && isSameValue(meaning.left, left, inspection)
      ? flow.usesOf(other)
      : [];
  };
  const uses = expressionsAround(call, inspection).flatMap(usesOfRemainder);
  // A test may choose a leading zero, where it can have looked at such a remainder.
  if (uses.some(({ kind }) => kind === "compared") || (use.places.length > 0 && uses.length > 1))
    return undefined;
  const evidence = fractionEvidence(left, use, inspection);
  const amount = UNITS * scale.n + REST;
  const supposed = supposing([[left, wholeValue(amount, inspection)]], inspection);
  const result = supposed.valueOf(call);
  if (!result || !isWanted(evidence, inspection)) return undefined;
  const padded = String(amount).slice(String(UNITS).length);
  return {
    on: call,
    evidence,
    message: `With ${shortCode(left, inspection) ?? "the input"} = ${amount}, the digits after the point are ${valueText(result, inspection)}, not ${padded}. Pad them with zeros.`,
    example: { result: call, evaluator: supposed, right: { type: "string", value: padded } },
    trail: stepsTo(use, "printed after a point"),
  };
}
