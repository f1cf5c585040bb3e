// Variables that a framework keeps, such as React's state and Vue's refs. Their routines may run in any order.
import { LIMITS } from "../../../../shared/limits";
import type { Span, Variable, Write } from "../../../syntax/expression";
import { escape } from "./heap";
import type { Depth, Frame, Graph, Guard, Node, Run } from "./model";
import { make, merge, optionsOf, storedBy, unknown } from "./nodes";
import { read, write } from "./state";

const cellsOfActivations = new WeakMap<Frame, Map<Variable, Node>>();
const valuesInGraphs = new WeakMap<Graph, Record<Depth, Map<Variable, Node | undefined>>>();

export function readState(run: Run, variable: Variable, site: Span): Node {
  return read(run, cellOf(run, variable, site));
}

export function writeState(run: Run, variable: Variable, moved: Node<"moved">): void {
  escape(run, moved);
  // A declaration gives only the first of its values.
  if (variable.state === "snapshot" || moved.detail.write?.declares) return;
  const cell = cellOf(run, variable, moved.site);
  for (const before of optionsOf(run.cells.get(cell)?.value ?? cell))
    if (before.kind === "moved" && isUnder(before.guard, run.guard)) before.detail.isOverwritten = true;
  write(run, cell, moved);
}

/** What a routine that the framework calls has written stays there until it ends. Before that, it may find any value. */
function cellOf(run: Run, variable: Variable, site: Span): Node {
  let activation = run.frame;
  while (!activation.isCalledBack && activation.caller?.run === run) activation = activation.caller;
  const cells = cellsOfActivations.get(activation) ?? new Map<Variable, Node>();
  const cell =
    cells.get(variable) ?? make(run, "link", site, { find: (depth) => anyState(run.graph, variable, depth) });
  cellsOfActivations.set(activation, cells.set(variable, cell));
  return cell;
}

function isUnder(inner: Guard | undefined, outer: Guard | undefined): boolean {
  return inner === outer || (inner !== undefined && isUnder(inner.outer, outer));
}

/** All that any routine leaves in the variable. */
export function anyState(graph: Graph, variable: Variable, depth: Depth): Node | undefined {
  const values = valuesInGraphs.get(graph) ?? { summary: new Map(), full: new Map() };
  valuesInGraphs.set(graph, values);
  if (values[depth].has(variable)) return values[depth].get(variable);
  const inSight = variable.writes.filter(({ supply }) => supply.kind !== "unknown").slice(0, LIMITS.callers);
  const options = inSight.flatMap((each) => nodesOfWrite(graph, each, depth));
  const [first] = options;
  if (first && inSight.length < variable.writes.length) options.push(unknown(first.frame.run, first.site));
  const value = first && merge(first.frame.run, first.site, options, { is: "any time" });
  values[depth].set(variable, value);
  return value;
}

function nodesOfWrite(graph: Graph, made: Write, depth: Depth): Node[] {
  const { routine, target } = made;
  const frames =
    routine.home && routine.kind === "file" ? [graph.topFrameOf(target)] : graph.framesOf(routine, depth);
  return frames.flatMap((frame) => storedBy(made, frame)).filter(({ detail }) => !detail.isOverwritten);
}
