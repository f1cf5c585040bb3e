// A total of whole numbers has no error of its own, so a witness needs one value for it, and none for its items.
import { withOperands } from "../../../syntax/expression";
import { exactOf } from "../../evaluation/exactValues";
import { inputsOf, type Term } from "../terms";
import type { Context } from "./context";
import { input, textOf } from "./making";

export function withWholeTotals(term: Term, context: Context): Term {
  if (term.kind !== "operation") return term;
  const items = term.isAccumulated ? inputsOf(term) : [];
  const isSure = items.length > 0 && !items.some(({ isByHabit }) => isByHabit);
  if (isSure && (term.type === "integer" || isWhole(term, context))) {
    const { steps, choices, places } = term;
    return input(term.expression, context, {
      key: `total of ${items.map(({ key }) => key).join()}`,
      type: term.type,
      shown: items.every(({ shown }) => shown === "count") ? "count" : "whole",
      label: term.names.at(-1),
      names: [
        ...new Set([...items.flatMap(({ names }) => names), ...term.names, textOf(term.expression, context)]),
      ],
      steps,
      choices,
      places,
    });
  }
  const operands = term.operands.map((operand) => withWholeTotals(operand, context));
  const changes = term.operands.flatMap((operand, index) =>
    operands[index] && operands[index] !== operand
      ? [[operand.expression, operands[index].expression] as const]
      : [],
  );
  // Ruby's `sum` holds its operands in a list, which is not rebuilt.
  return changes.length === 0 || term.operator === "sum"
    ? term
    : { ...term, operands, expression: withOperands(term.expression, new Map(changes)) };
}

export function isWhole(term: Term, context: Context): boolean {
  if (term.kind === "input") return term.shown === "count" || term.shown === "whole";
  return term.kind === "operation"
    ? term.operator !== "/" && term.operands.every((operand) => isWhole(operand, context))
    : exactOf(context.subject.evaluator.valueOf(term.expression))?.d === 1n;
}
