// A coin is counted in units so small that 50 of them print as "5e-7".
import { ratio } from "../../../../shared/numbers/fraction";
import type { CallExpression } from "../../../syntax/expression";
import { digitsSeenAt, guessed, isMoney, namingOf, weakest } from "../../evidence";
import { isPowerOfTen } from "../../flow/calculation";
import { type Arithmetic, roundingsIn } from "../../library/meaning";
import { fractionWords, shortCode, valueText } from "../../wording";
import { isWanted } from "../faults";
import { stepsTo, supposing } from "../results";
import type { Inspection, Report } from "../rule";
import { constantAt } from "../spelled";

const UNITS = 50;

export function checkSmallQuotient(
  call: CallExpression,
  { left, right }: Arithmetic,
  inspection: Inspection,
): Report | undefined {
  if (!inspection.isAudit) return undefined;
  const { flow, evaluator } = inspection;
  const scale = constantAt(right, inspection);
  if (!scale || !isPowerOfTen(scale) || evaluator.valueOf(left)) return undefined;
  const supposed = supposing([[left, { type: "float", value: UNITS }]], inspection);
  const result = supposed.valueOf(call);
  const text = result?.type === "float" ? valueText(result, inspection) : "";
  if (!text.includes("e")) return undefined;
  const isFloat = flow.termsOf(call).some(({ type }) => type === "float");
  const isOfMoney = flow.termsOf(left).map(namingOf).some(isMoney);
  const use = flow
    .usesOf(call)
    .find(({ kind, meaning }) => kind === "printed" && roundingsIn(meaning).length === 0);
  if (!isFloat || !isOfMoney || !use) return undefined;
  const evidence = weakest(guessed("that so small an amount occurs"), digitsSeenAt(use, inspection));
  if (!isWanted(evidence, inspection)) return undefined;
  const digits = fractionWords(ratio(BigInt(UNITS), scale.n));
  return {
    on: call,
    evidence,
    message: `With ${shortCode(left, inspection) ?? "the amount"} = ${UNITS}, this prints as "${text}", not "${digits}". Print it to fixed places.`,
    example: { result: call, evaluator: supposed, right: { type: "string", value: digits } },
    trail: stepsTo(use),
  };
}
