import { LIMITS } from "../../../shared/limits";
import { type FloatLiteral, floatLiteral, isOversized } from "../../../shared/literal";
import {
  type CallExpression,
  type Expression,
  type NumberExpression,
  operandsOf,
  spanOf,
} from "../../syntax/expression";
import type { SourceFile } from "../../syntax/sourceFile";
import type { Evaluator } from "../evaluation/evaluator";

export type FloatExpression = NumberExpression & { literal: FloatLiteral };

type Operation = CallExpression & { form: "binary" | "unary" };

const ARITHMETIC = /^([-+*/%]|\*\*)$/;
const COMPARISON = /^([=!]==?|[<>]=?|<=>)$/;

export function isFloatLiteral(expression: Expression | undefined): expression is FloatExpression {
  return expression?.kind === "number" && expression.literal.type === "float";
}

/** In a language where every number is a float, one that is spelled as an integer and loses nothing. */
export function isPlainInteger(expression: Expression): boolean {
  return (
    isFloatLiteral(expression) &&
    expression.literal.radix !== undefined &&
    Number.isSafeInteger(expression.literal.stored)
  );
}

/** A float literal, or one that stands for the parsing of plain digits, as in `"0.1".to_f`. */
export function literalAt(expression: Expression, evaluator: Evaluator): FloatExpression | undefined {
  if (isFloatLiteral(expression)) return expression;
  const meaning = evaluator.meaningOf(expression);
  const parsed = meaning?.kind === "conversion" && meaning.target === "float" ? meaning.operand : undefined;
  const text = parsed?.kind === "value" && parsed.value.type === "string" ? parsed.value.value : "";
  return /^-?(0|[1-9]\d*)(\.\d+)?$/.test(text) && !isOversized(text)
    ? { kind: "number", ...spanOf(expression), text, literal: floatLiteral(text) }
    : undefined;
}

export function isText(expression: Expression): boolean {
  return expression.kind === "value"
    ? expression.value.type === "string"
    : expression.kind === "opaque" && expression.hint === "text";
}

/** An arithmetic operator, but not one that joins or formats text. */
export function isArithmetic(expression: Expression | undefined): expression is Operation {
  if (expression?.kind !== "call") return false;
  if (expression.form === "unary") return expression.name === "-";
  return expression.form === "binary" && ARITHMETIC.test(expression.name) && !joinsText(expression);
}

function joinsText(operation: CallExpression): boolean {
  let left: Expression | undefined = operation;
  for (let depth = 0; left?.kind === "call" && left.form === "binary" && depth < LIMITS.nesting; depth++) {
    if (operandsOf(left).some(isText)) return true;
    left = left.name === "+" ? left.receiver : undefined;
  }
  return false;
}

export function isComparison(expression: Expression | undefined): expression is Operation {
  return expression?.kind === "call" && expression.form === "binary" && COMPARISON.test(expression.name);
}

/** The whole calculation or comparison that an expression is part of; `undefined` past the nesting limit. */
export function wholeCalculation(expression: Expression, file: SourceFile): Expression | undefined {
  let whole = expression;
  for (let depth = 0; !isComparison(whole); depth++) {
    const parent = file.parentOf(whole);
    if (!isArithmetic(parent) && !isComparison(parent)) break;
    if (depth > LIMITS.nesting) return undefined;
    whole = parent;
  }
  return whole;
}

/** What a calculation works on, in source order; `undefined` past the nesting limit. */
export function termsOf(calculation: Expression, depth = 0): Expression[] | undefined {
  if (!isArithmetic(calculation) && !(depth === 0 && isComparison(calculation))) return [calculation];
  if (depth > LIMITS.nesting) return undefined;
  const terms = operandsOf(calculation).map((operand) => termsOf(operand, depth + 1));
  return terms.every((list) => list !== undefined) ? terms.flat() : undefined;
}

/** A literal's own digits, as a decimal class reads them. */
export function writtenDigits({ text, literal }: FloatExpression): string {
  if (literal.radix !== undefined) return literal.written.toFixed();
  return text
    .replace(/_|^\+/g, "")
    .replace(/\.(?!\d)/, "")
    .replace(/^(-?)\./, "$10.");
}
