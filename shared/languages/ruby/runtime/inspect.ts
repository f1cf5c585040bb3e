import { isNegative } from "../../../numbers/binary64";
import { type Decimal, significantDigits } from "../../../numbers/decimal";
import { fractionText } from "../../../numbers/fraction";
import { checkLength, printNested } from "../../../runtime/bounded";
import { decline } from "../../../runtime/model";
import type { Value } from "../../../runtime/value";
import { printFloat, printRational } from "../print";

const ESCAPES = new Map(
  Object.entries({
    "\n": "n",
    "\t": "t",
    "\r": "r",
    "\f": "f",
    "\v": "v",
    "\b": "b",
    "\x07": "a",
    "\x1b": "e",
  }),
);
/** Ruby escapes other characters by its own Unicode tables and by the encoding. */
const PLAINLY_PRINTED = /^[\p{L}\p{M}\p{N}\p{P}\p{S}\p{Zs}]*$/u;

function inspectString(text: string): string | undefined {
  const escaped = [...text.replace(/["\\]|#(?=[{$@])/g, "\\$&")]
    .map((character) => (ESCAPES.has(character) ? `\\${ESCAPES.get(character)}` : character))
    .join("");
  return PLAINLY_PRINTED.test(escaped) ? `"${escaped}"` : undefined;
}

export function printDecimal(decimal: Decimal): string {
  if (!decimal.isFinite()) return decimal.toString();
  const sign = isNegative(decimal.s) ? "-" : "";
  return decimal.isZero() ? `${sign}0.0` : `${sign}0.${significantDigits(decimal)}e${decimal.e + 1}`;
}

function inspectElement(value: Value): string | undefined {
  switch (value.type) {
    case "float":
      return printFloat(value.value);
    case "integer":
    case "boolean":
      return String(value.value);
    case "rational":
      return printRational(value.value);
    case "decimal":
      return printDecimal(value.value);
    case "string":
      return inspectString(value.value);
    case "symbol":
      return /^([a-z_]\w*[?!]?|\*\*|[-+*/%&|^])$/i.test(value.value) ? `:${value.value}` : undefined;
    case "nil":
      return "nil";
    case "module":
      return value.name;
    default:
      return undefined;
  }
}

export function inspect(value: Value): string | undefined {
  return printNested(value, inspectElement, (parts) => `[${parts.join(", ")}]`);
}

/** `to_s` */
export function textOf(value: Value): string {
  if (value.type === "string" || value.type === "symbol") return value.value;
  if (value.type === "nil") return "";
  const text = value.type === "rational" ? fractionText(value.value) : (inspect(value) ?? decline());
  checkLength(text.length);
  return text;
}

const CLASS_NAMES: Record<Exclude<Value["type"], "boolean" | "module">, string> = {
  float: "Float",
  integer: "Integer",
  rational: "Rational",
  decimal: "BigDecimal",
  string: "String",
  symbol: "Symbol",
  nil: "NilClass",
  array: "Array",
  time: "Time",
};

export function className(value: Value): string {
  if (value.type === "boolean") return value.value ? "TrueClass" : "FalseClass";
  if (value.type === "module") return ["Math", "Kernel"].includes(value.name) ? "Module" : "Class";
  return CLASS_NAMES[value.type];
}
