import { LIMITS } from "../../../limits";
import { isNegative } from "../../../numbers/binary64";
import { type Decimal, ExactDecimal, readDecimal, shortestDecimal } from "../../../numbers/decimal";
import { type Fraction, placesForDigits, roundToInteger, scaled } from "../../../numbers/fraction";
import { checkDigits, type ValueOf } from "../../../runtime/bounded";
import { decline, raise } from "../../../runtime/model";
import type { Value } from "../../../runtime/value";
import { type Numeric, numeric, smallInteger } from "./conversion";
import { significant } from "./digits";
import { parseDecimalText } from "./parsing";
import type { GemBehaviour } from "./releases";
import { BY_GEM } from "./versions";

/** BigDecimal stores nine digits to a word, counted from the point. */
export const WORD_DIGITS = 9;
/** The most digits that BigDecimal takes from a Float. */
const FLOAT_DIGITS = 16;

export function decimal(value: Decimal): ValueOf<"decimal"> {
  if (value.isFinite()) checkDigits(value.sd());
  if (Math.abs(value.e) > LIMITS.decimalExponent)
    decline(
      `Past the limit of 1e${LIMITS.decimalExponent} or its inverse, a BigDecimal depends on the platform.`,
    );
  return { type: "decimal", value };
}

/** Without a count of digits, the shortest form is cut, not rounded, to 16. */
function floatToDecimal(value: number, digits: number): Decimal {
  if (value === 0 || !Number.isFinite(value)) return new ExactDecimal(value);
  if (digits > FLOAT_DIGITS) raise("ArgumentError");
  if (digits === 0) return shortestDecimal(value).toSignificantDigits(FLOAT_DIGITS, ExactDecimal.ROUND_DOWN);
  const { units, power } = significant(Math.abs(value), digits);
  return readDecimal(`${isNegative(value) ? "-" : ""}${units}e${power - digits + 1}`);
}

export function roundedDecimal(fraction: Fraction, digits: number): Decimal {
  checkDigits(digits);
  const places = placesForDigits(fraction, digits);
  return readDecimal(`${roundToInteger(fraction.mul(scaled(1n, 10n, places)), "half-up")}e${-places}`);
}

/** `digits` matters for a Float and a Rational, and 0 leaves the choice to the gem. */
export function decimalOf(number: Numeric, digits = 0): Decimal {
  switch (number.type) {
    case "float":
      return floatToDecimal(number.value, digits);
    case "rational":
      return digits > 0 ? roundedDecimal(number.value, digits) : decline(BY_GEM);
    case "integer":
      return new ExactDecimal(String(number.value));
    case "decimal":
      return new ExactDecimal(number.value);
  }
}

export function digitsArgument(value: Value): number {
  const digits = value.type === "integer" ? smallInteger(value) : decline();
  return digits < 0 ? raise("ArgumentError") : digits;
}

/** `BigDecimal(value, precision)` */
export function constructDecimal(value: Value, precision: Value | undefined, gem?: GemBehaviour): Value {
  const digits = precision && digitsArgument(precision);
  if (value.type === "string") return decimal(parseDecimalText(value.value, true, gem));
  if (digits === undefined && value.type === "rational") raise("ArgumentError");
  if (digits === undefined && value.type === "float" && value.value !== 0 && Number.isFinite(value.value)) {
    if (!gem)
      decline("Without a precision, older versions of the bigdecimal gem raise ArgumentError on a Float.");
    if (gem.needsFloatPrecision) raise("ArgumentError");
  }
  return decimal(decimalOf(numeric(value), digits));
}

/** `to_d` */
export function toDecimal(number: Numeric, precision: Value | undefined): Value {
  if (precision && (number.type === "integer" || number.type === "decimal")) raise("ArgumentError");
  return decimal(decimalOf(number, precision && digitsArgument(precision)));
}
