import { type Decimal, ExactDecimal, fractionToDecimal } from "../../../numbers/decimal";
import { type Fraction, numeratorOf, roundToInteger } from "../../../numbers/fraction";
import { array, checkDigits, divideFractions, integer, type ValueOf } from "../../../runtime/bounded";
import { decline, raise } from "../../../runtime/model";
import type { Value } from "../../../runtime/value";
import { isFinite, type Numeric, type Operator, toFraction, toInteger } from "./conversion";
import { decimal, decimalOf, roundedDecimal, WORD_DIGITS } from "./decimalConversion";
import { gemQuotient } from "./decimalQuotient";
import type { GemBehaviour } from "./releases";
import { BY_GEM, eitherWay } from "./versions";

/** Newer gems take at least this many digits from a Rational. */
const NEWER_RATIONAL_DIGITS = 32;
/** Every gem works out this many digits of a quotient, and a word more for a dividend that is longer. */
const SURE_QUOTIENT_DIGITS = 18;
/** Ruby 3.1's gem may abort the process on a longer operand of `%`. */
const SAFE_MODULO_DIGITS = 32;
/** Gems 3.1.0 and 3.1.1 subtract within this many digits, and lose the end of a remainder that needs more. */
const SURE_REMAINDER_DIGITS = 45;

function lastPlace(value: Decimal): number {
  return value.e - value.sd() + 1;
}

/** The length of the whole words that hold a value, down to the last digit of `other` if that lies lower. */
function storedDigits(value: Decimal, other = value): number {
  if (!value.isFinite()) return WORD_DIGITS;
  const last = Math.min(lastPlace(value), lastPlace(other));
  return (Math.floor(value.e / WORD_DIGITS) - Math.floor(last / WORD_DIGITS) + 1) * WORD_DIGITS;
}

/** Runs an operation on two numbers of which one is a BigDecimal. A Rational is rounded to suit it. */
function onDecimals<Answer extends Numeric>(
  left: Numeric,
  right: Numeric,
  run: (a: Decimal, b: Decimal) => Answer,
  gem?: GemBehaviour,
): Answer {
  if (left.type !== "rational" && right.type !== "rational") return run(decimalOf(left), decimalOf(right));
  const stored = storedDigits(decimalOf(left.type === "rational" ? right : left));
  return eitherWay(BY_GEM, gem?.widensRationals, (widens) => {
    const digits = widens ? Math.max(stored, NEWER_RATIONAL_DIGITS) : stored;
    return run(decimalOf(left, digits), decimalOf(right, digits));
  });
}

function isOrdinary(value: Decimal): boolean {
  return value.isFinite() && !value.isZero();
}

function add(a: Decimal, b: Decimal): Decimal {
  if (isOrdinary(a) && isOrdinary(b)) checkDigits(Math.max(a.e, b.e) - Math.min(lastPlace(a), lastPlace(b)));
  return a.plus(b);
}

function exactQuotient(a: Decimal, b: Decimal): Fraction {
  return divideFractions(toFraction(decimal(a)), toFraction(decimal(b)));
}

/** With `digits` of 0, the gem chooses where to stop. */
export function divide(a: Decimal, b: Decimal, digits = 0): Decimal {
  if (!isOrdinary(a) || !isOrdinary(b)) return a.div(b);
  if (digits > 0) return roundedDecimal(exactQuotient(a, b), digits);
  const exact = fractionToDecimal(exactQuotient(a, b));
  const sure = SURE_QUOTIENT_DIGITS + (a.sd() > SURE_QUOTIENT_DIGITS ? WORD_DIGITS : 0);
  if (exact && exact.sd() <= sure) return exact;
  return decline("The digits of this quotient depend on the version of the bigdecimal gem.");
}

/** `/` in one gem. */
export function divideInGem(left: Numeric, right: Numeric, gem: GemBehaviour): Numeric {
  const run = (a: Decimal, b: Decimal): ValueOf<"decimal"> =>
    decimal(isOrdinary(a) && isOrdinary(b) ? gemQuotient(a, b, gem) : a.div(b));
  if (right.type !== "rational" || !gem.dividesOutRationalDivisor) return onDecimals(left, right, run, gem);
  const [top, bottom] = [integer(numeratorOf(right.value)), integer(right.value.d)];
  return run(decimalOf(left), run(decimalOf(top), decimalOf(bottom)).value);
}

function flooredQuotient(a: Decimal, b: Decimal): bigint {
  if (!a.isFinite() || !b.isFinite()) decline(BY_GEM);
  if (b.isZero()) raise("ZeroDivisionError");
  if (a.e - b.e > SURE_QUOTIENT_DIGITS || Math.max(a.sd(), b.sd()) > SAFE_MODULO_DIGITS) decline(BY_GEM);
  return roundToInteger(exactQuotient(a, b), "floor");
}

function modulo(a: Decimal, b: Decimal): Decimal {
  if (a.isNaN() || b.isNaN()) return new ExactDecimal(NaN);
  if (a.isZero() && a.isNegative()) decline(BY_GEM);
  const quotient = flooredQuotient(a, b);
  const isLong = !a.isZero() && a.abs().gte(b.abs()) && storedDigits(a, b) > SURE_REMAINDER_DIGITS;
  return isLong ? decline(BY_GEM) : add(a, b.times(String(quotient)).neg());
}

export const DECIMAL_OPERATIONS: Record<Operator, (a: Decimal, b: Decimal) => Decimal> = {
  "+": add,
  "-": (a, b) => add(a, b.neg()),
  "*": (a, b) => a.times(b),
  "/": divide,
  "%": modulo,
};

export function decimalArithmetic(
  operator: Operator,
  left: Numeric,
  right: Numeric,
  gem?: GemBehaviour,
): Numeric {
  if (operator === "%" && left.type === "rational") decline(BY_GEM);
  return onDecimals(left, right, (a, b) => decimal(DECIMAL_OPERATIONS[operator](a, b)), gem);
}

/** `div` without a count of digits. */
export function decimalFloorDivide(left: Numeric, right: Numeric): Numeric {
  if (left.type !== "decimal" && left.type !== "integer") decline();
  return onDecimals(left, right, (a, b) => integer(flooredQuotient(a, b)));
}

/** `divmod` in one gem. */
export function divmodInGem(left: Numeric, right: Numeric, gem: GemBehaviour): Value {
  if (left.type === "rational" || right.type === "rational" || left.type === "float") decline(BY_GEM);
  // Gem 3.1.0 may get the last digits of the remainder wrong.
  if (gem.quotient === "stored-words") decline(BY_GEM);
  const [a, b] = [decimalOf(left), decimalOf(right)];
  const whole = integer(flooredQuotient(a, b));
  return array([gem.divmodGivesInteger ? whole : decimal(decimalOf(whole)), decimal(modulo(a, b))]);
}

export function decimalPower(left: Numeric, right: Numeric): Numeric {
  if (left.type === "rational" || !isFinite(right) || toFraction(right).d !== 1n) decline(BY_GEM);
  const [base, times] = [decimalOf(left), Number(toInteger(right))];
  if (!isOrdinary(base))
    return base.isZero() && base.isPositive() && times > 0 ? decimal(base) : decline(BY_GEM);
  checkDigits(base.sd() * Math.abs(times));
  const power = decimal(base.pow(Math.abs(times)));
  return times < 0 ? decimal(divide(new ExactDecimal(1), power.value)) : power;
}

export function compareDecimals(left: Numeric, right: Numeric, gem?: GemBehaviour): number {
  return onDecimals(left, right, (a, b) => ({ type: "float", value: a.cmp(b) }), gem).value;
}
