import { checkLength, float, integer, printNested, boolean, string } from "../../../runtime/bounded";
import { decline, raise } from "../../../runtime/model";
import type { Value } from "../../../runtime/value";

/** The host is a JavaScript engine too, so its own primitives and their conversions serve as the model. */
export type Primitive = number | bigint | string | boolean | null;

/** As `String(array)`. */
export function arrayText(array: Value): string | undefined {
  return printNested(
    array,
    (element) => (element.type === "nil" ? "" : "value" in element ? String(element.value) : undefined),
    (parts) => parts.join(),
  );
}

export function primitiveOf(value: Value): Primitive {
  switch (value.type) {
    case "float":
    case "integer":
    case "string":
    case "boolean":
      return value.value;
    case "nil":
      return null;
    case "array": {
      const text = arrayText(value);
      checkLength(text?.length ?? Infinity);
      return text ?? decline();
    }
    default:
      return decline();
  }
}

export function valueOf(primitive: number | bigint | string | boolean): Value {
  if (typeof primitive === "number") return float(primitive);
  if (typeof primitive === "bigint") return integer(primitive);
  return typeof primitive === "string" ? string(primitive) : boolean(primitive);
}

export function toNumeric(value: Value): number | bigint {
  return value.type === "integer" ? value.value : Number(primitiveOf(value));
}

/** The implicit conversion, which refuses a BigInt. A missing argument is NaN. */
export function toNumber(value: Value | undefined): number {
  if (!value) return NaN;
  return value.type === "integer" ? raise("TypeError") : Number(primitiveOf(value));
}

export function toText(value: Value): string {
  return String(primitiveOf(value));
}

export function isObject(value: Value): boolean {
  return value.type === "array" || value.type === "module";
}

export function isTruthy(value: Value): boolean {
  return isObject(value) || Boolean(primitiveOf(value));
}

/** Runs a built-in whose work is bounded, and passes on the error that the standard has it throw. */
export function onHost<Answer>(builtIn: () => Answer): Answer {
  try {
    return builtIn();
  } catch (error) {
    if (error instanceof Error) raise(error.name);
    throw error;
  }
}
