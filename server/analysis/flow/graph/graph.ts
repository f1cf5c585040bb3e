import { append } from "../../../../shared/append";
import { LIMITS } from "../../../../shared/limits";
import {
  constructOf,
  type Expression,
  type Routine,
  routineOf,
  type Span,
  type Variable,
  type Write,
} from "../../../syntax/expression";
import { statementsWith } from "../../../syntax/topLevel";
import { isInTest, type Subject } from "../subject";
import { Callers } from "./callers";
import { invoke, operandsIn } from "./calls";
import { calleesOf } from "./dispatch";
import { FRACTION, has, hasNearby } from "./facts";
import { contentsOf, escape, isInSight } from "./heap";
import { enter, evaluate, runFrame } from "./interpreter";
import { Fields, findPart, runFor } from "./members";
import type { Arguments, Closure, Depth, Frame, Graph, Node, Run } from "./model";
import { absent, isContainer, make, merge, newFrame, newRun, optionsOf, unknown } from "./nodes";
import { rowsAt } from "../rows";

/** Runs are forgotten at this many nodes, and made again if they are needed. */
const MOST_NODES = 400_000;
/** A question that has made this many nodes looks at no more callers. Only a bundle's functions have so many. */
const MOST_NODES_FOR_CALLERS = 20_000;
/** Each level takes several frames of the machine's own stack. */
const DEEPEST_EVALUATION = LIMITS.syntaxDepth + 100;
const DEEPEST_SEARCH = { summary: 8, full: 60 };

/** The runs of one file's routines, and of those that they lead into. Each is made when it is first needed. */
export class ValueGraph implements Graph {
  readonly askedFromOutside = new Set<string>();
  readonly #homes = { summary: new Map<Routine, Frame>(), full: new Map<Routine, Frame>() };
  readonly callers = new Callers(this);
  readonly #tops = new Map<Expression[], Frame>();
  readonly #indexes = new WeakMap<Run, Map<Expression, Node[]>>();
  readonly #found = { summary: new Map<Node, Node | undefined>(), full: new Map<Node, Node | undefined>() };
  #fields = new Fields(this);
  #anyTimes = new Map<Node, Partial<Record<Depth, Node>>>();
  #lastId = 0;
  #keptSince = 0;
  #askedAt = 0;
  #depth = 0;
  readonly #searches = { summary: 0, full: 0 };

  readonly isOfTest: boolean;

  constructor(readonly subject: Subject) {
    this.isOfTest = isInTest(subject);
  }

  beginQuestion(): void {
    this.#askedAt = this.#lastId;
  }

  nextId(): number {
    return ++this.#lastId;
  }

  evaluate(run: Run, expression: Expression, isUsed = true): Node {
    if (this.#depth > DEEPEST_EVALUATION)
      return Object.assign(unknown(run, expression, true), { expression });
    this.#depth++;
    try {
      return evaluate(run, expression, isUsed);
    } finally {
      this.#depth--;
    }
  }

  enter(run: Run, closure: Closure, given: Arguments, site: Span, isCalledBack?: boolean): Node | undefined {
    return enter(run, closure, given, site, isCalledBack);
  }

  holdsFraction(node: Node, looksOutside: boolean): boolean | undefined {
    return looksOutside ? has(FRACTION, node) : hasNearby(FRACTION, node);
  }

  find(node: Node, depth: Depth): Node | undefined {
    const found = this.#found[depth];
    if (!found.has(node) && this.#searches[depth] < DEEPEST_SEARCH[depth]) {
      // A node that is met on the way to itself stands for nothing there.
      found.set(node, undefined);
      this.#searches[depth]++;
      try {
        found.set(node, this.#search(node, depth));
      } finally {
        this.#searches[depth]--;
      }
    }
    return found.get(node);
  }

  #search(node: Node, depth: Depth): Node | undefined {
    if (node.kind === "link") return node.detail.find(depth);
    if (node.kind === "part")
      return findPart(node, depth, this.#fields) ?? rowsAt(node, node.frame.run, depth);
    if (node.kind !== "call" || node.detail.meaning || (!node.detail.target && node.detail.how !== "super"))
      return undefined;
    // Without a fraction in it, it does not matter what the calls inside it do.
    const run = runFor(node, depth === "full" && has(FRACTION, node) ? "full" : "summary");
    const callees = calleesOf(run, node.detail, depth);
    // An instance that is made of nothing but literals needs no run to say which class it is of.
    const isPlain =
      depth === "summary" &&
      callees.some((callee) => "kind" in callee) &&
      operandsIn(node.detail.given).every(({ kind }) => kind === "literal");
    const [first] = callees;
    if (!first) return rowsAt(node, run, depth);
    const anyInstance = (): Node | undefined =>
      "kind" in first ? make(run, "instance", node.site, { of: first, isNew: false }) : undefined;
    if (isPlain) return anyInstance();
    const result = invoke(run, callees, node.detail, node.site);
    run.isDone = true;
    return result ?? anyInstance() ?? unknown(run, node.site, true);
  }

  framesOf(routine: Routine, depth: Depth): Frame[] {
    const home = this.#homes[depth].get(routine);
    if (home) return [home];
    const isWalled = routine.kind === "function" && this.subject.language.callsByName;
    const around =
      routine.outer && routine.expression && !isWalled ? this.#framesAround(routine.expression, depth) : [];
    // A callback is run where it is written, with what the call gives it.
    if (routine.name === undefined || routine.kind === "class") {
      const frames = around.flatMap(
        (outer) =>
          this.framesIn(outer.run)
            .get(routine)
            ?.filter((frame) => frame.outer === outer) ?? [],
      );
      if (frames.length > 0) return frames.slice(0, LIMITS.alternatives);
    }
    return [this.#runAlone(routine, around[0], depth)];
  }

  #framesAround(expression: Expression, depth: Depth): Frame[] {
    const routine = routineOf(expression) ?? this.subject.program.fileOf(expression).ir.root;
    return routine.home && routine.kind === "file"
      ? [this.topFrameOf(expression)]
      : this.framesOf(routine, depth);
  }

  topFrameOf(expression: Expression): Frame {
    const { ir } = this.subject.program.fileOf(expression);
    const statements = statementsWith(expression, ir);
    const earlier = this.#tops.get(statements);
    if (earlier) return earlier;
    const run = newRun(this, "summary", ir.root);
    const frame = (run.frame = newFrame(run, {
      routine: ir.root,
      outer: undefined,
      self: this.#selfOf(run, ir.root, undefined),
    }));
    this.#tops.set(statements, frame);
    for (const statement of statements) this.evaluate(run, statement, false);
    frame.result = absent(run, ir.root);
    run.isDone = true;
    return frame;
  }

  readonly #frameIndexes = new WeakMap<Run, Map<Routine, Frame[]>>();

  framesIn(run: Run): Map<Routine, Frame[]> {
    let byRoutine = this.#frameIndexes.get(run);
    if (byRoutine) return byRoutine;
    byRoutine = new Map();
    for (const frame of run.frames) append(byRoutine, frame.routine, frame);
    if (run.isDone) this.#frameIndexes.set(run, byRoutine);
    return byRoutine;
  }

  /** The run of a routine for any caller. */
  #runAlone(routine: Routine, outer: Frame | undefined, depth: Depth): Frame {
    const run = newRun(this, depth, routine);
    const self = this.#selfOf(run, routine, outer);
    const frame = (run.frame = newFrame(run, { routine, outer, self }));
    this.#homes[depth].set(routine, frame);
    if (self && routine.name === this.subject.language.constructorName)
      for (const initialiser of routine.holder?.initialisers ?? [])
        if (!initialiser.isStatic)
          this.enter(run, { routine: initialiser, outer, self }, { positional: [] }, routine);
    escape(run, runFrame(run, frame));
    for (const object of [...run.escaped, ...run.cells.keys()]) this.#leave(run, frame, object);
    run.isDone = true;
    for (const [variable, value] of frame.variables)
      if (this.#isReadLater(variable, run)) escape(run, run.cells.get(value)?.value ?? value);
    return frame;
  }

  /** By a function that outlives the run. A block that has been run where it is written does not. */
  #isReadLater(variable: Variable, run: Run): boolean {
    if (!variable.isCaptured || variable.kind !== "local") return false;
    const outlives = (reader: Routine | undefined): boolean =>
      reader !== undefined &&
      reader !== variable.routine &&
      (reader.name !== undefined || !this.framesIn(run).has(reader) || outlives(reader.outer));
    return variable.isInOutline || variable.reads.some((read) => outlives(routineOf(read)));
  }

  /** What is still in an object at the end of a run is there for whoever else can reach the object. */
  #leave(run: Run, { self }: Frame, object: Node): void {
    const isOwn =
      object.frame.run === run &&
      (isContainer(object) || (object.kind === "instance" && object.detail.isNew));
    if (object.kind === "absent" || (isOwn && !run.escaped.has(object)) || !isInSight(run, object)) return;
    if (object !== self?.origin || run.escaped.has(object) || !self.frame.routine.holder)
      return escape(run, object);
    for (const content of contentsOf(run, object)) {
      escape(run, content);
      if (content.kind === "moved") content.detail.escapes = "self";
    }
  }

  #selfOf(run: Run, routine: Routine, outer: Frame | undefined): Node | undefined {
    const { holder, kind, isStatic, expression } = routine;
    if (kind === "block" || kind === "lambda") return outer?.self;
    const made = holder?.expression ?? (constructOf(expression?.parent, "record") && expression?.parent);
    const inOuter =
      made && outer
        ? this.#index(outer.run)
            .get(made)
            ?.find(({ frame }) => frame === outer)
        : undefined;
    if (!holder) return inOuter ?? unknown(run, routine);
    const of = inOuter?.origin ?? make(run, "class", routine, { definition: holder });
    return isStatic ? of : make(run, "instance", routine, { of, isNew: false });
  }

  /** In each of the runs that stand for its routine. One that no path leads to is run by itself. */
  nodesOf(expression: Expression, depth: Depth): Node[] {
    const frames = this.#framesAround(expression, depth);
    const nodes = frames.flatMap((frame) => this.nodesIn(frame, expression));
    const [frame] = frames;
    if (nodes.length > 0 || !frame?.result) return nodes;
    const run = newRun(this, depth, frame.routine, make(frame.run, "unknown", expression, undefined));
    run.frame = newFrame(run, { routine: frame.routine, outer: frame, self: frame.self });
    const node = this.evaluate(run, expression);
    run.isDone = true;
    append(this.#index(frame.run), expression, node);
    return [node];
  }

  nodesIn(frame: Frame, expression: Expression): Node[] {
    return (
      this.#index(frame.run)
        .get(expression)
        ?.filter((node) => node.frame === frame || node.frame.outer === frame) ?? []
    );
  }

  #index(run: Run): Map<Expression, Node[]> {
    let index = this.#indexes.get(run);
    if (index) return index;
    index = new Map();
    for (const node of run.nodes) {
      const target = node.kind === "moved" ? node.detail.write?.target : undefined;
      if (node.expression) append(index, node.expression, node);
      // The target of `+=` is known by what is read there.
      else if (target && !(target.parent?.kind === "call" && target.parent.implicit))
        append(index, target, node);
    }
    if (run.isDone) this.#indexes.set(run, index);
    return index;
  }

  anyTime(frame: Frame, variable: Variable, depth: Depth): Node | undefined {
    const cell = frame.variables.get(variable);
    const known = (cell && this.#anyTimes.get(cell)) ?? {};
    if (known[depth]) return known[depth];
    const writers = [...new Set(variable.writes.map(({ routine }) => routine))].filter(
      (routine) => routine !== frame.routine,
    );
    if (writers.length > LIMITS.alternatives) return undefined;
    const runs = new Set(writers.flatMap((routine) => this.framesOf(routine, depth)).map(({ run }) => run));
    const finals = [
      [frame.run, cell] as const,
      ...[...runs]
        .filter((run) => run !== frame.run)
        .map((run) => [run, run.variables.get(variable)] as const),
    ];
    const options = finals
      .flatMap(([run, at]) => (at && run.cells.get(at)?.value) ?? [])
      .flatMap((value) =>
        optionsOf(value, ({ detail, inputs }) => detail.is !== "loop" || inputs.length === 1),
      )
      .filter(({ kind }) => kind !== "link" && kind !== "absent");
    const node =
      options.length > 0
        ? merge(frame.run, variable.writes[0] ?? frame.routine, options, { is: "any time" })
        : undefined;
    if (cell && frame.run.isDone) this.#anyTimes.set(cell, { ...known, [depth]: node });
    return node;
  }

  givenTo(frame: Frame, parameter: Write, argumentIn: (given: Arguments) => Node): Node | undefined {
    const isSpent = this.#lastId - this.#askedAt > MOST_NODES_FOR_CALLERS;
    return frame.isCalledBack || isSpent ? undefined : this.callers.givenTo(frame, parameter, argumentIn);
  }

  /** Between two routines of a long check, lets go of the runs so far. Those that others stand inside are kept. */
  trim(): boolean {
    if (this.#lastId - this.#keptSince < MOST_NODES) return false;
    this.#keptSince = this.#lastId;
    this.#fields = new Fields(this);
    this.#anyTimes = new Map();
    for (const found of Object.values(this.#found)) found.clear();
    for (const homes of Object.values(this.#homes)) {
      const outers = new Set([...homes.values()].map(({ outer }) => outer?.run));
      for (const [routine, { run }] of homes)
        if (routine.kind !== "file" && !outers.has(run)) homes.delete(routine);
    }
    return true;
  }
}
