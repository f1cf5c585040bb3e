import type { Fraction } from "../../../numbers/fraction";
import { divideFractions, float, integer, rational, string } from "../../../runtime/bounded";
import { decline, type Methods, methods, raise, taking, variadic } from "../../../runtime/model";
import type { Value } from "../../../runtime/value";
import { DECIMAL_CONSTANTS } from "./bigdecimal";
import { floatArgument, numeric, signum, textArgument, toFraction, toInteger } from "./conversion";
import { constructDecimal } from "./decimalConversion";
import { format, strictFloat, strictInteger } from "./format";
import { textOf } from "./inspect";
import { integerSquareRoot, radixArgument } from "./integer";
import { parseIntegerText, parseRationalText } from "./parsing";
import { TIME_FUNCTIONS } from "./time";

function strictFraction(value: Value): Fraction {
  return value.type === "string" ? parseRationalText(value.value, true) : toFraction(numeric(value));
}

function toRational(numerator: Value, denominator: Value | undefined): Value {
  if (!denominator) return rational(strictFraction(numerator));
  // With anything else in the pair, Ruby falls back on `/`.
  const isPlain = ({ type }: Value): boolean => ["integer", "float", "rational", "string"].includes(type);
  if (!isPlain(numerator) || !isPlain(denominator)) decline();
  const [top, bottom] = [strictFraction(numerator), strictFraction(denominator)];
  return bottom.n === 0n ? raise("ZeroDivisionError") : rational(divideFractions(top, bottom));
}

function squareRoot(value: Value): Value {
  const number = numeric(value);
  if (signum(number) < 0) raise("Math::DomainError");
  const square = floatArgument(number);
  // Ruby has ways of its own with an Integer or a Rational too large for a Float.
  if (number.type !== "float" && (!Number.isFinite(square) || (square === 0 && signum(number) > 0)))
    decline();
  return float(Math.sqrt(square + 0));
}

export const KERNEL_FUNCTIONS = methods<undefined>({
  Float: taking((_, value) => float(strictFloat(value))),
  Integer: taking(
    (_, value, radix) =>
      integer(
        radix ? parseIntegerText(textArgument(value), true, radixArgument(radix)) : strictInteger(value),
      ),
    2,
  ),
  Rational: taking((_, numerator, denominator) => toRational(numerator, denominator), 2),
  BigDecimal: taking((_, value, precision) => constructDecimal(value, precision), 2),
  String: taking((_, value) => string(textOf(value))),
  "format sprintf": variadic((_, [template, ...values]) => string(format(textArgument(template), values))),
});

interface Module {
  constants?: ReadonlyMap<string, Value>;
  functions?: Methods<undefined>;
}

const FLOAT_CONSTANTS = {
  INFINITY: float(Infinity),
  NAN: float(NaN),
  EPSILON: float(Number.EPSILON),
  MAX: float(Number.MAX_VALUE),
  MIN: float(2.2250738585072014e-308),
  DIG: integer(15),
  MANT_DIG: integer(53),
  RADIX: integer(2),
  MAX_EXP: integer(1024),
  MIN_EXP: integer(-1021),
  MAX_10_EXP: integer(308),
  MIN_10_EXP: integer(-307),
};

export const MODULES = new Map<string, Module>([
  ["Float", { constants: new Map(Object.entries(FLOAT_CONSTANTS)) }],
  [
    "Integer",
    {
      functions: methods({
        sqrt: taking((_, value) => integer(integerSquareRoot(toInteger(numeric(value))))),
      }),
    },
  ],
  ["Rational", {}],
  ["BigDecimal", { constants: DECIMAL_CONSTANTS }],
  ["Kernel", { functions: KERNEL_FUNCTIONS }],
  ["Time", { functions: TIME_FUNCTIONS }],
  [
    "Math",
    {
      constants: new Map(Object.entries({ PI: float(Math.PI), E: float(Math.E) })),
      functions: methods({ sqrt: taking((_, value) => squareRoot(value)) }),
    },
  ],
]);
