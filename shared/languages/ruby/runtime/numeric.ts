import { isNegative, nextDown, nextUp } from "../../../numbers/binary64";
import { type Fraction, numeratorOf } from "../../../numbers/fraction";
import { array, boolean, float, integer, NIL, rational } from "../../../runtime/bounded";
import {
  decline,
  type Method,
  methods,
  nullary,
  optionally,
  raise,
  type Result,
  taking,
} from "../../../runtime/model";
import type { Value } from "../../../runtime/value";
import { rationalize } from "../rationalize";
import {
  absolute,
  arithmetic,
  divmod,
  floatDivide,
  floorDivide,
  involves,
  negate,
  power,
  quotient,
  remainder,
} from "./arithmetic";
import { compare, compareOrRaise } from "./comparison";
import {
  floatArgument,
  isFinite,
  isNumeric,
  type Numeric,
  type Operator,
  numeric,
  signum,
  toFloat,
  toFraction,
  toInteger,
} from "./conversion";
import { toDecimal } from "./decimalConversion";
import { simplestWithin } from "./tolerance";

function binary(run: (left: Numeric, right: Numeric) => Result): Method<Numeric> {
  return taking((left, right) => run(left, numeric(right)));
}

function operator(name: Operator): Method<Numeric> {
  return binary((left, right) => arithmetic(name, left, right));
}

function comparison(holds: (order: number) => boolean): Method<Numeric> {
  return taking((left, right) =>
    boolean(holds((left.type === "rational" ? strictOrder : compareOrRaise)(left, right))),
  );
}

function spaceship(left: Numeric, right: Value): Value {
  const order = isNumeric(right) ? compare(left, right) : NaN;
  return Number.isNaN(order) ? NIL : integer(order);
}

/** Comparable's methods, which Rational uses for `<` too, raise where there is no order. */
function strictOrder(left: Numeric, right: Value): number {
  const order = compareOrRaise(left, right);
  return Number.isNaN(order) ? raise("ArgumentError") : order;
}

function clamp(number: Numeric, low: Value, high: Value | undefined): Value {
  if (!isNumeric(low) || !high || !isNumeric(high)) decline();
  if (strictOrder(low, high) > 0) raise("ArgumentError");
  const fromLow = strictOrder(number, low);
  if (fromLow <= 0) return fromLow === 0 ? number : low;
  return strictOrder(number, high) > 0 ? high : number;
}

function coerce(number: Numeric, other: Value): Value {
  if (!isNumeric(other) || involves("decimal", number, other)) decline();
  const pair = [other, number];
  if (number.type === "integer" && other.type === "integer") return array(pair);
  if (number.type !== "rational") return array(pair.map((each) => float(floatArgument(each))));
  return array(
    pair.map((each) => (other.type === "float" ? float(toFloat(each)) : rational(toFraction(each)))),
  );
}

function simplify(number: Numeric, tolerance: Value | undefined): Value {
  if (number.type === "decimal") decline();
  if (tolerance && number.type !== "integer") {
    return isNumeric(tolerance) && tolerance.type !== "decimal"
      ? rational(simplestWithin(number, tolerance))
      : decline();
  }
  const exact = toFraction(number);
  return rational(number.type === "float" ? rationalize(number.value) : exact);
}

function angle(number: Numeric): Value {
  if (number.type === "float" && Number.isNaN(number.value)) return number;
  if (Number.isNaN(signum(number))) decline();
  return isNegative(number.type === "float" ? number.value : signum(number)) ? float(Math.PI) : integer(0);
}

function fractionPart(
  part: (fraction: Fraction) => bigint,
  ofNonFinite: (number: Numeric) => Value,
): Method<Numeric> {
  return nullary((number) => {
    if (number.type === "decimal" && !isFinite(number)) decline();
    return isFinite(number) ? integer(part(toFraction(number))) : ofNonFinite(number);
  });
}

/** What Float, Integer, Rational and BigDecimal have in common. */
export const NUMERIC_METHODS = methods<Numeric>({
  "+": operator("+"),
  "-": operator("-"),
  "*": operator("*"),
  "/": operator("/"),
  "% modulo": operator("%"),
  "**": binary(power),
  div: binary(floorDivide),
  divmod: binary(divmod),
  fdiv: binary(floatDivide),
  quo: binary(quotient),
  remainder: binary(remainder),
  "-@": nullary(negate),
  "+@ real": nullary((number) => number),
  "abs magnitude": nullary(absolute),
  abs2: nullary((number) => arithmetic("*", number, number)),
  "<": comparison((order) => order < 0),
  "<=": comparison((order) => order <= 0),
  ">": comparison((order) => order > 0),
  ">=": comparison((order) => order >= 0),
  "<=>": taking(spaceship),
  "between?": taking(
    (number, low, high = decline()) =>
      boolean(strictOrder(number, low) >= 0 && strictOrder(number, high) <= 0),
    2,
  ),
  clamp: taking(clamp, 2),
  coerce: taking(coerce),
  "angle arg phase": nullary(angle),
  "zero?": nullary((number) => boolean(signum(number) === 0)),
  "nonzero?": nullary((number) => (signum(number) === 0 ? NIL : number)),
  "positive?": nullary((number) => boolean(signum(number) > 0)),
  "negative?": nullary((number) => boolean(signum(number) < 0)),
  "finite?": nullary((number) => boolean(isFinite(number))),
  "infinite?": nullary((number) =>
    isFinite(number) || Number.isNaN(signum(number)) ? NIL : integer(signum(number)),
  ),
  "integer?": nullary((number) => boolean(number.type === "integer")),
  numerator: fractionPart(numeratorOf, (number) => number),
  denominator: fractionPart(
    ({ d }) => d,
    () => integer(1),
  ),
  rationalize: optionally(simplify),
  "to_i to_int": nullary((number) => integer(toInteger(number))),
  to_f: nullary((number) => float(toFloat(number))),
  to_r: nullary((number) => rational(toFraction(number))),
  to_d: optionally(toDecimal),
  hash: nullary(() => decline("A hash differs from one process to the next.")),
});

export const FLOAT_METHODS = methods<number>({
  "nan?": nullary((value) => boolean(Number.isNaN(value))),
  next_float: nullary((value) => float(nextUp(value))),
  prev_float: nullary((value) => float(nextDown(value))),
});
