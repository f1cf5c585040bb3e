import { LIMITS } from "../../../limits";
import { array, boolean, checkBits, float, integer, NIL, string } from "../../../runtime/bounded";
import {
  decline,
  type Method,
  type Methods,
  methods,
  optionally,
  raise,
  taking,
} from "../../../runtime/model";
import type { Value } from "../../../runtime/value";
import { isTruthy, onHost, primitiveOf, toNumber, toText, valueOf } from "./coercion";
import { MATH_CONSTANTS, MATH_FUNCTIONS } from "./math";
import { comparable } from "./operators";

const NUMBER_CONSTANTS = [
  "EPSILON",
  "MAX_SAFE_INTEGER",
  "MIN_SAFE_INTEGER",
  "MAX_VALUE",
  "MIN_VALUE",
  "NaN",
  "POSITIVE_INFINITY",
  "NEGATIVE_INFINITY",
] as const;

function toBigInt(value: Value): bigint {
  const primitive = primitiveOf(value) ?? raise("TypeError");
  return onHost(() => BigInt(primitive));
}

function wrapping(name: "asIntN" | "asUintN"): Method<undefined> {
  return taking((_, width, value) => {
    const bits = Math.trunc(toNumber(width)) || 0;
    if (bits < 0 || bits > Number.MAX_SAFE_INTEGER) raise("RangeError");
    if (!value || value.type === "float") raise("TypeError");
    checkBits(bits);
    return integer(BigInt[name](bits, toBigInt(value)));
  }, 2);
}

function numberTest(test: (value: number) => boolean): Method<undefined> {
  return taking((_, value) => boolean(value.type === "float" && test(value.value)));
}

function fromJson(parsed: unknown, depth = 0): Value {
  if (depth > LIMITS.nesting) decline(`This is nested deeper than the limit of ${LIMITS.nesting} levels.`);
  if (parsed === null) return NIL;
  if (Array.isArray(parsed)) return array(parsed.map((element) => fromJson(element, depth + 1)));
  const isPrimitive = typeof parsed === "number" || typeof parsed === "string" || typeof parsed === "boolean";
  return isPrimitive ? valueOf(parsed) : decline();
}

function toJson(value: Value): Value {
  return value.type === "array" ? decline() : string(onHost(() => JSON.stringify(primitiveOf(value))));
}

const PARSERS: Record<string, Method<undefined>> = {
  parseFloat: taking((_, text) => float(parseFloat(toText(text)))),
  parseInt: taking((_, text, radix) => float(parseInt(toText(text), toNumber(radix))), 2),
};

export const FUNCTIONS = methods<undefined>({
  ...PARSERS,
  Number: optionally((_, value) => float(value ? Number(primitiveOf(value)) : 0)),
  String: optionally((_, value) => string(value ? toText(value) : "")),
  Boolean: taking((_, value) => boolean(isTruthy(value))),
  BigInt: taking((_, value) => integer(toBigInt(value))),
  isNaN: taking((_, value) => boolean(Number.isNaN(toNumber(value)))),
  isFinite: taking((_, value) => boolean(Number.isFinite(toNumber(value)))),
});

interface Module {
  constants?: ReadonlyMap<string, number>;
  functions: Methods<undefined>;
}

export const MODULES = new Map<string, Module>([
  ["Math", { constants: MATH_CONSTANTS, functions: MATH_FUNCTIONS }],
  [
    "Number",
    {
      constants: new Map(NUMBER_CONSTANTS.map((name) => [name, Number[name]])),
      functions: methods({
        ...PARSERS,
        isNaN: numberTest(Number.isNaN),
        isFinite: numberTest(Number.isFinite),
        isInteger: numberTest(Number.isInteger),
        isSafeInteger: numberTest(Number.isSafeInteger),
      }),
    },
  ],
  ["BigInt", { functions: methods({ asIntN: wrapping("asIntN"), asUintN: wrapping("asUintN") }) }],
  [
    "Object",
    {
      functions: methods({
        is: taking((_, left, right) => boolean(Object.is(...comparable(left, right ?? decline()))), 2),
        freeze: taking((_, value) => value),
      }),
    },
  ],
  [
    "JSON",
    {
      functions: methods({
        parse: taking((_, text) => fromJson(onHost((): unknown => JSON.parse(toText(text))))),
        stringify: taking((_, value) => toJson(value)),
      }),
    },
  ],
]);
