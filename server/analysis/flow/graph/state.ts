// What variables and objects hold as a run goes on. A branch is run and undone, and the paths are merged where they meet.
import type { Span } from "../../../syntax/expression";
import type { Join, Loop, Node, Run } from "./model";
import { make, merge } from "./nodes";

const NO_CHANGES: ReadonlyMap<Node, Node> = new Map();

/** A cell that nothing has been written to holds itself. */
export function read(run: Run, cell: Node): Node {
  const held = run.cells.get(cell);
  if (run.loop?.run !== run) return held?.value ?? cell;
  return inLoop(run, run.loop, cell, held?.value ?? cell, held?.since ?? birthOf(cell));
}

/** What was set before a loop may be changed further down in it, so a merge stands for it, to be completed at the end. */
function inLoop(run: Run, loop: Loop | undefined, cell: Node, value: Node, since: number): Node {
  if (loop?.run !== run || since > loop.start) return value;
  let start = loop.starts.get(cell);
  if (!start) {
    const before = inLoop(run, loop.outer, cell, value, since);
    loop.starts.set(cell, (start = loopStart(run, loop, before)));
  }
  return start;
}

export function loopStart(run: Run, loop: Loop | undefined, before: Node): Node<"merge"> {
  const { loop: inner, guard } = run;
  [run.loop, run.guard] = [loop, undefined];
  const start = make(run, "merge", before.site, { point: run.graph.nextId(), is: "loop" }, [before]);
  [run.loop, run.guard] = [inner, guard];
  return start;
}

export function closeLoop(start: Node<"merge">, left: Node): void {
  if (left === start) return;
  start.inputs.push(left);
  if (left.origin !== start.origin) start.origin = start;
}

export function write(run: Run, cell: Node, value: Node): void {
  run.log.push({ cell, before: run.cells.get(cell) });
  run.cells.set(cell, { value, since: run.graph.nextId() });
}

/** Since when the thing that a cell stands for has been there. */
function birthOf(cell: Node): number {
  if (cell.kind === "part") return cell.detail.key.startsWith("\0") ? cell.id : birthOf(cell.detail.object);
  if (cell.kind === "link" || (cell.kind === "unknown" && cell.detail?.variable)) return 0;
  const variable = cell.kind === "absent" ? cell.detail?.variable : undefined;
  return variable && variable.writes[0]?.declares !== "variable" ? cell.frame.id : cell.id;
}

export function fork(run: Run): Join {
  return { start: run.graph.nextId(), mark: run.log.length, guard: run.guard, arrivals: [] };
}

/** The path that is being run leads to a join. */
export function arrive(run: Run, join: Join, value?: Node): void {
  if (!run.isDead && join.start > run.unreachableFrom)
    join.arrivals.push({ changes: changesSince(run, join.mark), guard: run.guard, value });
}

/** Goes back to where the paths part. */
export function undo(run: Run, { mark, guard }: Join): void {
  while (run.log.length > mark) {
    const last = run.log.pop();
    if (last?.before) run.cells.set(last.cell, last.before);
    else if (last) run.cells.delete(last.cell);
  }
  run.guard = guard;
  run.isDead = false;
}

/** Goes on from all the paths that have arrived, and gives the merge of their values. */
export function close(run: Run, join: Join, site: Span): Node | undefined {
  const { arrivals } = join;
  undo(run, join);
  const guards = arrivals.map(({ guard }) => guard);
  const point = run.graph.nextId();
  const cells = new Set<Node>();
  for (const { changes } of arrivals) for (const cell of changes.keys()) cells.add(cell);
  for (const cell of cells) {
    const isNew = !run.cells.has(cell) && birthOf(cell) > join.start;
    const paths = isNew ? arrivals.filter(({ changes }) => changes.has(cell)) : arrivals;
    const options = paths.map(({ changes }) => changes.get(cell) ?? read(run, cell));
    write(run, cell, merge(run, site, options, paths === arrivals ? { point, guards } : undefined));
  }
  const valued = arrivals.filter(({ value }) => value);
  const values = valued.flatMap(({ value }) => value ?? []);
  const detail =
    valued.length === arrivals.length ? { point, guards } : { guards: valued.map(({ guard }) => guard) };
  const value = values.length > 0 ? merge(run, site, values, detail) : undefined;
  run.isDead = arrivals.length === 0;
  if (arrivals.length === 1) run.guard = guards[0];
  return value;
}

/** Runs each arm on a path of its own. */
export function branch(run: Run, site: Span, arms: (() => Node | undefined)[]): Node | undefined {
  const join = fork(run);
  for (const arm of arms) {
    arrive(run, join, arm());
    undo(run, join);
  }
  return close(run, join, site);
}

export interface Repeating {
  /** It makes at least one pass. */
  isEntered?: boolean;
  /** It ends only by a `break`. */
  isEndless?: boolean;
  /** Completes what an object's members hold at the start of a pass. */
  closeMembers(start: Node<"merge">): void;
}

/** Runs one pass of a loop, which stands for any number of them. */
export function repeat(
  run: Run,
  site: Span,
  { isEntered, isEndless, closeMembers }: Repeating,
  pass: (breaks: Join) => void,
): void {
  const breaks = fork(run);
  const loop: Loop = { start: run.graph.nextId(), outer: run.loop, run, starts: new Map() };
  run.loop = loop;
  pass(breaks);
  const changes = run.isDead ? NO_CHANGES : changesSince(run, breaks.mark);
  undo(run, breaks);
  const left = [...changes].map(([cell, value]) => {
    const start = run.cells.has(cell) || birthOf(cell) < loop.start ? read(run, cell) : undefined;
    if (start?.kind !== "merge") return [cell, value] as const;
    closeLoop(start, value);
    closeMembers(start);
    return [
      cell,
      replacesElements(value) ? perhaps(run, value) : isEntered ? afterPass(run, site, start, value) : start,
    ] as const;
  });
  run.loop = loop.outer;
  for (const [cell, value] of left) write(run, cell, value);
  if (breaks.arrivals.length === 0) return;
  if (!isEndless) arrive(run, breaks);
  close(run, breaks, site);
  run.guard = breaks.guard;
}

function afterPass(run: Run, site: Span, start: Node, value: Node): Node {
  if (value.kind === "stored") return perhaps(run, value);
  return value.kind === "changed" ? value : make(run, "repeated", site, start, [value]);
}

/** A loop that writes to each element in turn leaves none of them as it was. */
function replacesElements(value: Node): value is Node<"stored"> {
  return value.kind === "stored" && value.detail.some(({ key }) => key?.startsWith("\0"));
}

/** The loop may have made no pass. */
function perhaps(run: Run, { site, detail, inputs }: Node<"stored">): Node {
  return make(
    run,
    "stored",
    site,
    detail.map((entry) => ({ ...entry, isUnsure: true })),
    inputs,
  );
}

function changesSince(run: Run, mark: number): ReadonlyMap<Node, Node> {
  if (run.log.length === mark) return NO_CHANGES;
  const changes = new Map<Node, Node>();
  for (let index = mark; index < run.log.length; index++) {
    const cell = run.log[index]?.cell;
    const held = cell && run.cells.get(cell);
    if (cell && held) changes.set(cell, held.value);
  }
  return changes;
}
