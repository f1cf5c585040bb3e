import { hexBits, nextDown, nextUp } from "../../shared/numbers/binary64";
import { exactDecimal, plainText } from "../../shared/numbers/decimal";
import { fractionOf, fractionText } from "../../shared/numbers/fraction";
import type { Expression } from "../syntax/expression";
import type { Analysis } from "./analysis";
import { differingPaper } from "./evaluation/difference";
import { type Block, line, strong } from "./hover/content";
import { expressionHover } from "./hover/expressionHover";
import { literalHover } from "./hover/literalHover";
import { whyUnknown } from "./whyUnknown";
import { paperText } from "./wording";

/** The JSON of `floatlens explain`. docs/cli.md defines each field. */
export interface Explanation {
  value: string | null;
  type?: string;
  raises?: string;
  approximate?: true;
  paper?: string;
  note?: string;
  reason?: string;
  exact?: string;
  fraction?: string;
  previous?: string;
  next?: string;
  bits?: string;
}

function expressionOf({ file }: Analysis): Expression | undefined {
  return file.hasSyntaxError ? undefined : file.lastStatement();
}

function notAnExpression({ file, language }: Analysis): string {
  return file.text.trim() === "" ? "There is no expression." : `It is not valid ${language.numbers.name}.`;
}

/** Explains a document that holds one expression, perhaps after the assignments that it needs. */
export function explain(analysis: Analysis): Explanation {
  const { numbers } = analysis.language;
  const { runtime } = numbers;
  const expression = expressionOf(analysis);
  if (!expression) return { value: null, reason: notAnExpression(analysis) };
  if (expression.kind === "number" && expression.literal.type === "imaginary") {
    return { value: numbers.printImaginary?.(expression.literal) ?? null, type: "Complex" };
  }
  const evaluation = analysis.evaluator.evaluate(expression);
  const { outcome } = evaluation;
  if (outcome.status === "unknown") return { value: null, reason: whyUnknown(expression, analysis) };
  const paper = differingPaper(evaluation);
  const remarks = { paper: paper && paperText(paper, analysis), note: outcome.note };
  if (outcome.status === "raises") return { value: null, raises: outcome.error, ...remarks };
  const { value } = outcome;
  const [printed, type] = [runtime.inspect(value), runtime.typeName(value)];
  const explanation: Explanation = {
    value: printed ?? null,
    type,
    reason: printed === undefined ? `How this ${type} prints is not evaluated.` : undefined,
    approximate: outcome.approximate || undefined,
    ...remarks,
  };
  if (value.type !== "float") return explanation;
  const double = value.value;
  if (!Number.isFinite(double)) return { ...explanation, bits: hexBits(double) };
  return {
    ...explanation,
    exact: plainText(exactDecimal(double)),
    fraction: fractionText(fractionOf(double)),
    previous: numbers.print(nextDown(double)),
    next: numbers.print(nextUp(double)),
    bits: hexBits(double),
  };
}

/** What a hover on that expression would say. */
export function explainInWords(analysis: Analysis): Block[] {
  const expression = expressionOf(analysis);
  if (!expression) return [line(strong("Unknown"), `. ${notAnExpression(analysis)}`)];
  return expression.kind === "number"
    ? literalHover(expression.literal, expression.text, analysis.language.numbers).blocks
    : expressionHover(expression, analysis).blocks;
}
