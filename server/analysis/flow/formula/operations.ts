// Arithmetic, which keeps its operands' errors and adds its own.
import { ratio } from "../../../../shared/numbers/fraction";
import {
  type CallExpression,
  constructOf,
  callWith,
  type Expression,
  spanOf,
  withOperands,
} from "../../../syntax/expression";
import { exactOf } from "../../evaluation/exactValues";
import type { ValueType } from "../../evaluation/semantics";
import { isTruncation } from "../../library/meaning";
import { isPowerOfTen } from "../calculation";
import type { Input, Operation, Term } from "../terms";
import { roundedTo } from "./conversions";
import { choicesOf, constant, lost, madeOf, stepAt, unfollowed, WEIGHTS, wholeType } from "./making";
import type { Context } from "./context";
import { isHeld } from "./moves";
import { joinedText } from "./text";

/** A longer calculation has no simple input to show as evidence. */
const MOST_TERMS = 32;
/** What a witness takes `10 ** -places` to be. */
const A_HUNDREDTH = ratio(1n, 100n);

/** The call with terms in the places of these operands. */
export function rebuilt(call: CallExpression, operands: Expression[], parts: Term[]): CallExpression {
  const changes = new Map<Expression, Expression>();
  operands.forEach((operand, index) => {
    const part = parts[index]?.expression;
    if (part && (part !== operand || constructOf(operand.parent, "text"))) changes.set(operand, part);
  });
  return withOperands(call, changes);
}

/** `undefined` unless every part is constant, and the evaluator knows what the call makes of them. */
export function worked(call: CallExpression, parts: Term[], context: Context): Term | undefined {
  const isKnown = parts.every(({ kind }) => kind === "constant") && context.subject.evaluator.valueOf(call);
  return isKnown ? constant(call, context, parts) : undefined;
}

/** `call` already has the parts' expressions as its operands. */
export function operation(
  call: CallExpression,
  operator: Operation["operator"],
  parts: Term[],
  context: Context,
): Term {
  const split = operator === "-" ? splitAtPoint(call, parts, context) : undefined;
  if (split) return split;
  if (operator === "%" && parts[0] && isScrambled(parts[0], context))
    return madeOf([], stepAt(call, "drawn by a generator"), context, { type: "float", shown: "measured" });
  const known =
    worked(call, parts, context) ??
    otherThanFloats(call, operator, parts, context) ??
    (operator === "/" ? roundedToPlaces(call, parts, context) : undefined);
  if (known) return known;
  const type = typeOf(call, parts, context);
  const size = parts.reduce((sum, part) => sum + (part.kind === "operation" ? part.size : 1), 1);
  if (size > MOST_TERMS) return unfollowed(call, context, type);
  const weights = parts.map(({ weight }) => weight);
  return {
    kind: "operation",
    expression: call,
    operator,
    operands: parts,
    size,
    type,
    steps: [],
    names: [],
    choices: choicesOf(parts),
    weight: weights.includes(WEIGHTS.lost)
      ? WEIGHTS.lost
      : Math.max(...weights, operator === "/" ? WEIGHTS.quotient : WEIGHTS.plain),
  };
}

/** In `x - floor(x)` the second operand is no value of its own, so a witness must not give it one. */
function splitAtPoint(call: CallExpression, [value, whole]: Term[], context: Context): Term | undefined {
  const rounded = whole?.kind === "input" ? whole.roundedFrom : undefined;
  const cut =
    rounded && isTruncation(rounded.rounding) && rounded.rounding.mode !== "ceiling" ? rounded : undefined;
  const isSame =
    value?.kind === "input" && cut?.term.kind === "input"
      ? value.key === cut.term.key
      : value?.expression === cut?.term.expression;
  if (!value || !whole || !cut || !isSame || value.type === "text") return undefined;
  const floor = operation(rebuilt(cut.call, [cut.rounding.operand], [value]), "floor", [value], context);
  const parts = [value, floor];
  return operation(callWith(call, { args: [floor.expression] }), "-", parts, context);
}

/** In `seed = (seed * 1103515245 + 12345) % 2 ** 31`, digits are lost, and any others would do as well. */
function isScrambled(dividend: Term, { subject }: Context): boolean {
  const value = isHeld(dividend) ? subject.evaluator.valueOf(dividend.expression) : undefined;
  return value?.type === "float" && Math.abs(value.value) > Number.MAX_SAFE_INTEGER;
}

/** `Math.round(x * 100) / 100` is one rounding, and gives a decimal with two places. */
function roundedToPlaces(call: CallExpression, [whole, divisor]: Term[], context: Context): Term | undefined {
  const zerosOf = (term: Term | undefined): number => {
    const value = term?.kind === "constant" && exactOf(context.subject.evaluator.valueOf(term.expression));
    return value && isPowerOfTen(value) ? String(value.n).length - 1 : 0;
  };
  const rounded = whole?.kind === "input" && whole.shown === "count" ? whole.roundedFrom : undefined;
  const factors =
    rounded?.term.kind === "operation" && rounded.term.operator === "*" ? rounded.term.operands : [];
  const places = zerosOf(divisor);
  const scale = factors.find((factor) => zerosOf(factor) >= places);
  const term = factors.find((factor) => factor !== scale);
  if (!whole || !rounded || places === 0 || !scale || !term) return undefined;
  return madeOf([whole], stepAt(call, roundedTo(places), "rounded"), context, {
    type: "float",
    shown: "decimal",
    bounds: { places },
    roundedFrom:
      zerosOf(scale) === places
        ? { term, call: rounded.call, rounding: { ...rounded.rounding, precision: { places } } }
        : undefined,
  });
}

function typeOf({ name }: CallExpression, parts: Term[], { subject }: Context): ValueType | undefined {
  if (subject.language.everyNumberIsFloat || name === "fdiv" || parts.some(({ type }) => type === "float"))
    return "float";
  return parts.every(({ type }) => type === "integer") ? "integer" : undefined;
}

/** Text, times and exact types have arithmetic of their own, in which no float's error arises. */
function otherThanFloats(
  call: CallExpression,
  operator: Operation["operator"],
  parts: Term[],
  context: Context,
): Input | undefined {
  const { everyNumberIsFloat, coercesOperands, addsSecondsToTimes } = context.subject.language;
  const made = (known: Partial<Input>): Input => madeOf(parts, stepAt(call, "calculated"), context, known);
  const count = (wanted: ValueType): number => parts.filter(({ type }) => type === wanted).length;
  if (count("text") > 0 && (operator === "+" || !coercesOperands)) return joinedText(call, parts, context);
  if (count("time") > 0)
    return made(
      count("time") === 1 && addsSecondsToTimes ? { type: "time" } : { type: "float", shown: "measured" },
    );
  if (count("decimal") + count("rational") > 0) {
    const isExact =
      call.name !== "fdiv" && !coercesOperands && (count("decimal") > 0 || count("float") === 0);
    return isExact ? made({ type: count("decimal") > 0 ? "decimal" : "rational" }) : lost(call, context);
  }
  if (everyNumberIsFloat && count("integer") > 0) return made({ type: "integer", shown: "whole" });
  const [base, exponent] = parts;
  if (operator === "**" && base && exactOf(context.subject.evaluator.valueOf(base.expression))?.equals(10)) {
    const isUnitOfPlace = exponent?.kind === "operation" && exponent.operator === "negation";
    // Ruby's `10 ** -2` is a Rational.
    if (isUnitOfPlace && base.type !== "float") return made({ type: "rational" });
    const known: Partial<Input> = isUnitOfPlace
      ? { shown: "decimal", bounds: { values: [A_HUNDREDTH] } }
      : { shown: "scale" };
    return made({ type: base.type, names: [], ...known });
  }
  const type = typeOf(call, parts, context);
  if (operator !== "/" || type === "float") return undefined;
  if (type === undefined) return made({ why: undefined });
  return made(call.name === "quo" ? { type: "rational" } : { type: wholeType(context), shown: "count" });
}

/** An operator between two terms, standing at a call that applies it to a list. */
export function between(name: string, [left, right]: Term[], site: CallExpression): CallExpression {
  const args = right ? [right.expression] : [];
  return {
    kind: "call",
    form: "binary",
    name,
    receiver: left?.expression,
    args,
    customised: false,
    ...spanOf(site),
    nameSpan: site.nameSpan,
  };
}
