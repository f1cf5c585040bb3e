import { boolean, float, integer, integerPower, shiftLeft, string } from "../../../runtime/bounded";
import { decline, raise, type Result } from "../../../runtime/model";
import { enginePower } from "../../../runtime/power";
import type { Value } from "../../../runtime/value";
import { isObject, isTruthy, primitiveOf, toNumber, toNumeric, valueOf } from "./coercion";

interface NumericOperator {
  numbers(left: number, right: number): number | Result;
  bigints(left: bigint, right: bigint): bigint;
}

const nonZero = (divisor: bigint): bigint => (divisor === 0n ? raise("RangeError") : divisor);

const NUMERIC = new Map<string, NumericOperator>([
  ["+", { numbers: (a, b) => a + b, bigints: (a, b) => a + b }],
  ["-", { numbers: (a, b) => a - b, bigints: (a, b) => a - b }],
  ["*", { numbers: (a, b) => a * b, bigints: (a, b) => a * b }],
  ["/", { numbers: (a, b) => a / b, bigints: (a, b) => a / nonZero(b) }],
  ["%", { numbers: (a, b) => a % b, bigints: (a, b) => a % nonZero(b) }],
  ["**", { numbers: enginePower, bigints: (a, b) => (b < 0n ? raise("RangeError") : integerPower(a, b)) }],
  ["&", { numbers: (a, b) => a & b, bigints: (a, b) => a & b }],
  ["|", { numbers: (a, b) => a | b, bigints: (a, b) => a | b }],
  ["^", { numbers: (a, b) => a ^ b, bigints: (a, b) => a ^ b }],
  ["<<", { numbers: (a, b) => a << b, bigints: shiftLeft }],
  [">>", { numbers: (a, b) => a >> b, bigints: (a, b) => shiftLeft(a, -b) }],
  [">>>", { numbers: (a, b) => a >>> b, bigints: () => raise("TypeError") }],
]);

const ordered = (value: Value): number | bigint | string | boolean => primitiveOf(value) ?? 0;

const COMPARISONS = new Map<string, (left: Value, right: Value) => boolean>([
  ["<", (a, b) => ordered(a) < ordered(b)],
  ["<=", (a, b) => ordered(a) <= ordered(b)],
  [">", (a, b) => ordered(a) > ordered(b)],
  [">=", (a, b) => ordered(a) >= ordered(b)],
  ["==", looselyEqual],
  ["!=", (a, b) => !looselyEqual(a, b)],
  ["===", strictlyEqual],
  ["!==", (a, b) => !strictlyEqual(a, b)],
]);

/** Two objects compare by identity, which a value does not record. */
export function comparable(left: Value, right: Value): [unknown, unknown] {
  if (isObject(left) && isObject(right)) decline();
  return [isObject(left) ? left : primitiveOf(left), isObject(right) ? right : primitiveOf(right)];
}

function strictlyEqual(left: Value, right: Value): boolean {
  const [a, b] = comparable(left, right);
  return a === b;
}

function looselyEqual(left: Value, right: Value): boolean {
  if (isObject(left) && isObject(right)) decline();
  return primitiveOf(left) == primitiveOf(right);
}

export function binaryOperation(name: string, left: Value, right: Value): Result {
  const comparison = COMPARISONS.get(name);
  if (comparison) return boolean(comparison(left, right));
  const operator = NUMERIC.get(name) ?? decline();
  if (name === "+") {
    const [a, b] = [primitiveOf(left), primitiveOf(right)];
    if (typeof a === "string" || typeof b === "string") return string(`${a}${b}`);
  }
  const [a, b] = [toNumeric(left), toNumeric(right)];
  if (typeof a === "bigint" && typeof b === "bigint") return integer(operator.bigints(a, b));
  if (typeof a === "bigint" || typeof b === "bigint") raise("TypeError");
  const result = operator.numbers(a, b);
  return typeof result === "number" ? float(result) : result;
}

export function unaryOperation(name: string, operand: Value): Value {
  switch (name) {
    case "-":
      return valueOf(-toNumeric(operand));
    case "~":
      return valueOf(~toNumeric(operand));
    case "+":
      return float(toNumber(operand));
    case "!":
      return boolean(!isTruthy(operand));
    default:
      return decline();
  }
}
