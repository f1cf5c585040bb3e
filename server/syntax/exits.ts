// The ways in which code can end without giving a value.
import { constructOf, contains, type Expression, type Routine } from "./expression";

/** Whether a branch, a sequence or a `try` has a path without a value. */
export function mayGiveNothing(expression: Expression | undefined): boolean {
  const construct = expression?.kind === "opaque" ? expression.construct : undefined;
  switch (construct?.kind) {
    case "sequence":
      return construct.steps.length === 0;
    case "if":
      return !construct.then || !construct.otherwise;
    case "case":
      return !construct.arms.some(({ isDefault }) => isDefault) || construct.arms.some(({ body }) => !body);
    case "try":
      return construct.handlers.length > 0;
    default:
      return false;
  }
}

/** Whether some path through a routine ends without a value. `code` is that of its file. */
export function mayReturnNothing(routine: Routine, code: string): boolean {
  const { body, results } = routine.code;
  const steps = constructOf(body, "sequence")?.steps;
  const last = steps ? steps.at(-1) : body;
  const returns = code.slice(routine.start, routine.end).match(/\breturn\b[ \t]*(?=[;}\r\n]|if\b|unless\b)/g);
  const endsInValue =
    last !== undefined && results.some((result) => contains(result, last)) && !mayGiveNothing(last);
  return returns !== null || !(endsInValue || alwaysLeaves(last));
}

function alwaysLeaves(expression: Expression | undefined): boolean {
  const construct = expression?.kind === "opaque" ? expression.construct : undefined;
  switch (construct?.kind) {
    case "sequence":
      return alwaysLeaves(construct.steps.at(-1));
    case "if":
      return alwaysLeaves(construct.then) && alwaysLeaves(construct.otherwise);
    case "try":
      return [construct.body, ...construct.handlers].every(alwaysLeaves);
    default:
      return construct?.kind === "exit" && (construct.to === "return" || construct.to === "throw");
  }
}
