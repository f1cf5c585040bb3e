// What a comparison decides. Where both outcomes serve at its edge, a miss there does no harm.
import { constructOf, contains, type Expression, routineOf, valueOf } from "../../syntax/expression";
import { exactOf } from "../evaluation/exactValues";
import type { Following } from "../flow/flow";
import type { Subject } from "../flow/subject";
import type { Comparison } from "../library/meaning";
import { none } from "./evidence";
import { suggests } from "./names";
import { isOnlyStyle } from "./seenText";
import type { Evidence } from "./sources";

/** A sign, a colour, or the classes of a style, such as "text-success". */
const DECORATION = /^([-+]?|#[\da-fA-F]{3,8}|[a-z]+(-\w+)+( \S+)*)$/;

/** A reason for silence, where the code around a comparison gives one. */
export function harmlessDecision(
  call: Expression,
  comparison: Comparison,
  subject: Following,
): Evidence | undefined {
  return (
    toleranceBeside(comparison, subject) ??
    clampAt(call, comparison, subject) ??
    updateAt(call, comparison, subject) ??
    choiceAt(call, comparison, subject) ??
    formatChosenBy(comparison, subject)
  );
}

/** `a === b || Math.abs(a - b) < 1e-9`: the exact test is only a shortcut before one that allows for the error. */
function toleranceBeside(
  { relation, left, right }: Comparison,
  { file, program, evaluator, flow }: Following,
): Evidence | undefined {
  const routine = routineOf(left);
  if (!routine || routine.kind === "file") return undefined;
  const isExact = relation === "==" || relation === "!=";
  // An order needs no magnitude, but then the tolerance must be in the same test: `a <= b || a - b < 1e-9`.
  const test = left.parent?.parent;
  const isInSameTest = (part: Expression): boolean =>
    test?.kind === "call" && /^(\|\||&&)$/.test(test.name) && contains(test, part);
  const isDistance = (expression: Expression): boolean => {
    const difference = evaluator.meaningOf(expression);
    if (difference?.kind !== "arithmetic" || difference.operator !== "-") return false;
    if (spelling([difference.left, difference.right], file) !== spelling([left, right], file)) return false;
    const uses = flow.usesOf(expression, ({ kind }) => kind === "calculated");
    return (
      (!isExact || uses.some(({ meaning }) => meaning?.kind === "magnitude")) &&
      uses.some(({ kind, value }) => kind === "compared" && (isExact || isInSameTest(value)))
    );
  };
  return program.fileOf(routine).ir.expressionsOf(routine).some(isDistance)
    ? none("the same function also compares these values within a tolerance")
    : undefined;
}

/** What an `if` gives either way. After `if (test) return a`, the other way is the next statement's. */
function outcomesOf(choice: Expression | undefined): (Expression | undefined)[] {
  const alone = (arm: Expression | undefined): Expression | undefined => {
    const [only, more] = constructOf(arm, "sequence")?.steps ?? [];
    return only && !more ? only : arm;
  };
  const arms = constructOf(choice, "if");
  const steps = constructOf(choice?.parent, "sequence")?.steps ?? [];
  const next = choice && constructOf(alone(arms?.then), "exit") && steps[steps.indexOf(choice) + 1];
  return [arms?.then, arms?.otherwise ?? next]
    .map(alone)
    .map((arm) => constructOf(arm, "exit")?.value ?? arm);
}

/** `total < 0 ? 0 : total`, and `total = 0 if total < 0`: at the edge both ways give the same. */
function clampAt(call: Expression, { left, right }: Comparison, { file }: Subject): Evidence | undefined {
  const choice = constructOf(call.parent, "if");
  const [then, otherwise] = outcomesOf(call.parent);
  const write = otherwise ? undefined : constructOf(then, "assignment")?.writes[0];
  const outcomes = write ? [write.target, valueOf(write)] : [then, otherwise];
  return choice?.test === call && spelling(outcomes, file) === spelling([left, right], file)
    ? none("it only picks one of its two sides")
    : undefined;
}

/** `if (next !== old) onChange(next)`: a miss only sets the value once more. */
function updateAt(
  call: Expression,
  { relation, left, right }: Comparison,
  { file }: Subject,
): Evidence | undefined {
  const choice = constructOf(call.parent, "if");
  if (relation !== "!=" || choice?.test !== call || choice.otherwise) return undefined;
  const sides = [left, right].map((side) => file.textOf(side));
  const handsOnSide = (step: Expression): boolean => {
    const writes = constructOf(step, "assignment")?.writes.map(valueOf);
    const [value, more] =
      writes ?? (step.kind === "call" && !/^(raise|fail)$/.test(step.name) ? step.args : []);
    return value !== undefined && !more && sides.includes(file.textOf(value));
  };
  const steps = constructOf(choice.then, "sequence")?.steps ?? [choice.then ?? []].flat();
  return steps.some(handsOnSide) ? none("it only asks whether there is a change to hand on") : undefined;
}

/** For a test that picks one of two constants, or of two styles. */
export function choiceAt(
  call: Expression,
  { relation, left, right }: Comparison,
  subject: Following,
): Evidence | undefined {
  const { evaluator } = subject;
  const choice = constructOf(call.parent, "if");
  if (choice?.test !== call) return undefined;
  const arms = outcomesOf(call.parent).map(evaluator.valueOf);
  const texts = arms.flatMap((arm) => (arm?.type === "string" ? arm.value : []));
  if (!/[<>]/.test(relation))
    return [left, right].some((side) => side.kind === "number" && side.text === "1") && texts.length === 2
      ? none("it picks a singular or a plural, so the number is a count")
      : undefined;
  if (arms.some((arm) => exactOf(arm)?.equals(-1))) return none("it only gives an order or a sign");
  const isDecoration = texts.length === 2 && texts.every((text) => DECORATION.test(text));
  return isDecoration || (call.parent && choice.isTernary && isOnlyStyle(call.parent, subject))
    ? none("it only picks a colour or a sign")
    : undefined;
}

/** A formatter asks for the sign or the size of its number only to choose how to round it. */
function formatChosenBy({ relation, left, right }: Comparison, { evaluator }: Subject): Evidence | undefined {
  const isInFormatter = suggests(routineOf(left)?.name ?? "", "formatting");
  return left.kind === "name" && isInFormatter && /[<>]/.test(relation) && evaluator.valueOf(right)
    ? none("it only chooses how the value is rounded")
    : undefined;
}

/** The same for the same code in any order. */
function spelling(parts: (Expression | undefined)[], file: Subject["file"]): string {
  return parts
    .map((part) => part && file.textOf(part))
    .sort()
    .join("\n");
}
