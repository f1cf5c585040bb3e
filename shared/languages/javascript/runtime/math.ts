import { BINARY16, roundToFormat, valueInFormat } from "../../../numbers/binaryFormat";
import { fractionOf } from "../../../numbers/fraction";
import { float } from "../../../runtime/bounded";
import { approximately, type Method, methods, variadic, type Result } from "../../../runtime/model";
import { enginePower } from "../../../runtime/power";
import { toNumber } from "./coercion";

export const MATH_CONSTANTS: ReadonlyMap<string, number> = new Map(
  (["E", "LN10", "LN2", "LOG10E", "LOG2E", "PI", "SQRT1_2", "SQRT2"] as const).map((name) => [
    name,
    Math[name],
  ]),
);

function ofOne(run: (x: number) => Result): Method<undefined> {
  return variadic((_, [x]) => run(toNumber(x)));
}

function ofTwo(run: (x: number, y: number) => Result): Method<undefined> {
  return variadic((_, [x, y]) => run(toNumber(x), toNumber(y)));
}

function exact(run: (x: number) => number): Method<undefined> {
  return ofOne((x) => float(run(x)));
}

/** The standard fixes only the special cases. `isExact` adds the results that are whole on paper. */
function transcendental(
  run: (x: number) => number,
  isExact?: (x: number, y: number) => boolean,
): Method<undefined> {
  return ofOne((x) => {
    const y = run(x);
    const atSpecialPoint = x === 0 || Math.abs(x) === 1 || !Number.isFinite(x);
    const fixed = Number.isNaN(y) || (atSpecialPoint && (Number.isInteger(y) || !Number.isFinite(y)));
    return fixed || (Number.isInteger(y) && isExact?.(x, y)) ? float(y) : approximately(y);
  });
}

function isExactPower(base: number, exponent: number, expected: number): boolean {
  const power = enginePower(base, exponent);
  return !("status" in power) && power.type === "float" && power.value === expected;
}

function hypot(sides: number[]): Result {
  const length = Math.hypot(...sides);
  const fixed = sides.some((side) => !Number.isFinite(side)) || sides.every((side) => side === 0);
  return fixed ? float(length) : approximately(length);
}

function atan2(y: number, x: number): Result {
  const angle = Math.atan2(y, x);
  return Number.isNaN(angle) || (angle === 0 && (y === 0 || x === Infinity))
    ? float(angle)
    : approximately(angle);
}

function f16round(x: number): number {
  if (x === 0 || !Number.isFinite(x)) return x;
  return valueInFormat(roundToFormat(fractionOf(x), BINARY16), BINARY16);
}

const EXACT = ["abs", "ceil", "clz32", "floor", "fround", "round", "sign", "sqrt", "trunc"] as const;
const TRIGONOMETRIC = ["sin", "cos", "tan", "asin", "acos", "atan"] as const;
const EXPONENTIAL = [
  "exp",
  "expm1",
  "log",
  "log1p",
  "sinh",
  "cosh",
  "tanh",
  "asinh",
  "acosh",
  "atanh",
] as const;

export const MATH_FUNCTIONS = methods<undefined>({
  ...Object.fromEntries(EXACT.map((name) => [name, exact(Math[name])])),
  ...Object.fromEntries([...TRIGONOMETRIC, ...EXPONENTIAL].map((name) => [name, transcendental(Math[name])])),
  log2: transcendental(Math.log2, (x, y) => isExactPower(2, y, x)),
  log10: transcendental(Math.log10, (x, y) => isExactPower(10, y, x)),
  cbrt: transcendental(Math.cbrt, (x, y) => isExactPower(y, 3, x)),
  f16round: exact(f16round),
  pow: ofTwo(enginePower),
  atan2: ofTwo(atan2),
  imul: ofTwo((x, y) => float(Math.imul(x, y))),
  min: variadic((_, args) => float(Math.min(...args.map(toNumber)))),
  max: variadic((_, args) => float(Math.max(...args.map(toNumber)))),
  hypot: variadic((_, args) => hypot(args.map(toNumber))),
});
