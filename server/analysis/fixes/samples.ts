// The values that the file shows an expression to take, on which a fix is tried before it is offered.
import { LIMITS } from "../../../shared/limits";
import { floatLiteral } from "../../../shared/literal";
import { fractionToDecimal } from "../../../shared/numbers/decimal";
import type { Fraction } from "../../../shared/numbers/fraction";
import type { Value } from "../../../shared/runtime/value";
import {
  type CallExpression,
  definitionOf,
  type Expression,
  operandsOf,
  spanOf,
  withOperands,
} from "../../syntax/expression";
import type { Supply } from "../../syntax/expression";
import { differingPaper } from "../evaluation/difference";
import type { Evaluator } from "../evaluation/evaluator";
import { agrees, exactOf } from "../evaluation/exactValues";
import { inputsOf, type Term } from "../flow/terms";
import { WEIGHTS } from "../flow/formula/making";
import { isOperation } from "../library/meaning";
import { isArithmetic } from "./arithmetic";
import type { FixContext } from "./context";

const LARGEST_EXPONENT = 1_000;

export interface Sample {
  /** How it is worked out, with every name looked through. */
  expression: Expression;
  /** NaN for what is no number. */
  double: number;
  paper: Fraction | undefined;
}

export function sampleOf({ expression }: Pick<Term, "expression">, { evaluator }: FixContext): Sample {
  const value = evaluator.valueOf(expression);
  const double = value?.type === "float" || value?.type === "integer" ? Number(value.value) : NaN;
  return { expression, double, paper: exactOf(evaluator.evaluate(expression).paper) };
}

/** One that a witness has found, standing where `operand` does. `undefined` where its digits on paper do not end. */
export function sampleWith(double: number, paper: Fraction, operand: Expression): Sample | undefined {
  const text = fractionToDecimal(paper)?.toFixed();
  return text === undefined || Number.isNaN(double)
    ? undefined
    : {
        expression: { kind: "number", ...spanOf(operand), text, literal: floatLiteral(text) },
        double,
        paper,
      };
}

export function samplesOf(expression: Expression, context: FixContext): Sample[] {
  return context.flow
    .termsOf(expression)
    .filter(({ kind }) => kind === "constant")
    .map((term) => sampleOf(term, context));
}

/** The flow follows a loop for a few passes at most, so these say more of a value than its samples do. */
function loopSuppliesOf(expression: Expression, { file, language }: FixContext): Supply[] {
  const surroundings = language.surroundings(file);
  const parts = new Set([expression]);
  for (const part of parts) {
    if (parts.size > LIMITS.nesting) break;
    const isCalculation = isArithmetic(part) || part.kind === "name";
    for (const inner of isCalculation ? [definitionOf(part), ...operandsOf(part)] : []) parts.add(inner);
  }
  return [...parts].flatMap((part) => (part.kind === "name" ? surroundings.repeatedSupplies(part) : []));
}

/** It takes no other values than its samples. */
export function isInSight(expression: Expression, context: FixContext): boolean {
  const terms = context.flow.termsOf(expression);
  const areConstant = terms.length < LIMITS.alternatives && terms.every(({ kind }) => kind === "constant");
  return areConstant && loopSuppliesOf(expression, context).length === 0;
}

/** It may hold a rounding error, so that its shortest digits are not those on paper. */
export function isNoisy(expression: Expression, context: FixContext): boolean {
  const { flow, evaluator } = context;
  const hasError = (term: Term): boolean => {
    if (term.type !== "float") return false;
    if (term.kind === "constant") {
      // It may come out right for this sample by luck.
      const isCalculated =
        term.weight >= WEIGHTS.inexact &&
        isOperation(evaluator.meaningOf(withoutSign(term.expression, evaluator)));
      return isCalculated || differingPaper(evaluator.evaluate(term.expression)) !== undefined;
    }
    return term.weight === WEIGHTS.lost || (term.kind === "operation" && term.weight >= WEIGHTS.named);
  };
  const addsFractions = (supply: Supply): boolean =>
    supply.kind === "value" &&
    isArithmetic(supply.value) &&
    operandsOf(supply.value).some((operand) =>
      flow.termsOf(operand).some(({ weight }) => weight >= WEIGHTS.inexact),
    );
  return flow.termsOf(expression).some(hasError) || loopSuppliesOf(expression, context).some(addsFractions);
}

function withoutSign(expression: Expression, evaluator: Evaluator): Expression {
  const definition = definitionOf(expression);
  const meaning = evaluator.meaningOf(definition);
  return meaning?.kind === "negation" || meaning?.kind === "magnitude"
    ? withoutSign(meaning.operand, evaluator)
    : definition;
}

/** Nobody wrote it as a decimal, so it has no value on paper: pi, a root, the time. */
export function isMeasurement(expression: Expression, context: FixContext): boolean {
  return (
    samplesOf(expression, context).some(({ double, paper }) => Number.isFinite(double) && !paper) ||
    context.flow.termsOf(expression).some((term) => inputsOf(term).some(({ shown }) => shown === "measured"))
  );
}

/** What a call gives once a sample of its operand has become another double. */
export function outcomeWith(
  call: CallExpression,
  operand: Expression,
  sample: Sample,
  double: number,
  { evaluator }: FixContext,
): "right" | "as before" | "wrong" | "unknown" {
  const given = (expression: Expression): Expression => withOperands(call, new Map([[operand, expression]]));
  const before = given(sample.expression);
  const [old, { paper }] = [evaluator.valueOf(before), evaluator.evaluate(before)];
  const now = evaluator.valueOf(
    given({ kind: "value", ...spanOf(operand), value: { type: "float", value: double } }),
  );
  if (!now || !paper) return Object.is(double, sample.double) ? "as before" : "unknown";
  if (agrees(now, paper) && (!isNegativeZero(now) || isNegativeZero(old))) return "right";
  return old && "value" in old && "value" in now && Object.is(old.value, now.value) ? "as before" : "wrong";
}

function isNegativeZero(value: Value | undefined): boolean {
  return value?.type === "float" && Object.is(value.value, -0);
}

/** Every exact type can raise a number to it, and soon. */
export function isSmallExponent(exponent: Expression, context: FixContext): boolean {
  const isSmall = ({ double }: Sample): boolean =>
    Number.isInteger(double) && double >= 0 && double <= LARGEST_EXPONENT;
  return isInSight(exponent, context) && samplesOf(exponent, context).every(isSmall);
}
