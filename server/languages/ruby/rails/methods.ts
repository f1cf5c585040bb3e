import { type Expression, type Routine, routineOf } from "../../../syntax/expression";

/** The method or the template that an expression stands in. */
export function methodAround(expression: Expression): Routine | undefined {
  let routine = routineOf(expression);
  while (routine?.kind === "block" || routine?.kind === "lambda") routine = routine.outer;
  return routine;
}
