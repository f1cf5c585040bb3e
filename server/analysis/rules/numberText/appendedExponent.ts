// `Number(x + "e2")` moves the point without an error, unless the text of `x` has an exponent already.
import type { CallExpression } from "../../../syntax/expression";
import { suggests } from "../../evidence";
import { startsWithExponent } from "../../flow/useKinds";
import type { Arithmetic } from "../../library/meaning";
import { sourceText } from "../../wording";
import { guardsOf, isWanted } from "../faults";
import type { Inspection, Report } from "../rule";
import { firstExponent, printingOf, smallnessEvidence } from "./smallNumbers";

const SEEKS_EXPONENT = /\.(split|includes|indexOf|match|test|toExponential)\(/;

export function checkAppendedExponent(
  call: CallExpression,
  { left, right }: Arithmetic,
  inspection: Inspection,
): Report | undefined {
  if (!startsWithExponent(right)) return undefined;
  const { places, digits, text } = firstExponent(inspection);
  const evidence = inspection.flow
    .termsOf(left)
    .filter((term) => !suggests(term, "text"))
    .map((term) => smallnessEvidence(term, places, inspection))
    .find(Boolean);
  if (!isWanted(evidence, inspection) || guardsOf(call, inspection).mention(SEEKS_EXPONENT)) return undefined;
  return {
    on: call,
    evidence,
    message: `With ${sourceText(left, inspection)} = ${digits}, the text is "${text}", and a second exponent makes it NaN. Split off its own exponent first.`,
    example: printingOf(digits, call, inspection),
  };
}
