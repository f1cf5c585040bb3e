import {
  constructOf,
  type Expression,
  operandsOf,
  type Routine,
  routineOf,
  valueOf,
  type Write,
} from "./expression";

/** What takes an expression's value, by the code around it alone. */
export type Destination =
  /** A call, an array, or a choice of which it is one option. */
  | { kind: "part"; of: Expression }
  | { kind: "write"; write: Write }
  | { kind: "result"; routine: Routine }
  /** The entry of a record. */
  | { kind: "key"; name: string };

export function destinationOf(expression: Expression): Destination | undefined {
  const { parent } = expression;
  if (!parent) return undefined;
  if (parent.kind !== "opaque") {
    const isPart =
      operandsOf(parent).includes(expression) || (parent.kind === "call" && parent.block === expression);
    return isPart ? { kind: "part", of: parent } : undefined;
  }
  const writes =
    constructOf(parent, "assignment")?.writes ?? constructOf(parent, "routine")?.routine.code.parameters;
  const write = writes?.find((each) => valueOf(each) === expression || defaultOf(each) === expression);
  if (write) return { kind: "write", write };
  const key = constructOf(parent, "record")?.entries.find(({ value }) => value === expression)?.key;
  if (typeof key === "string") return { kind: "key", name: key };
  for (
    let routine = routineOf(expression);
    routine;
    routine = routine.kind === "block" ? routine.outer : undefined
  )
    if (routine.code.results.includes(expression)) return { kind: "result", routine };
  if (!optionsOf(parent).includes(expression)) return undefined;
  // The statements of an arm are no choice of their own.
  const isArm = constructOf(parent, "sequence") && parent.parent && optionsOf(parent.parent).includes(parent);
  return { kind: "part", of: (isArm && parent.parent) || parent };
}

function defaultOf({ supply }: Write): Expression | undefined {
  const given = supply.kind === "declared" ? supply.of : supply;
  return given.kind === "default" && given.of.kind === "parameter" ? given.fallback : undefined;
}

/** The parts whose value may be that of the whole. */
export function optionsOf(whole: Expression): Expression[] {
  const construct = whole.kind === "opaque" ? whole.construct : undefined;
  const options =
    construct?.kind === "if"
      ? [construct.then, construct.otherwise]
      : construct?.kind === "case"
        ? construct.arms.map(({ body }) => body)
        : construct?.kind === "try"
          ? [construct.body, ...construct.handlers]
          : construct?.kind === "sequence"
            ? [construct.steps.at(-1)]
            : [construct?.kind === "same" ? construct.of : undefined];
  return options.filter((option) => option !== undefined);
}

/** Its own name, or that of the member that it is assigned to, as in `exports.total = function () {}`. */
export function nameOfRoutine({ name, expression }: Routine): string | undefined {
  const destination = name === undefined && expression ? destinationOf(expression) : undefined;
  return destination?.kind === "write" ? destination.write.name : name;
}
