import { LIMITS } from "../../../shared/limits";
import type { Expression } from "../../syntax/expression";
import type { Analysis } from "../analysis";
import { type FloatExpression, isArithmetic } from "../fixes/arithmetic";
import type { Fix } from "../fixes/fix";
import { shortestFix } from "../fixes/shortest";

export function literalFixes(number: FloatExpression, analysis: Analysis): (Fix | undefined)[] {
  const exact = analysis.language.exactFixes(number, analysis);
  const safe = safeShortestFix(number, analysis);
  return safe ? [safe, ...exact] : [...exact, shortestFix(number, analysis)];
}

/** The shortest form, unless it would bury digits that an integer or an exact type was meant to hold. */
export function safeShortestFix(number: FloatExpression, analysis: Analysis): Fix | undefined {
  const { written, radix } = number.literal;
  const isInteger = radix !== undefined || (written.isInteger() && !/e/i.test(number.text));
  return isInteger || reachesExactType(number, analysis) ? undefined : shortestFix(number, analysis);
}

/** Follows a value through arithmetic, arrays and variables. When in doubt, it says yes. */
export function reachesExactType(source: Expression, { file, evaluator }: Analysis): boolean {
  const reached = new Set([source]);
  for (const expression of reached) {
    if (reached.size > LIMITS.nesting) return true;
    const parent = file.parentOf(expression);
    const meaning = parent && evaluator.meaningOf(parent);
    if (meaning?.kind === "conversion" && meaning.target !== "float") return true;
    if (parent?.kind === "call" && /^(to_d|rationalize|BigDecimal)$/.test(parent.name)) return true;
    const handsOn =
      parent?.kind === "array" ||
      isArithmetic(parent) ||
      /^(formatting|conversion|generic|magnitude)$/.test(meaning?.kind ?? "");
    if (parent && handsOn) reached.add(parent);
    for (const use of file.usesOf(expression)) reached.add(use);
  }
  return false;
}
