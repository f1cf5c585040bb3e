import { decline, raise } from "../../../runtime/model";
import type { Value } from "../../../runtime/value";
import { isNumeric, type Numeric, toFloat, toFraction } from "./conversion";
import { compareDecimals } from "./decimalArithmetic";

function order(left: number | bigint, right: number | bigint): number {
  return left < right ? -1 : left > right ? 1 : left >= right ? 0 : NaN;
}

/** -1, 0, 1, or NaN where there is no order. A Float meets an Integer exactly, but a Rational as a Float. */
export function compare(left: Numeric, right: Numeric): number {
  // An infinite Float takes any BigDecimal that is not infinite, even NaN, to be finite.
  if (
    left.type === "float" &&
    Math.abs(left.value) === Infinity &&
    right.type === "decimal" &&
    right.value.isNaN()
  )
    decline();
  if (left.type === "decimal" || right.type === "decimal") return compareDecimals(left, right);
  if (left.type !== "rational" && right.type !== "rational") return order(left.value, right.value);
  if (left.type === "float" || right.type === "float") return order(toFloat(left), toFloat(right));
  return toFraction(left).compare(toFraction(right));
}

/** For `<` and its kin, which raise on what is not a number. */
export function compareOrRaise(left: Numeric, right: Value): number {
  return isNumeric(right) ? compare(left, right) : raise("ArgumentError");
}

/** `==`, or `eql?` where the classes must match too. */
export function isEqual(left: Value, right: Value, sameClass = false): boolean {
  if (isNumeric(left) && isNumeric(right)) {
    if (sameClass && left.type !== right.type && left.type !== "decimal") return false;
    return compare(left, right) === 0;
  }
  if (left.type === "time" || left.type === "module") decline();
  if (left.type !== right.type) return false;
  if (left.type === "array" && right.type === "array") {
    if (left.elements.length !== right.elements.length) return false;
    return left.elements.every((element, index) =>
      elementsEqual(element, right.elements[index] ?? decline(), sameClass),
    );
  }
  return !("value" in left && "value" in right) || left.value === right.value;
}

/** Arrays try identity first, so a NaN may equal itself. Nested ones are left alone, to bound the work. */
function elementsEqual(left: Value, right: Value, sameClass: boolean): boolean {
  if (left.type === "array" || (isNumeric(left) && Number.isNaN(compare(left, left)))) decline();
  return isEqual(left, right, sameClass);
}
