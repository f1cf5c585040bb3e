import { type Decimal, plainText, readDecimal } from "../../../numbers/decimal";
import { string } from "../../../runtime/bounded";
import { decline, methods, optionally } from "../../../runtime/model";
import type { Value } from "../../../runtime/value";
import { numeric, smallInteger, textArgument } from "./conversion";
import { decimal, operand } from "./decimalArithmetic";
import { printDecimal } from "./inspect";

export function toDecimal(value: Value, precision: Value | undefined, strict: boolean): Value {
  if (value.type === "string")
    return /^-?\d+(\.\d+)?$/.test(value.value) ? decimal(readDecimal(value.value)) : decline();
  if (strict && value.type === "float" && !precision) decline();
  const exact = operand(numeric(value));
  const digits = precision && value.type === "float" ? smallInteger(precision) : 0;
  return decimal(digits > 0 ? exact.toSD(digits, 6) : exact);
}

export const DECIMAL_METHODS = methods<Decimal>({
  to_s: optionally((value, style) => {
    if (!style) return string(printDecimal(value));
    if (textArgument(style) !== "F") decline();
    return string(plainText(operand(decimal(value))) + (value.isInteger() ? ".0" : ""));
  }),
});
