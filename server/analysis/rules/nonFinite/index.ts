import { ratio } from "../../../../shared/numbers/fraction";
import type { Value } from "../../../../shared/runtime/value";
import { type CallExpression, type Expression, type Span, spanOf } from "../../../syntax/expression";
import type { Analysis } from "../../analysis";
import { type Evidence, guessed, measurementIn, weakest } from "../../evidence";
import { harmAt, harmedBy, wholeOfPart, zeroEvidence } from "../../evidence/zeros";
import type { Calculation } from "../../flow/calculation";
import type { Term } from "../../flow/terms";
import { trailOf } from "../../flow/trail";
import type { Use } from "../../flow/uses";
import type { Meaning } from "../../library/meaning";
import { exampleOf, witnessOf } from "../../witness/witness";
import { shortCode, sourceText, valueText } from "../../wording";
import { isWanted } from "../faults";
import { endOf, stepsTo, supposing } from "../results";
import type { Inspection, Report, Rule } from "../rule";
import { expressionsAround, isSameValue, plainOf, productAt } from "../spelled";
import { unlessGuarded } from "./guarded";

export const nonFinite: Rule = {
  id: "non-finite",
  summary: "A NaN or an Infinity, from a zero divisor or a logarithm, that reaches rounding or text.",
  level: "warning",
  isStrict: true,
  calls: { division: checkDivision, logarithm: checkLogarithm },
};

function checkDivision(
  call: CallExpression,
  { left, right }: Meaning<"division">,
  inspection: Inspection,
): Report | undefined {
  const { flow, evaluator } = inspection;
  const use = evaluator.valueOf(right) ? undefined : harmedBy(call, inspection);
  if (!use) return undefined;
  // Whether that can be 0 is for its callers to say.
  const isParameter = productAt(right, inspection)
    .factors.flatMap((factor) => flow.termsOf(plainOf(factor, inspection)))
    .some((term) => term.kind === "input" && term.parameterOf);
  // Only a default of 0 makes a warning, so constant divisors come first.
  const varies = ({ operands: [, divisor] }: Calculation): number => Number(divisor?.kind !== "constant");
  for (const calculation of flow.calculationsOf(call, [left, right]).sort((a, b) => varies(a) - varies(b))) {
    const [, divisor] = calculation.operands;
    const source =
      divisor &&
      (zeroEvidence(divisor, inspection) ??
        (isParameter ? undefined : wholeOfPart(call, divisor, use, inspection)));
    // A layout that is divided among no boxes is not drawn either.
    const harm = (harmAt(use).grade === "guessed" && measurementIn(calculation)) || harmAt(use);
    const evidence = divisor && unlessGuarded(source && weakest(source, harm), call, divisor, inspection);
    if (!divisor || !isWanted(evidence, inspection)) continue;
    // Where there is nothing to count, a part or a sum of it is nothing too.
    const isSum = calculation.operations.some(({ isAccumulated }) => isAccumulated);
    if (isSum && !dividesNothingAsFloat(calculation, left, inspection)) continue;
    const values = calculation.unknowns.map(({ origin }) =>
      ratio(divisor.kind !== "constant" || origin.kind === "count" ? 0n : 1n),
    );
    const witness = witnessOf(calculation, { values }, inspection);
    const zero = `${shortCode(right, inspection) ?? "the divisor"} ${divisor.kind === "constant" ? "at its default of" : "="} 0`;
    const dividend = witness.supposed.evaluator.valueOf(calculation.operands[0]?.expression);
    const share =
      left.kind !== "number" &&
      dividend &&
      `${shortCode(left, inspection) ?? "the dividend"} = ${valueText(dividend, inspection)}`;
    const facts = isSum ? [share, zero] : [witness.text, divisor.kind === "constant" && zero];
    const result = witness.supposed.evaluator.valueOf(calculation.call);
    if (result?.type === "float" && !Number.isFinite(result.value)) {
      const given = `With ${facts.filter(Boolean).join(" and ")}, `;
      const example = exampleOf(witness, calculation.call, "finite");
      return {
        ...report({ call, source: divisor, given, result, use, evidence }, inspection),
        example,
        cause: firstDivisionBy(right, inspection),
      };
    }
  }
  return undefined;
}

/** One test of a divisor mends every division by it. */
function firstDivisionBy(divisor: Expression, analysis: Analysis): Span | undefined {
  const first = expressionsAround(divisor, analysis).find((other) => {
    const meaning = analysis.evaluator.meaningOf(other);
    return meaning?.kind === "division" && isSameValue(meaning.right, divisor, analysis);
  });
  return first && spanOf(first);
}

/** Otherwise an empty list raises first: `reduce` has no seed, or Ruby's sum is the Integer 0. */
function dividesNothingAsFloat(
  { call, operands: [, divisor], knowns }: Calculation,
  dividend: Expression,
  { evaluator, language }: Analysis,
): boolean {
  const seed = knowns.find(({ paper }) => paper.n === 0n)?.term;
  if (seed?.type === "float" || language.everyNumberIsFloat) return seed !== undefined;
  return (
    call.name === "fdiv" || divisor?.type === "float" || evaluator.meaningOf(dividend)?.kind === "conversion"
  );
}

function checkLogarithm(
  call: CallExpression,
  { operand }: Meaning<"logarithm">,
  inspection: Inspection,
): Report | undefined {
  const { flow, language } = inspection;
  const use = [harmedBy(call, inspection)].find((each) => each && harmAt(each).grade === "shown");
  // JavaScript goes on with -Infinity, which most such code then clamps. Ruby raises.
  const mayBeZero = (term: Term): Evidence | undefined =>
    !language.everyNumberIsFloat && term.kind === "input" && !/lost|scale|measured/.test(term.shown ?? "")
      ? guessed("that it can be 0")
      : undefined;
  for (const source of use ? flow.termsOf(operand) : []) {
    const evidence = unlessGuarded(
      zeroEvidence(source, inspection) ?? mayBeZero(source),
      call,
      source,
      inspection,
    );
    if (!use || !isWanted(evidence, inspection)) continue;
    const given = `With ${sourceText(operand, inspection)} = 0, `;
    const evaluator = supposing([[operand, { type: "float", value: 0 }]], inspection);
    return {
      ...report(
        { call, source, given, result: { type: "float", value: -Infinity }, use, evidence },
        inspection,
      ),
      example: { result: call, evaluator, right: "finite" },
    };
  }
  return undefined;
}

interface Fault {
  call: CallExpression;
  source: Term;
  given: string;
  result: Value;
  use: Use;
  evidence: Evidence;
}

function report({ call, source, given, result, use, evidence }: Fault, inspection: Inspection): Report {
  const outcome = use.call && supposing([[use.value, result]], inspection).evaluate(use.call).outcome;
  const end =
    use.kind === "printed"
      ? "reaches text"
      : use.call && !use.field
        ? `reaches ${use.call.name}`
        : `is ${endOf(use)}`;
  const harm = outcome?.status === "raises" ? `, which raises ${outcome.error}` : "";
  return {
    on: call,
    evidence,
    message: `${given}${sourceText(call, inspection)} is ${valueText(result, inspection)}, and that ${end}${harm}. Handle zero first.`,
    trail: [
      ...trailOf(source, inspection),
      { ...spanOf(call), message: "makes a result that is not finite" },
      ...stepsTo(use),
    ],
  };
}
