import type { CallExpression, Expression } from "../../../syntax/expression";
import type { Analysis } from "../../analysis";
import { surprisingPaper } from "../../evaluation/difference";
import type { Evaluator } from "../../evaluation/evaluator";
import { balance } from "../../evidence/balance";
import type { Formula } from "../../evidence/formula";
import { searchOnce, trial, valuesText } from "../../evidence/trials";
import type { Comparison } from "../../languages/meaning";
import { causeOf, contrast } from "../../wording";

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

/** Says for which inputs the call goes wrong, if it does for any that make the sides equal on paper. */
export function wrongFor(
  call: CallExpression,
  sides: [Expression, Expression],
  formula: Formula,
  analysis: Analysis,
): string | undefined {
  const goesWrong = (evaluator: Evaluator): boolean =>
    surprisingPaper(evaluator.evaluate(call)) !== undefined;
  const goal = sides.includes(call.receiver ?? call) ? "unequal sides" : "sides outside the tolerance";
  const witness = searchOnce({ call, formula, goal }, analysis, () =>
    balance(formula, sides, goesWrong, analysis),
  );
  if (!witness) return undefined;
  const supposed = { ...analysis, evaluator: trial(formula, witness.values, analysis) };
  return `With ${valuesText(formula, witness, analysis)} this ${contrast(call, "is", supposed)}${causeOf(call, supposed)}`;
}
