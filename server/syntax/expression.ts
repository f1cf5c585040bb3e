import { LIMITS } from "../../shared/limits";
import type { Literal } from "../../shared/literal";
import type { CallForm } from "../../shared/runtime/runtime";
import type { Value } from "../../shared/runtime/value";

/** A file other than the one that is being looked at. */
export interface Home {
  /** From the project's root. */
  path: string;
  text: string;
}

/** Offsets in UTF-16 units; `end` is exclusive. */
export interface Span {
  start: number;
  end: number;
  readonly home?: Home | undefined;
}

/** The span covers a sign that belongs to the number: it does in `-2.5.abs`, but not in `-2.5 ** 2`. */
export interface NumberExpression extends Span {
  kind: "number";
  text: string;
  literal: Literal;
}

/** A string without interpolation, a symbol, a boolean or nil. */
export interface ValueExpression extends Span {
  kind: "value";
  value: Value;
}

export interface ArrayExpression extends Span {
  kind: "array";
  readonly elements: Expression[];
}

export interface NameExpression extends Span {
  kind: "name";
  name: string;
  readonly binding: Binding;
}

/** Any operator, call or property. Its parts are lowered when first read. */
export interface CallExpression extends Span {
  kind: "call";
  form: CallForm;
  name: string;
  nameSpan: Span;
  readonly receiver: Expression | undefined;
  readonly args: Expression[];
  /** Ruby's keyword arguments. */
  readonly options?: ReadonlyMap<string, Expression>;
  /** In JavaScript, the name that a function or constructor is called by. */
  readonly callee?: NameExpression | undefined;
  /** Ruby's block. */
  readonly block?: Expression | undefined;
  /** No fix can stand in its place: it is the comparison in a branch of a `case`, or the `+` in `a += b`. */
  implicit?: boolean | undefined;
  /** The file redefines it, so it may not do what the built-in one does. */
  readonly customised: boolean;
}

/** Code that is not modelled, or is broken. */
export interface OpaqueExpression extends Span {
  kind: "opaque";
  /** `text` is a string with interpolation; `nesting` is past the limit. */
  hint?: "text" | "nesting";
}

export type Expression =
  | NumberExpression
  | ValueExpression
  | ArrayExpression
  | NameExpression
  | CallExpression
  | OpaqueExpression;

/** What a name stands for. */
export type Binding =
  | { kind: "undeclared" }
  | { kind: "assigned-once"; value: Expression; variable: Variable }
  | ({ kind: "import" } & ImportedName)
  | { kind: "varying" };

export interface ImportedName {
  module: string;
  /** As the module exports it, or `*` for the module itself. */
  name: string;
}

export interface Variable {
  /** Every place that reads it; `undefined` where some of them cannot be followed. */
  readonly uses: () => NameExpression[] | undefined;
}

/**
 * What may stand where an expression stands.
 * - `value`: anything
 * - `pattern`: literals only, as in Ruby's `in`
 * - `key`: a property's name
 * - `type`: a type, an enum or a declaration
 * - `number`: any code that gives a plain number, as in a `case`, an index or `x += 0.1`
 */
export type Place = "value" | "pattern" | "key" | "type" | "number";

/** A loop whose counter changes only by one fixed step in each pass. */
export interface CountingLoop {
  /** The counter, as the condition reads it. */
  counter: NameExpression;
  first: Expression;
  condition: Expression;
  /** It runs until the condition holds, rather than while it does. */
  until: boolean;
  /** It makes one pass before its first test. */
  testsLast: boolean;
  operator: string;
  step: Expression;
}

/** A line that loads a library. */
export interface Import extends Span {
  module: string;
  style: "import" | "require";
  /** The local names that it declares. */
  names: string[];
}

/** The top of a file, where a new import goes. */
export interface Preamble {
  /** The end of the shebang, magic comments, directives and licence; 0 where there are none. */
  headerEnd: number;
  /** The imports that come before any other code. */
  imports: Import[];
}

export function contains(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end && outer.home === inner.home;
}

export function spanOf({ start, end, home }: Span): Span {
  return home ? { start, end, home } : { start, end };
}

export function opaque({ start, end, home }: Span, hint?: OpaqueExpression["hint"]): OpaqueExpression {
  return { kind: "opaque", start, end, home, hint };
}

/** A call in the place of another, with some of its parts changed. */
export function callWith(call: CallExpression, changes: Partial<CallExpression>): CallExpression {
  const {
    start,
    end,
    home,
    form,
    name,
    nameSpan,
    receiver,
    args,
    options,
    callee,
    block,
    implicit,
    customised,
  } = call;
  const copy: CallExpression = {
    kind: "call",
    start,
    end,
    home,
    form,
    name,
    nameSpan,
    receiver,
    args,
    options,
    callee,
    block,
    implicit,
    customised,
  };
  return Object.assign(copy, changes);
}

/** The call with other expressions in the places of some of its operands, however deep inside it they are. */
export function withOperands(
  call: CallExpression,
  changes: ReadonlyMap<Expression, Expression>,
): CallExpression {
  const changed = (part: Expression): Expression => {
    const replacement = changes.get(part);
    if (replacement) return replacement;
    if (![...changes.keys()].some((operand) => contains(part, operand))) return part;
    if (part.kind === "array")
      return { kind: "array", ...spanOf(part), elements: part.elements.map(changed) };
    return part.kind === "call" ? withOperands(part, changes) : part;
  };
  if (changes.size === 0) return call;
  return callWith(call, { receiver: call.receiver && changed(call.receiver), args: call.args.map(changed) });
}

/** The expression, or what it was assigned where it is a name that is assigned once. */
export function definitionOf(expression: Expression): Expression {
  let definition = expression;
  for (let steps = 0; steps < LIMITS.nesting; steps++) {
    if (definition.kind !== "name" || definition.binding.kind !== "assigned-once") break;
    definition = definition.binding.value;
  }
  return definition;
}

/** The expressions directly inside, in source order. */
export function operandsOf(expression: Expression): Expression[] {
  if (expression.kind === "array") return expression.elements;
  if (expression.kind !== "call") return [];
  const { receiver, args, options } = expression;
  const operands = receiver ? [receiver, ...args] : args;
  return options?.size ? [...operands, ...options.values()] : operands;
}
