// Runs the IR once, on nodes in the place of values. It knows no language, and never runs the user's code.
import { nameOfRoutine } from "../../../syntax/destinations";
import { LIMITS } from "../../../../shared/limits";
import { withCommas } from "../../../../shared/withCommas";
import {
  type Arm,
  type Construct,
  contains,
  type Expression,
  type Loop,
  type Span,
  type Write,
} from "../../../syntax/expression";
import { UNKNOWN_ARGUMENTS } from "./calls";
import { applyCall, runBareName, runCall, runInvoke, writeMember } from "./callSites";
import { put } from "./collections";
import { runElement, style } from "./elements";
import { closeMembers, escape, itemOf, itemsOf, keyOf, spreadOf, store } from "./heap";
import type { Arguments, Budget, Closure, Entry, Frame, Join, Jump, Node, Run } from "./model";
import { absent, make, newFrame, unknown } from "./nodes";
import { arrive, branch, close, fork, repeat, undo } from "./state";
import { truthOf } from "./truth";
import { readVariable, selfOf, supplied, writeVariable } from "./variables";

/** A routine that one call comes to this often is one that calls branch out to. */
const MANY_ENTRIES = 100;
const CALLS_OF_FULL_SIZE = 2;
const SMALLEST_BUDGET = 50;
const TOO_MANY_CALLS = `This call branches past the limit of ${withCommas(LIMITS.callSteps)} steps, so its value is not followed to the end.`;

/** The node of an expression. Without `isUsed`, a statement gets none of its own. */
export function evaluate(run: Run, expression: Expression, isUsed: boolean): Node {
  const first = run.nodes.length;
  let node = nodeFor(run, expression, isUsed);
  if (node.site !== expression || node.expression || run.nodes.length === first) {
    if (!isUsed) return node;
    node = make(run, "read", expression, undefined, [node]);
  }
  node.expression = expression;
  return node;
}

function nodeFor(run: Run, expression: Expression, isUsed: boolean): Node {
  switch (expression.kind) {
    case "number":
    case "value":
      return make(run, "literal", expression, undefined);
    case "name":
      if (!expression.variable) return runBareName(run, expression);
      return make(run, "read", expression, undefined, [readVariable(run, expression, expression.variable)]);
    case "call":
      return runCall(run, expression);
    case "array":
      return runArray(run, expression, expression.elements);
    case "opaque":
      return (
        (expression.construct && runConstruct(run, expression, expression.construct, isUsed)) ??
        (isUsed ? absent(run, expression) : (run.nodes.at(-1) ?? absent(run, expression)))
      );
  }
}

function runConstruct(run: Run, site: Expression, construct: Construct, isUsed: boolean): Node | undefined {
  const { graph, frame } = run;
  const valueOf = (part: Expression | undefined): Node | undefined => {
    const node = part && graph.evaluate(run, part, isUsed);
    return isUsed ? node : undefined;
  };
  switch (construct.kind) {
    case "sequence": {
      const { steps } = construct;
      for (const [index, step] of steps.entries()) {
        if (run.isDead) return void runUnreachable(run, steps.slice(index));
        if (index === steps.length - 1) return valueOf(step);
        graph.evaluate(run, step, false);
      }
      return undefined;
    }
    case "assignment": {
      const values = construct.values.map((value) => graph.evaluate(run, value));
      for (const write of construct.writes) assign(run, write, values);
      return isUsed ? (values.at(-1) ?? unknown(run, site)) : undefined;
    }
    case "if": {
      const test = graph.evaluate(run, construct.test);
      const truth = truthOf(test);
      if (truth !== undefined) return valueOf(truth ? construct.then : construct.otherwise);
      const arm = (holds: boolean) => (): Node | undefined => {
        run.guard = { test, arm: holds, outer: run.guard };
        return valueOf(holds ? construct.then : construct.otherwise);
      };
      return branch(run, site, construct.otherwise ? [arm(true), arm(false)] : [arm(false), arm(true)]);
    }
    case "case":
      return runCase(run, site, construct, valueOf);
    case "loop":
      return void runLoop(run, site, construct);
    case "labelled": {
      const breaks = fork(run);
      within(frame, { label: construct.label, isNearest: false, breaks, continues: undefined }, () =>
        valueOf(construct.body),
      );
      return void meet(run, breaks, site);
    }
    case "try":
      return runTry(run, site, construct, valueOf);
    case "exit":
      return void runExit(run, construct);
    case "record": {
      const entries = construct.entries.map(({ key, value }): Entry => {
        const spelled = typeof key === "object" ? keyOf(graph.evaluate(run, key)) : key;
        const node = graph.evaluate(run, value);
        return spelled === undefined
          ? spreadOf(run, node)
          : { key: spelled, node: put(run, node, spelled.startsWith("\0") ? "" : spelled, site) };
      });
      return make(run, "record", site, entries);
    }
    case "text": {
      const parts = construct.parts.map((part) => graph.evaluate(run, part));
      for (const part of parts) escape(run, part);
      return make(run, "text", site, undefined, parts);
    }
    case "style":
      return style(
        run,
        site,
        construct.parts.map((part) => graph.evaluate(run, part)),
      );
    case "element":
      return runElement(run, site, construct);
    case "routine":
      if (construct.routine.kind === "class") return runClassBody(run, site, construct);
      return make(run, "closure", site, {
        routine: construct.routine,
        outer: frame,
        self: construct.routine.kind === "function" ? undefined : frame.self,
      });
    case "class": {
      const { definition, steps } = construct;
      const parent = definition.parent && graph.evaluate(run, definition.parent);
      for (const step of steps) graph.evaluate(run, step, false);
      return make(run, "class", site, { definition, parent });
    }
    case "self":
      return selfOf(run, site);
    case "invoke":
      return runInvoke(run, site, construct);
    case "yield":
      return runYield(run, site, construct.value);
    case "same":
    case "spread":
      return make(run, "read", site, undefined, [graph.evaluate(run, construct.of)]);
    case "unknown": {
      const parts = construct.parts.map((part) => graph.evaluate(run, part));
      for (const part of parts) escape(run, part);
      // Code that does not parse may only seem to leave.
      run.isDead = false;
      return make(run, "sink", site, undefined, parts);
    }
  }
}

/** Code after an exit is still judged, so that its findings hold steady while `return if …` is typed above it. */
function runUnreachable(run: Run, steps: Expression[]): void {
  const [join, { unreachableFrom }] = [fork(run), run];
  run.unreachableFrom = join.start;
  for (const step of steps) {
    run.isDead = false;
    run.graph.evaluate(run, step, false);
  }
  undo(run, join);
  [run.isDead, run.unreachableFrom] = [true, unreachableFrom];
}

function runYield(run: Run, site: Expression, value: Expression): Node {
  const node = put(run, run.graph.evaluate(run, value), undefined, site);
  if (run.frame.yielded) store(run, run.frame.yielded, [{ key: undefined, node }], site);
  return unknown(run, site);
}

function runArray(run: Run, site: Expression, elements: Expression[]): Node {
  const entries: Entry[] = [];
  let isCounted = true;
  const inputs = elements.map((element) => {
    const node = run.graph.evaluate(run, element);
    const list =
      element.kind === "opaque" && element.construct?.kind === "spread" ? node.inputs[0] : undefined;
    const items = list ? itemsOf(run, list) : [node];
    isCounted &&= items !== undefined;
    for (const item of items ?? [itemOf(run, node, element)])
      entries.push({ key: isCounted ? String(entries.length) : undefined, node: item });
    return node;
  });
  return make(run, "list", site, entries, inputs);
}

function assign(run: Run, write: Write, values: Node[]): void {
  const value = supplied(run, write, write.supply, values);
  const { target } = write;
  const current = value.inputs[0]?.expression === target ? value.inputs[0] : undefined;
  if (target.kind === "call") writeMember(run, write, target, value, current);
  else if (target.variable) writeVariable(run, write, target.variable, value);
}

function within<Result>(frame: Frame, jump: Omit<Jump, "outer">, runBody: () => Result): Result {
  const outer = frame.jumps;
  frame.jumps = { ...jump, outer };
  const result = runBody();
  frame.jumps = outer;
  return result;
}

/** The path that is being run meets those that have jumped to a join. */
function meet(run: Run, join: Join, site: Span, value?: Node): Node | undefined {
  if (join.arrivals.length === 0) return value;
  arrive(run, join, value);
  return close(run, join, site);
}

type ValueOf = (part: Expression | undefined) => Node | undefined;

function runCase(
  run: Run,
  site: Expression,
  { subject, arms, fallsThrough }: Construct<"case">,
  valueOf: ValueOf,
): Node | undefined {
  const tested = subject && run.graph.evaluate(run, subject);
  const test = tested ?? unknown(run, site);
  const runTests = ({ tests }: Arm): (boolean | undefined)[] =>
    tests.map((each) => {
      if (!tested || each.kind !== "call" || !each.receiver) return truthOf(run.graph.evaluate(run, each));
      const comparison = applyCall(run, each, [run.graph.evaluate(run, each.receiver), tested]);
      comparison.expression = each;
      return truthOf(comparison);
    });
  const end = fork(run);
  let [isTaken, fallen] = [false, false];
  for (const [index, arm] of arms.entries()) {
    // What falls out of the arm above meets what jumps straight to this one.
    const entry = fallen ? { ...end, arrivals: [] } : undefined;
    if (entry) arrive(run, entry);
    undo(run, end);
    const truths = runTests(arm);
    run.isDead = isTaken || (truths.length > 0 && truths.every((truth) => truth === false));
    isTaken ||= truths.includes(true) && !arm.guard;
    if (entry) meet(run, entry, site);
    else run.guard = { test, arm: index, outer: run.guard };
    if (!run.isDead) for (const write of arm.writes) assign(run, write, [test]);
    if (arm.guard && !run.isDead) run.graph.evaluate(run, arm.guard);
    const runBody = (): Node | undefined => (run.isDead ? undefined : valueOf(arm.body));
    const value = fallsThrough
      ? within(run.frame, { label: undefined, isNearest: true, breaks: end, continues: undefined }, runBody)
      : runBody();
    fallen = fallsThrough === true && !run.isDead && index < arms.length - 1;
    if (!fallen) arrive(run, end, value);
  }
  undo(run, end);
  if (!isTaken && !arms.some(({ isDefault }) => isDefault)) {
    run.guard = { test, arm: arms.length, outer: run.guard };
    arrive(run, end);
  }
  return close(run, end, site);
}

function runLoop(
  run: Run,
  site: Expression,
  { start, writes, test, until, testsLast, body, step, label }: Loop,
): void {
  const { graph } = run;
  const values = start ? [graph.evaluate(run, start, writes !== undefined)] : [];
  const isEndless =
    !writes &&
    (!test ||
      graph.subject.evaluator.valueOf(test.kind === "value" ? test : undefined)?.type === "boolean") &&
    !until;
  repeat(run, site, { isEntered: testsLast, isEndless, closeMembers }, (breaks) => {
    if (test && !testsLast) graph.evaluate(run, test);
    for (const write of writes ?? []) assign(run, write, values);
    const continues = fork(run);
    if (body)
      within(run.frame, { label, isNearest: true, breaks, continues }, () =>
        graph.evaluate(run, body, false),
      );
    meet(run, continues, site);
    const wasDead = run.isDead;
    run.isDead = false;
    if (step) graph.evaluate(run, step, false);
    if (test && testsLast) graph.evaluate(run, test);
    run.isDead = wasDead;
  });
}

function runTry(
  run: Run,
  site: Expression,
  { body, handlers, always }: Construct<"try">,
  valueOf: ValueOf,
): Node | undefined {
  const [end, thrown, outer] = [fork(run), fork(run), run.catches];
  run.catches = handlers.length > 0 ? thrown : outer;
  const value = valueOf(body);
  run.catches = outer;
  arrive(run, end, value);
  // An exception may come at any step, so a handler may find what was there before the body or after it.
  arrive(run, thrown);
  undo(run, thrown);
  arrive(run, thrown);
  for (const handler of handlers) {
    close(run, thrown, site);
    arrive(run, end, valueOf(handler));
  }
  const result = close(run, end, site);
  const wasDead = run.isDead;
  run.isDead = false;
  if (always) run.graph.evaluate(run, always, false);
  run.isDead ||= wasDead;
  return result;
}

function runExit(run: Run, { to, value, label }: Construct<"exit">): void {
  const node = value && run.graph.evaluate(run, value);
  let { frame } = run;
  let jump = to === "break" || to === "continue" ? frame.jumps : undefined;
  while (
    jump &&
    !((label === undefined ? jump.isNearest : jump.label === label) && (to === "break" || jump.continues))
  )
    jump = jump.outer;
  while (to === "return" && frame.routine.kind === "block" && frame.outer?.exit && frame.outer.run === run)
    frame = frame.outer;
  const join =
    to === "throw" ? run.catches : jump ? (to === "break" ? jump.breaks : jump.continues) : frame.exit;
  if (node && to === "throw") escape(run, node);
  if (join)
    arrive(run, join, node && join === frame.exit && to !== "break" ? returned(run, frame, node) : undefined);
  run.isDead = true;
}

function returned(run: Run, { routine }: Frame, value: Node): Node {
  return make(run, "moved", value.site, { how: "returned", name: nameOfRoutine(routine), routine }, [value]);
}

function runClassBody(run: Run, site: Expression, { routine }: Construct<"routine">): Node | undefined {
  const self = routine.holder && make(run, "class", site, { definition: routine.holder });
  const { frame } = run;
  runFrame(
    run,
    newFrame(run, {
      routine,
      outer: frame,
      self,
      caller: frame.caller,
      call: frame.call,
      budget: frame.budget,
    }),
  );
  return undefined;
}

/** Runs a call, unless it is past a limit or is already under way from the same place. */
export function enter(
  run: Run,
  closure: Closure,
  given: Arguments,
  site: Span,
  isCalledBack = false,
): Node | undefined {
  const { routine, outer, self, first } = closure;
  const caller = run.frame;
  // The first run of a callback is a part of the code that it is written in.
  const isInPlace = !closure.hasRun && (routine.name === undefined ? outer?.run === run : isCalledBack);
  const budget = isInPlace ? outer?.budget : (caller.budget ?? budgetFor(run, site));
  if (!isInPlace && budget && !mayEnter(run, routine, site, budget)) return undefined;
  closure.hasRun = true;
  const passed =
    given === UNKNOWN_ARGUMENTS
      ? undefined
      : first
        ? { ...given, positional: [...first, ...given.positional] }
        : given;
  const depth = isInPlace ? (outer?.depth ?? 0) : caller.depth + 1;
  return runFrame(
    run,
    newFrame(run, { routine, outer, self, caller, call: site, given: passed, budget, isCalledBack, depth }),
  );
}

/** The calls of one run together may spend only a few times what one may, and what its own code takes. */
function budgetFor(run: Run, site: Span): Budget {
  const own = run.nodes.length - run.spentInCalls;
  const left = CALLS_OF_FULL_SIZE * (LIMITS.callSteps + own) - run.spentInCalls;
  return { site, nodesLeft: Math.min(LIMITS.callSteps, Math.max(left, SMALLEST_BUDGET)), entries: new Map() };
}

function mayEnter(run: Run, routine: Closure["routine"], site: Span, budget: Budget): boolean {
  const count = (budget.entries.get(routine) ?? 0) + 1;
  budget.entries.set(routine, count);
  if (budget.nodesLeft <= 0 && !budget.site.home && Math.max(...budget.entries.values()) >= MANY_ENTRIES) {
    run.graph.subject.file.ir.notePassedLimit(budget.site, TOO_MANY_CALLS);
    budget.entries.clear();
  }
  // A routine that calls itself is run twice, which shows what it does with its own result.
  let runsUnderWay = 0;
  for (let frame: Frame | undefined = run.frame; frame; frame = frame.caller)
    if (frame.routine === routine && (frame.call === site || (contains(routine, site) && ++runsUnderWay > 1)))
      return false;
  return budget.nodesLeft > 0 && run.frame.depth < LIMITS.callDepth;
}

export function runFrame(run: Run, frame: Frame): Node {
  const { frame: caller, guard } = run;
  const { routine } = frame;
  const { parameters, body, results } = routine.code;
  run.frame = frame;
  const exit = (frame.exit = fork(run));
  for (const parameter of parameters) assign(run, parameter, []);
  if (routine.isGenerator) frame.yielded = make(run, "list", routine, []);
  const last = results.at(-1);
  const endsInResult = last !== undefined && (last === body || last.parent === body);
  const value = body && run.graph.evaluate(run, body, endsInResult);
  const result = meet(
    run,
    exit,
    routine,
    value && endsInResult && !run.isDead
      ? returned(run, frame, value.kind === "read" && body !== last ? (value.inputs[0] ?? value) : value)
      : undefined,
  );
  frame.result = frame.yielded ?? result ?? absent(run, routine);
  frame.exit = undefined;
  // A call that seems never to return may be of a method that a subclass replaces.
  [run.frame, run.guard, run.isDead] = [caller, guard, false];
  return frame.result;
}
