import { type Decimal, ExactDecimal, fractionToDecimal } from "../../../numbers/decimal";
import { checkDigits, type ValueOf } from "../../../runtime/bounded";
import { decline } from "../../../runtime/model";
import type { Operator } from "./arithmetic";
import { type Numeric, toFraction } from "./conversion";
import { BY_GEM } from "./versions";

export function decimal(value: Decimal): ValueOf<"decimal"> {
  if (value.isFinite()) checkDigits(value.sd());
  return { type: "decimal", value };
}

export function operand(number: Numeric): Decimal {
  if (number.type === "rational") decline(BY_GEM);
  const value = new ExactDecimal(number.type === "integer" ? String(number.value) : number.value);
  if (number.type === "float" && value.sd() > 15) decline(BY_GEM);
  if (!value.isFinite()) decline();
  checkDigits(Math.abs(value.e));
  return value;
}

export function decimalArithmetic(operator: Operator, left: Numeric, right: Numeric): Numeric {
  const [a, b] = [operand(left), operand(right)];
  if (operator === "+") return decimal(a.plus(b));
  if (operator === "-") return decimal(a.minus(b));
  if (operator === "*") return decimal(a.times(b));
  if (operator === "%" || a.isZero() || b.isZero()) decline();
  const exact = fractionToDecimal(toFraction(decimal(a)).div(toFraction(decimal(b))));
  return exact && exact.sd() < 16 ? decimal(exact) : decline(BY_GEM);
}

export function decimalPower(base: Numeric, exponent: Numeric): Numeric {
  if (exponent.type !== "integer" || exponent.value < 1n || exponent.value > 20n) decline();
  return decimal(operand(base).pow(Number(exponent.value)));
}

export function compareDecimals(left: Numeric, right: Numeric): number {
  return operand(left).cmp(operand(right));
}
