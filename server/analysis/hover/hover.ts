import { LIMITS } from "../../../shared/limits";
import type { Settings } from "../../../shared/settings";
import { type Expression, type NumberExpression, type Span, spanOf } from "../../syntax/expression";
import type { Analysis } from "../analysis";
import { differingPaper } from "../evaluation/difference";
import { analysisAt } from "../markup";
import { paperText, placeText } from "../wording";
import { type Block, code, type HoverContent, line } from "./content";
import { expressionHover, isWorthShowing, resultOf } from "./expressionHover";
import { flowHover } from "./flowHover";
import { isPlainInteger, literalHover } from "./literalHover";

export interface Hover extends HoverContent {
  span: Span;
}

export function hoverAt(document: Analysis, offset: number, settings: Settings["hover"]): Hover | undefined {
  const analysis = analysisAt(document, offset);
  const { file, evaluator } = analysis;
  const expression = file.expressionAt(offset);
  if (expression && expression.kind !== "number") {
    const imported = importedHover(expression, analysis, settings);
    if (imported) return { span: spanOf(expression), ...imported };
    const { outcome } = evaluator.evaluate(expression);
    const hasReason = outcome.status === "unknown" && outcome.reason !== undefined;
    if (hasReason || isWorthShowing(expression, analysis)) {
      return { span: spanOf(expression), ...expressionHover(expression, analysis) };
    }
    const content = flowHover(expression, analysis);
    if (content) return { span: spanOf(expression), ...content };
  }
  // A cursor just after a literal is on it too.
  const number = file.numberAt(offset);
  return number && numberHover(number, analysis, settings);
}

/** A constant of another file gets the hover that it has there. */
function importedHover(
  name: Expression,
  analysis: Analysis,
  settings: Settings["hover"],
): HoverContent | undefined {
  const defined = analysis.evaluator.valueOf(name) && analysis.program.definitionOf(name)?.value;
  if (!defined?.home) return undefined;
  const isShown =
    defined.kind === "number"
      ? settings.integers || !isPlainInteger(defined.literal)
      : isWorthShowing(name, analysis);
  if (!isShown) return undefined;
  const { blocks, copy } =
    defined.kind === "number"
      ? literalHover(defined.literal, defined.text, analysis.language.numbers)
      : expressionHover(name, analysis);
  return { blocks: blocks.toSpliced(1, 0, line(`Defined ${placeText(defined, analysis)}.`)), copy };
}

function numberHover(
  number: NumberExpression,
  analysis: Analysis,
  settings: Settings["hover"],
): Hover | undefined {
  if (!settings.integers && isPlainInteger(number.literal)) return undefined;
  const { blocks, copy } = literalHover(number.literal, number.text, analysis.language.numbers);
  // Second, so that it stays in view when the rest must scroll.
  return { span: spanOf(number), blocks: blocks.toSpliced(1, 0, ...enclosingResult(number, analysis)), copy };
}

function enclosingResult(number: NumberExpression, analysis: Analysis): Block[] {
  const whole = widestConstant(number, analysis);
  if (whole === number || !isWorthShowing(whole, analysis)) return [];
  const paper = differingPaper(analysis.evaluator.evaluate(whole));
  return [
    line(...resultOf(whole, analysis), ...(paper ? [", on paper ", code(paperText(paper, analysis))] : [])),
  ];
}

/** The largest call around an expression whose result is known, or else the expression itself. */
export function widestConstant(expression: Expression, { file, evaluator }: Analysis): Expression {
  let widest = expression;
  let parent = file.parentOf(expression);
  for (let depth = 0; parent && depth < LIMITS.nesting; depth++, parent = file.parentOf(parent)) {
    // An array matters only to a call around it, and most tables of numbers have none.
    if (parent.kind === "array") continue;
    const { status } = evaluator.evaluate(parent).outcome;
    if (status === "unknown") break;
    widest = parent;
    if (status === "raises") break;
  }
  return widest;
}
