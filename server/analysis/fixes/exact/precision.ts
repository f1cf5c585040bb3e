// How far a decimal type strays from the result on paper, as it too must round a long product or a quotient.
import { LIMITS } from "../../../../shared/limits";
import { type Decimal, fractionToDecimal } from "../../../../shared/numbers/decimal";
import type { Fraction } from "../../../../shared/numbers/fraction";
import { ALWAYS_KEPT_DIGITS } from "../../../../shared/numbers/storage";
import { memoized } from "../../../../shared/once";
import { definitionOf, type Expression, operandsOf } from "../../../syntax/expression";
import { exactOf } from "../../evaluation/exactValues";
import type { Term } from "../../flow/terms";
import { WEIGHTS } from "../../flow/formula/making";
import { isOperation } from "../../library/meaning";
import { isFloatLiteral } from "../arithmetic";
import type { FixContext } from "../context";
import type { ExactType } from "./exactType";

/** A bound on the error in a constant calculation. */
export function errorIn(constant: Expression, type: ExactType, { evaluator }: FixContext): number {
  const paperOf = (part: Expression): Fraction | undefined => exactOf(evaluator.evaluate(part).paper);
  const inner: (part: Expression) => number = memoized((part: Expression): number => {
    const definition = definitionOf(part);
    const meaning = evaluator.meaningOf(definition);
    // An element of a list, its sum or its greatest is no further off than all of them together.
    if (!isOperation(meaning)) return operandsOf(definition).reduce((sum, each) => sum + inner(each), 0);
    const result = paperOf(part);
    if (!result || evaluator.valueOf(part)?.type !== "float") return 0;
    const [left, right] = [inner(meaning.left), inner(meaning.right)];
    const own = type.errorIn(meaning.operator, result);
    if (left + right === 0) return own;
    const [size = 0, first = 0, second = 0] = [result, paperOf(meaning.left), paperOf(meaning.right)].map(
      (value) => Math.abs(Number(value)),
    );
    if (meaning.operator === "*") return own + left * second + right * first;
    if (meaning.operator === "/") return own + (left + right * size) / second;
    return own + (meaning.operator === "**" ? (size * second * left) / first : left + right);
  });
  return inner(constant);
}

/** The type may hold a value near the one on paper, which a comparison or a cut would tell apart. */
export function isRounded(value: Expression, type: ExactType, context: FixContext): boolean {
  const rounds = (term: Term): boolean =>
    term.kind === "operation"
      ? (type.roundsQuotients === true && hasEndlessQuotient(term, context)) || term.operands.some(rounds)
      : term.kind === "constant" && errorIn(term.expression, type, context) !== 0;
  return context.flow.termsOf(value).some(rounds);
}

/** Whether the type holds every digit that the value has on paper, and they are few enough to write out. */
export function hasOwnDigits(value: Expression, type: ExactType, context: FixContext): boolean {
  const mostDigits = (term: Term): number => {
    if (term.kind === "input") return term.shown === "lost" ? Infinity : ALWAYS_KEPT_DIGITS;
    if (term.kind === "constant") return digitsOf(term, context)?.sd() ?? Infinity;
    const counts = term.operands.map(mostDigits);
    if (term.operator === "**") return Infinity;
    return /[*/]/.test(term.operator) ? counts.reduce((a, b) => a + b) : Math.max(...counts) + 1;
  };
  const isWrittenOut = (term: Term): boolean =>
    term.kind === "constant"
      ? Math.abs(digitsOf(term, context)?.e ?? Infinity) <= LIMITS.literalDigits
      : term.weight !== WEIGHTS.lost && mostDigits(term) <= (type.significantDigits ?? Infinity);
  return !isRounded(value, type, context) && context.flow.termsOf(value).every(isWrittenOut);
}

/** A constant on paper. `undefined` where its digits never end, or are not known. */
export function digitsOf({ expression }: Term, { evaluator }: FixContext): Decimal | undefined {
  const [paper, definition] = [exactOf(evaluator.evaluate(expression).paper), definitionOf(expression)];
  // A literal such as 1e500 is too large for the evaluator.
  return paper
    ? fractionToDecimal(paper)
    : isFloatLiteral(definition)
      ? definition.literal.written
      : undefined;
}

/** It divides what is not in sight by something that can leave digits without end, as 3 does and 4 does not. */
export function hasEndlessQuotient(term: Term, context: FixContext): boolean {
  if (term.kind !== "operation") return false;
  const divisor = term.operator === "/" ? term.operands[1] : undefined;
  const paper = divisor && exactOf(context.evaluator.evaluate(divisor.expression).paper);
  const ends = !divisor || (paper && paper.n !== 0n && fractionToDecimal(paper.inverse()));
  return !ends || term.operands.some((operand) => hasEndlessQuotient(operand, context));
}
