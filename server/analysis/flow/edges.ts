// The value graph's edges, read forward: within one run, and from it to the reads in others.
import { append } from "../../../shared/append";
import { LIMITS } from "../../../shared/limits";
import type { CallExpression, Variable } from "../../syntax/expression";
import type { Graph, Node, Run } from "./graph/model";
import { optionsOf } from "./graph/nodes";

/** One run's edges, read forward. */
interface Edges {
  takers: Map<Node, Node[]>;
  /** The variables that other routines find these nodes in. */
  kept: Map<Node, Variable>;
}

const edgesOfRuns = new WeakMap<Run, Edges>();

export function edgesOf(run: Run): Edges {
  let edges = edgesOfRuns.get(run);
  if (edges) return edges;
  edgesOfRuns.set(run, (edges = { takers: new Map(), kept: new Map() }));
  for (const node of run.nodes) {
    // A short circuit has its operands twice: as a call, and in the merge that says which object it is.
    if (
      node.kind === "merge" &&
      "kind" in node.site &&
      node.site.kind === "call" &&
      /^(\|\||\?\?)$/.test((node.site as CallExpression).name) &&
      !node.detail.guards
    )
      continue;
    for (const input of node.kind === "stored" ? [] : node.inputs) append(edges.takers, input, node);
    const value = node.kind === "member" || node.kind === "call" ? node.detail.value : undefined;
    if (value && !node.inputs.includes(value)) append(edges.takers, value, node);
  }
  const cells = [
    ...run.variables,
    ...run.frames.flatMap(({ variables, call }) => (call && run.depth === "full" ? [] : [...variables])),
  ];
  for (const [variable, node] of cells)
    if (variable.isCaptured && !variable.imported)
      edges.kept.set(run.cells.get(node)?.value ?? node, variable);
  return edges;
}

/** The reads of a framework's state that may find what any routine has left there. */
export function readsOfState({ reads }: Variable, graph: Graph): Node[] {
  return reads
    .slice(0, LIMITS.reads)
    .flatMap((read) => graph.nodesOf(read, "full"))
    .filter(({ inputs }) => inputs.some((source) => optionsOf(source).some(({ kind }) => kind === "link")));
}

/** The reads in other runs that find this entry in an object that a framework keeps. */
export function readsOfEntry(entry: Node, key: string, graph: Graph): Node[] {
  const { ir } = graph.subject.program.fileOf(entry.site);
  if (!ir.keepsState) return [];
  const routines = [ir.outline, ...ir.lowerMentioners(key)].flatMap((unit) => unit.routines);
  const frames = routines.slice(0, LIMITS.reads).flatMap((routine) => graph.framesOf(routine, "full"));
  return [...new Set(frames.map(({ run }) => run))]
    .flatMap((run) => [...run.parts.values()].flatMap((members) => members.get(key) ?? []))
    .filter((part) => {
      const found = graph.find(part, "full");
      return found !== undefined && optionsOf(found).includes(entry);
    });
}
