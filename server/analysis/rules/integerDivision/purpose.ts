import { ratio } from "../../../../shared/numbers/fraction";
import type { Value } from "../../../../shared/runtime/value";
import { type CallExpression, type Expression, spanOf } from "../../../syntax/expression";
import { exactOf } from "../../evaluation/exactValues";
import { suggests } from "../../evidence";
import { purposeOf } from "../../evidence/quotients";
import { divisionFixes, divisionRemedy } from "../../fixes/mends/divisions";
import { isPlainInput } from "../../flow/calculation";
import { isSameValue } from "../../flow/sameValue";
import { inputsOf, type Term } from "../../flow/terms";
import { trailOf } from "../../flow/trail";
import type { Arithmetic } from "../../library/meaning";
import { fractionWords, shortCode, valueText } from "../../wording";
import { isWanted } from "../faults";
import { stepsTo, supposing } from "../results";
import type { Inspection, Report } from "../rule";
import { expressionsAround } from "../spelled";

/** A quotient that meets no float, but is an amount, a rate, a percentage, a mean or a Time. */
export function checkPurpose(
  call: CallExpression,
  division: Arithmetic,
  inspection: Inspection,
): Report | undefined {
  const { flow, evaluator } = inspection;
  const { left, right } = division;
  const terms = [left, right].map(flow.termsOf);
  const mayBeInteger = (term: Term): boolean =>
    (term.type ?? "integer") === "integer" &&
    inputsOf(term).every((input) => isPlainInput(input, inspection));
  const [dividends = [], divisors = []] = terms.map((each) => each.filter(({ kind }) => kind !== "constant"));
  const [source] = [...dividends, ...divisors];
  if (!source || !terms.flat().every(mayBeInteger)) return undefined;

  const constant = evaluator.valueOf(right);
  const by = constant?.type === "integer" ? constant.value : undefined;
  const purpose = purposeOf(
    { ...division, call, dividends, divisors, by, uses: flow.usesOf(call) },
    inspection,
  );
  if (!purpose || takesRemainderToo(call, division, inspection) || !isWanted(purpose.evidence, inspection))
    return undefined;

  const { evidence, dividend, divisor, use, end } = purpose;
  const given: [Expression, Value][] = [];
  if (dividends.length > 0) given.push([left, { type: "integer", value: dividend }]);
  if (by === undefined) given.push([right, { type: "integer", value: divisor }]);
  const seemsWhole = terms
    .flat()
    .every((term) => term.type === "integer" || suggests(term, "whole-minor-units", "count"));
  const supposed = supposing(given, inspection);
  const [result, meant] = [supposed.valueOf(call), ratio(dividend, divisor)];
  if (!exactOf(supposed.valueOf(left))?.equals(dividend)) return undefined;
  const facts = given.map(
    ([operand, value]) =>
      `${shortCode(operand, inspection) ?? (operand === left ? "the dividend" : "the divisor")} = ${valueText(value, inspection)}`,
  );
  return (
    result && {
      on: call,
      evidence,
      // What is of no known class may have no `fdiv`, or be exact.
      fixes: () => (seemsWhole ? divisionFixes(call, inspection) : []),
      message: `With ${facts.join(" and ")}, ${shortCode(call, inspection) ?? "this"} is ${valueText(result, inspection)}, not ${fractionWords(meant)}. ${divisionRemedy(call, inspection)}.`,
      example: { result: call, evaluator: supposed, right: { type: "rational", value: meant } },
      trail: [
        ...trailOf(source, inspection),
        { ...spanOf(call), message: "divided as integers" },
        ...stepsTo(use, end),
      ],
    }
  );
}

/** Then the number is split on purpose. */
function takesRemainderToo(call: CallExpression, { right }: Arithmetic, inspection: Inspection): boolean {
  return expressionsAround(call, inspection).some((other) => {
    const meaning = inspection.evaluator.meaningOf(other);
    return (
      (meaning?.kind === "remainder" || meaning?.kind === "wholeSteps") &&
      isSameValue(meaning.right, right, inspection)
    );
  });
}
