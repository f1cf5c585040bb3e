import { ratio } from "../../../shared/numbers/fraction";
import type { Value } from "../../../shared/runtime/value";
import {
  type CallExpression,
  constructOf,
  type Expression,
  operandsOf,
  type Span,
  spanOf,
} from "../../syntax/expression";
import type { Analysis } from "../analysis";
import { exactOf } from "../evaluation/exactValues";
import { type Evidence, guessed, none, shown, suggests, weakest } from "../evidence";
import { isSize } from "../evidence/sources";
import { quotation } from "../fixes/fix";
import { type Calculation } from "../flow/calculation";
import { inputsOf, partsOf, type Term } from "../flow/terms";
import { trailOf } from "../flow/trail";
import type { Use } from "../flow/uses";
import { isOperation, type Meaning } from "../library/meaning";
import { exampleOf, witnessOf } from "../witness/witness";
import { sourceText, valueText } from "../wording";
import { guardsOf, isWanted } from "./faults";
import { endOf, stepsTo, supposing } from "./results";
import type { Inspection, Report, Rule } from "./rule";
import { expressionsAround, isSameValue } from "./spelled";

const HANDLES_IT = /nan\b|finite|infinity|FloatDomainError/i;
/** These words of a name say nothing of which value it is. */
const COUNTING =
  /\??\.(size|length|count|to_[fi]|fetch|keys|values|sum|reduce|inject|map|filter|select)\b|\b(this|self|Number|Object)\b\.?/g;
const WORD = /[A-Za-z_$][\w$]*/g;
/** The `show` of `show.booked`. */
const OWNER = /[A-Za-z_$][\w$]*(?=[?&]?\.[A-Za-z_$])/g;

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
  for (const calculation of flow.calculationsOf(call, [left, right])) {
    const [, divisor] = calculation.operands;
    const source = divisor && (zeroEvidence(divisor, inspection) ?? wholeOfPart(divisor, use, inspection));
    const evidence =
      divisor && unlessGuarded(source && weakest(source, harmAt(use)), call, divisor, inspection);
    if (!divisor || !isWanted(evidence, inspection)) continue;
    // Where there is nothing to count, a part or a sum of it is nothing too.
    const isSum = calculation.operations.some(({ isAccumulated }) => isAccumulated);
    if (isSum && !dividesNothingAsFloat(calculation, left, inspection)) continue;
    const values = calculation.unknowns.map(({ origin }) =>
      ratio(isSum || divisor.kind === "input" || origin.kind === "count" ? 0n : 1n),
    );
    const witness = witnessOf(calculation, { values }, inspection);
    const zero = `${sourceText(right, inspection)} ${divisor.kind === "constant" ? "at its default of" : "="} 0`;
    const dividend = witness.supposed.evaluator.valueOf(calculation.operands[0]?.expression);
    const share =
      left.kind !== "number" &&
      dividend &&
      `${sourceText(left, inspection)} = ${valueText(dividend, inspection)}`;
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

function harmAt({ kind }: Use): Evidence {
  return /rounded|cut|printed/.test(kind)
    ? shown("it is rounded or printed")
    : guessed("that the code which takes the result does not test it");
}

/** The first use at which a result that is not finite raises or is shown to people, or else is handed on. */
function harmedBy(call: CallExpression, { flow, evaluator }: Analysis): Use | undefined {
  const spreads = ({ kind, meaning, value }: Use): boolean =>
    (kind === "calculated" &&
      !(isOperation(meaning) && meaning.operator === "/" && meaning.right === value)) ||
    (meaning?.kind === "conversion" && meaning.target === "float");
  const isCaught = ({ through }: Use): boolean =>
    through.some((step) => /fallback|extreme/.test(evaluator.meaningOf(step)?.kind ?? ""));
  const uses = flow.usesOf(call, spreads).filter((use) => !isCaught(use));
  return (
    uses.find((use) => harmAt(use).grade === "shown") ??
    uses.find(
      ({ kind, call: taker }) => /serialised|stored/.test(kind) || (kind === "out of sight" && !taker),
    )
  );
}

/** The count or the total that a percentage is taken of, or the count that a mean is. */
function wholeOfPart(divisor: Term, { through }: Use, { evaluator }: Analysis): Evidence | undefined {
  if (divisor.kind !== "input" || divisor.isFixed || /scale|measured/.test(divisor.shown ?? ""))
    return undefined;
  const isHundred = (factor: Expression): boolean => exactOf(evaluator.valueOf(factor))?.equals(100) === true;
  const isPercentage = through.some((step) => step.name === "*" && operandsOf(step).some(isHundred));
  const name = divisor.names.find(
    (each) => suggests(each, "tally") || (isPercentage && suggests(each, "total")),
  );
  return name === undefined ? undefined : guessed(`that ${quotation(name)} can be 0`);
}

function zeroEvidence(term: Term, { evaluator }: Analysis): Evidence | undefined {
  const isDefault = (part: Term): boolean =>
    part.kind === "constant" && (part.isDefault === true || partsOf(part).some(isDefault));
  if (term.kind === "constant")
    return exactOf(evaluator.valueOf(term.expression))?.n === 0n && isDefault(term)
      ? shown("the code gives it a default of 0")
      : undefined;
  if (term.kind === "operation" && term.isAccumulated) return guessed("that there can be nothing to add up");
  return isSize(term) ? guessed("that there can be nothing to count") : undefined;
}

function unlessGuarded(
  evidence: Evidence | undefined,
  call: CallExpression,
  source: Term,
  analysis: Analysis,
): Evidence | undefined {
  if (!evidence) return undefined;
  const { file } = analysis;
  const guards = guardsOf(call, analysis);
  const code = [
    ...[source, ...inputsOf(source)].flatMap(({ names }) => names),
    ...[...source.steps, ...call.args].map((part) => file.textOf(part)),
  ]
    .join(" ")
    .replace(COUNTING, "");
  if (guards.mention(HANDLES_IT) || guards.cover(new Set(code.replace(OWNER, "").match(WORD))))
    return none("the function tests for zero, or for its result");
  // `if (show.isEmpty)` may say that `show.booked` is 0, while `show.host || "Nobody"` does not.
  const owners = new Set(code.match(OWNER));
  const isAsked = expressionsAround(call, analysis).some(
    (part) => part.kind === "name" && owners.has(part.name.replace(/^@/, "")) && isInCondition(part),
  );
  if (!isAsked) return evidence;
  return evidence.grade === "shown"
    ? guessed("that the test of its owner lets a zero through")
    : none("the function tests its owner");
}

function isInCondition(mention: Expression): boolean {
  let part = mention;
  while (part.parent?.kind === "call") part = part.parent;
  return constructOf(part.parent, "if")?.test === part;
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
