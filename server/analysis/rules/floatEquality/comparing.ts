import type { CallExpression, Expression } from "../../../syntax/expression";
import type { Analysis } from "../../analysis";
import { surprisingPaper } from "../../evaluation/difference";
import type { Evaluator } from "../../evaluation/evaluator";
import type { Calculation } from "../../flow/calculation";
import type { Comparison } from "../../library/meaning";
import { isClean } from "../../witness/rehearsal";
import { type Gap, solve } from "../../witness/solve";
import { exampleOf } from "../../witness/witness";
import { causeOf, contrast } from "../../wording";
import type { Report } from "../rule";

export type Comparing = Comparison & { call: CallExpression };

export function floatAt(side: Expression, { evaluator }: Analysis): number | undefined {
  const value = evaluator.valueOf(side);
  return value?.type === "float" ? value.value : undefined;
}

export function bothWays({ left, right }: Comparison): [Expression, Expression][] {
  return [
    [left, right],
    [right, left],
  ];
}

export function isEquality({ relation }: Comparison): boolean {
  return relation === "==" || relation === "!=";
}

/** Says for which values the call goes wrong, if it does for any that close the gap on paper. */
export function wrongFor(
  calculation: Calculation,
  gap: Gap,
  goal: string,
  analysis: Analysis,
): Pick<Report, "message" | "example"> | undefined {
  const { call } = calculation;
  const goesWrong = (evaluator: Evaluator): boolean =>
    surprisingPaper(evaluator.evaluate(call)) !== undefined;
  const witness = solve(
    { calculation, goal, goesWrong, clears: (sides) => sides.every(isClean) },
    gap,
    analysis,
  );
  return (
    witness && {
      message: `With ${witness.text} this ${contrast(call, "is", witness.supposed)}${causeOf(call, witness.supposed)}`,
      example: exampleOf(witness, call),
    }
  );
}
