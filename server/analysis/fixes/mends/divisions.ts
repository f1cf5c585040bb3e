import type { CallExpression } from "../../../syntax/expression";
import type { Analysis } from "../../analysis";
import type { Fix } from "../fix";

export function divisionFixes(call: CallExpression, analysis: Analysis): (Fix | undefined)[] {
  return call.implicit ? [] : [analysis.language.remedies.floatDivision?.(call, analysis)];
}

export function remainderFixes(call: CallExpression, analysis: Analysis): Fix[] {
  return analysis.evaluator.valueOf(call) ? analysis.language.exactFixes(call, analysis) : [];
}
