import { LIMITS } from "../../../shared/limits";
import { type Fraction, ratio } from "../../../shared/numbers/fraction";
import { withCommas } from "../../../shared/withCommas";
import type { CallExpression, Expression } from "../../syntax/expression";
import type { Analysis } from "../analysis";
import { surprisingPaper } from "../evaluation/difference";
import { exactOf, isInexactDecimal } from "../evaluation/exactValues";
import { passesComputed, passesOnPaper, type Stepping } from "../evaluation/passes";
import { formulaOf, isSurelyFloat } from "../evidence/formula";
import { sweepMainInput } from "../evidence/sweep";
import { searchOnce, takesDecimals, trial, valuesText } from "../evidence/trials";
import type { Evaluator } from "../evaluation/evaluator";
import type { Meaning, Relation } from "../languages/meaning";
import { contrast, sourceText } from "../wording";
import type { Rule } from "./rule";

type Order = Stepping<number>["relation"];

const MIRRORED: Partial<Record<Relation, Order>> = {
  "<": ">",
  "<=": ">=",
  ">": "<",
  ">=": "<=",
  "!=": "!=",
  "==": "==",
};
const OPPOSITE: Record<Order, Order> = { "<": ">=", "<=": ">", ">": "<=", ">=": "<", "!=": "==", "==": "!=" };
const MULTIPLES_TRIED = 200;

export const floatStep: Rule = {
  id: "float-step",
  summary: "A remainder by an inexact fraction, or a loop whose passes differ from those on paper.",
  level: "warning",
  cues: ["remainder", "loop"],

  call(call, meaning, analysis) {
    const [dividend, divisor] = remainderOperands(meaning);
    if (!dividend || !divisor || !isInexactDecimal(analysis.evaluator.evaluate(divisor))) return undefined;
    const isKnown = analysis.evaluator.valueOf(dividend)?.type !== undefined;
    const fact = isKnown
      ? knownRemainder(call, analysis)
      : possibleRemainder(call, dividend, divisor, analysis);
    if (fact === undefined) return undefined;
    return {
      on: call,
      message: `${fact}, as ${sourceText(divisor, analysis)} is not stored exactly. Work in whole units, such as cents.`,
      fixes: () => (isKnown ? analysis.language.exactFixes(call, analysis) : []),
    };
  },

  loop({ counter, first, condition, until, testsLast, operator, step }, analysis) {
    const { evaluator, language } = analysis;
    const test = evaluator.meaningOf(condition);
    const mirrored = test?.kind === "comparison" ? MIRRORED[test.relation] : undefined;
    if (test?.kind !== "comparison" || !mirrored || test.relation === "<=>") return undefined;
    const [written, limit] = test.left === counter ? [test.relation, test.right] : [mirrored, test.left];
    const relation = until ? OPPOSITE[written] : written;
    const [start, stride, bound] = [first, step, limit].map((part) => bothReadings(part, evaluator));
    if (!start || !stride || !bound || !(start.isFloat || stride.isFloat)) return undefined;
    if ([start, stride, bound].every(({ paper }) => paper.d === 1n)) return undefined;
    const sign = operator === "-" ? -1 : 1;
    const [exactStep, doubleStep] = [stride.paper.mul(ratio(BigInt(sign))), stride.double * sign];
    // A loop that tests last has made one pass, and one step, by its first test.
    const free = testsLast ? 1 : 0;
    const expected = passesOnPaper({
      first: start.paper.add(exactStep.mul(free)),
      step: exactStep,
      bound: bound.paper,
      relation,
    });
    if (expected === undefined) return undefined;
    if (expected > LIMITS.loopPasses) {
      const limit = withCommas(LIMITS.loopPasses);
      return {
        on: condition,
        pastLimit: true,
        message: `This loop is longer than the limit of ${limit} passes, so it is not checked.`,
      };
    }
    const actual = passesComputed(
      { first: start.double + free * doubleStep, step: doubleStep, bound: bound.double, relation },
      expected,
    );
    if (!actual || actual.passes === expected) return undefined;
    const passes =
      actual.passes === Infinity
        ? "never ends"
        : `makes ${actual.passes + free} ${actual.passes + free === 1 ? "pass" : "passes"}`;
    return {
      on: condition,
      message: `This loop ${passes}, where on paper it makes ${expected + free}: ${counter.name} comes to ${language.numbers.print(actual.counter)}. Count with an integer, and scale it.`,
    };
  },
};

function bothReadings(
  expression: Expression,
  evaluator: Evaluator,
): { double: number; paper: Fraction; isFloat: boolean } | undefined {
  const { outcome, paper } = evaluator.evaluate(expression);
  const exact = exactOf(paper);
  if (outcome.status !== "known" || outcome.approximate || !exact) return undefined;
  const { value } = outcome;
  if (value.type === "float") return { double: value.value, paper: exact, isFloat: true };
  return value.type === "integer" && Number.isSafeInteger(Number(value.value))
    ? { double: Number(value.value), paper: exact, isFloat: false }
    : undefined;
}

function remainderOperands(meaning: Meaning): Expression[] {
  if (meaning.kind === "generic") return meaning.divides ?? [];
  return meaning.kind === "arithmetic" && (meaning.operator === "%" || meaning.operator === "mod")
    ? [meaning.left, meaning.right]
    : [];
}

function knownRemainder(call: CallExpression, analysis: Analysis): string | undefined {
  return (
    surprisingPaper(analysis.evaluator.evaluate(call)) &&
    `${sourceText(call, analysis)} ${contrast(call, "is", analysis)}`
  );
}

/** The worst case: a whole multiple that leaves almost a full step. */
function possibleRemainder(
  call: CallExpression,
  dividend: Expression,
  divisor: Expression,
  analysis: Analysis,
): string | undefined {
  const formula = formulaOf([dividend, divisor], analysis);
  const step = exactOf(analysis.evaluator.evaluate(divisor).paper);
  if (!formula || !step || !isSurelyFloat(formula)) return undefined;
  const wraps = (evaluator: Evaluator): boolean => {
    const [computed, meant] = [evaluator.valueOf(call), evaluator.evaluate(call).paper].map((value) =>
      exactOf(value?.type === "array" ? value.elements[1] : value),
    );
    return computed !== undefined && meant !== undefined && computed.sub(meant).abs().mul(2).gt(step.abs());
  };
  const question = { call, formula, goal: "almost a full step" };
  const witness =
    searchOnce(question, analysis, () => {
      const multiples = Array.from({ length: MULTIPLES_TRIED }, (_, index) => [step.abs().mul(index + 1)]);
      const values =
        formula.inputs.length === 1 && formula.inputs.every(takesDecimals)
          ? multiples.find((multiple) => wraps(trial(formula, multiple, analysis)))
          : undefined;
      return values && { values };
    }) ?? sweepMainInput(question, wraps, analysis);
  if (!witness) return undefined;
  return `${valuesText(formula, witness, analysis)} ${contrast(call, "leaves", { ...analysis, evaluator: trial(formula, witness.values, analysis) })}`;
}
