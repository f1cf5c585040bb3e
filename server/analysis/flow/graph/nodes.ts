import type { Value } from "../../../../shared/runtime/value";
import type { Routine, Span, Write } from "../../../syntax/expression";
import type { Arguments, Call, Depth, Details, Frame, Graph, Merge, Guard, Node, Run } from "./model";

const NEAREST_GUARDS = 8;

export const NONE: Node[] = [];
/** A value that can be more objects than this is taken as unknown. */
const MOST_OPTIONS = 16;

export function make<Kind extends keyof Details>(
  run: Run,
  kind: Kind,
  site: Span,
  detail: Details[Kind],
  inputs = NONE,
): Node<Kind> {
  const { frame, loop, guard } = run;
  const made = {
    kind,
    id: run.graph.nextId(),
    site,
    inputs,
    detail,
    frame,
    loop,
    guard,
    expression: undefined,
    origin: undefined,
    facts: 0,
  };
  const node = made as unknown as Node;
  node.origin = handedOn(node)?.origin ?? node;
  if (!run.isDone) run.nodes.push(node);
  if (frame.budget) {
    frame.budget.nodesLeft--;
    run.spentInCalls++;
  }
  return node as Node<Kind>;
}

/** The node whose value this one hands on as it is. */
export function handedOn(node: Node): Node | undefined {
  switch (node.kind) {
    case "read":
    case "moved":
    case "typed":
    case "repeated":
      return node.inputs[0];
    case "call":
    case "member":
      return node.detail.value;
    case "merge":
      return node.inputs.length === 1 ? node.inputs[0] : undefined;
    default:
      return undefined;
  }
}

export function unknown(run: Run, site: Span, isLost = false): Node {
  return make(run, "unknown", site, isLost ? { isLost } : undefined);
}

export function absent(run: Run, site: Span): Node {
  return make(run, "absent", site, undefined);
}

export function merge(run: Run, site: Span, options: Node[], detail?: Partial<Merge>): Node {
  const [first] = options;
  if (first && !detail?.is && options.every((option) => option === first)) return first;
  if (!first) return absent(run, site);
  return make(
    run,
    "merge",
    site,
    { point: detail?.point ?? run.graph.nextId(), guards: detail?.guards, is: detail?.is },
    options,
  );
}

/** Like `origin`, but it stops at a loop, in whose later passes the value may be another. */
export function steadyOrigin(node: Node): Node {
  let steady = node;
  for (
    let next = handedOn(steady);
    next && steady.kind !== "merge" && steady.kind !== "repeated";
    next = handedOn(steady)
  )
    steady = next;
  return steady;
}

export function literalOf(node: Node): Value | undefined {
  const { kind, expression, frame } = steadyOrigin(node);
  return kind === "literal" ? frame.run.graph.subject.evaluator.valueOf(expression) : undefined;
}

/** In a run for any caller. */
export function isParameter(node: Node): boolean {
  return node.kind === "link" && node.detail.isParameter === true;
}

export function isContainer(node: Node): node is Node<"record" | "list"> {
  return node.kind === "record" || node.kind === "list";
}

/** What a write stores, each time that one frame makes it. */
export function storedBy(write: Write, frame: Frame): Node<"moved">[] {
  return frame.run.nodes.filter(
    (node): node is Node<"moved"> =>
      node.kind === "moved" && node.detail.write === write && node.frame === frame,
  );
}

/** Maps each of the objects that a node may be, and keeps the tests that choose between them. */
export function mapOrigins(run: Run, node: Node, site: Span, map: (origin: Node) => Node): Node {
  if (node.origin.kind !== "merge" && node.origin.kind !== "default") return map(node.origin);
  const visited = new Set<Node>();
  const visit = ({ origin }: Node): Node => {
    if (origin.kind !== "merge" && origin.kind !== "default") return map(origin);
    if (visited.has(origin)) return absent(run, site);
    if (visited.add(origin).size + origin.inputs.length > MOST_OPTIONS) return unknown(run, site);
    const { point = origin.id, guards, is } = origin.kind === "merge" ? origin.detail : {};
    return merge(run, site, origin.inputs.map(visit), { point, guards, is: is === "items" ? is : undefined });
  };
  return visit(node);
}

export function originsOf(node: Node): Node[] {
  if (node.origin.kind !== "merge" && node.origin.kind !== "default") return [node.origin];
  const origins = new Set<Node>([node.origin]);
  for (const origin of origins)
    if ((origin.kind === "merge" || origin.kind === "default") && origins.size < MOST_OPTIONS)
      for (const input of origin.inputs) origins.add(input.origin);
  return [...origins].filter(({ kind }) => kind !== "merge" && kind !== "default");
}

/** The inputs of a merge, and of the merges among them. */
export function optionsOf(node: Node, opens: (merge: Node<"merge">) => boolean = () => true): Node[] {
  const options = new Set([node]);
  const isOpened = (option: Node): boolean => option.kind === "merge" && opens(option);
  for (const option of options) if (isOpened(option)) for (const input of option.inputs) options.add(input);
  return [...options].filter((option) => !isOpened(option));
}

type FrameParts = Pick<Frame, "routine" | "outer" | "self"> &
  Partial<Pick<Frame, "caller" | "call" | "given" | "budget" | "isCalledBack" | "depth">>;

export function newFrame(
  run: Run,
  { routine, outer, self, caller, call, given, budget, isCalledBack = false, depth = 0 }: FrameParts,
): Frame {
  const frame: Frame = {
    id: run.graph.nextId(),
    run,
    routine,
    outer,
    caller,
    call,
    self,
    given,
    depth,
    budget,
    isCalledBack,
    variables: new Map(),
    exit: undefined,
    jumps: undefined,
    result: undefined,
    yielded: undefined,
  };
  run.frames.push(frame);
  return frame;
}

/** With `serves`, it stands where that node does. */
export function newRun(graph: Graph, depth: Depth, routine: Routine, serves?: Node): Run {
  const run: Omit<Run, "frame"> & Partial<Run> = {
    graph,
    depth,
    serves,
    nodes: [],
    frames: [],
    cells: new Map(),
    log: [],
    variables: new Map(),
    outerWrites: new Map(),
    parts: new Map(),
    escaped: new Set(),
    frame: undefined,
    loop: serves
      ? serves.loop
      : routine.kind === "file"
        ? undefined
        : { start: graph.nextId(), outer: undefined, run: undefined, starts: new Map() },
    guard: serves?.guard,
    catches: undefined,
    isDead: false,
    unreachableFrom: 0,
    spentInCalls: 0,
    isDone: false,
  };
  const at = serves?.frame;
  run.frame = newFrame(run as Run, {
    routine,
    outer: at,
    self: at?.self,
    caller: at,
    budget: at?.budget,
    depth: at?.depth,
    given: at?.given,
  });
  return run as Run;
}

export function newCall(
  how: Call["how"],
  target: Node | undefined,
  name: string | undefined,
  given: Arguments,
): Call {
  return {
    how,
    target,
    name,
    given,
    meaning: undefined,
    value: undefined,
    isFollowed: false,
    callback: undefined,
    implied: undefined,
  };
}

/** The nearest few tests that lead to a place, from the inside out, and short of `outer`. */
export function guardsFrom(innermost: Guard | undefined, outer?: Guard, most = NEAREST_GUARDS): Guard[] {
  const guards: Guard[] = [];
  for (let guard = innermost; guard && guard !== outer && guards.length < most; guard = guard.outer)
    guards.push(guard);
  return guards;
}
