// A warning may rest on what a value is likely to be. A fix rests only on what it is sure to be.
import { LIMITS } from "../../../shared/limits";
import { type Expression, type NameExpression, operandsOf } from "../../syntax/expression";
import type { DeclaredType, Supply } from "../../syntax/structure/model";
import type { ValueType } from "../evaluation/semantics";
import type { Term } from "../flow/terms";
import type { MeaningKind } from "../library/meaning";
import { isArithmetic } from "./arithmetic";
import { skipsOnNil } from "./code";
import type { FixContext } from "./context";

const CALCULATING: MeaningKind[] = [
  "arithmetic",
  "division",
  "remainder",
  "negation",
  "magnitude",
  "rounding",
];

/** The types that the flow has found, with `other` for nil, a boolean, a list or a record. */
export function typesOf(expression: Expression, { flow }: FixContext): Set<ValueType | "other" | undefined> {
  const typeOf = (term: Term): ValueType | "other" | undefined =>
    term.type ??
    (term.kind === "constant" || (term.kind === "input" && (term.contents || term.isAbsent))
      ? "other"
      : undefined);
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
  const { evaluator, program, file, language } = context;
  if (depth > LIMITS.callDepth || !seemsNumber(expression, context)) return false;
  const isSure = (part: Expression): boolean => isSurelyNumber(part, context, depth + 1);
  if (isArithmetic(expression))
    return (
      expression.name !== "+" ||
      !language.everyNumberIsFloat ||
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
  const reaching = program.reaching(expression);
  const supplies = typeof reaching === "object" ? reaching.writes.map(({ supply }) => supply) : [];
  const resultType = program.calleeOf(expression)?.resultType();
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
    const owner = program.reaching(expression.receiver);
    const declared = typeof owner === "object" ? owner.writes.map(({ supply }) => supply) : [];
    const types = declared.flatMap((supply) =>
      supply.kind === "declared" ? [program.expanded(supply.type).member(expression.name)] : [],
    );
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
function mayGiveNoNumber(expression: Expression, { program, language }: FixContext): boolean {
  const file = program.fileOf(expression);
  const callee = program.calleeOf(expression);
  if (callee && language.surroundings(program.fileOf(callee)).mayReturnNothing(callee)) return true;
  if (expression.kind === "call" && (expression.name === "&&" || skipsOnNil(expression, file))) return true;
  return language.surroundings(file).mayGiveNothing(expression);
}

function isSureTerm(term: Term, context: FixContext, hasFallback = false): boolean {
  if (term.kind === "constant") return true;
  if (term.kind === "operation")
    return (
      term.operator !== "+" ||
      !context.language.everyNumberIsFloat ||
      term.operands.every((part) => isSureTerm(part, context))
    );
  if (term.declared) return term.type !== undefined && (hasFallback || !isOptional(term.declared, context));
  const isMade = /^(parsed|converted|coerced|count|measured)$/.test(term.shown ?? "");
  return isMade && !term.isColumn && !term.uninformed && term.type !== undefined;
}

function mayBeMissing(supply: Supply, context: FixContext): boolean {
  if (supply.kind === "declared") return isOptional(supply.type, context) && supply.of.kind !== "default";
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
  const isPlain = operand && !skipsOnNil(expression, context.file);
  return isPlain && [...typesOf(operand, context)].every((type) => type === "decimal") ? operand : undefined;
}

/** Writing it a second time costs little, and does nothing else. */
export function isRepeatable(expression: Expression, context: FixContext, depth = 0): boolean {
  const { program, language } = context;
  // A method, or a getter, may give another value each time.
  if (program.calleeOf(expression)) return false;
  if (expression.kind === "name") return language.everyNumberIsFloat || !mayBeBareCall(expression, context);
  if (expression.kind !== "call") return expression.kind !== "opaque" && expression.kind !== "array";
  const kind = context.evaluator.meaningOf(expression)?.kind;
  const isPure =
    expression.form === "property" || kind === "member" || kind === "conversion" || isArithmetic(expression);
  return (
    isPure &&
    depth < LIMITS.callDepth &&
    operandsOf(expression).every((part) => isRepeatable(part, context, depth + 1))
  );
}

/** In Ruby, a name that is no variable or constant calls a method. */
function mayBeBareCall(name: NameExpression, { program }: FixContext): boolean {
  return /^[a-z_]/.test(name.name) && program.reaching(name) === undefined;
}
