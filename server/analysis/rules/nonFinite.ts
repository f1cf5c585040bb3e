import { ratio } from "../../../shared/numbers/fraction";
import type { Value } from "../../../shared/runtime/value";
import { type CallExpression, type Expression, spanOf } from "../../syntax/expression";
import type { Analysis } from "../analysis";
import { exactOf } from "../evaluation/exactValues";
import { type Calculation, type Evidence, guessed, SHOWN } from "../flow/calculation";
import { partsOf, type Term } from "../flow/terms";
import { trailOf } from "../flow/trail";
import type { Use } from "../flow/uses";
import { isOperation, type Meaning } from "../library/meaning";
import { witnessOf } from "../witness/witness";
import { sourceText, valueText } from "../wording";
import { guardsOf, isWanted } from "./faults";
import { stepsTo, supposing } from "./results";
import type { Inspection, Report, Rule } from "./rule";

const HANDLES_IT = /nan\b|finite|infinity|FloatDomainError/i;
/** These words of a name say nothing of which value it is. */
const COUNTING = /\.(size|length|count|to_[fi]|fetch|keys|values)\b|\b(this|self|Number|Object)\b/g;

export const nonFinite: Rule = {
  id: "non-finite",
  summary: "A NaN or an Infinity, from a zero divisor or a logarithm, that reaches rounding or text.",
  level: "warning",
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
    const evidence = divisor && zeroEvidence(divisor, inspection);
    if (!divisor || !isWanted(evidence, inspection) || isGuarded(call, divisor, inspection)) continue;
    // Where there is nothing to count, a part or a sum of it is nothing too.
    const isSum = calculation.operations.some(({ isAccumulated }) => isAccumulated);
    if (isSum && !dividesNothingAsFloat(calculation, left, inspection)) continue;
    const values = calculation.unknowns.map(({ origin }) =>
      ratio(isSum || origin.kind === "count" ? 0n : 1n),
    );
    const witness = witnessOf(calculation, { values }, inspection);
    const zero = `${sourceText(right, inspection)} ${divisor.kind === "constant" ? "at its default of" : "="} 0`;
    const facts = isSum ? ["nothing to add up", zero] : [witness.text, divisor.kind === "constant" && zero];
    const result = witness.supposed.evaluator.valueOf(calculation.call);
    if (result?.type === "float" && !Number.isFinite(result.value)) {
      const given = `With ${facts.filter(Boolean).join(" and ")}, `;
      return report({ call, source: divisor, given, result, use, evidence }, inspection);
    }
  }
  return undefined;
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
  const use = harmedBy(call, inspection);
  // JavaScript goes on with -Infinity, which most such code then clamps. Ruby raises.
  const mayBeZero = (term: Term): Evidence | undefined =>
    !language.everyNumberIsFloat && term.kind === "input" && !/lost|scale|measured/.test(term.shown ?? "")
      ? guessed("that it can be 0")
      : undefined;
  for (const source of use ? flow.termsOf(operand) : []) {
    const evidence = zeroEvidence(source, inspection) ?? mayBeZero(source);
    if (!use || !isWanted(evidence, inspection) || isGuarded(call, source, inspection)) continue;
    const given = `With ${sourceText(operand, inspection)} = 0, `;
    return report(
      { call, source, given, result: { type: "float", value: -Infinity }, use, evidence },
      inspection,
    );
  }
  return undefined;
}

/** The first use at which a result that is not finite raises, or is shown to people. */
function harmedBy(call: CallExpression, { flow, evaluator }: Analysis): Use | undefined {
  const spreads = ({ kind, meaning, value }: Use): boolean =>
    (kind === "calculated" &&
      !(isOperation(meaning) && meaning.operator === "/" && meaning.right === value)) ||
    (meaning?.kind === "conversion" && meaning.target === "float");
  const isCaught = ({ through }: Use): boolean =>
    through.some((step) => /fallback|extreme/.test(evaluator.meaningOf(step)?.kind ?? ""));
  return flow.usesOf(call, spreads).find((use) => /rounded|cut|printed/.test(use.kind) && !isCaught(use));
}

function zeroEvidence(term: Term, { evaluator }: Analysis): Evidence | undefined {
  const isDefault = (part: Term): boolean =>
    part.kind === "constant" && (part.isDefault === true || partsOf(part).some(isDefault));
  if (term.kind === "constant")
    return exactOf(evaluator.valueOf(term.expression))?.n === 0n && isDefault(term) ? SHOWN : undefined;
  const isSize =
    term.kind === "input" &&
    term.shown === "count" &&
    term.steps.some(({ message }) => message.startsWith("counted"));
  return isSize ? guessed("that there can be nothing to count") : undefined;
}

function isGuarded(call: CallExpression, source: Term, analysis: Analysis): boolean {
  const { file } = analysis;
  const guards = guardsOf(call, analysis);
  const spelled = [
    ...source.names,
    ...source.steps.map((step) => file.textOf(step)),
    ...call.args.map((arg) => file.textOf(arg)),
  ];
  const words = new Set(
    spelled.flatMap((code) => code.replace(COUNTING, "").match(/[A-Za-z_$][\w$]*/g) ?? []),
  );
  return guards.mention(HANDLES_IT) || guards.cover(words);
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
  const end = use.call && use.kind !== "printed" ? use.call.name : "text";
  const harm = outcome?.status === "raises" ? `, which raises ${outcome.error}` : "";
  return {
    on: call,
    evidence,
    message: `${given}${sourceText(call, inspection)} is ${valueText(result, inspection)}, and that reaches ${end}${harm}. Handle zero first.`,
    trail: [
      ...trailOf(source, inspection),
      { ...spanOf(call), message: "makes a result that is not finite" },
      ...stepsTo(use),
    ],
  };
}
