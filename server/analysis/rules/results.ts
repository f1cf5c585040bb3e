// For the rules that judge a calculation by where its result goes.
import { known, type Value } from "../../../shared/runtime/value";
import { type CallExpression, type Expression, operandsOf, spanOf } from "../../syntax/expression";
import type { Analysis } from "../analysis";
import { surprisingPaper } from "../evaluation/difference";
import type { Evaluation, Evaluator } from "../evaluation/evaluator";
import { exactOf, isShortDecimal } from "../evaluation/exactValues";
import { digitsSeenAt } from "../evidence";
import { readersAfter } from "../evidence/readers";
import { quotation } from "../fixes/fix";
import type { Calculation } from "../flow/calculation";
import { fieldTitle } from "../flow/fields";
import type { Step } from "../flow/terms";
import { joinsText } from "../flow/useKinds";
import type { Use } from "../flow/uses";
import type { Meaning } from "../library/meaning";
import { isClean } from "../witness/rehearsal";
import { scatter } from "../witness/solve";
import { sweep } from "../witness/sweep";
import { lead, type Question, type Witness } from "../witness/witness";
import { contrast, shortCode, sourceText } from "../wording";
import { quiet } from "./faults";
import type { CallHandlers, Inspection, Report } from "./rule";

const LONGEST_REPEATED = 30;

/** For every call that works out a number from others. */
export function onCalculations(
  judge: (call: CallExpression, inspection: Inspection) => Report | undefined,
): CallHandlers {
  const always = (call: CallExpression, _: Meaning, inspection: Inspection): Report | undefined =>
    judge(call, inspection);
  return {
    arithmetic: (call, meaning, inspection) =>
      meaning.operator === "**" || joinsText(meaning) ? undefined : judge(call, inspection),
    division: always,
    sum: always,
    fold: always,
  };
}

/** Times -1, which adds no error of its own. */
export function changesSign(call: CallExpression, { evaluator }: Analysis): boolean {
  return (
    /^[*/]$/.test(call.name) &&
    operandsOf(call).some((operand) => exactOf(evaluator.valueOf(operand))?.equals(-1))
  );
}

/** `Number(x)`, `x.to_f`, `Math.abs(x)` and `-x` all have the digits of the float `x`. */
export function keepsDigits({ meaning, call }: Use, analysis: Analysis): boolean {
  if (meaning?.kind === "conversion") return meaning.target === "float";
  return (
    /^(magnitude|negation)$/.test(meaning?.kind ?? "") || (call !== undefined && changesSign(call, analysis))
  );
}

/** Where the digits of a float end up, past the calls that keep them. */
export function usesOfDigits(call: CallExpression, analysis: Analysis): Use[] {
  const goesOn = (use: Use): boolean => keepsDigits(use, analysis);
  const direct = analysis.flow.usesOf(call);
  return direct.some(goesOn) ? analysis.flow.endsOf(call, goesOn) : direct;
}

/** Values for which the result is a short decimal on paper, and as a float is another. */
export function noiseIn(calculation: Calculation, analysis: Analysis): Witness | undefined {
  const result = calculation.operands[0]?.expression;
  if (!result) return undefined;
  const question: Question = {
    calculation,
    goal: "noise",
    goesWrong(evaluator) {
      const meant = exactOf(surprisingPaper(evaluator.evaluate(result)));
      return meant !== undefined && isShortDecimal(meant) && evaluator.valueOf(result)?.type === "float";
    },
    clears: (operands) => operands.every((operand) => isClean(operand) || !isShortDecimal(operand.paper)),
  };
  return calculation.unknowns.length > 1
    ? (scatter(question, analysis) ?? sweep(question, analysis))
    : sweep(question, analysis);
}

/** "With a = 0.1 and b = 0.2, a + b is 0.30000000000000004, on paper 0.3" */
export function noiseText({ call, operands }: Calculation, witness: Witness): string {
  const { supposed } = witness;
  const code = shortCode(call, supposed);
  // The code is underlined, so after the inputs only a short one is worth repeating.
  const subject =
    witness.text === ""
      ? sourceText(call, supposed)
      : code && code.length <= LONGEST_REPEATED
        ? code
        : "this";
  return `${lead(witness)}${subject} ${contrast(operands[0]?.expression ?? call, "is", supposed)}`;
}

/** A report that is a guess about who reads its value, once the project's readers have had their say. */
export function unlessReadersRound(
  report: Report | undefined,
  use: Use,
  inspection: Inspection,
): Report | undefined {
  if (report?.evidence?.grade !== "guessed" || digitsSeenAt(use, inspection).grade === "shown") return report;
  const { harmed, cure } = readersAfter(use, inspection);
  if (cure) return quiet(cure.reason, inspection);
  const reader = harmed && {
    ...spanOf(harmed.value),
    message: `perhaps read here, and ${endOf(harmed)} unrounded`,
  };
  return reader ? { ...report, trail: [...(report.trail ?? []), reader] } : report;
}

/** The way to a use, which ends in a phrase such as "printed". */
export function stepsTo(use: Use, message = endOf(use)): Step[] {
  return [...use.steps, { ...spanOf(use.call ?? use.value), message }];
}

export function endOf(use: Use): string {
  if (use.field) return `put in ${fieldTitle(use)}`;
  if (use.kind !== "out of sight") return use.kind;
  return use.call ? `passed to ${quotation(use.call.name)}` : "handed on";
}

/** An evaluator for which some expressions have these values, and perhaps others on paper. */
export function supposing(
  values: [Expression, computed: Value, paper?: Value][],
  { evaluator }: Analysis,
): Evaluator {
  const assumed = values.map(([expression, value, paper]): [Expression, Evaluation] => [
    expression,
    { outcome: known(value), paper, height: 0 },
  ]);
  return evaluator.assuming(new Map(assumed));
}
