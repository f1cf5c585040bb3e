import { LIMITS } from "../../../shared/limits";
import { nearestDouble } from "../../../shared/numbers/binaryFormat";
import { readDecimal } from "../../../shared/numbers/decimal";
import {
  type Fraction,
  fractionOf,
  numeratorOf,
  placesForDigits,
  ratio,
  roundToInteger,
  roundToPlaces,
  signOf,
} from "../../../shared/numbers/fraction";
import type { Outcome, Value } from "../../../shared/runtime/value";
import type { CallExpression, Expression } from "../../syntax/expression";
import type { Conversion, Meaning, Meanings, Operator, Order, Relation, Rounding } from "../library/meaning";
import { decimalFraction, exactOf, isShortDecimal, paperNumber, sizeInBits } from "./exactValues";

/** One call, with the means to do it again on other values. */
export interface Step {
  call: CallExpression;
  meaning: Meaning | undefined;
  outcome: Outcome;
  computed(operand: Expression): Value | undefined;
  paper(operand: Expression): Value | undefined;
  redo(valueOf: (operand: Expression) => Value | undefined): Value | undefined;
}

const MOST_PLACES = 400;
const LEADING_DECIMAL = /^\s*([+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?)/i;

/** The step's result with every written decimal taken exactly; `undefined` where that has no plain meaning. */
export function onPaper(step: Step): Value | undefined {
  const { meaning, outcome } = step;
  const result = outcome.status === "known" ? outcome.value : undefined;
  const exact = (operand: Expression): Fraction | undefined => exactOf(step.paper(operand));
  switch (meaning?.kind) {
    case "arithmetic":
    case "division":
    case "remainder": {
      const [left, right] = [exact(meaning.left), exact(meaning.right)];
      if (!left || !right || result?.type === "integer") return redoneExactly(step);
      return result && paperNumber(calculate(meaning.operator, left, right));
    }
    case "negation":
    case "magnitude":
    case "squareRoot": {
      const operand = exact(meaning.operand);
      if (!operand || result?.type === "integer") return redoneExactly(step);
      if (meaning.kind === "squareRoot") return paperNumber(squareRoot(operand));
      return paperNumber(meaning.kind === "negation" ? operand.neg() : operand.abs());
    }
    case "comparison": {
      const [left, right] = [exact(meaning.left), exact(meaning.right)];
      // A strict comparison of two types is false whatever the numbers are.
      const strict = /^([=!]==|eql\?|equal\?|is)$/.test(step.call.name);
      const mixed = strict && step.computed(meaning.left)?.type !== step.computed(meaning.right)?.type;
      return left && right && result && !mixed ? compare(meaning.relation, left, right) : redoneExactly(step);
    }
    case "rounding":
      return roundedOnPaper(step, meaning, result);
    case "conversion":
      return converted(step, meaning, result);
    case "formatting":
      return formatted(step, meaning.fields);
    case "extreme": {
      const operands = meaning.operands.flatMap((operand) => exact(operand) ?? []);
      const picked = operands.length === meaning.operands.length ? ranked(meaning.rank, operands) : undefined;
      return result?.type === "integer" && picked?.d === 1n
        ? { type: "integer", value: numeratorOf(picked) }
        : paperNumber(picked);
    }
    // The language does these to exact numbers just as it does to floats.
    case "same":
    case "sign":
    case "member":
    case "element":
    case "fold":
    case "sum":
    case "wholeSteps":
    case "time":
      return withoutFloats(
        step.redo((operand) =>
          step.call.form === "index" && operand !== step.call.receiver
            ? step.computed(operand)
            : step.paper(operand),
        ),
      );
    case "limit":
      return result?.type === "float" ? paperNumber(exactOf(result)) : result;
    default:
      return redoneExactly(step);
  }
}

export function ranked(rank: Meanings["extreme"]["rank"], numbers: Fraction[]): Fraction | undefined {
  return numbers.toSorted((a, b) => a.compare(b)).at({ least: 0, middle: 1, greatest: -1 }[rank]);
}

export function calculate(operator: Operator, left: Fraction, right: Fraction): Fraction | undefined {
  switch (operator) {
    case "+":
      return left.add(right);
    case "-":
      return left.sub(right);
    case "*":
      return left.mul(right);
    case "**":
      return power(left, right);
  }
  if (right.n === 0n) return undefined;
  const quotient = left.div(right);
  if (operator === "/") return quotient;
  return left.sub(right.mul(ratio(roundToInteger(quotient, operator === "mod" ? "floor" : "toward-zero"))));
}

function power(base: Fraction, exponent: Fraction): Fraction | undefined {
  if (exponent.d !== 1n || sizeInBits(base) * Number(exponent.n) > LIMITS.paperBits) return undefined;
  const [top, bottom] = [numeratorOf(base) ** exponent.n, base.d ** exponent.n];
  if (signOf(exponent) >= 0) return ratio(top, bottom);
  return top === 0n ? undefined : ratio(bottom, top);
}

/** Only a root that is a fraction of modest size. */
function squareRoot(square: Fraction): Fraction | undefined {
  const [top = NaN, bottom = NaN] = [square.n, square.d].map((part) => Math.round(Math.sqrt(Number(part))));
  if (!Number.isSafeInteger(top) || !Number.isSafeInteger(bottom)) return undefined;
  const root = ratio(BigInt(top), BigInt(bottom));
  return root.mul(root).equals(square) ? root : undefined;
}

export function holds(relation: Exclude<Relation, "<=>">, order: number): boolean {
  return {
    "==": order === 0,
    "!=": order !== 0,
    "<": order < 0,
    "<=": order <= 0,
    ">": order > 0,
    ">=": order >= 0,
  }[relation];
}

function compare(relation: Relation, left: Fraction, right: Fraction): Value {
  const order = left.compare(right);
  return relation === "<=>"
    ? { type: "integer", value: BigInt(order) }
    : { type: "boolean", value: holds(relation, order) };
}

export function placesOf({ precision }: Rounding, number: Fraction): number | undefined {
  const places =
    precision && ("places" in precision ? precision.places : placesForDigits(number, precision.digits));
  return places !== undefined && Math.abs(places) <= MOST_PLACES ? places : undefined;
}

function rounded(rounding: Rounding, number: Fraction): Fraction | undefined {
  const places = placesOf(rounding, number);
  return places === undefined ? undefined : roundToPlaces(number, places, rounding.mode);
}

function roundedOnPaper(step: Step, rounding: Rounding, result: Value | undefined): Value | undefined {
  const operand = exactOf(step.paper(rounding.operand));
  if (!operand) return result?.type === "float" ? wholeFromText(step) : redoneExactly(step);
  const number = result && rounded(rounding, operand);
  return number && result.type === "integer"
    ? { type: "integer", value: numeratorOf(number) }
    : paperNumber(number);
}

/** `parseInt` of text. */
function wholeFromText(step: Step): Value | undefined {
  const [operand] = step.call.args;
  const text = operand && step.paper(operand);
  const digits = text?.type === "string" ? /^\s*([+-]?\d{1,400})(?![\dx])/i.exec(text.value)?.[1] : undefined;
  return digits === undefined ? undefined : paperNumber(ratio(BigInt(digits)));
}

function converted(
  step: Step,
  { operand, target, divisor }: Conversion,
  result: Value | undefined,
): Value | undefined {
  const source = step.paper(operand);
  if (source?.type === "string" && result?.type === "float") {
    const digits = LEADING_DECIMAL.exec(source.value.replace(/(?<=\d)_(?=\d)/g, ""))?.[1];
    const read = step.redo(step.paper);
    const wasRead = digits !== undefined && read?.type === "float" && read.value === Number(digits);
    return wasRead && digits.length * 3 < LIMITS.paperBits
      ? paperNumber(decimalFraction(readDecimal(digits)))
      : undefined;
  }
  const [number, by] = [exactOf(source), divisor ? exactOf(step.paper(divisor)) : ratio(1n)];
  if (!number || !by) return redoneExactly(step);
  if (target === "whole")
    return number.d === 1n ? { type: "integer", value: numeratorOf(number) } : undefined;
  return result && paperNumber(calculate("/", number, by));
}

/** Rounds on paper, then lets the runtime lay out the digits, which are now few enough to survive. */
function formatted(step: Step, fields: Rounding[]): Value | undefined {
  const prepared = (operand: Expression): Value | undefined => {
    const computed = step.computed(operand);
    if (operand.kind === "array") {
      const elements = operand.elements.map(prepared);
      return elements.every((element) => element !== undefined) ? { type: "array", elements } : undefined;
    }
    const exact = computed?.type === "float" ? exactOf(step.paper(operand)) : undefined;
    if (!exact || computed?.type !== "float") return likeComputed(step.paper(operand), computed);
    const field = fields.find((candidate) => candidate.operand === operand);
    const number = field ? rounded(field, exact) : exact;
    if (!number || !isShortDecimal(number)) return undefined;
    const value = nearestDouble(number);
    // With more places than a double holds, the stored digits would show through.
    if (field && !rounded(field, fractionOf(value))?.equals(number)) return undefined;
    return {
      type: "float",
      value: value === 0 && (signOf(exact) < 0 || Object.is(computed.value, -0)) ? -0 : value,
    };
  };
  return step.redo(prepared);
}

/** For an operation with no rule of its own: it can be redone only on values that a float holds exactly. */
function redoneExactly(step: Step): Value | undefined {
  return withoutFloats(step.redo((operand) => likeComputed(step.paper(operand), step.computed(operand))));
}

/** The value on paper in the computed value's type, where that type can hold it. */
function likeComputed(paper: Value | undefined, computed: Value | undefined): Value | undefined {
  if (paper?.type === "array") return withoutFloats(computed) && paper;
  if (paper?.type !== "rational" || computed?.type === "rational") return paper;
  if (exactOf(computed)?.equals(paper.value)) return computed;
  const value = nearestDouble(paper.value);
  return computed?.type === "float" && exactOf({ type: "float", value })?.equals(paper.value)
    ? { type: "float", value }
    : undefined;
}

/** A float that the runtime made may have been rounded, so it is no result on paper. */
function withoutFloats(value: Value | undefined): Value | undefined {
  if (value?.type === "array") return value.elements.every(withoutFloats) ? value : undefined;
  return value?.type === "float" ? undefined : value;
}

export function compares(relation: Order, left: number, right: number): boolean {
  return holds(relation, Math.sign(left - right));
}
