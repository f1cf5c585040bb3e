import {
  constructOf,
  contains,
  type CountingLoop,
  type Expression,
  type NameExpression,
  operandsOf,
  valueOf,
  type Write,
} from "./expression";

const STEP_OPERATORS = new Set(["+", "-"]);
const LEAVES_EARLY = /\b(break|return|redo)\b/;
const SKIPS_AHEAD = /\b(continue|next)\b/;

/** For a loop whose counter changes only by one fixed step in each pass. `code` is that of its file. */
export function countingLoop(whole: Expression, code: string): CountingLoop | undefined {
  const {
    test: condition,
    body,
    step: last,
    until = false,
    testsLast = false,
  } = constructOf(whole, "loop") ?? {};
  if (condition?.kind !== "call" || condition.form !== "binary") return undefined;
  const everyPass = stepsOf(last ?? body ?? whole).flatMap(
    (step) => constructOf(step, "assignment")?.writes ?? [],
  );
  for (const counter of operandsOf(condition)) {
    if (counter.kind !== "name" || !counter.variable || /field|constant/.test(counter.variable.kind))
      continue;
    const { writes } = counter.variable;
    const [update, ...otherUpdates] = everyPass.filter(
      ({ target }) => target.kind === "name" && target.variable === counter.variable,
    );
    const step = update && stepOf(update, counter);
    const start = step && writes[writes.indexOf(update) - 1];
    if (!start || otherUpdates.length > 0 || !startsLoop(start, whole)) continue;
    if (writes.some((write) => write !== start && write !== update && contains(whole, write))) continue;
    const [first, text] = [valueOf(start), body ? code.slice(body.start, body.end) : ""];
    if (LEAVES_EARLY.test(text) || (!last && SKIPS_AHEAD.test(text))) return undefined;
    if (first && !(first.kind === "call" && first.implicit))
      return { counter, first, condition, until, testsLast, ...step };
  }
  return undefined;
}

function stepsOf(expression: Expression): Expression[] {
  return constructOf(expression, "sequence")?.steps ?? [expression];
}

/** In the loop's header, or a statement of the same block before it. */
function startsLoop({ target }: Write, loop: Expression): boolean {
  let statement = target.parent;
  // One declaration may have several variables.
  if (statement?.parent && !contains(statement.parent, loop) && constructOf(statement.parent, "sequence"))
    statement = statement.parent;
  return (
    statement !== undefined &&
    (statement === constructOf(loop, "loop")?.start ||
      (statement.parent === loop.parent && statement.end <= loop.start))
  );
}

/** Reads `x += step` and `x = x + step`. */
function stepOf(update: Write, counter: NameExpression): { operator: string; step: Expression } | undefined {
  const value = valueOf(update);
  if (value?.kind !== "call" || value.form !== "binary" || !STEP_OPERATORS.has(value.name)) return undefined;
  const isCounter = (operand?: Expression): boolean =>
    operand?.kind === "name" && operand.name === counter.name;
  const [left, other] = operandsOf(value);
  const step = isCounter(left) ? other : value.name === "+" && isCounter(other) ? left : undefined;
  return step && { operator: value.name, step };
}
