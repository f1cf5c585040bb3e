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
import { isNumeric, type Numeric, smallInteger, toFloat } from "./conversion";

type Send = (receiver: Value, name: string, argument: Value) => Result;

/** Kahan–Babuška summation, which carries each addition's rounding error along. */
function compensatedSum(terms: number[]): { total: number; lost: number } {
  let [total = 0, lost] = [terms[0], 0];
  for (const term of terms.slice(1)) {
    const next = total + term;
    if (Number.isFinite(term) && Number.isFinite(total)) {
      lost += Math.abs(total) >= Math.abs(term) ? total - next + term : term - next + total;
    }
    total = next;
  }
  return { total, lost };
}

/** Adds exactly up to the first Float, with compensation from there, and plainly from the first BigDecimal. */
function sum(elements: Value[], initial: Value = integer(0)): Value {
  if (!isNumeric(initial)) decline();
  const terms = elements.map((element) => (isNumeric(element) ? element : decline()));
  const addAll = (start: Numeric, rest: Numeric[]): Numeric =>
    rest.reduce((total, term) => arithmetic("+", total, term), start);
  const firstFloat = terms.findIndex(({ type }) => type === "float");
  const found = terms.findIndex(({ type }) => type === "decimal");
  const firstDecimal = found < 0 ? terms.length : found;
  if (initial.type === "decimal" || firstFloat < 0 || firstDecimal < firstFloat)
    return addAll(initial, terms);
  const exactPart = addAll(initial, terms.slice(0, firstFloat));
  const { total, lost } = compensatedSum([exactPart, ...terms.slice(firstFloat, firstDecimal)].map(toFloat));
  return found < 0 ? float(total + lost) : addAll(float(total), terms.slice(firstDecimal));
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
    return rest.reduce<Result>((total, element) => send(certain(total), operator.value, element), start);
  };
  return methods({
    sum: optionally(sum),
    "inject reduce": taking(inject, 2),
    first: nullary((elements) => elements[0] ?? NIL),
    last: nullary((elements) => elements.at(-1) ?? NIL),
    "[] at": taking((elements, index) => elements.at(smallInteger(index)) ?? NIL),
    "length size count": nullary((elements) => integer(elements.length)),
    min: extreme(-1),
    max: extreme(1),
  });
}
