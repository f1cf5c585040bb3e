import { nearestDouble } from "../../../shared/numbers/binaryFormat";
import { type Fraction, ratio } from "../../../shared/numbers/fraction";
import { array, float } from "../../../shared/runtime/bounded";
import type { Runtime } from "../../../shared/runtime/runtime";
import type { Expression } from "../../syntax/expression";
import type { Analysis } from "../analysis";
import { calculate, ranked } from "../evaluation/paper";
import { type Calculation, knownAt, unknownAt } from "../flow/calculation";
import type { Operation, Term } from "../flow/terms";

/** `double` is NaN where only the runtime can tell it. */
export interface Rehearsed {
  double: number;
  paper: Fraction;
}

/** Gives each operand of a calculation for values of its unknowns; `undefined` where one has no result on paper. */
export type Rehearsal = (values: Fraction[]) => Rehearsed[] | undefined;

type OnDoubles = (...operands: number[]) => number;
type Run = (values: Fraction[]) => Rehearsed | undefined;

/** On floats, these are the same in every language. */
const ON_DOUBLES: Partial<Record<Operation["operator"], OnDoubles>> = {
  "+": (a = NaN, b = NaN) => a + b,
  "-": (a = NaN, b = NaN) => a - b,
  "*": (a = NaN, b = NaN) => a * b,
  "/": (a = NaN, b = NaN) => a / b,
  floor: Math.trunc,
  negation: (a = NaN) => -a,
  magnitude: Math.abs,
  least: Math.min,
  greatest: Math.max,
};

/**
 * Plain arithmetic, many times quicker than the evaluator. It steers a search and clears values that go right.
 * What is shown or counted as wrong still comes from the evaluator alone.
 */
export function rehearsalOf(calculation: Calculation, { evaluator, language }: Analysis): Rehearsal {
  function runOf(term: Term): Run {
    if (term.kind === "operation")
      return operationRun(term, term.operands.map(runOf), language.numbers.runtime);
    const unknown = unknownAt(term, calculation);
    if (unknown) {
      const index = calculation.unknowns.indexOf(unknown);
      return ({ [index]: paper }) => paper && { double: nearestDouble(paper), paper };
    }
    const [paper, value] = [knownAt(term, calculation)?.paper, evaluator.valueOf(term.expression)];
    const double = value?.type === "float" || value?.type === "integer" ? Number(value.value) : NaN;
    return () => paper && { double, paper };
  }
  const runs = calculation.operands.map(runOf);
  return (values) => runAll(runs, values);
}

/** Each operand on doubles alone, and NaN where only the runtime can tell it. */
export function plainRehearsalOf(calculation: Calculation): (values: Fraction[]) => number[] {
  const doubleOf = (term: Term, values: Fraction[]): number => {
    if (term.kind === "operation") {
      const operands = term.operands.map((operand) => doubleOf(operand, values));
      if (term.operator === "sum") return operands.reduce((sum, operand) => sum + operand, 0);
      const [a = NaN, b = NaN] = operands;
      return /%|mod/.test(term.operator) && a >= 0 && b > 0
        ? a % b
        : (ON_DOUBLES[term.operator]?.(...operands) ?? NaN);
    }
    const unknown = unknownAt(term, calculation);
    const paper = unknown ? values[calculation.unknowns.indexOf(unknown)] : knownAt(term, calculation)?.paper;
    return paper ? nearestDouble(paper) : NaN;
  };
  return (values) => calculation.operands.map((operand) => doubleOf(operand, values));
}

function operationRun({ operator, expression }: Operation, runs: Run[], runtime: Runtime): Run {
  const onDoubles = operator === "sum" ? summing(expression, runtime) : ON_DOUBLES[operator];
  const [left, right] = runs;
  // Most of a sweep's time goes here, so these make no lists.
  if (left && right && (operator === "+" || operator === "-" || operator === "*" || operator === "/"))
    return (values) => {
      const a = left(values);
      const b = a && right(values);
      const paper = b && calculate(operator, a.paper, b.paper);
      return paper && { double: onDoubles?.(a.double, b.double) ?? NaN, paper };
    };
  return (values) => {
    const operands = runAll(runs, values);
    if (!operands) return undefined;
    const papers = operands.map(({ paper }) => paper);
    const paper = onPaper(operator, papers);
    return paper && { double: onDoubles?.(...operands.map(({ double }) => double)) ?? NaN, paper };
  };
}

/** How a sum makes up for its rounding is for the runtime to say. With a first value, that value's type matters too. */
function summing(sum: Expression, runtime: Runtime): OnDoubles | undefined {
  if (sum.kind !== "call" || sum.args.length > 0) return undefined;
  const { form, name } = sum;
  return (...terms) => {
    const outcome = runtime.invoke({ form, name, receiver: array(terms.map(float)), args: [] });
    return outcome.status === "known" && outcome.value.type === "float" ? outcome.value.value : NaN;
  };
}

function runAll(runs: Run[], values: Fraction[]): Rehearsed[] | undefined {
  const results: Rehearsed[] = [];
  for (const run of runs) {
    const result = run(values);
    if (!result) return undefined;
    results.push(result);
  }
  return results;
}

function onPaper(operator: Operation["operator"], operands: Fraction[]): Fraction | undefined {
  const [first, second] = operands;
  switch (operator) {
    case "negation":
      return first?.neg();
    case "floor":
      return first && ratio((first.s * first.n) / first.d);
    case "magnitude":
      return first?.abs();
    case "sum":
      return operands.reduce((sum, operand) => sum.add(operand), ratio(0n));
    case "least":
    case "middle":
    case "greatest":
      return ranked(operator, operands);
    default:
      return first && second && calculate(operator, first, second);
  }
}

/** The double is the nearest to the result on paper, so no error has crept in. */
export function isClean({ double, paper }: Rehearsed): boolean {
  return double === nearestDouble(paper);
}
