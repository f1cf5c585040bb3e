import { nearestDouble } from "../../../shared/numbers/binaryFormat";
import { type Fraction, roundToInteger, type RoundingMode } from "../../../shared/numbers/fraction";
import type { Expression } from "../../syntax/expression";
import type { Analysis } from "../analysis";
import { exactOf } from "../evaluation/exactValues";
import type { Operator } from "../languages/meaning";
import type { Formula } from "./formula";
import { definitionOf } from "./inputs";

/** Whether values for a formula's inputs are sure to go right, and so need no trial. */
export type Clearance = (values: Fraction[]) => boolean;

interface Both {
  double: number;
  paper: Fraction;
}

interface Rehearsal {
  isFloat: boolean;
  run(values: Fraction[]): Both | undefined;
}

/** On floats, these are the same in every language. */
const OPERATIONS: Partial<Record<Operator, (a: Both, b: Both) => Both | undefined>> = {
  "+": (a, b) => ({ double: a.double + b.double, paper: a.paper.add(b.paper) }),
  "-": (a, b) => ({ double: a.double - b.double, paper: a.paper.sub(b.paper) }),
  "*": (a, b) => ({ double: a.double * b.double, paper: a.paper.mul(b.paper) }),
  "/": (a, b) =>
    b.paper.n === 0n ? undefined : { double: a.double / b.double, paper: a.paper.div(b.paper) },
};
const CUTS: Partial<Record<RoundingMode, (value: number) => number>> = {
  floor: Math.floor,
  ceiling: Math.ceil,
  "toward-zero": Math.trunc,
};

/**
 * Clears the values for which plain float arithmetic is cut to the integer on paper, which spares them a trial.
 * What is shown or counted as wrong still comes from the evaluator alone.
 */
export function cutsAsOnPaper(
  operand: Expression,
  mode: RoundingMode,
  formula: Formula,
  analysis: Analysis,
): Clearance | undefined {
  const [rehearsal, cut] = [rehearsalOf(operand, formula, analysis), CUTS[mode]];
  if (!rehearsal || !cut) return undefined;
  return (values) => {
    const result = rehearsal.run(values);
    const whole = result ? cut(result.double) : NaN;
    return (
      result !== undefined &&
      Number.isSafeInteger(whole) &&
      roundToInteger(result.paper, mode) === BigInt(whole)
    );
  };
}

function rehearsalOf(expression: Expression, formula: Formula, analysis: Analysis): Rehearsal | undefined {
  const { evaluator } = analysis;
  const index = formula.inputs.findIndex(({ sites }) => sites.includes(expression));
  if (index >= 0) {
    return {
      isFloat: formula.inputs[index]?.type === "float",
      run: ({ [index]: paper }) => paper && { double: nearestDouble(paper), paper },
    };
  }
  const value = evaluator.valueOf(expression);
  if (value) {
    const paper = exactOf(evaluator.evaluate(expression).paper);
    const isPlain =
      value.type === "float" || (value.type === "integer" && Number.isSafeInteger(Number(value.value)));
    const constant = paper && isPlain && { double: Number(value.value), paper };
    return constant ? { isFloat: value.type === "float", run: () => constant } : undefined;
  }
  const definition = definitionOf(expression);
  const meaning = evaluator.meaningOf(definition);
  if (meaning?.kind !== "arithmetic" || definition.kind !== "call" || definition.form !== "binary")
    return undefined;
  const operation = OPERATIONS[meaning.operator];
  const [left, right] = [meaning.left, meaning.right].map((side) => rehearsalOf(side, formula, analysis));
  if (!operation || !left || !right || !(left.isFloat || right.isFloat)) return undefined;
  return {
    isFloat: true,
    run(values) {
      const a = left.run(values);
      const b = right.run(values);
      return a && b && operation(a, b);
    },
  };
}
