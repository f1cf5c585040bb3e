// Whether two pieces of code stand for one value, by their spelling and the names that lead to it.
import { LIMITS } from "../../../shared/limits";
import { definitionOf, type Expression, valueOf } from "../../syntax/expression";
import { isReassigned, writeReaching } from "../../syntax/reaching";
import type { Subject } from "./subject";

/** Past the names whose one write is known, and the calls that keep a number's value. */
export function plainOf(expression: Expression, { evaluator }: Subject): Expression {
  let plain = definitionOf(expression);
  for (let steps = 0; steps < LIMITS.lookDepth; steps++) {
    const meaning = evaluator.meaningOf(plain);
    const keepsValue =
      meaning?.kind === "same" ||
      (meaning?.kind === "conversion" && meaning.target !== "json" && !meaning.divisor);
    const next = keepsValue ? meaning.operand : isReassigned(plain) && valueOf(writeReaching(plain));
    if (!next) break;
    plain = definitionOf(next);
  }
  return plain;
}

export function isSameValue(first: Expression, second: Expression, subject: Subject): boolean {
  const [one, other] = [plainOf(first, subject), plainOf(second, subject)];
  return one === other || subject.file.textOf(one) === subject.file.textOf(other);
}
