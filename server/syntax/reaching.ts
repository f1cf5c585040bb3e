import { constructOf, contains, type Expression, rootOf, routineOf, valueOf, type Write } from "./expression";

export function isReassigned(read: Expression): boolean {
  return read.kind === "name" && (read.variable?.writes.length ?? 0) > 1;
}

/** The one write whose value a read is sure to find, also where its variable is assigned again and again. */
export function writeReaching(read: Expression): Write | undefined {
  const variable = read.kind === "name" ? read.variable : undefined;
  if (!variable || variable.writes.length === 1) return variable?.writes[0];
  const routine = routineOf(read);
  if (variable.kind !== "local" || variable.isOpen || variable.state) return undefined;
  if (variable.writes.some((write) => write.routine !== routine)) return undefined;
  const last = variable.writes.findLast((write) => endOf(write) <= read.start);
  const block = valueOf(last)?.parent?.parent;
  // `rest %= 60` dominates nothing, since it gives its variable no first value.
  const after = last?.dominates ?? (constructOf(block, "sequence") && block);
  if (!last || !after || !contains(after, read)) return undefined;
  // In a loop, a write further down comes first too.
  for (let around = read.parent; around && !contains(around, last); around = around.parent)
    if (constructOf(around, "loop") && variable.writes.at(-1) !== last) return undefined;
  return last;
}

/** In `rest = rest % 60`, the write comes after the read. */
function endOf({ supply, end }: Write): number {
  const root = rootOf(supply);
  return root.kind === "value" ? Math.max(root.value.end, end) : end;
}
