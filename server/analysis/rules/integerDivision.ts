import { LIMITS } from "../../../shared/limits";
import { ratio } from "../../../shared/numbers/fraction";
import type { CallExpression, Expression } from "../../syntax/expression";
import type { Analysis } from "../analysis";
import { exactOf } from "../evaluation/exactValues";
import { formulaOf } from "../evidence/formula";
import { sourceOf } from "../evidence/inputs";
import { trial, valuesText } from "../evidence/trials";
import type { Arithmetic } from "../languages/meaning";
import { fractionWords, sourceText, valueText } from "../wording";
import type { Rule } from "./rule";

export const integerDivision: Rule = {
  id: "integer-division",
  summary: "A Ruby integer division that drops its remainder on the way into float arithmetic.",
  level: "warning",
  cues: ["division"],

  call(call, meaning, analysis) {
    const { floatDivision } = analysis.language.remedies;
    if (!floatDivision || meaning.kind !== "arithmetic" || call.name !== "/") return undefined;
    const quotient = analysis.evaluator.valueOf(call);
    if (quotient && quotient.type !== "integer") return undefined;
    const fact = quotient ? dropped(call, meaning, analysis) : mayDrop(call, meaning, analysis);
    if (fact === undefined || !meetsFloats(call, quotient?.value === 0n, analysis)) return undefined;
    return {
      on: call,
      message: `${fact}: the remainder is gone before any float is involved. Use fdiv.`,
      fixes: () => [floatDivision(call, analysis)],
    };
  },
};

function dropped(call: CallExpression, { left, right }: Arithmetic, analysis: Analysis): string | undefined {
  const { valueOf } = analysis.evaluator;
  const [quotient, top, bottom] = [valueOf(call), exactOf(valueOf(left)), exactOf(valueOf(right))];
  if (quotient?.type !== "integer" || !top || !bottom || top.div(bottom).d === 1n) return undefined;
  return `${sourceText(call, analysis)} is ${valueText(quotient, analysis)}, not ${fractionWords(top.div(bottom))}`;
}

function mayDrop(call: CallExpression, meaning: Arithmetic, analysis: Analysis): string | undefined {
  const formula = formulaOf([call], analysis);
  if (!formula?.inputs.every(({ type }) => type === "integer")) return undefined;
  for (const first of [1n, 2n, 3n]) {
    const values = formula.inputs.map((_, index) => ratio(first + BigInt(index)));
    const fact = dropped(call, meaning, { ...analysis, evaluator: trial(formula, values, analysis) });
    if (fact) return `With ${valuesText(formula, { values }, analysis)}, ${fact}`;
  }
  return undefined;
}

/** Follows the quotient through names and products. A sum such as `hours + rest / 60.0` wants it whole. */
function meetsFloats(quotient: Expression, isZero: boolean, analysis: Analysis): boolean {
  const { file, evaluator } = analysis;
  const reached = new Set([quotient]);
  for (const expression of reached) {
    if (reached.size > LIMITS.nesting) break;
    const parent = file.parentOf(expression);
    const use = parent && evaluator.meaningOf(parent);
    if (use?.kind === "square-root" || (use?.kind === "conversion" && use.target === "float")) return true;
    if (
      use?.kind === "rounding" &&
      use.operand === expression &&
      use.precision &&
      "places" in use.precision &&
      use.precision.places > 0
    )
      return true;
    if (parent && use?.kind === "arithmetic") {
      const other = use.left === expression ? use.right : use.left;
      // `(n / 100) / 10.0` cuts a number to one decimal on purpose.
      const scales =
        use.operator === "*" || (use.operator === "/" && evaluator.valueOf(quotient) !== undefined);
      // No one means a power of 1/2 as a power of 0, or multiplies by 5/9 to get 0.
      if (use.operator === "**" ? use.right === expression && evaluator.valueOf(quotient) : scales && isZero)
        return true;
      if (isFloat(other, analysis) && (scales || evaluator.valueOf(quotient))) return true;
      if (scales) reached.add(parent);
    }
    if (parent && use?.kind === "negation") reached.add(parent);
    for (const read of file.usesOf(expression)) reached.add(read);
  }
  return false;
}

function isFloat(expression: Expression, analysis: Analysis): boolean {
  return (analysis.evaluator.valueOf(expression) ?? sourceOf(expression, analysis)).type === "float";
}
