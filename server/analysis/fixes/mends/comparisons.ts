import { leadingPowerOfTen } from "../../../../shared/numbers/fraction";
import { type CallExpression, type Expression, operandsOf } from "../../../syntax/expression";
import type { Analysis } from "../../analysis";
import type { Fix } from "../fix";
import { exactOf } from "../../evaluation/exactValues";
import { replace } from "../fix";

export function comparisonFixes(call: CallExpression, analysis: Analysis): (Fix | undefined)[] {
  const { evaluator, language } = analysis;
  const comparison = evaluator.meaningOf(call);
  if (comparison?.kind !== "comparison" || call.implicit) return [];
  const { left, right, relation, matcher } = comparison;
  return [
    /^[=!]=/.test(relation)
      ? language.remedies.closeTo(call, comparison, toleranceFor([right, left], analysis), analysis)
      : undefined,
    ...(matcher ? [] : language.exactFixes(call, analysis)),
  ];
}

export function nanFixes(call: CallExpression, subject: Expression, analysis: Analysis): (Fix | undefined)[] {
  const comparison = analysis.evaluator.meaningOf(call);
  if (comparison?.kind !== "comparison" || comparison.matcher || call.implicit) return [];
  const { relation } = comparison;
  return /^[=!]=/.test(relation)
    ? [analysis.language.remedies.testForNaN(call, subject, relation === "!=", analysis)]
    : [];
}

export function epsilonFixes(call: CallExpression, sides: Expression[], analysis: Analysis): Fix[] {
  const limit = operandsOf(call).find((side) => analysis.evaluator.meaningOf(side)?.kind === "limit");
  const code = `1e${toleranceFor(sides, analysis)}`;
  return limit ? [{ title: `Compare within ${code}`, edits: [replace(limit, code, analysis.file)] }] : [];
}

/** As a power of ten: far above a sum's rounding errors, and far below any digit that matters. */
function toleranceFor(sides: Expression[], { evaluator }: Analysis): number {
  const size = sides.map((side) => exactOf(evaluator.valueOf(side))).find((known) => known && known.n !== 0n);
  const power = size ? leadingPowerOfTen(size) : 0;
  return Math.abs(power) > 3 ? power - 12 : -9;
}
