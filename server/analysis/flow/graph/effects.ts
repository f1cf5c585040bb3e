// What code that is not followed may do to a run's variables and objects. Each keeps its old value as one possibility.
import {
  contains,
  type NameExpression,
  type Routine,
  type Span,
  type Write,
  writeTo,
} from "../../../syntax/expression";
import { mayChange } from "../../../syntax/topLevel";
import { contentsOf, isInSight, memberOf, store } from "./heap";
import type { Closure, Frame, Node, Run } from "./model";
import { isContainer, make, merge, originsOf } from "./nodes";
import { read, write } from "./state";

const DEEPEST_EFFECT = 3;

/** The objects that a value may be, and those inside them, may have been written to. */
export function mayBeChanged(run: Run, value: Node, site: Span, depth = 0): void {
  for (const object of depth > DEEPEST_EFFECT ? [] : originsOf(value)) {
    if (!isInSight(run, object) || object === run.frame.self?.origin) continue;
    for (const content of contentsOf(run, object)) mayBeChanged(run, content, site, depth + 1);
    const before = read(run, object);
    if (!isUnsettled(before))
      write(run, object, merge(run, site, [before, make(run, "changed", site, { object, before })]));
  }
}

/** The functions of this run that a value may be, or that are inside it, may have been called. */
export function mayBeRun(run: Run, value: Node, site: Span, seen = new Set<Node>(), depth = 0): void {
  for (const object of depth > DEEPEST_EFFECT ? [] : originsOf(value)) {
    if (seen.has(object) || !/^(closure|record|list)$/.test(object.kind)) continue;
    seen.add(object);
    const inner = object.kind === "closure" ? capturedBy(run, object.detail, site) : contentsOf(run, object);
    for (const each of inner) mayBeRun(run, each, site, seen, depth + 1);
  }
}

/** Unsettles what a function writes around itself, and gives the values that it reads there. */
function capturedBy(run: Run, { routine, outer }: Closure, site: Span): Node[] {
  if (outer?.run !== run) return [];
  return outerNamesOf(routine, run).flatMap((name) => {
    const cell = name.variable && frameAround(outer, name.variable.routine)?.variables.get(name.variable);
    if (!cell) return [];
    const value = cell.kind === "absent" ? read(run, cell) : cell;
    if (!writeTo(name)) {
      if (mayChange(name)) mayBeChanged(run, value, site);
    } else if (cell.kind === "absent") unsettle(run, cell, name.name, site);
    return value;
  });
}

/** After `count = 0; tick()`, where another function of the file sets `count` too. */
export function mayWriteVariables(run: Run, site: Span): void {
  for (const [{ name, writes, routine: owner }, cell] of run.outerWrites)
    if (writes.some(({ routine }) => routine !== owner && routine !== run.frame.routine))
      unsettle(run, cell, name, site);
}

/** The same after `this.count = 0; this.tick()`. */
export function mayWriteFields(run: Run, site: Span): void {
  const { self, routine: own } = run.frame;
  if (!self || !run.cells.has(self.origin)) return;
  const { program, language } = run.graph.subject;
  const { memberWrites } = program.fileOf(own).ir;
  const isOtherMethod = ({ routine }: Write): boolean =>
    routine.holder === own.holder &&
    routine !== own &&
    !contains(routine, own) &&
    routine.name !== language.constructorName;
  for (const content of contentsOf(run, self.origin)) {
    const key = content.kind === "moved" ? content.detail.name : undefined;
    if (key === undefined) continue;
    if (isContainer(content.origin)) mayBeChanged(run, content, site);
    else if (memberWrites.named(key).some(isOtherMethod)) {
      const value = memberOf(run, self.origin, { site, owner: self, key, isField: true });
      if (!isUnsettled(value)) store(run, self, [{ key, node: orAnother(run, value, key, site) }], site);
    }
  }
}

function unsettle(run: Run, cell: Node, name: string, site: Span): void {
  const value = read(run, cell);
  if (!isUnsettled(value)) write(run, cell, orAnother(run, value, name, site));
}

function orAnother(run: Run, value: Node, leftIn: string, site: Span): Node {
  return merge(run, site, [value, make(run, "unknown", site, { leftIn })]);
}

function isUnsettled({ kind, inputs }: Node): boolean {
  return kind === "changed" || (kind === "merge" && /^(changed|unknown)$/.test(inputs.at(-1)?.kind ?? ""));
}

function frameAround(inner: Frame, routine: Routine): Frame | undefined {
  let frame: Frame | undefined = inner;
  while (frame && frame.routine !== routine) frame = frame.outer;
  return frame?.run === inner.run ? frame : undefined;
}

const outerNames = new WeakMap<Routine, NameExpression[]>();

function outerNamesOf(routine: Routine, { graph }: Run): NameExpression[] {
  let names = outerNames.get(routine);
  if (!names) {
    names = graph.subject.program
      .fileOf(routine)
      .ir.expressionsOf(routine)
      .filter((each) => each.kind === "name")
      .filter(
        ({ variable }) => variable?.kind === "local" && !variable.state && !contains(routine, variable.scope),
      );
    outerNames.set(routine, names);
  }
  return names;
}
