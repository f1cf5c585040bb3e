import type { RoundingMode } from "../../../../shared/numbers/fraction";
import type { CallExpression, Expression } from "../../../syntax/expression";
import {
  isGlobal,
  type Meaning,
  type Operator,
  type Precision,
  type Relation,
  type ValueOf,
  wholeNumber,
} from "../meaning";
import { decimalClassOf } from "./decimalLibraries";

const OPERATORS: readonly Operator[] = ["+", "-", "*", "/", "%", "**"];
const RELATIONS = new Map<string, Relation>(
  Object.entries({
    "==": "==",
    "===": "==",
    "!=": "!=",
    "!==": "!=",
    "<": "<",
    "<=": "<=",
    ">": ">",
    ">=": ">=",
  } as const),
);
const MATH_MODES = new Map<string, RoundingMode>(
  Object.entries({ floor: "floor", ceil: "ceiling", trunc: "toward-zero", round: "half-ceiling" } as const),
);
const TRUNCATING_BY_ZERO = new Set(["|", "^", "<<", ">>", ">>>"]);
const EXPECT_MATCHERS = /^(toBe|toEqual|toStrictEqual|equal|equals|eql|eq)$/;
const ASSERTIONS = /^(not)?(deep)?(strict)?equal$/i;

export function meaningOf(call: CallExpression, valueOf: ValueOf): Meaning | undefined {
  const [first] = call.args;
  if (first && decimalClassOf(call)) return { kind: "conversion", operand: first, target: "library" };
  const matched = assertion(call);
  if (matched) return matched;
  const meaning = builtinMeaning(call, valueOf);
  return meaning && !call.customised ? meaning : undefined;
}

function builtinMeaning(call: CallExpression, valueOf: ValueOf): Meaning | undefined {
  const { form, name, receiver, args } = call;
  const [first] = args;
  if (!receiver) return form === "function" ? functionMeaning(call, valueOf) : undefined;
  switch (form) {
    case "binary":
      return first && binaryMeaning(name, receiver, first, valueOf);
    case "unary":
      if (name === "-") return { kind: "negation", operand: receiver };
      if (name === "+") return { kind: "conversion", operand: receiver, target: "float" };
      return name === "~" && receiver.kind === "call" && receiver.name === "~" && receiver.receiver
        ? bitTruncation(receiver.receiver, name, valueOf)
        : undefined;
    case "index":
      return { kind: "generic" };
    case "property":
      return isGlobal(receiver, "Number") ? { kind: "limit" } : undefined;
    case "method":
      if (isGlobal(receiver, "Math")) return mathMeaning(name, args);
      if (name.startsWith("parse") && isGlobal(receiver, "Number")) return functionMeaning(call, valueOf);
      if (first && name === "parse" && isGlobal(receiver, "JSON") && !args[1]) {
        return { kind: "conversion", operand: first, target: "json" };
      }
      if (first && args[1] && name === "is" && isGlobal(receiver, "Object")) {
        return { kind: "comparison", relation: "==", left: first, right: args[1], matchesNaN: true };
      }
      return formatting(name, receiver, first, valueOf);
    default:
      return undefined;
  }
}

function truncation(operand: Expression): Meaning & { kind: "rounding" } {
  return { kind: "rounding", operand, mode: "toward-zero", precision: { places: 0 } };
}

/** A bit operator truncates only what fits in 32 bits, and wraps the rest. */
function bitTruncation(operand: Expression, operator: string, valueOf: ValueOf): Meaning | undefined {
  const value = valueOf(operand);
  if (!value) return truncation(operand);
  if (value.type !== "float") return undefined;
  const wrapped = operator === ">>>" ? value.value >>> 0 : value.value | 0;
  return wrapped === Math.trunc(value.value) ? truncation(operand) : undefined;
}

function binaryMeaning(
  name: string,
  left: Expression,
  right: Expression,
  valueOf: ValueOf,
): Meaning | undefined {
  const operator = OPERATORS.find((candidate) => candidate === name);
  if (operator) return { kind: "arithmetic", operator, left, right };
  const relation = RELATIONS.get(name);
  if (relation) return { kind: "comparison", relation, left, right };
  const isZero = (operand: Expression): boolean => operand.kind === "number" && operand.text === "0";
  if (TRUNCATING_BY_ZERO.has(name) && isZero(right)) return bitTruncation(left, name, valueOf);
  return name === "|" && isZero(left) ? bitTruncation(right, name, valueOf) : undefined;
}

function functionMeaning(
  { name, args: [operand, radix] }: CallExpression,
  valueOf: ValueOf,
): Meaning | undefined {
  if (!operand) return undefined;
  switch (name) {
    case "parseFloat":
    case "Number":
      return { kind: "conversion", operand, target: "float" };
    case "BigInt":
      return { kind: "conversion", operand, target: "whole" };
    case "String":
      return { kind: "formatting", fields: [] };
    case "parseInt":
      return !radix || wholeNumber(valueOf(radix)) === 10
        ? { ...truncation(withoutPrinting(operand)), viaText: true }
        : undefined;
    default:
      return undefined;
  }
}

/** TypeScript makes people write `parseInt(String(x))` for `parseInt(x)`. */
function withoutPrinting(text: Expression): Expression {
  if (text.kind !== "call" || text.customised) return text;
  if (text.form === "function" && text.name === "String") return text.args[0] ?? text;
  return (text.name === "toString" && text.args.length === 0 && text.receiver) || text;
}

function mathMeaning(name: string, args: Expression[]): Meaning | undefined {
  const [operand, second] = args;
  if (!operand) return undefined;
  const mode = MATH_MODES.get(name);
  if (mode) return { kind: "rounding", operand, mode, precision: { places: 0 } };
  if (name === "abs") return { kind: "magnitude", operand };
  if (name === "sqrt") return { kind: "square-root", operand };
  if (name === "min" || name === "max") return { kind: "extreme", greatest: name === "max", operands: args };
  return name === "pow" && second
    ? { kind: "arithmetic", operator: "**", left: operand, right: second }
    : undefined;
}

function formatting(
  name: string,
  operand: Expression,
  argument: Expression | undefined,
  valueOf: ValueOf,
): Meaning | undefined {
  if (!argument && /^to(String|Precision|Exponential)$/.test(name)) return { kind: "formatting", fields: [] };
  if (!/^to(Fixed|Precision|Exponential)$/.test(name)) return undefined;
  const count = argument ? wholeNumber(valueOf(argument)) : 0;
  let precision: Precision | undefined;
  if (count !== undefined) {
    precision =
      name === "toFixed" ? { places: count } : { digits: name === "toPrecision" ? count : count + 1 };
  }
  return { kind: "formatting", fields: [{ operand, mode: "half-up", precision }] };
}

/** The exact comparisons of Jest, Vitest, Chai and node:assert. */
function assertion(call: CallExpression): Meaning | undefined {
  const { form, name, args } = call;
  if (form !== "method" && form !== "function") return undefined;
  const compare = (negated: boolean, left?: Expression, right?: Expression): Meaning | undefined =>
    left &&
    right && {
      kind: "comparison",
      relation: negated ? "!=" : "==",
      left,
      right,
      matcher: true,
      matchesNaN: true,
    };
  if (EXPECT_MATCHERS.test(name)) {
    let [chain, negated] = [call.receiver, false];
    for (; chain?.kind === "call" && chain.form === "property"; chain = chain.receiver)
      negated ||= chain.name === "not";
    if (chain?.kind === "call" && chain.name === "expect") return compare(negated, chain.args[0], args[0]);
  }
  return ASSERTIONS.test(name) && isAssertModule(call.receiver ?? call.callee)
    ? compare(name.startsWith("not"), args[0], args[1])
    : undefined;
}

function isAssertModule(owner: Expression | undefined): boolean {
  if (owner?.kind === "call")
    return (
      owner.form === "property" &&
      (owner.name === "assert" || (owner.name === "strict" && isAssertModule(owner.receiver)))
    );
  if (owner?.kind !== "name") return false;
  return (
    owner.name === "assert" ||
    (owner.binding.kind === "import" && /^(node:)?assert(\/strict)?$/.test(owner.binding.module))
  );
}
