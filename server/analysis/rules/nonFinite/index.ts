import type { Value } from "../../../../shared/runtime/value";
import {
  type CallExpression,
  definitionOf,
  type Expression,
  type Routine,
  spanOf,
} from "../../../syntax/expression";
import type { Analysis } from "../../analysis";
import { type Evidence, guessed, weakest } from "../../evidence";
import {
  expectedZero,
  harmAt,
  harmedBy,
  harmOfQuotient,
  isUnrescuedPercentage,
  wholeOfPart,
  zeroEvidence,
} from "../../evidence/zeros";
import { isSameValue, plainOf } from "../../flow/sameValue";
import type { Term } from "../../flow/terms";
import { trailOf } from "../../flow/trail";
import type { Use } from "../../flow/uses";
import type { Arithmetic, Meaning } from "../../library/meaning";
import { shortCode, sourceText, valueText } from "../../wording";
import { isWanted } from "../faults";
import { endOf, stepsTo, supposing } from "../results";
import type { Inspection, Report, Rule } from "../rule";
import { expressionsAround, productAt } from "../spelled";
import { unlessGuarded } from "./guards";

export const nonFinite: Rule = {
  id: "non-finite",
  summary: "A NaN or an Infinity, from a zero divisor or a logarithm, that reaches rounding or text.",
  level: "warning",
  isStrict: true,
  calls: { division: checkDivision, logarithm: checkLogarithm },
};

function checkDivision(
  call: CallExpression,
  division: Meaning<"division">,
  inspection: Inspection,
): Report | undefined {
  const { left, right } = division;
  const { flow, evaluator } = inspection;
  const use = evaluator.valueOf(right) ? undefined : harmedBy(call, inspection);
  if (!use) return undefined;
  // Whether that can be 0 is for its callers to say.
  const isParameter = productAt(right, inspection)
    .factors.flatMap((factor) => flow.termsOf(plainOf(factor, inspection)))
    .some(isOfParameter);
  // Only a default of 0 makes a warning, so constant divisors come first.
  const varies = ({ kind }: Term): number => Number(kind !== "constant");
  for (const divisor of flow.termsOf(right).toSorted((a, b) => varies(a) - varies(b))) {
    const source =
      (divisor.kind === "constant" ? undefined : expectedZero(call, inspection)) ??
      zeroEvidence(divisor, inspection) ??
      (isParameter ? undefined : wholeOfPart(call, divisor, use, inspection));
    const evidence = unlessGuarded(
      source && weakest(source, harmOfQuotient(call, use, inspection)),
      call,
      right,
      divisor,
      inspection,
    );
    if (!isWanted(evidence, inspection)) continue;
    const values = zerosFor(division, divisor, inspection);
    const supposed = values && supposing(values, inspection);
    if (!values || !supposed) continue;
    const result = supposed.valueOf(call);
    const isHarmful = result
      ? result.type === "float" && !Number.isFinite(result.value)
      : supposed.evaluate(call).outcome.status === "raises" &&
        isUnrescuedPercentage(call, divisor, use, inspection);
    if (!isHarmful) continue;
    const isDefault = divisor.kind === "constant" && source?.grade === "shown";
    const facts = values.map(([operand]) =>
      operand === left
        ? `${shortCode(left, inspection) ?? "the dividend"} = 0`
        : `${shortCode(right, inspection) ?? "the divisor"} ${isDefault ? "at its default of" : "="} 0`,
    );
    const given = `With ${facts.join(" and ")}, `;
    return {
      ...report({ call, source: divisor, given, result, use, evidence }, inspection),
      example: { result: call, evaluator: supposed, right: "finite" },
      cause: firstDivisionBy(right, inspection),
    };
  }
  return undefined;
}

/** Where there is nothing to count, a part or a sum of it is nothing too. `undefined` where no floats are divided. */
function zerosFor(
  { left, right }: Arithmetic,
  divisor: Term,
  analysis: Analysis,
): [Expression, Value][] | undefined {
  const { flow, evaluator, language } = analysis;
  const dividends = flow.termsOf(left);
  const isExact = ({ type }: Term): boolean =>
    type === "decimal" || type === "rational" || (type === "integer" && language.everyNumberIsFloat);
  // An empty list raises first, where its fold has no start.
  const fold = evaluator.meaningOf(definitionOf(left));
  if ([...dividends, divisor].some(isExact) || (fold?.kind === "fold" && !fold.initial)) return undefined;
  const zeroFor = (operand: Expression, terms: Term[]): Value => {
    // Ruby's sum of nothing is the Integer 0, unless it starts from a Float.
    const sum = evaluator.meaningOf(definitionOf(operand));
    const isTotal = sum?.kind === "sum" || sum?.kind === "fold";
    const isFloat = isTotal
      ? evaluator.valueOf(sum.initial)?.type === "float"
      : terms.every(({ type }) => type === "float") || isMadeFloat(evaluator.meaningOf(operand));
    return isFloat || language.everyNumberIsFloat
      ? { type: "float", value: 0 }
      : { type: "integer", value: 0n };
  };
  const zero: [Expression, Value] = [right, zeroFor(right, [divisor])];
  return evaluator.valueOf(left) ? [zero] : [[left, zeroFor(left, dividends)], zero];
}

function isOfParameter(term: Term): boolean {
  if (term.kind !== "input") return false;
  return term.roundedFrom
    ? isOfParameter(term.roundedFrom.term)
    : term.parameterOf !== undefined && !isComponent(term.parameterOf);
}

/** A page renders a component with whatever data it has, and seldom tests that first. */
function isComponent({ name = "" }: Routine): boolean {
  return /^[A-Z][a-z]/.test(name);
}

function isMadeFloat(meaning: Meaning | undefined): boolean {
  return meaning?.kind === "conversion" && meaning.target === "float";
}

/** One test of a divisor mends every division by it. */
function firstDivisionBy(divisor: Expression, analysis: Analysis): string | undefined {
  const first = expressionsAround(divisor, analysis).find((other) => {
    const meaning = analysis.evaluator.meaningOf(other);
    return meaning?.kind === "division" && isSameValue(meaning.right, divisor, analysis);
  });
  return first && `the divisor at ${first.home?.path ?? ""}:${first.start}`;
}

function checkLogarithm(
  call: CallExpression,
  { operand }: Meaning<"logarithm">,
  inspection: Inspection,
): Report | undefined {
  const { flow, language } = inspection;
  const use = harmedBy(call, inspection);
  if (!use || harmAt(use).grade !== "shown") return undefined;
  // Ruby raises. JavaScript goes on with -Infinity, which most code then clamps, but which is no index.
  const doesHarm = !language.everyNumberIsFloat || (use.call !== undefined && isIndex(use.call, inspection));
  const mayBeZero = (term: Term): Evidence | undefined =>
    doesHarm && term.kind === "input" && !/lost|scale|measured/.test(term.shown ?? "")
      ? guessed("that it can be 0")
      : undefined;
  for (const source of flow.termsOf(operand)) {
    const evidence = unlessGuarded(
      zeroEvidence(source, inspection) ?? mayBeZero(source),
      call,
      operand,
      source,
      inspection,
    );
    if (!isWanted(evidence, inspection)) continue;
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

/** As in `UNITS[Math.floor(Math.log(bytes) / Math.log(1024))]`. */
function isIndex(whole: CallExpression, { flow }: Analysis): boolean {
  return flow
    .usesOf(whole)
    .some(
      ({ meaning, value, through }) =>
        meaning?.kind === "member" && meaning.key === value && through.length === 0,
    );
}

interface Fault {
  call: CallExpression;
  source: Term;
  given: string;
  /** None where the division itself raises. */
  result: Value | undefined;
  use: Use;
  evidence: Evidence;
}

function report({ call, source, given, result, use, evidence }: Fault, inspection: Inspection): Report {
  if (!result) {
    const message = `${given}${sourceText(call, inspection)} raises ZeroDivisionError. Handle zero first.`;
    return { on: call, evidence, message, trail: trailOf(source, inspection) };
  }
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
