// The edges that a framework adds: what it carries from one routine to another, with no call in sight.
import { contains, type Expression, type Span } from "../../syntax/expression";
import { elementOf } from "./graph/heap";
import type { Depth, Frame, Node } from "./graph/model";
import { make, merge, NONE, unknown } from "./graph/nodes";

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
  const options = writes?.flatMap((write) => {
    const frames = graph.framesOf(write.routine, depth);
    return frames.flatMap((frame) =>
      frame.run.nodes.filter(
        (node) => node.kind === "moved" && node.detail.write === write && node.frame === frame,
      ),
    );
  });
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
  const source = node.kind === "moved" ? node.detail.write : node.expression;
  const reads = source && graph.subject.program.links.framework?.readersOf(source);
  if (!reads) return NONE;
  // Any method of the class may change which view is rendered, so an edit to one must renew this one's findings.
  const { home, holder } = node.frame.routine;
  if (holder && !home) for (const name of holder.methods.keys()) graph.askedFromOutside.add(name);
  return reads.flatMap((read) => graph.nodesOf(read, "full"));
}
