import { nearestDouble } from "../../../shared/numbers/binaryFormat";
import { type Fraction, ratio } from "../../../shared/numbers/fraction";
import type { Evaluator } from "../evaluation/evaluator";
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

type Run = (values: Fraction[]) => Rehearsed | undefined;

/** On floats, these are the same in every language. */
const ON_DOUBLES: Partial<Record<Operation["operator"], (...operands: number[]) => number>> = {
  "+": (a = NaN, b = NaN) => a + b,
  "-": (a = NaN, b = NaN) => a - b,
  "*": (a = NaN, b = NaN) => a * b,
  "/": (a = NaN, b = NaN) => a / b,
  negation: (a = NaN) => -a,
  magnitude: Math.abs,
  least: Math.min,
  greatest: Math.max,
};

/**
 * Plain arithmetic, many times quicker than the evaluator. It steers a search and clears values that go right.
 * What is shown or counted as wrong still comes from the evaluator alone.
 */
export function rehearsalOf(calculation: Calculation, evaluator: Evaluator): Rehearsal {
  function runOf(term: Term): Run {
    if (term.kind === "operation") {
      const runs = term.operands.map(runOf);
      const onDoubles = ON_DOUBLES[term.operator];
      return (values) => {
        const operands = runAll(runs, values);
        const paper =
          operands &&
          onPaper(
            term.operator,
            operands.map((operand) => operand.paper),
          );
        return (
          paper && {
            paper,
            double: onDoubles?.(...operands.map(({ double }) => double)) ?? NaN,
          }
        );
      };
    }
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

function runAll(runs: Run[], values: Fraction[]): Rehearsed[] | undefined {
  const results = runs.map((run) => run(values));
  return results.every((result) => result !== undefined) ? results : undefined;
}

function onPaper(operator: Operation["operator"], operands: Fraction[]): Fraction | undefined {
  const [first, second] = operands;
  switch (operator) {
    case "negation":
      return first?.neg();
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
