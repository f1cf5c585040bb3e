// A warning may rest on what a value is likely to be. A fix rests only on what it is sure to be.
import { LIMITS } from "../../../shared/limits";
import { type Expression, operandsOf } from "../../syntax/expression";
import type { DeclaredType, Supply } from "../../syntax/expression";
import { type Term, typeOf } from "../flow/terms";
import type { MeaningKind } from "../library/meaning";
import { isArithmetic } from "./arithmetic";
import { skipsOnNil } from "./code";
import { mayGiveNothing, mayReturnNothing } from "../../syntax/exits";
import { isSet } from "./exact/wholeVariable";
import type { FixContext } from "./context";

const CALCULATING: MeaningKind[] = [
  "arithmetic",
  "division",
  "remainder",
  "negation",
  "magnitude",
  "rounding",
];

export function typesOf(expression: Expression, { flow }: FixContext): Set<ReturnType<typeof typeOf>> {
  return new Set(flow.termsOf(expression).map(typeOf));
}

/** Nothing in sight says that it may be other than a plain number. */
export function seemsNumber(expression: Expression, context: FixContext): boolean {
  const takesIntegers = !context.language.everyNumberIsFloat;
  return [...typesOf(expression, context)].every(
    (type) => type === undefined || type === "float" || (takesIntegers && type === "integer"),
  );
}

/** It is a plain number, never nil or text, and a compiler would agree. */
export function isSurelyNumber(expression: Expression, context: FixContext, depth = 0): boolean {
  const { evaluator, program, flow, file, language } = context;
  if (depth > LIMITS.lookDepth || !seemsNumber(expression, context)) return false;
  const isSure = (part: Expression): boolean => isSurelyNumber(part, context, depth + 1);
  if (isArithmetic(expression))
    return (
      expression.name !== "+" ||
      !language.coercesOperands ||
      operandsOf(expression).every((part) => isSurelyNumber(part, context, depth))
    );
  if (skipsOnNil(expression, file)) return false;
  const meaning = evaluator.meaningOf(expression);
  if (
    meaning &&
    (CALCULATING.includes(meaning.kind) || (meaning.kind === "conversion" && meaning.target === "float"))
  )
    return true;
  if (meaning?.kind === "fallback")
    return isSure(meaning.fallback) && hasSureTerms(expression, context, true);
  if (meaning?.kind === "element" || meaning?.kind === "member")
    return evaluator.valueOf(expression) !== undefined;
  if (mayGiveNoNumber(expression, context)) return false;
  const suppliesOf = (read: Expression): Supply[] =>
    flow.writesBehind(read).flatMap((write) => write?.supply ?? []);
  const supplies = suppliesOf(expression);
  const resultType = flow.calleeOf(expression)?.resultType?.();
  if (
    supplies.some((supply) => mayBeMissing(supply, context)) ||
    (resultType && isOptional(resultType, context))
  )
    return false;
  const given = supplies.flatMap((supply) => (supply.kind === "value" ? supply.value : []));
  // A running total is a number if it starts as one.
  const starts = given.filter((value) => !(value.start <= expression.start && expression.end <= value.end));
  if (given.length > 0 && given.length === supplies.length) return starts.every(isSure);
  // A compiler goes by the record's type, whatever value this one has.
  if (expression.kind === "call" && expression.form === "property" && expression.receiver) {
    const types = suppliesOf(expression.receiver).map((supply) => {
      const type = supply.kind === "declared" ? supply.type() : undefined;
      return type && program.expanded(type).member(expression.name);
    });
    if (types.some((type) => type && isOptional(type, context))) return false;
  }
  const hasDefault =
    supplies.length > 0 &&
    supplies.every((supply) => (supply.kind === "declared" ? supply.of : supply).kind === "default");
  return hasSureTerms(expression, context, hasDefault);
}

function hasSureTerms(expression: Expression, context: FixContext, hasFallback: boolean): boolean {
  const terms = context.flow.termsUpTo(expression, (part) => mayGiveNoNumber(part, context));
  return terms.length > 0 && terms.every((term) => isSureTerm(term, context, hasFallback));
}

/** It may give nil or empty text of its own accord. The flow leaves those paths out, since they hold no fraction. */
function mayGiveNoNumber(expression: Expression, context: FixContext): boolean {
  const { program, flow } = context;
  const callee = flow.calleeOf(expression);
  if (callee && mayReturnNothing(callee, program.fileOf(callee).ir.code)) return true;
  if (expression.kind === "call")
    return expression.name === "&&" || skipsOnNil(expression, program.fileOf(expression));
  const variable = expression.kind === "name" ? expression.variable : undefined;
  return variable?.writes.length && !variable.imported
    ? !isSet(expression, variable, context)
    : mayGiveNothing(expression);
}

function isSureTerm(term: Term, context: FixContext, hasFallback = false): boolean {
  if (term.kind === "constant") return true;
  if (term.kind === "operation")
    return (
      term.operator !== "+" ||
      !context.language.coercesOperands ||
      term.operands.every((part) => isSureTerm(part, context))
    );
  if (term.declared) return term.type !== undefined && (hasFallback || !isOptional(term.declared, context));
  const isMade = /^(parsed|converted|coerced|count|measured)$/.test(term.shown ?? "");
  return isMade && !term.isColumn && !term.uninformed && term.type !== undefined;
}

function mayBeMissing(supply: Supply, context: FixContext): boolean {
  const type = supply.kind === "declared" ? supply.type() : undefined;
  if (supply.kind === "declared")
    return type !== undefined && isOptional(type, context) && supply.of.kind !== "default";
  return supply.kind === "nothing";
}

/** A declared type leaves out `?`, `| null` and `T.nilable`, which stand around it. */
function isOptional({ start, end, home }: DeclaredType, { file }: FixContext): boolean {
  const { text } = home ?? file;
  const [before, after] = [text.slice(Math.max(start - 20, 0), start), text.slice(end, end + 20)];
  return /(\?\s*:|[|<?]|nilable\()\s*$/.test(before) || /^(\s*\||=|\}\s*\[)/.test(after);
}

/** The exact decimal that this expression turns into a float. */
export function demotedAt(expression: Expression, context: FixContext): Expression | undefined {
  const meaning = context.evaluator.meaningOf(expression);
  const operand = meaning?.kind === "conversion" && meaning.target === "float" ? meaning.operand : undefined;
  // A Money converts as a decimal does, but is none.
  const isObject =
    operand && context.flow.termsOf(operand).some((term) => term.kind === "input" && term.isObject);
  const isPlain = operand && !isObject && !skipsOnNil(expression, context.file);
  return isPlain && [...typesOf(operand, context)].every((type) => type === "decimal") ? operand : undefined;
}

/** Writing it a second time costs little, and does nothing else. */
export function isRepeatable(expression: Expression, context: FixContext, depth = 0): boolean {
  const { flow, language } = context;
  // A method, or a getter, may give another value each time.
  if (flow.calleeOf(expression)) return false;
  if (expression.kind === "name")
    return (
      !language.callsByName || expression.variable !== undefined || flow.writesBehind(expression).length > 0
    );
  if (expression.kind !== "call") return expression.kind !== "opaque" && expression.kind !== "array";
  const kind = context.evaluator.meaningOf(expression)?.kind;
  const isPure =
    expression.form === "property" || kind === "member" || kind === "conversion" || isArithmetic(expression);
  return (
    isPure &&
    depth < LIMITS.lookDepth &&
    operandsOf(expression).every((part) => isRepeatable(part, context, depth + 1))
  );
}
