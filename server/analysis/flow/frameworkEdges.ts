// The edges that a framework adds: what it carries from one routine to another, with no call in sight.
import { destinationOf } from "../../syntax/destinations";
import { contains, wordOf, type Expression, type Span } from "../../syntax/expression";
import type { Framework } from "../../syntax/links";
import { elementOf } from "./graph/heap";
import type { Depth, Frame, Node } from "./graph/model";
import { make, merge, NONE, storedBy, unknown } from "./graph/nodes";

/** What a member of `self` holds when a routine starts. `undefined` where the framework does not run that routine. */
export function handedTo(self: Node, part: Node<"part">, depth: Depth): Node | undefined {
  const { routine } = self.frame;
  const { run } = part.frame;
  const { graph } = run;
  const { framework } = graph.subject.program.links;
  if (!framework || self.kind !== "instance" || self.site !== routine) return undefined;
  const { key, isField } = part.detail;
  const nodesOf = (value: Expression): Node[] => graph.nodesOf(value, depth);
  if (!isField) {
    const given = framework.valuesOf(key, routine).flatMap(({ value, isList }) =>
      nodesOf(value).map((node) => {
        const passed = isList ? elementOf(run, node, value) : node;
        return make(run, "moved", value, { how: "passed", name: key }, [passed]);
      }),
    );
    return given.length > 0 ? merge(run, part.site, given) : undefined;
  }
  const writes = framework.writesBefore(key, routine, pointOf(part));
  const options = writes?.flatMap((write) =>
    graph.framesOf(write.routine, depth).flatMap((frame) => storedBy(write, frame)),
  );
  return options && (options.length > 0 ? merge(run, part.site, options) : unknown(run, part.site));
}

/** Where the routine that is run for any caller reads a part, or makes the call that does. */
function pointOf({ site, frame: innermost }: Node<"part">): Expression | undefined {
  let point: Span = site;
  let outermost = innermost;
  for (let frame: Frame | undefined = innermost; frame; frame = frame.caller) {
    if (frame.call && !contains(frame.caller?.routine ?? frame.routine, point)) point = frame.call;
    outermost = frame;
  }
  return "parent" in point && contains(outermost.routine, point) ? (point as Expression) : undefined;
}

/** The reads to which a framework carries a node's value. */
export function readersOf(node: Node): Node[] {
  const { graph } = node.frame.run;
  const { framework } = graph.subject.program.links;
  if (!framework) return NONE;
  const source = node.kind === "moved" ? node.detail.write : node.expression;
  const reads = (source && framework.readersOf(source)) ?? readersOfEntry(node, framework);
  if (!reads) return NONE;
  // Any method of the class may change which view is rendered, so an edit to one must renew this one's findings.
  const { home, holder } = node.frame.routine;
  if (holder && !home) for (const name of holder.methods.keys()) graph.askedFromOutside.add(name);
  return reads.flatMap((read) => graph.nodesOf(read, "full"));
}

/** For a value in a record that is handed on whole, as in `@totals = { net: value }` and `@totals[:net] = value`. */
function readersOfEntry(node: Node, framework: Framework): Expression[] | undefined {
  if (node.kind !== "moved" || node.detail.how !== "put") return undefined;
  const { name, record, write } = node.detail;
  const owner = write?.target.kind === "call" ? write.target.receiver : undefined;
  const destination = record && destinationOf(record);
  const whole =
    destination?.kind === "write"
      ? destination.write
      : owner?.kind === "name"
        ? owner.variable?.writes.findLast(({ routine }) => contains(routine, owner))
        : record;
  const members = whole && framework.readersOf(whole)?.map((read) => read.parent);
  // Any other use of the record may show the value too, so it then stays stored.
  if (!members?.every((member) => member?.kind === "call" && member.form === "index")) return undefined;
  return members.flatMap((member) =>
    member?.kind === "call" && wordOf(member.args[0]) === name ? member : [],
  );
}
