import type { Expression } from "../../syntax/expression";
import type { SourceFile } from "../../syntax/sourceFile";
import { isBracketed } from "./fix";

/** Binds at least as tightly as a method call, so that anything may follow it. */
function isPrimary(expression: Expression, file: SourceFile): boolean {
  if (expression.kind === "opaque") return /^[@$]*\w+$/.test(file.textOf(expression));
  if (expression.kind !== "call") return true;
  const isCommand = expression.args.length > 0 && !/[)\]]$/.test(file.textOf(expression));
  return expression.form !== "binary" && expression.form !== "unary" && !isCommand;
}

/** The source of an expression, in brackets where it could not otherwise be an operand or a receiver. */
export function operandText(expression: Expression, file: SourceFile): string {
  const outer = file.textOf(file.outerSpan(expression));
  if (isBracketed(expression, file) && outer.endsWith(")") && outer.startsWith("(")) return outer;
  return isPrimary(expression, file) && outer === file.textOf(expression) ? outer : `(${outer})`;
}

/** `left - right`, with brackets only where they are needed. */
export function differenceText(left: Expression, right: Expression, file: SourceFile): string {
  const keepsOrder = left.kind === "call" && left.form === "binary" && /^[-+*/]$/.test(left.name);
  return `${keepsOrder ? file.textOf(left) : operandText(left, file)} - ${operandText(right, file)}`;
}

/** The source of an expression as one argument of a call. */
export function argumentText(expression: Expression, file: SourceFile): string {
  const isOperation =
    expression.kind === "call" && expression.form === "binary" && !/^(&&|\|\|)$/.test(expression.name);
  return isOperation || isPrimary(expression, file) ? file.textOf(expression) : operandText(expression, file);
}
