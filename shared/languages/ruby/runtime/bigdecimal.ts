import { type Decimal, ExactDecimal, plainText, readDecimal } from "../../../numbers/decimal";
import type { RoundingMode } from "../../../numbers/fraction";
import { boolean, checkLength, integer, string } from "../../../runtime/bounded";
import { decline, type Method, methods, nullary, optionally, raise, taking } from "../../../runtime/model";
import type { Invocation } from "../../../runtime/runtime";
import type { Value } from "../../../runtime/value";
import { isNumeric, numeric, smallInteger, textArgument, toInteger } from "./conversion";
import { DECIMAL_OPERATIONS, decimalFloorDivide, decimalPower, divide } from "./decimalArithmetic";
import { decimal, decimalOf, digitsArgument, WORD_DIGITS } from "./decimalConversion";
import { printDecimal } from "./inspect";
import { tieRule } from "./rounding";
import { BY_GEM } from "./versions";

type LibraryMode = Parameters<Decimal["toDecimalPlaces"]>[1];

const LIBRARY_MODES: Record<RoundingMode, LibraryMode> = {
  "away-from-zero": ExactDecimal.ROUND_UP,
  "toward-zero": ExactDecimal.ROUND_DOWN,
  "half-up": ExactDecimal.ROUND_HALF_UP,
  "half-down": ExactDecimal.ROUND_HALF_DOWN,
  "half-even": ExactDecimal.ROUND_HALF_EVEN,
  "half-ceiling": ExactDecimal.ROUND_HALF_CEIL,
  ceiling: ExactDecimal.ROUND_CEIL,
  floor: ExactDecimal.ROUND_FLOOR,
};

/** In the order of their constants' values, from 1. The first name is also the constant's. */
const MODES: [mode: RoundingMode, name: string, alias?: string][] = [
  ["away-from-zero", "up"],
  ["toward-zero", "down", "truncate"],
  ["half-up", "half_up", "default"],
  ["half-down", "half_down"],
  ["ceiling", "ceiling", "ceil"],
  ["floor", "floor"],
  ["half-even", "half_even", "banker"],
];

export const DECIMAL_CONSTANTS = new Map<string, Value>([
  ...MODES.map(([, name], index): [string, Value] => [`ROUND_${name.toUpperCase()}`, integer(index + 1)]),
  ["INFINITY", decimal(new ExactDecimal(Infinity))],
  ["NAN", decimal(new ExactDecimal(NaN))],
]);

function modeArgument(value: Value): RoundingMode {
  if (value.type !== "symbol" && value.type !== "integer") decline();
  const row =
    value.type === "symbol"
      ? MODES.find(([, ...names]) => names.includes(value.value))
      : MODES[smallInteger(value) - 1];
  return row?.[0] ?? raise("ArgumentError");
}

function rounded(value: Decimal, places: number, mode: RoundingMode): Decimal {
  // Short of the number's first nine-digit word, `:up` gives zero.
  const farAbove = places + (Math.floor(value.e / WORD_DIGITS) + 1) * WORD_DIGITS < 0;
  if (mode === "away-from-zero" && farAbove) return value.times(0);
  const shifted = value.times(readDecimal(`1e${places}`));
  return shifted.toDecimalPlaces(0, LIBRARY_MODES[mode]).times(readDecimal(`1e${-places}`));
}

function placesArgument(value: Value | undefined): number {
  return !value ? 0 : value.type === "integer" ? smallInteger(value) : decline();
}

/** It gives an Integer only where no mode is named. */
function round(value: Decimal, [digits, mode]: Value[], options: Invocation["options"]): Value {
  if (options?.size && (mode || options.get("half")?.type === "nil")) decline();
  const places = placesArgument(digits);
  const result = decimal(rounded(value, places, mode ? modeArgument(mode) : tieRule(options)));
  if (places > 0 || mode || options?.size) return result;
  // The newest gem gives a Rational zero here.
  return result.value.isZero() && value.e >= WORD_DIGITS ? decline(BY_GEM) : integer(toInteger(result));
}

function directed(mode: RoundingMode): Method<Decimal> {
  return optionally((value, digits) => {
    const result = decimal(rounded(value, placesArgument(digits), mode));
    return digits ? result : integer(toInteger(result));
  });
}

function limitedOperand(other: Value): Decimal {
  return other.type === "decimal" || other.type === "integer" ? decimalOf(other) : decline(BY_GEM);
}

function withDigits(operator: "+" | "-" | "*"): Method<Decimal> {
  return taking((value, other, precision = decline()) => {
    const digits = digitsArgument(precision);
    const exact = DECIMAL_OPERATIONS[operator](value, limitedOperand(other));
    return decimal(
      digits > 0
        ? exact.toSignificantDigits(Math.min(digits, ExactDecimal.precision), ExactDecimal.ROUND_HALF_UP)
        : exact,
    );
  }, 2);
}

function plain(value: Decimal): string {
  if (!value.isFinite()) return printDecimal(value);
  checkLength(Math.abs(value.e));
  return plainText(value) + (value.isInteger() ? ".0" : "");
}

/** The gem joins `to_i` and the fraction, and so loses the sign between -1 and 0. */
function toDigitsText(value: Decimal): string {
  if (!value.isFinite() || value.isZero()) return plain(value);
  return plain(toInteger(decimal(value)) === 0n ? value.abs() : value);
}

function toText(value: Decimal, style: string): string {
  const [, sign = "", grouping, letter = ""] = /^([+ ]?)(\d*)([EF]?)$/i.exec(style) ?? decline();
  if (grouping) decline(BY_GEM);
  return (
    (value.isPositive() ? sign : "") + (letter.toUpperCase() === "F" ? plain(value) : printDecimal(value))
  );
}

function count(run: (value: Decimal) => number): Method<Decimal> {
  return nullary((value) => integer(value.isFinite() && !value.isZero() ? run(value) : 0));
}

function signCode(value: Decimal): number {
  return value.isNaN() ? 0 : value.s * (value.isZero() ? 1 : value.isFinite() ? 2 : 3);
}

/** The receiver must be an `ExactDecimal`. */
export const DECIMAL_METHODS = methods<Decimal>({
  round: { fewest: 0, most: 2, takesOptions: true, run: round },
  floor: directed("floor"),
  ceil: directed("ceiling"),
  truncate: directed("toward-zero"),
  fix: nullary((value) => decimal(value.trunc())),
  frac: nullary((value) =>
    decimal(value.isFinite() ? value.abs().minus(value.abs().trunc()).times(value.s) : value),
  ),
  add: withDigits("+"),
  sub: withDigits("-"),
  mult: withDigits("*"),
  div: taking(
    (value, other, precision) =>
      precision
        ? decimal(divide(value, limitedOperand(other), digitsArgument(precision)))
        : decimalFloorDivide(decimal(value), numeric(other)),
    2,
  ),
  divmod: taking(() => decline("The class of the quotient depends on the version of the bigdecimal gem.")),
  sqrt: taking(() => decline(BY_GEM)),
  "** power": taking((value, exponent) =>
    isNumeric(exponent) ? decimalPower(decimal(value), exponent) : decline(BY_GEM),
  ),
  magnitude: nullary((value) => decimal(value.isZero() ? value : value.abs())),
  to_s: optionally((value, style) => string(toText(value, style ? textArgument(style) : ""))),
  to_digits: nullary((value) => string(toDigitsText(value))),
  "nan?": nullary((value) => boolean(value.isNaN())),
  // Below 1, the count depends on how the number was made.
  precision: count((value) => (value.e < 0 ? decline() : value.sd(true))),
  n_significant_digits: count((value) => value.sd()),
  scale: count((value) => value.decimalPlaces()),
  exponent: count((value) => value.e + 1),
  sign: nullary((value) => integer(signCode(value))),
});
