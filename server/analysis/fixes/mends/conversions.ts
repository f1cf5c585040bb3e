import type { CallExpression, Expression } from "../../../syntax/expression";
import type { Analysis } from "../../analysis";
import type { Fix } from "../fix";
import type { Conversion } from "../../library/meaning";

export function exactLiteralFixes(number: Expression, analysis: Analysis): Fix[] {
  return analysis.language.exactFixes(number, analysis);
}

export function conversionFixes(
  call: CallExpression,
  conversion: Conversion,
  analysis: Analysis,
): (Fix | undefined)[] {
  return analysis.language.remedies.convertExactly(call, conversion, analysis);
}

export function secondsFixes(seconds: Expression, analysis: Analysis): (Fix | undefined)[] {
  return [analysis.language.remedies.exactSeconds?.(seconds, analysis)];
}

export function parseFixes(call: CallExpression, analysis: Analysis): (Fix | undefined)[] {
  return [analysis.language.remedies.parseExactly?.([call], analysis)];
}
