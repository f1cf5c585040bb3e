// How far a decimal type strays from the result on paper, as it too must round a long product or a quotient.
import { LIMITS } from "../../../../shared/limits";
import { fractionToDecimal } from "../../../../shared/numbers/decimal";
import type { Fraction } from "../../../../shared/numbers/fraction";
import { definitionOf, type Expression } from "../../../syntax/expression";
import { exactOf } from "../../evaluation/exactValues";
import type { Term } from "../../flow/terms";
import { isOperation } from "../../library/meaning";
import type { FixContext } from "../context";
import type { ExactType } from "./exactType";

/** A bound on the error in a constant calculation. */
export function errorIn(constant: Expression, type: ExactType, context: FixContext, depth = 0): number {
  const { evaluator } = context;
  const paperOf = (part: Expression): Fraction | undefined => exactOf(evaluator.evaluate(part).paper);
  const inner = (part: Expression): number => errorIn(part, type, context, depth + 1);
  const meaning = depth < LIMITS.callDepth * 2 ? evaluator.meaningOf(definitionOf(constant)) : undefined;
  if (meaning?.kind === "negation" || meaning?.kind === "magnitude") return inner(meaning.operand);
  const list = meaning?.kind === "member" ? definitionOf(meaning.owner) : undefined;
  if (list?.kind === "array") return Math.max(0, ...list.elements.map(inner));
  const result = paperOf(constant);
  if (!isOperation(meaning) || !result || evaluator.valueOf(constant)?.type !== "float") return 0;
  const [left, right] = [inner(meaning.left), inner(meaning.right)];
  const own = type.errorIn(meaning.operator, result);
  if (left + right === 0) return own;
  const [size = 0, first = 0, second = 0] = [result, paperOf(meaning.left), paperOf(meaning.right)].map(
    (value) => Math.abs(Number(value)),
  );
  if (meaning.operator === "*") return own + left * second + right * first;
  if (meaning.operator === "/") return own + (left + right * size) / second;
  return own + (meaning.operator === "**" ? (size * second * left) / first : left + right);
}

/** The type may hold a value near the one on paper, which a comparison or a cut would tell apart. */
export function isRounded(value: Expression, type: ExactType, context: FixContext): boolean {
  const rounds = (term: Term): boolean =>
    term.kind === "operation"
      ? (type.roundsQuotients === true && hasEndlessQuotient(term, context)) || term.operands.some(rounds)
      : term.kind === "constant" && errorIn(term.expression, type, context) > 0;
  return context.flow.termsOf(value).some(rounds);
}

/** It divides what is not in sight by something that can leave digits without end, as 3 does and 4 does not. */
export function hasEndlessQuotient(term: Term, context: FixContext): boolean {
  if (term.kind !== "operation") return false;
  const divisor = term.operator === "/" ? term.operands[1] : undefined;
  const paper = divisor && exactOf(context.evaluator.evaluate(divisor.expression).paper);
  const ends = !divisor || (paper && paper.n !== 0n && fractionToDecimal(paper.inverse()));
  return !ends || term.operands.some((operand) => hasEndlessQuotient(operand, context));
}
