import { gathered } from "../../../gathered";
import { LIMITS } from "../../../limits";
import { bitLength } from "../../../numbers/fraction";
import { float, integer, NIL } from "../../../runtime/bounded";
import {
  certain,
  decline,
  type Method,
  type Methods,
  methods,
  nullary,
  optionally,
  type Result,
  taking,
} from "../../../runtime/model";
import type { Value } from "../../../runtime/value";
import { arithmetic } from "./arithmetic";
import { compare } from "./comparison";
import { floatArgument, isNumeric, type Numeric, smallInteger } from "./conversion";
import type { RubyBehaviour } from "./releases";
import { BY_VERSION, eitherWay } from "./versions";

type Send = (receiver: Value, name: string, argument: Value) => Result;

/** Kahan–Babuška summation, which carries each addition's rounding error along. */
function compensatedSum(terms: number[]): { total: number; lost: number } {
  let [total = 0] = terms;
  let lost = 0;
  for (const term of terms.slice(1)) {
    const next = total + term;
    if (Number.isFinite(term) && Number.isFinite(total)) {
      lost += Math.abs(total) >= Math.abs(term) ? total - next + term : term - next + total;
    }
    total = next;
  }
  return { total, lost };
}

/** Each step on a Rational costs more than the last, so their sizes share one limit. */
function fold<Item extends Value, Total extends Result>(
  start: Total,
  items: Item[],
  step: (total: Total, item: Item) => Total,
): Total {
  let spentBits = 0;
  return items.reduce((total, item) => {
    if ("type" in total && total.type === "rational") spentBits += bitLength(total.value.d);
    if (spentBits > LIMITS.foldedBits)
      decline(`The fractions on the way add up to more than the limit of ${LIMITS.foldedBits} bits.`);
    return step(total, item);
  }, start);
}

function addAll(start: Numeric, terms: Numeric[]): Numeric {
  return fold(start, terms, (total, term) => arithmetic("+", total, term));
}

/** Adds exactly up to the first Float, with compensation from there, and plainly from the first BigDecimal. */
function carefulSum(initial: Numeric, terms: Numeric[]): Numeric {
  const firstInexact = terms.findIndex((term) => !isExact(term));
  const leading = firstInexact < 0 ? terms : terms.slice(0, firstInexact);
  const subtotals = gathered(["integer", "rational"], (kind) => {
    const [first, ...others] = leading.filter(({ type }) => type === kind);
    return first ? [addAll(first, others)] : [];
  });
  const start = addAll(initial, subtotals);
  const rest = terms.slice(leading.length);
  if (rest[0]?.type !== "float") return addAll(start, rest);
  const firstDecimal = rest.findIndex(({ type }) => type === "decimal");
  const compensated = firstDecimal < 0 ? rest : rest.slice(0, firstDecimal);
  const { total, lost } = compensatedSum([start, ...compensated].map(floatArgument));
  return firstDecimal < 0 ? float(total + lost) : addAll(float(total), rest.slice(firstDecimal));
}

function isExact({ type }: Numeric): boolean {
  return type === "integer" || type === "rational";
}

export function sum(elements: Value[], initial: Value = integer(0), ruby?: RubyBehaviour): Value {
  if (!isNumeric(initial)) decline();
  const terms = elements.map((element) => (isNumeric(element) ? element : decline()));
  if (isExact(initial)) return carefulSum(initial, terms);
  return eitherWay(BY_VERSION, ruby?.compensatesFromInexact, (compensates) =>
    (compensates ? carefulSum : addAll)(initial, terms),
  );
}

function extreme(direction: number): Method<Value[]> {
  return nullary((elements) => {
    const [first, ...rest] = elements.map((element) => (isNumeric(element) ? element : decline()));
    // The place of a NaN decides whether Ruby skips it or raises.
    const beats = (left: Numeric, right: Numeric): boolean => {
      const order = compare(left, right);
      return Number.isNaN(order) ? decline() : order === direction;
    };
    return first ? rest.reduce((best, element) => (beats(element, best) ? element : best), first) : NIL;
  });
}

export function arrayMethods(send: Send): Methods<Value[]> {
  const inject = (elements: Value[], first: Value, second: Value | undefined): Result => {
    const operator = second ?? first;
    if (operator.type !== "symbol") decline();
    const [start = NIL, ...rest] = second ? [first, ...elements] : elements;
    return fold<Value, Result>(start, rest, (total, element) =>
      send(certain(total), operator.value, element),
    );
  };
  return methods({
    sum: optionally((elements, initial) => sum(elements, initial)),
    "inject reduce": taking(inject, 2),
    first: nullary((elements) => elements[0] ?? NIL),
    last: nullary((elements) => elements.at(-1) ?? NIL),
    "[] at": taking((elements, index) => elements.at(smallInteger(index)) ?? NIL),
    "length size count": nullary((elements) => integer(elements.length)),
    min: extreme(-1),
    max: extreme(1),
  });
}
