// What a BigDecimal or a Rational does as a Float did, only exactly.
import { isFloatLiteral } from "../../../analysis/fixes/arithmetic";
import { isSurelyNumber, typesOf } from "../../../analysis/fixes/certainty";
import { skipsOnNil } from "../../../analysis/fixes/code";
import type { FixContext } from "../../../analysis/fixes/context";
import type { Operation, Position } from "../../../analysis/fixes/exact/exactType";
import { quotation } from "../../../analysis/fixes/fix";
import { isInSight, isSmallExponent, samplesOf } from "../../../analysis/fixes/samples";
import type { Use } from "../../../analysis/flow/uses";
import { isOperation, type Meaning, placesKept, wholeNumber } from "../../../analysis/library/meaning";
import { type CallExpression, type Expression, operandsOf } from "../../../syntax/expression";

export type ExactClass = "BigDecimal" | "Rational";

const TYPES = { BigDecimal: "decimal", Rational: "rational" } as const;

function on(operands: Expression[], givesExact: boolean, position: Position = "receiver"): Operation {
  return { operands: operands.map((operand) => [operand, position]), givesExact };
}

export function operationOf(
  name: ExactClass,
  call: CallExpression,
  meaning: Meaning | undefined,
  context: FixContext,
): Operation | undefined {
  if (call.block || skipsOnNil(call, context.file)) return undefined;
  const [first, second] = call.args;
  if (isOperation(meaning)) {
    const { left, right, operator } = meaning;
    if (/^(fdiv|remainder|pow)$/.test(call.name)) return undefined;
    if (operator === "**") return isSmallExponent(right, context) ? on([left], true) : undefined;
    // With a Time or a BigDecimal, the result was no Float before.
    const keepsType = [left, right].some((side) =>
      [...typesOf(side, context)].every((type) => type === "time" || type === "decimal"),
    );
    return on([left, right], !keepsType);
  }
  switch (meaning?.kind) {
    case "negation":
    case "magnitude":
      return on([meaning.operand], true);
    case "sign":
      return on([meaning.operand], false);
    case "wholeSteps":
      return call.name === "div" ? on([meaning.left, meaning.right], false) : undefined;
    case "comparison":
      return call.form === "binary" && call.name !== "===" && !meaning.matcher
        ? on([meaning.left, meaning.right], false)
        : undefined;
    case "rounding": {
      const places = placesKept(meaning) ?? 0;
      // Given any argument, a BigDecimal may stay one where a Float becomes an Integer.
      return places > 0 || operandsOf(call).length === 1 ? on([meaning.operand], places > 0) : undefined;
    }
    case "time":
      return name === "Rational" ? on(meaning.seconds, false) : undefined;
    case "conversion": {
      const { operand, divisor, target } = meaning;
      if (target !== TYPES[name]) return undefined;
      if (divisor) return on([operand, divisor], false);
      return { ...on([operand], false), write: (codeOf) => codeOf(operand) };
    }
    default: {
      const digits =
        name === "BigDecimal" && call.name === name
          ? wholeNumber(context.evaluator.valueOf(second))
          : undefined;
      // Text is read in full, whatever the precision.
      return digits && isFloatLiteral(first) && first.literal.written.sd() <= digits
        ? on([first], false, "argument")
        : undefined;
    }
  }
}

export function objectionTo(
  name: ExactClass,
  value: Expression,
  call: CallExpression | undefined,
  context: FixContext,
): string | undefined {
  const { file, flow, evaluator } = context;
  const text = quotation(file.textOf(value));
  const [types, samples, meaning] = [
    typesOf(value, context),
    samplesOf(value, context),
    call && evaluator.meaningOf(call),
  ];
  const mixes = (type: string | undefined): boolean =>
    !type ||
    /^(float|integer)$/.test(type) ||
    type === TYPES[name] ||
    (type === "time" && name === "Rational");
  if (![...types].every(mixes)) return `${text} may be of a class that does not work with a ${name}.`;
  if (isFloatLiteral(value) && samples.every(({ double }) => double !== 0)) return undefined;
  if (samples.some(({ double, paper }) => !paper && !Number.isFinite(double)) && !types.has("time"))
    return `${text} may be NaN or infinite.`;
  const divisor =
    meaning?.kind === "conversion"
      ? undefined
      : meaning &&
        /^(division|remainder|wholeSteps)$/.test(meaning.kind) &&
        "right" in meaning &&
        meaning.right;
  if (divisor === value && (!isInSight(value, context) || samples.some(({ double }) => double === 0)))
    return `${text} may be zero, and a ${name} would raise where a Float does not.`;
  if (!types.has("float") || isFloatLiteral(value)) return undefined;
  // It is converted by its digits, which nil does not have. Arithmetic has raised on nil all along.
  if (!isOperation(meaning) && meaning?.kind !== "time" && !isSurelyNumber(value, context))
    return `${text} may be nil.`;
  const isFinite = flow.termsOf(value).every((term) => term.kind !== "input" || term.type !== "float");
  return name === "Rational" && !isFinite && !raisesUnlessFinite(value, context)
    ? `${text} may be NaN or infinite, which no Rational holds.`
    : undefined;
}

/** It ends only in an Integer, a Rational or a Time. Even parsed text may be infinite, as "1e999" is. */
function raisesUnlessFinite(value: Expression, { flow }: FixContext): boolean {
  const staysInfinite = ({ kind, meaning, value: operand }: Use): boolean =>
    kind === "calculated" && !(meaning?.kind === "division" && meaning.right === operand);
  return flow
    .usesOf(value, staysInfinite)
    .every(
      (use) =>
        staysInfinite(use) ||
        use.meaning?.kind === "time" ||
        (use.meaning?.kind === "conversion" && use.meaning.target === "rational") ||
        (use.meaning?.kind === "rounding" && placesKept(use.meaning) === 0),
    );
}
