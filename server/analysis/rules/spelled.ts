// Arithmetic as the code spells it, for the faults that exact numbers have too, and that a formula therefore leaves out.
import { LIMITS } from "../../../shared/limits";
import { type Fraction, ratio } from "../../../shared/numbers/fraction";
import type { Value } from "../../../shared/runtime/value";
import {
  type CallExpression,
  callWith,
  type Expression,
  type Routine,
  routineOf,
  spanOf,
  withoutType,
} from "../../syntax/expression";
import { writeReaching } from "../../syntax/reaching";
import type { Analysis } from "../analysis";
import { exactOf } from "../evaluation/exactValues";
import { plainOf } from "../flow/sameValue";
import { isOperation, placesKept, type Rounding, roundingsIn } from "../library/meaning";

/** A product of these factors and a constant, over these divisors. */
export interface Product {
  factors: Expression[];
  divisors: Expression[];
  scale: Fraction;
}

/** Its value on paper. */
export function constantAt(expression: Expression, { evaluator }: Analysis): Fraction | undefined {
  return exactOf(evaluator.evaluate(expression).paper);
}

export function productAt(expression: Expression, analysis: Analysis, depth = 0): Product {
  const scale = constantAt(expression, analysis);
  if (scale && scale.n !== 0n) return { factors: [], divisors: [], scale };
  const meaning =
    depth < LIMITS.lookDepth ? analysis.evaluator.meaningOf(plainOf(expression, analysis)) : undefined;
  if (meaning?.kind !== "division" && (meaning?.kind !== "arithmetic" || meaning.operator !== "*"))
    return { factors: [expression], divisors: [], scale: ratio(1n) };
  const left = productAt(meaning.left, analysis, depth + 1);
  const right = productAt(meaning.right, analysis, depth + 1);
  const isQuotient = meaning.kind === "division";
  return {
    factors: [...left.factors, ...(isQuotient ? right.divisors : right.factors)],
    divisors: [...left.divisors, ...(isQuotient ? right.factors : right.divisors)],
    scale: isQuotient ? left.scale.div(right.scale) : left.scale.mul(right.scale),
  };
}

/** The value that is multiplied or divided by constants, and what these come to. Without any, it is the expression itself. */
export function scaledAt(
  expression: Expression,
  analysis: Analysis,
  depth = 0,
): [value: Expression, scale: Fraction] {
  const meaning =
    depth < LIMITS.lookDepth ? analysis.evaluator.meaningOf(plainOf(expression, analysis)) : undefined;
  if (!isOperation(meaning) || !/^[*/]$/.test(meaning.operator)) return [expression, ratio(1n)];
  const [left, right] = [meaning.left, meaning.right].map((side) => constantAt(side, analysis));
  const isQuotient = meaning.operator === "/";
  const constant = right ?? (isQuotient ? undefined : left);
  if (!constant?.gt(0)) return [expression, ratio(1n)];
  const [value, scale] = scaledAt(right ? meaning.left : meaning.right, analysis, depth + 1);
  return [value, isQuotient ? scale.div(constant) : scale.mul(constant)];
}

/** A whole number as the language holds it, which in JavaScript is a float. */
export function wholeValue(whole: bigint, { language }: Analysis): Value {
  return language.everyNumberIsFloat
    ? { type: "float", value: Number(whole) }
    : { type: "integer", value: whole };
}

/** For an example: the language's own rounding, in the place of a package's or of one field of a format. */
export function builtInRounding(
  call: CallExpression,
  rounding: Rounding,
  analysis: Analysis,
): CallExpression {
  const { language, evaluator } = analysis;
  if (!rounding.computes && roundingsIn(evaluator.meaningOf(call)).length < 2) return call;
  const value = wholeValue(BigInt(placesKept(rounding) ?? 0), analysis);
  return callWith(call, {
    form: "method",
    name: language.remedies.roundingMethod,
    receiver: rounding.operand,
    args: [{ kind: "value", ...spanOf(call), value }],
    callee: undefined,
    customised: false,
  });
}

/** The names and calls of the nearest function around that has a name, with its callbacks. */
export function expressionsAround(site: Expression, { program }: Analysis): Expression[] {
  let routine: Routine | undefined = routineOf(site);
  while (routine?.outer && routine.name === undefined && routine.kind !== "function") routine = routine.outer;
  const { ir } = program.fileOf(site);
  return routine?.outer
    ? ir.expressionsOf(routine)
    : ir.unitsIn(ir.root).flatMap(({ expressions }) => expressions);
}

/** The call whose second result a name holds. */
export function pairBehind(name: Expression): Expression | undefined {
  const write = writeReaching(name);
  const given = write && withoutType(write.supply);
  const supply = given?.kind === "default" ? withoutType(given.of) : given;
  return supply?.kind === "member" && supply.key === 1 && supply.of.kind === "value"
    ? supply.of.value
    : undefined;
}
