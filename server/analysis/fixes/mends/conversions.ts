import { type CallExpression, definitionOf, type Expression } from "../../../syntax/expression";
import type { Analysis } from "../../analysis";
import type { Conversion } from "../../library/meaning";
import { literalAt } from "../arithmetic";
import { substitute } from "../code";
import { conversionsMending, conversionsOf } from "../exact/convert";
import { type Fix, quotation } from "../fix";

/** For a literal, or a name that stands for one. */
export function exactLiteralFixes(number: Expression, analysis: Analysis): Fix[] {
  const literal = definitionOf(number);
  return !literal.home && literalAt(literal, analysis.evaluator) ? conversionsOf(literal, analysis) : [];
}

export function conversionFixes(
  call: CallExpression,
  { operand, target, computes }: Conversion,
  analysis: Analysis,
): Fix[] {
  if (target !== "whole") return conversionsMending(call, [operand], analysis);
  // A package's big integer has methods that the language's own lacks.
  const code = computes ? undefined : analysis.language.remedies.wholeLiteral?.(operand, analysis);
  return code
    ? [{ title: `Write ${quotation(code.text)}`, edits: [substitute(call, code, analysis.file)] }]
    : [];
}

export function secondsFixes(seconds: Expression, analysis: Analysis): Fix[] {
  const call = analysis.file.parentOf(seconds);
  return call?.kind === "call" ? conversionsMending(call, [seconds], analysis) : [];
}

export const parseFixes = exactLiteralFixes;
