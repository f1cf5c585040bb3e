import {
  bitLength,
  type Fraction,
  numeratorOf,
  ratio,
  roundQuotient,
  roundToInteger,
} from "../../../numbers/fraction";
import {
  array,
  checkReduction,
  divideFractions,
  float,
  integer,
  integerPower,
  partBits,
  rational,
} from "../../../runtime/bounded";
import { decline, raise, type Result } from "../../../runtime/model";
import { libraryPower } from "../../../runtime/power";
import type { Value } from "../../../runtime/value";
import { NARROW_WORD_BITS, type Numeric, type Operator, signum, toFloat, toFraction } from "./conversion";
import { decimalArithmetic, decimalFloorDivide, decimalPower } from "./decimalArithmetic";
import { BY_GEM, BY_PLATFORM } from "./versions";

interface Operation {
  floats(left: number, right: number): number;
  integers(left: bigint, right: bigint): bigint;
  fractions(left: Fraction, right: Fraction): Fraction;
}

const flooredQuotient = (a: bigint, b: bigint): bigint =>
  b < 0n ? roundQuotient(-a, -b, "floor") : roundQuotient(a, b, "floor");

const OPERATIONS: Record<Operator, Operation> = {
  "+": { floats: (a, b) => a + b, integers: (a, b) => a + b, fractions: (a, b) => a.add(b) },
  "-": { floats: (a, b) => a - b, integers: (a, b) => a - b, fractions: (a, b) => a.sub(b) },
  "*": { floats: (a, b) => a * b, integers: (a, b) => a * b, fractions: (a, b) => a.mul(b) },
  "/": { floats: (a, b) => a / b, integers: flooredQuotient, fractions: (a, b) => a.div(b) },
  "%": {
    floats: (a, b) => floatDivision(a, b).remainder,
    integers: (a, b) => a - b * flooredQuotient(a, b),
    fractions: (a, b) => a.sub(b.mul(ratio(roundToInteger(a.div(b), "floor")))),
  },
};

function floatDivision(dividend: number, divisor: number): { quotient: number; remainder: number } {
  if (divisor === 0) raise("ZeroDivisionError");
  const remainder = dividend % divisor;
  const quotient = (dividend - remainder) / divisor;
  const whole = Math.sign(quotient) * Math.round(Math.abs(quotient));
  return divisor * remainder < 0
    ? { quotient: whole - 1, remainder: remainder + divisor }
    : { quotient: whole, remainder };
}

export function involves(type: Value["type"], ...values: Value[]): boolean {
  return values.some((value) => value.type === type);
}

export function arithmetic(operator: Operator, left: Numeric, right: Numeric): Numeric {
  if (involves("decimal", left, right)) return decimalArithmetic(operator, left, right);
  if (operator === "%" && left.type === "rational" && right.type === "float") {
    return arithmetic("-", left, arithmetic("*", right, floorDivide(left, right)));
  }
  const operation = OPERATIONS[operator];
  if (involves("float", left, right)) return float(operation.floats(toFloat(left), toFloat(right)));
  if ((operator === "/" || operator === "%") && signum(right) === 0) raise("ZeroDivisionError");
  if (left.type === "integer" && right.type === "integer")
    return integer(operation.integers(left.value, right.value));
  const [a, b] = [toFraction(left), toFraction(right)];
  checkReduction(...partBits(a, b));
  return rational(operation.fractions(a, b));
}

/** `div` */
export function floorDivide(left: Numeric, right: Numeric): Numeric {
  if (involves("decimal", left, right)) return decimalFloorDivide(left, right);
  if (signum(right) === 0) raise("ZeroDivisionError");
  const exact = toFraction(arithmetic("/", left, right));
  const floored = roundToInteger(exact, "floor");
  // An Integer past a machine word, divided by a Float, is rounded toward zero instead.
  const isLong =
    left.type === "integer" && right.type === "float" && bitLength(left.value) > NARROW_WORD_BITS;
  return isLong && floored < 0n && exact.d > 1n ? decline(BY_PLATFORM) : integer(floored);
}

export function divmod(left: Numeric, right: Numeric): Value {
  if (right.type === "decimal") decline(BY_GEM);
  if (!involves("float", left, right) || left.type === "rational") {
    return array([floorDivide(left, right), arithmetic("%", left, right)]);
  }
  const { quotient, remainder } = floatDivision(toFloat(left), toFloat(right));
  return array([integer(numeratorOf(toFraction(float(quotient)))), float(remainder)]);
}

/** `quo`: division that never drops a remainder. */
export function quotient(left: Numeric, right: Numeric): Numeric {
  if (left.type !== "integer") return arithmetic("/", left, right);
  if (right.type !== "float") return arithmetic("/", rational(toFraction(left)), right);
  // Past the range of a Float, Ruby turns to long division.
  return Number.isFinite(toFloat(left)) ? arithmetic("/", left, right) : decline();
}

export function floatDivide(left: Numeric, right: Numeric): Numeric {
  if (left.type === "float") return arithmetic("/", left, right);
  if (involves("decimal", left, right)) decline();
  if (left.type === "integer" && right.type === "integer" && left.value === 0n)
    return float(0 / toFloat(right));
  if (signum(right) === 0 && !Number.isFinite(toFloat(left))) decline();
  if (signum(right) === 0) return float(toFloat(left) / (left.type === "rational" ? 0 : toFloat(right)));
  return float(toFloat(quotient(left, right)));
}

function fractionPower(base: Fraction, exponent: bigint): Fraction {
  if (exponent < 0n)
    return base.n === 0n ? raise("ZeroDivisionError") : fractionPower(base.inverse(), -exponent);
  return divideFractions(
    ratio(integerPower(numeratorOf(base), exponent)),
    ratio(integerPower(base.d, exponent)),
  );
}

export function power(base: Numeric, exponent: Numeric): Result {
  if (involves("decimal", base, exponent)) return decimalPower(base, exponent);
  if (!involves("float", base, exponent)) {
    const [exactBase, times] = [toFraction(base), toFraction(exponent)];
    if (times.d === 1n) {
      const result = fractionPower(exactBase, numeratorOf(times));
      const staysWhole = !involves("rational", base, exponent) && (times.s > 0n || exactBase.n === 1n);
      return staysWhole ? integer(numeratorOf(result)) : rational(result);
    }
    if (exactBase.n === 0n || exactBase.equals(ratio(1n))) return rational(fractionPower(exactBase, times.s));
  }
  const [x, y] = [toFloat(base), toFloat(exponent)];
  if (base.type === "integer" && x === 0 && Number.isNaN(y)) decline();
  if (x < 0 && y !== Math.round(y)) decline("The result is a Complex number, which is not evaluated.");
  // C's pow gives 1 here, where JavaScript's gives NaN.
  if (x === 1 || (x === -1 && !Number.isFinite(y))) return float(1);
  return libraryPower(x, y);
}

export function negate(number: Numeric): Numeric {
  switch (number.type) {
    case "float":
      return float(-number.value);
    case "integer":
      return integer(-number.value);
    case "rational":
      return rational(number.value.neg());
    case "decimal":
      return { type: "decimal", value: number.value.neg() };
  }
}

export function absolute(number: Numeric): Numeric {
  if (number.type === "float") return float(Math.abs(number.value));
  if (number.type === "decimal") return { type: "decimal", value: number.value.abs() };
  return signum(number) < 0 ? negate(number) : number;
}

/** The remainder with the sign of the dividend. */
export function remainder(left: Numeric, right: Numeric): Numeric {
  if (involves("decimal", left, right)) decline();
  const modulo = arithmetic("%", left, right);
  if (signum(modulo) === 0 || !(signum(left) * signum(right) < 0)) return modulo;
  return right.type === "float" && !Number.isFinite(right.value) ? decline() : arithmetic("-", modulo, right);
}
