// Source text that knows whether it needs brackets.
import { type CallExpression, type Expression, operandsOf, type Span } from "../../syntax/expression";
import type { SourceFile } from "../../syntax/sourceFile";
import { isArithmetic } from "./arithmetic";
import { type Edit, isBracketed, replace } from "./fix";

/** How tightly code holds together. A `primary` may be a receiver, and anything but `loose` an argument. */
const RANKS = ["loose", "logical", "comparison", "sum", "product", "prefix", "primary"] as const;
export type Rank = (typeof RANKS)[number];

export interface Code {
  text: string;
  rank: Rank;
}

function rankOfOperator(operator: string): Rank {
  if (/^[*/%]$/.test(operator)) return "product";
  if (/^[-+]$/.test(operator)) return "sum";
  if (/^([=!]==?|[<>]=?|<=>)$/.test(operator)) return "comparison";
  return operator === "**" ? "prefix" : /^(and|or)$/.test(operator) ? "loose" : "logical";
}

export function primary(text: string): Code {
  return { text, rank: "primary" };
}

/** The text, in brackets unless it holds together at least as tightly as `least`. */
export function within({ text, rank }: Code, least: Rank): string {
  return RANKS.indexOf(rank) < RANKS.indexOf(least) ? `(${text})` : text;
}

export function binary(left: Code, operator: string, right: Code): Code {
  const rank = rankOfOperator(operator);
  const tighter = RANKS[RANKS.indexOf(rank) + 1] ?? "primary";
  const isArithmetic = rank === "sum" || rank === "product";
  return {
    text: `${within(left, isArithmetic ? rank : tighter)} ${operator} ${within(right, tighter)}`,
    rank,
  };
}

export function not(code: Code): Code {
  return { text: `!${within(code, "primary")}`, rank: "prefix" };
}

export function applied(name: string, ...args: Code[]): Code {
  return primary(`${name}(${args.map((argument) => within(argument, "logical")).join(", ")})`);
}

/** `suffix` is a method's name with its arguments. */
export function sent(receiver: Code, suffix: string): Code {
  return primary(`${within(receiver, "primary")}.${suffix}`);
}

export function numeral(value: number | bigint | string): Code {
  const text = String(value);
  return { text, rank: text.startsWith("-") ? "prefix" : "primary" };
}

export function rankOf(expression: Expression, file: SourceFile): Rank {
  const text = file.textOf(expression);
  if (expression.kind === "opaque")
    return /^[@$]*\w+$/.test(text) || expression.hint === "text" ? "primary" : "loose";
  if (expression.kind === "number") return numeral(text).rank;
  if (expression.kind !== "call") return "primary";
  if (expression.form === "binary")
    return expression.implicit ? "loose" : rankOfOperator(file.textOf(expression.nameSpan));
  if (expression.form === "unary") return /^(not|defined)/.test(text) ? "loose" : "prefix";
  const isCommand = expression.args.length > 0 && !/^[(.[?<]/.test(file.text.charAt(expression.nameSpan.end));
  return isCommand && expression.form !== "index" ? "loose" : "primary";
}

/** The span with its brackets, where nothing but brackets is around it and the syntax does not need them. */
function bracketedSpan(expression: Expression, file: SourceFile): Span {
  const outer = file.outerSpan(expression);
  return !hasAssertion(expression, file) && file.parentOf(expression) ? outer : expression;
}

export function hasAssertion(expression: Expression, file: SourceFile): boolean {
  const { start, end } = file.outerSpan(expression);
  return /[^()\s]/.test(file.text.slice(start, expression.start) + file.text.slice(expression.end, end));
}

/** The `.`, `&.` or `?.` before a method's name. */
export function dotOf({ receiver, end, home }: CallExpression, file: SourceFile): string {
  const start = receiver && file.outerSpan(receiver).end;
  const after = start === undefined ? "" : file.textOf({ start, end, home });
  return /^\s*([&?]\.)/.exec(after)?.[1] ?? ".";
}

/** Whether it is a chain of calls with `&.` or `?.` in it, which gives nil and skips the rest. */
export function skipsOnNil(expression: Expression, file: SourceFile): boolean {
  for (let link = expression; link.kind === "call" && link.receiver; link = link.receiver) {
    if (link.form === "binary" || link.form === "unary") return false;
    if (dotOf(link, file) !== ".") return true;
    if (isBracketed(link.receiver, file)) return false;
  }
  return false;
}

/** The `x + y` of `x += y`, which is written out when it changes. */
function isUpdate(expression: Expression): expression is CallExpression & { receiver: Expression } {
  return expression.kind === "call" && expression.implicit === true && expression.receiver !== undefined;
}

/** An expression's source, with any type assertion on it. */
export function codeOf(
  expression: Expression,
  file: SourceFile,
  textOf = (span: Span) => file.textOf(span),
): Code {
  const [target, change] = isUpdate(expression)
    ? operandsOf(expression).map((part) => codeOf(part, file, textOf))
    : [];
  if (target && change && isUpdate(expression)) return binary(target, expression.name, change);
  if (!hasAssertion(expression, file)) return { text: textOf(expression), rank: rankOf(expression, file) };
  const text = textOf(file.outerSpan(expression));
  return { text, rank: /^\([^()]*\)$|^[\w$.]+!$/.test(text) ? "primary" : "loose" };
}

/** Puts code in an expression's place, with just the brackets that it needs there. */
export function substitute(expression: Expression, code: Code, file: SourceFile): Edit {
  if (isUpdate(expression))
    return replace(expression, `${file.textOf(expression.receiver)} = ${code.text}`, file);
  const span = bracketedSpan(expression, file);
  const isInBrackets = /\(\s*$/.test(file.text.slice(file.outerSpan(expression).start, span.start));
  const isWholeInBrackets =
    isInBrackets && /^\s*\)/.test(file.text.slice(span.end, file.outerSpan(expression).end));
  if (isWholeInBrackets) return replace(span, code.text, file);
  return replace(
    span,
    within(code, hasAssertion(expression, file) ? "prefix" : neededRank(expression, file)),
    file,
  );
}

function neededRank(expression: Expression, file: SourceFile): Rank {
  const parent = file.parentOf(expression);
  if (parent?.kind !== "call" || parent.implicit) return "loose";
  const isReceiver = parent.receiver === expression;
  if (parent.form !== "binary") return isReceiver ? "primary" : "logical";
  const rank = rankOfOperator(parent.name);
  if (rank === "logical" && !/^(&&|\|\||\?\?)$/.test(parent.name)) return "sum";
  const keepsOrder = isReceiver && (rank === "sum" || rank === "product");
  return keepsOrder ? rank : (RANKS[RANKS.indexOf(rank) + 1] ?? "primary");
}

/**
 * Puts code that holds the expression's own source in its place. A cast stays around the result of an operator, which
 * is a number without it, and whose user may need the asserted type. Any other assertion is wrapped too.
 */
export function wrap(expression: Expression, wrapped: (code: Code) => Code, file: SourceFile): Edit {
  if (!hasAssertion(expression, file)) return substitute(expression, wrapped(codeOf(expression, file)), file);
  if (isArithmetic(expression) && !expression.implicit)
    return substitute(
      expression,
      wrapped({ text: file.textOf(expression), rank: rankOf(expression, file) }),
      file,
    );
  const outer = file.outerSpan(expression);
  const source = file.textOf(outer);
  const cast =
    /\sas\s+(?!number\b|const\b)[\w$.<>]+(?=\)*$)/.exec(file.text.slice(expression.end, outer.end))?.[0] ??
    "";
  const code = wrapped(codeOf(expression, file));
  const text = cast ? within(code, "prefix") + cast : code.text;
  return replace(outer, source.startsWith("(") ? `(${text})` : cast ? text : within(code, "primary"), file);
}
