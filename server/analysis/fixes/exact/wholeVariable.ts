import type { Expression, Supply, Variable, Write } from "../../../syntax/expression";
import type { FixContext } from "../context";

/** A variable that holds a value wherever it is read. */
export interface WholeVariable {
  supplies: Supply[];
  reads: Expression[];
  isShared: boolean;
}

/** `undefined` unless every read is in sight, and no assignment's own value is used. */
export function wholeVariableOf({ target, home }: Write, context: FixContext): WholeVariable | undefined {
  const { file, flow, language } = context;
  const variable = target.kind === "name" && !home ? target.variable : undefined;
  if (!variable || variable.isOpen || variable.imported) return undefined;
  const surroundings = language.surroundings(file);
  const { writes, kind, name } = variable;
  const isAccessor = (mention: Expression): boolean =>
    mention.kind !== "value" &&
    !(mention.kind === "name" && mention.variable) &&
    flow.writesBehind(mention).some((write) => write && writes.includes(write));
  const reads = [...variable.reads, ...(kind === "field" ? file.ir.mentionsOf(name).filter(isAccessor) : [])];
  if (kind === "field" && !language.callsByName) return undefined;
  if (kind === "constant" && variable.reads.some(({ binding }) => binding.kind !== "assigned-once"))
    return undefined;
  const audience = surroundings.audienceOf(variable, reads);
  const isUsed = ({ target: written, declares }: Write): boolean => {
    const assignment = written.parent?.kind === "call" ? written.parent.parent : written.parent;
    return !declares && (!assignment || surroundings.standOf(assignment) !== "discarded");
  };
  if (audience === "unseen" || writes.some(isUsed) || !reads.every((read) => isSet(read, variable, context)))
    return undefined;
  return {
    supplies: writes.map(({ supply }) => supply),
    reads,
    isShared: audience === "other files" || reads.some((read) => surroundings.standOf(read) === "exported"),
  };
}

/** Whether a variable has been given a value by the time that it is read there. */
export function isSet(read: Expression, { kind, writes }: Variable, { flow, language }: FixContext): boolean {
  const isAbove = ({ dominates }: Write): boolean =>
    dominates !== undefined && dominates.start <= read.start && read.end <= dominates.end;
  if (kind === "constant" || writes.some(isAbove)) return true;
  if (kind === "field")
    return writes.some(
      ({ routine, target }) =>
        routine.name === language.constructorName && target.parent?.parent === routine.code.body,
    );
  const behind = flow.writesBehind(read);
  return (
    kind === "local" &&
    behind.length > 0 &&
    behind.every(
      (write) =>
        write && (write.supply.kind === "declared" ? write.supply.of : write.supply).kind !== "nothing",
    )
  );
}
