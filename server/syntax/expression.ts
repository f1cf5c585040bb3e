import { LIMITS } from "../../shared/limits";
import type {
  CallExpression,
  Construct,
  Constructs,
  Control,
  Expression,
  NameExpression,
  OpaqueExpression,
  Routine,
  Span,
  Supply,
  Write,
} from "./ir";

export type * from "./ir";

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
    // An operand is in a template only where the call reads that text back, as in parseInt(`${x}`).
    const replacement = changes.get(part) ?? changes.get(constructOf(part, "text")?.parts[0] ?? part);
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

export function constructOf<Kind extends keyof Constructs>(
  expression: Expression | undefined,
  kind: Kind,
): Construct<Kind> | undefined {
  const construct = expression?.kind === "opaque" ? expression.construct : undefined;
  return construct?.kind === kind ? (construct as Construct<Kind>) : undefined;
}

/** The innermost routine that an expression stands in. */
export function routineOf(expression: Expression): Routine | undefined {
  for (let around = expression.parent; around; around = around.parent) {
    const construct = constructOf(around, "routine");
    if (construct) return construct.routine;
  }
  return undefined;
}

/** The write of which an expression is the target. The `a` of `a += b` is read too. */
export function writeTo(target: Expression): Write | undefined {
  const holder =
    target.parent?.kind === "call" && target.parent.implicit ? target.parent.parent : target.parent;
  return constructOf(holder, "assignment")?.writes.find((write) => write.target === target);
}

export function withoutType(supply: Supply): Supply {
  return supply.kind === "declared" ? withoutType(supply.of) : supply;
}

/** What a supply takes its value out of. */
export function rootOf(supply: Supply): Supply {
  return "of" in supply ? rootOf(supply.of) : supply;
}

/** The expression that a write stores as it is. */
export function valueOf(write: Write | undefined): Expression | undefined {
  const supply = write && withoutType(write.supply);
  return supply?.kind === "value" ? supply.value : undefined;
}

/** For code in a handler, as in `<input type="number" onChange={(event) => set(event.target.value)} />`. */
export function controlAround(code: Expression): Control | undefined {
  let element: Expression | undefined = code;
  while (element && !constructOf(element, "element")) element = element.parent;
  return constructOf(element, "element")?.control;
}

export function isUndefined(expression: Expression | undefined): boolean {
  return expression?.kind === "opaque" && expression.hint === "undefined";
}

/** The characters of a string or a symbol. */
export function wordOf(expression: Expression | undefined): string | undefined {
  const value = expression?.kind === "value" ? expression.value : undefined;
  return value?.type === "string" || value?.type === "symbol" ? value.value : undefined;
}

/** For `a.b.c()`, these are `a.b` and `a`. */
export function receiversOf({ receiver }: CallExpression): Expression[] {
  const receivers: Expression[] = [];
  for (let owner = receiver; owner; owner = owner.kind === "call" ? owner.receiver : undefined)
    receivers.push(owner);
  return receivers;
}
