import { once } from "../../../../shared/once";
import { ALWAYS_KEPT_DIGITS } from "../../../../shared/numbers/storage";
import {
  type CallExpression,
  callWith,
  constructOf,
  definitionOf,
  type Expression,
  operandsOf,
} from "../../../syntax/expression";
import type { Analysis } from "../../analysis";
import { surprisingPaper } from "../../evaluation/difference";
import { none } from "../../evidence";
import { comparisonEvidence } from "../../evidence/comparisons";
import { harmlessDecision } from "../../evidence/decisions";
import { isFloatLiteral } from "../../fixes/arithmetic";
import { comparisonFixes } from "../../fixes/mends/comparisons";
import { type Calculation, isConstant } from "../../flow/calculation";
import { BETWEEN_SIDES } from "../../witness/solve";
import { lead, witnessOf } from "../../witness/witness";
import { causeOf, contrast, sourceText } from "../../wording";
import { firstFault } from "../faults";
import type { Inspection, Report } from "../rule";
import { type Comparing, isEquality, wrongFor } from "./comparing";

const NO_NUMBERS = /^(nil|boolean|string|symbol)$/;

export function unlikePaper(comparing: Comparing, inspection: Inspection): Report | undefined {
  const { call, left, right, matcher, relation } = comparing;
  const { evaluator } = inspection;
  if ([left, right].some((side) => NO_NUMBERS.test(evaluator.valueOf(side)?.type ?? ""))) return undefined;
  // A range or a pattern after `when` is no number.
  if (call.implicit && constructOf(call.receiver, "unknown")) return undefined;
  const isNegatedMatcher = matcher === true && relation === "!=";
  const remedy = matcher
    ? "Use a close-to matcher"
    : isEquality(comparing)
      ? "Compare within a tolerance"
      : "Round before comparing";
  const fixes: Report["fixes"] = () => comparisonFixes(call, inspection);

  function knownFault(calculation: Calculation): string | undefined {
    const { call: traced, operands } = calculation;
    const result = evaluator.valueOf(traced);
    // A test that asserts a difference, and passes, means that difference.
    if (result?.type === "boolean" && result.value && isNegatedMatcher) return undefined;
    if (
      !result ||
      !operands.some(({ type }) => type === "float") ||
      !surprisingPaper(evaluator.evaluate(traced))
    )
      return undefined;
    if (operands.some(({ expression }) => isDeliberate(expression, inspection))) return undefined;
    const given = lead(witnessOf(calculation, { values: [] }, inspection));
    const subject =
      matcher || call.implicit ? `${given ? "the" : "The"} comparison` : sourceText(call, inspection);
    return `${given}${subject} ${contrast(traced, "is", inspection)}${causeOf(traced, inspection)}`;
  }

  const harmless = once(() => harmlessDecision(call, comparing, inspection));
  return firstFault(
    {
      call: plainComparison(comparing),
      operands: [left, right],
      use: call.implicit ? "matched against this branch" : `compared by ${call.name}`,
      evidenceOf: (calculation) =>
        isNegatedMatcher || relation === "<=>"
          ? none("it asks for a difference or an order, and not for a match")
          : (harmless() ?? comparisonEvidence(calculation, comparing)),
      faultOf(calculation) {
        if (!isConstant(calculation)) {
          const wrong = wrongFor(calculation, BETWEEN_SIDES, "unequal sides", inspection);
          return wrong && { ...wrong, message: `${wrong.message}. ${remedy}.`, fixes };
        }
        const fact = knownFault(calculation);
        return fact === undefined ? undefined : { message: `${fact}. ${remedy}.`, fixes };
      },
    },
    inspection,
    call,
  );
}

/** A matcher as the operator that it stands for, which the evaluator knows. */
function plainComparison({ call, matcher, relation, left, right }: Comparing): CallExpression {
  if (!matcher) return call;
  return callWith(call, {
    form: "binary",
    name: relation,
    receiver: left,
    args: [right],
    options: undefined,
    block: undefined,
    customised: false,
  });
}

/** Code that spells out a double's last digits, or uses its limits, is about floats and knows it. */
function isDeliberate(side: Expression, analysis: Analysis, depth = 0): boolean {
  const definition = definitionOf(side);
  if (isFloatLiteral(definition)) return definition.literal.written.sd() > ALWAYS_KEPT_DIGITS;
  if (analysis.evaluator.meaningOf(definition)?.kind === "limit") return true;
  return depth < 3 && operandsOf(definition).some((operand) => isDeliberate(operand, analysis, depth + 1));
}
