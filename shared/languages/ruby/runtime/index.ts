import { boolean, string } from "../../../runtime/bounded";
import {
  callIn,
  decline,
  lack,
  methods,
  nullary,
  outcomeOf,
  raise,
  type Result,
  taking,
} from "../../../runtime/model";
import type { Invocation, Runtime } from "../../../runtime/runtime";
import { known, type Outcome, UNKNOWN, type Value } from "../../../runtime/value";
import { arrayMethods } from "./arrays";
import { DECIMAL_METHODS } from "./bigdecimal";
import { isEqual } from "./comparison";
import { isNumeric } from "./conversion";
import { decimalOf } from "./decimalConversion";
import { className, inspect, textOf } from "./inspect";
import { INTEGER_METHODS } from "./integer";
import { KERNEL_FUNCTIONS, MODULES } from "./kernel";
import { FLOAT_METHODS, NUMERIC_METHODS } from "./numeric";
import { ROUNDING_METHODS } from "./rounding";
import { settle } from "./settle";
import { STRING_METHODS } from "./strings";
import { TIME_METHODS } from "./time";

const OBJECT_METHODS = methods<Value>({
  "== ===": taking((left, right) => boolean(isEqual(left, right))),
  "!=": taking((left, right) => boolean(!isEqual(left, right))),
  "eql?": taking((left, right) => boolean(isEqual(left, right, true))),
  "!": nullary((value) => boolean(value.type === "nil" || (value.type === "boolean" && !value.value))),
  "nil?": nullary((value) => boolean(value.type === "nil")),
  "freeze itself": nullary((value) => value),
  class: nullary((value) => ({ type: "module", name: className(value) })),
  to_s: nullary((value) => string(textOf(value))),
  inspect: nullary((value) => string(inspect(value) ?? decline())),
});

const ARRAY_METHODS = arrayMethods((receiver, name, argument) =>
  send(receiver, { form: "method", name, args: [argument] }),
);

function ownMethod(receiver: Value, invocation: Invocation): Result | undefined {
  switch (receiver.type) {
    case "float":
      return (
        callIn(FLOAT_METHODS, receiver.value, invocation) ?? callIn(ROUNDING_METHODS, receiver, invocation)
      );
    case "integer":
      return (
        callIn(INTEGER_METHODS, receiver.value, invocation) ?? callIn(ROUNDING_METHODS, receiver, invocation)
      );
    case "rational":
      return callIn(ROUNDING_METHODS, receiver, invocation);
    case "decimal":
      return callIn(DECIMAL_METHODS, decimalOf(receiver), invocation);
    case "string":
      return callIn(STRING_METHODS, receiver.value, invocation);
    case "array":
      return callIn(ARRAY_METHODS, receiver.elements, invocation);
    case "time":
      return callIn(TIME_METHODS, receiver.subsecond, invocation);
    case "module":
      return callIn(MODULES.get(receiver.name)?.functions ?? decline(), undefined, invocation);
    default:
      return undefined;
  }
}

function send(receiver: Value, invocation: Invocation): Result {
  const isExact = receiver.type === "integer" || receiver.type === "rational";
  if (isExact && FLOAT_METHODS.has(invocation.name)) raise("NoMethodError");
  return (
    ownMethod(receiver, invocation) ??
    (isNumeric(receiver) ? callIn(NUMERIC_METHODS, receiver, invocation) : undefined) ??
    callIn(OBJECT_METHODS, receiver, invocation) ??
    lack(
      `The method ${invocation.name} of ${receiver.type === "module" ? receiver.name : className(receiver)}`,
    )
  );
}

function dispatch(invocation: Invocation): Result | undefined {
  const { form, name, receiver } = invocation;
  if (!receiver) return form === "function" ? callIn(KERNEL_FUNCTIONS, undefined, invocation) : undefined;
  if (form === "property")
    return receiver.type === "module" ? MODULES.get(receiver.name)?.constants?.get(name) : undefined;
  const isSign = form === "unary" && (name === "-" || name === "+");
  return send(receiver, isSign ? { ...invocation, name: `${name}@` } : invocation);
}

function invoke(invocation: Invocation): Outcome {
  const outcome = outcomeOf(() => dispatch(invocation) ?? decline());
  // Every dispute between versions has a reason.
  return outcome.status === "unknown" && outcome.reason ? (settle(invocation) ?? outcome) : outcome;
}

export const rubyRuntime: Runtime = {
  global: (name) => (MODULES.has(name) ? known({ type: "module", name }) : UNKNOWN),
  invoke,
  inspect,
  typeName: className,
};
