import { float } from "../../../runtime/bounded";
import { callIn, decline, outcomeOf, type Result } from "../../../runtime/model";
import type { Invocation, Runtime } from "../../../runtime/runtime";
import { known, UNKNOWN, type Value } from "../../../runtime/value";
import { printNumber } from "../print";
import { arrayText } from "./coercion";
import { FUNCTIONS, MODULES } from "./globals";
import { binaryOperation, unaryOperation } from "./operators";
import { BIGINT_METHODS, NUMBER_METHODS, STRING_METHODS } from "./printing";

const TYPE_NAMES = new Map<Value["type"], string>([
  ["float", "Number"],
  ["integer", "BigInt"],
  ["string", "String"],
  ["boolean", "Boolean"],
  ["nil", "null"],
  ["array", "Array"],
  ["decimal", "Decimal"],
]);

function callMethod(receiver: Value, invocation: Invocation): Result | undefined {
  switch (receiver.type) {
    case "float":
      return callIn(NUMBER_METHODS, receiver.value, invocation);
    case "integer":
      return callIn(BIGINT_METHODS, receiver.value, invocation);
    case "string":
      return callIn(STRING_METHODS, receiver.value, invocation);
    case "module":
      return callIn(MODULES.get(receiver.name)?.functions ?? decline(), undefined, invocation);
    default:
      return undefined;
  }
}

function property(receiver: Value, name: string): Value {
  if (receiver.type === "module") return float(MODULES.get(receiver.name)?.constants?.get(name) ?? decline());
  if (name !== "length") decline();
  if (receiver.type === "array") return float(receiver.elements.length);
  return receiver.type === "string" ? float(receiver.value.length) : decline();
}

function index(receiver: Value, key: Value): Value | undefined {
  if (key.type === "string") return property(receiver, key.value);
  return receiver.type === "array" && key.type === "float" ? receiver.elements[key.value] : undefined;
}

function dispatch(invocation: Invocation): Result | undefined {
  const { form, name, receiver, args } = invocation;
  if (!receiver) return form === "function" ? callIn(FUNCTIONS, undefined, invocation) : undefined;
  switch (form) {
    case "binary":
      return args[0] && binaryOperation(name, receiver, args[0]);
    case "unary":
      return unaryOperation(name, receiver);
    case "method":
      return callMethod(receiver, invocation);
    case "property":
      return property(receiver, name);
    case "index":
      return args[0] && index(receiver, args[0]);
    default:
      return undefined;
  }
}

function inspectPrimitive(value: Value): string | undefined {
  switch (value.type) {
    case "float":
      return printNumber(value.value);
    case "integer":
      return `${value.value}n`;
    case "string":
    case "boolean":
      return JSON.stringify(value.value);
    case "nil":
      return "null";
    default:
      return undefined;
  }
}

export const javascriptRuntime: Runtime = {
  global(name) {
    if (name === "NaN" || name === "Infinity") return known(float(Number(name)));
    return MODULES.has(name) ? known({ type: "module", name }) : UNKNOWN;
  },
  invoke: (invocation) => outcomeOf(() => dispatch(invocation) ?? decline()),
  inspect: (value) => (value.type === "array" ? arrayText(value) : inspectPrimitive(value)),
  typeName: (value) => TYPE_NAMES.get(value.type) ?? "Object",
};
