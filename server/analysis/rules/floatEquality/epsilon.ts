import { nextUp, ulp } from "../../../../shared/numbers/binary64";
import { exactDecimal } from "../../../../shared/numbers/decimal";
import type { Expression } from "../../../syntax/expression";
import type { Analysis } from "../../analysis";
import { surprisingPaper } from "../../evaluation/difference";
import { formulaOf, hasDecimalInput } from "../../evidence/formula";
import { definitionOf } from "../../evidence/inputs";
import { causeOf, contrast, roughly } from "../../wording";
import type { Report } from "../rule";
import { bothWays, type Comparing, floatAt, isEquality, wrongFor } from "./comparing";

/** `abs(a - b) < EPSILON`, which from 2 upward is no tolerance at all. */
export function withinEpsilon(comparing: Comparing, analysis: Analysis): Report | undefined {
  const { evaluator, language } = analysis;
  const { call } = comparing;
  const [, distance] =
    bothWays(comparing).find(
      ([side]) =>
        floatAt(side, analysis) === Number.EPSILON &&
        evaluator.meaningOf(definitionOf(side))?.kind === "limit",
    ) ?? [];
  const magnitude =
    distance && !isEquality(comparing) ? evaluator.meaningOf(definitionOf(distance)) : undefined;
  const difference =
    magnitude?.kind === "magnitude" ? evaluator.meaningOf(definitionOf(magnitude.operand)) : undefined;
  if (difference?.kind !== "arithmetic" || difference.operator !== "-") return undefined;
  const sides: [Expression, Expression] = [difference.left, difference.right];
  const remedy = "Use a tolerance that suits the size of the numbers.";
  const near = sides
    .map((side) => floatAt(side, analysis))
    .find((value) => value !== undefined && Number.isFinite(value));
  const gap =
    near !== undefined && ulp(near) > Number.EPSILON
      ? `the doubles near ${language.numbers.print(near)} are ${roughly(exactDecimal(ulp(near)))} apart, more than the tolerance`
      : undefined;

  if (evaluator.evaluate(call).outcome.status === "known") {
    if (!surprisingPaper(evaluator.evaluate(call))) return undefined;
    return {
      on: call,
      message: `This ${contrast(call, "is", analysis)}${gap ? `: ${gap}` : causeOf(call, analysis)}. ${remedy}`,
    };
  }
  if (gap && near !== undefined) {
    return {
      on: call,
      message: `Even ${language.numbers.print(nextUp(near))} does not count as close: ${gap}. ${remedy}`,
    };
  }
  const formula = formulaOf(sides, analysis);
  const evidence = formula && hasDecimalInput(formula) ? wrongFor(call, sides, formula, analysis) : undefined;
  return evidence === undefined ? undefined : { on: call, message: `${evidence}. ${remedy}` };
}
