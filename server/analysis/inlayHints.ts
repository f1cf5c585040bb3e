import type { HintMode } from "../../shared/settings";
import type { Expression, Span } from "../syntax/expression";
import type { Analysis } from "./analysis";
import { differingPaper } from "./evaluation/difference";
import { exactOf, isShortDecimal } from "./evaluation/exactValues";
import { isWorthShowing } from "./hover/expressionHover";
import { widestConstant } from "./hover/hover";
import { paperText, valueText } from "./wording";

export interface Hint {
  /** The end of the expression. */
  offset: number;
  label: string;
  /** The result on paper, where it is another. */
  paper?: string | undefined;
}

/** One hint for each whole constant expression that ends in the span. */
export function hintsIn(analysis: Analysis, span: Span, mode: HintMode): Hint[] {
  if (mode === "off") return [];
  const constants = analysis.file
    .expressions({ start: span.start - 1, end: span.end + 1 })
    .filter(
      (expression) =>
        expression.kind === "call" &&
        !expression.implicit &&
        !/^[A-Z_\d]+$/.test(expression.name) &&
        analysis.evaluator.valueOf(expression) !== undefined,
    );
  return [...new Set(constants.map((constant) => widestConstant(constant, analysis)))]
    .filter(({ end }) => span.start <= end && end <= span.end)
    .flatMap((whole) => hintFor(whole, mode, analysis) ?? [])
    .concat(analysis.scripts ? hintsIn(analysis.scripts, span, mode) : [])
    .sort((a, b) => a.offset - b.offset);
}

function hintFor(whole: Expression, mode: HintMode, analysis: Analysis): Hint | undefined {
  const evaluation = analysis.evaluator.evaluate(whole);
  const { outcome } = evaluation;
  // A hint has no room to say that its digits hold only for some versions.
  if (outcome.status !== "known" || (outcome.note && !outcome.approximate)) return undefined;
  const paper = outcome.approximate ? undefined : differingPaper(evaluation);
  const meant = exactOf(paper);
  const isSurprise = meant !== undefined && isShortDecimal(meant);
  if (!isSurprise && (mode !== "all" || !(exactOf(outcome.value) || isWorthShowing(whole, analysis))))
    return undefined;
  const result = valueText(outcome.value, analysis);
  if (result === analysis.file.textOf(whole)) return undefined;
  return {
    offset: whole.end,
    label: `${outcome.approximate ? "≈" : "="} ${result}`,
    paper: paper && paperText(paper, analysis),
  };
}
