// Calls of the project's own code. One is followed at once where it may matter what it does, and else only on demand.
import { once } from "../../../../shared/once";
import { constructOf, contains, type Expression, type Span, writeTo } from "../../../syntax/expression";
import { type Callee, calleesOf, lineageOf, methodIn, resolve } from "./dispatch";
import { mayBeChanged, mayBeRun } from "./effects";
import { closeMembers, contentsOf, escape, isInSight, spreadOf, store } from "./heap";
import { prototypeOf } from "../../../syntax/prototypes";
import type { Arguments, Call, Closure, Node, Run } from "./model";
import { isContainer, make, NONE, originsOf } from "./nodes";
import { makesFractions } from "./signs";
import { branch, repeat } from "./state";

const DEEPEST_LOOK = 3;

export function operandsIn({ positional, more, keywords, spreads, block }: Arguments): Node[] {
  if (!more && !keywords && !spreads && !block) return positional;
  return [
    ...positional,
    ...(more ? [more] : []),
    ...(keywords?.values() ?? []),
    ...(spreads ?? []),
    ...(block ? [block] : []),
  ];
}

/** Follows a call if that is called for, and gives its result. */
export function follow(run: Run, call: Call, site: Span): Node | undefined {
  const callees = once(() => calleesOf(run, call, "summary"));
  return isWorthFollowing(run, call, callees) ? invoke(run, callees(), call, site) : undefined;
}

function isWorthFollowing(run: Run, call: Call, callees: () => Callee[]): boolean {
  const { frame, graph } = run;
  const { given, name, how } = call;
  const target = how === "super" ? frame.self : call.target;
  const operands = operandsIn(given);
  // A constructor is not whole without its parent's.
  if (how === "super" && frame.routine.name === graph.subject.language.constructorName && operands.length > 0)
    return true;
  if (run.depth === "summary" || !target || /^(unknown|literal)$/.test(target.origin.kind)) return false;
  const { origin } = target;
  // A function of this run may write to the variables around it, and one that a call has made holds that call's values.
  const outer = origin.kind === "closure" ? origin.detail.outer : undefined;
  if (outer?.run === run || outer?.given) return true;
  // What goes wrong in another file with a test's own values is not reported, so it need not be looked for.
  if (graph.isOfTest && !/^(closure|class|record|instance)$/.test(origin.kind)) return false;
  if (operands.some((operand) => isCallbackOfCaller(run, operand))) return true;
  const isMethod = name !== undefined || how === "super";
  const isReceiverInSight = isMethod && isInSight(run, origin);
  const carriers =
    isReceiverInSight || (isMethod && origin.kind === "call") ? [target, ...operands] : operands;
  if (carryFraction(run, carriers, () => callees().length > 0)) return true;
  // Without a fraction, it matters only if it may put one in an object or give one to a callback.
  const isOwnReceiver =
    isReceiverInSight && (origin !== frame.self?.origin || frame.routine.holder?.methods.has(name ?? ""));
  if (
    frame.depth > 0 ||
    !(isOwnReceiver || makesOwnSubclass(run, call) || operands.some((operand) => isHeld(run, operand)))
  )
    return false;
  const callbacks = operands.flatMap(({ origin: each }) => (each.kind === "closure" ? each.detail : []));
  return [...callees(), ...callbacks].some(
    (each) => "kind" in each || !each.routine.home || makesFractions(each.routine, graph.subject),
  );
}

/** A subclass's methods and its parent's meet only in an instance. */
function makesOwnSubclass({ graph }: Run, { how, name, target }: Call): boolean {
  const named =
    (how === "new" || name === "new") && target?.expression?.kind === "name"
      ? target.expression.name
      : undefined;
  return named !== undefined && graph.subject.file.ir.classes.seen(named).some(({ parent }) => parent);
}

/** A callback that has been handed down is followed to where it is run. */
function isCallbackOfCaller(run: Run, { origin }: Node): boolean {
  return (
    origin.kind === "closure" &&
    origin.detail.outer?.run === run &&
    origin.detail.outer.depth < run.frame.depth
  );
}

/** It is a function, or an object that the caller can see again after the call. */
function isHeld(run: Run, operand: Node, depth = 0): boolean {
  return originsOf(operand).some((object) => {
    if (object.kind === "closure") return true;
    if (!isInSight(run, object)) return false;
    return (
      !isWrittenOut(operand) ||
      (depth < DEEPEST_LOOK && contentsOf(run, object).some((content) => isHeld(run, content, depth + 1)))
    );
  });
}

function isWrittenOut(node: Node): boolean {
  return isContainer(node.kind === "moved" && node.detail.how === "put" ? (node.inputs[0] ?? node) : node);
}

/** Other routines, and so other files, are looked into only where `matters` says that the answer is of use. */
export function carryFraction(run: Run, nodes: Node[], matters: () => boolean): boolean {
  const { graph, frame } = run;
  const doubtful: Node[] = [];
  const carries = (node: Node, depth: number): boolean => {
    const objects =
      node.kind === "literal"
        ? NONE
        : originsOf(node).filter(
            (object) => isInSight(run, object) && (object.frame.run === run || run.cells.has(object)),
          );
    if (objects.length > 0)
      return (
        depth < DEEPEST_LOOK &&
        objects.some((object) => contentsOf(run, object).some((content) => carries(content, depth + 1)))
      );
    const holds = graph.holdsFraction(node, false);
    if (holds === undefined) doubtful.push(node);
    return holds === true;
  };
  if (nodes.some((node) => carries(node, 0))) return true;
  // What another routine's own calls give it is for that routine's own check.
  const looksOutside = frame.depth === 0 && !run.serves && !frame.routine.home && !graph.isOfTest;
  return (
    looksOutside &&
    doubtful.length > 0 &&
    matters() &&
    doubtful.some((node) => graph.holdsFraction(node, true))
  );
}

/** `undefined` where there is nothing to run, or it is past a limit. */
export function invoke(run: Run, callees: Callee[], { given, how }: Call, site: Span): Node | undefined {
  let isWhole = callees.length > 0;
  const arms = callees.map((callee) => (): Node | undefined => {
    const result =
      "kind" in callee
        ? construct(run, callee, given, site)
        : how === "new"
          ? constructBy(run, callee, given, site)
          : run.graph.enter(run, callee, given, site);
    isWhole &&= result !== undefined;
    return result;
  });
  const result = arms.length > 1 ? branch(run, site, arms) : arms[0]?.();
  return isWhole ? result : undefined;
}

function construct(run: Run, of: Node<"class">, given: Arguments, site: Span): Node | undefined {
  const instance = make(run, "instance", site, { of, isNew: true });
  const lineage = lineageOf(instance, "summary");
  for (const { definition, frame } of lineage.toReversed())
    for (const routine of definition.initialisers)
      if (!routine.isStatic)
        run.graph.enter(run, { routine, outer: frame, self: instance }, { positional: [] }, site);
  const maker = methodIn(lineage, run.graph.subject.language.constructorName, instance);
  if (maker) return run.graph.enter(run, maker, given, site) && instance;
  const fields = lineage.find(({ definition }) => definition.fields)?.definition.fields;
  // What a class out of sight makes of its arguments is unknown.
  if (!fields) return operandsIn(given).length === 0 ? instance : undefined;
  const entries = fields.flatMap((key, index) => {
    const value = given.keywords?.get(key) ?? given.positional[index];
    return value
      ? {
          key,
          node: make(run, "moved", value.site, { how: "put", name: key, record: value.expression?.parent }, [
            value,
          ]),
        }
      : [];
  });
  store(run, instance, [...(given.spreads ?? []).map((spread) => spreadOf(run, spread)), ...entries], site);
  return instance;
}

/** `new` on a plain function. */
function constructBy(run: Run, maker: Closure, given: Arguments, site: Span): Node | undefined {
  const definition = prototypeOf(maker.routine, run.graph.subject.program.fileOf(maker.routine).ir);
  const self = make(run, "instance", site, { of: make(run, "class", site, { definition }), isNew: true });
  return run.graph.enter(run, { ...maker, self }, given, site) && self;
}

/** Runs a callback once for any number of calls. With `isEntered`, there is at least one. */
export function callBack(run: Run, site: Span, isEntered: boolean, pass: () => void): void {
  repeat(run, site, { isEntered, closeMembers }, pass);
}

export function closuresOf(run: Run, callback: Node): Closure[] {
  const objects = run.depth === "summary" ? originsOf(callback) : resolve(callback, "summary");
  return objects.flatMap((object) => (object.kind === "closure" ? object.detail : []));
}

/** A call that is not followed may run the functions that it is given, and may change the objects. */
export function leaveOutOfSight(run: Run, call: Call, site: Span, mayChange: boolean): void {
  const { target, given, name } = call;
  for (const operand of operandsIn(given)) {
    const { origin } = operand;
    const isOwn = origin.kind === "closure" && origin.detail.outer?.run === run;
    // A summary needs only what a callback does to the variables around it.
    if (isOwn && ((operand === origin && run.depth === "full") || writesOutside(origin.detail, run))) {
      callBack(run, site, true, () => {
        const result = run.graph.enter(run, origin.detail, UNKNOWN_ARGUMENTS, site, true);
        if (result) escape(run, result);
        call.callback ??= { result };
      });
    } else {
      mayBeRun(run, operand, site);
      if (mayChange && isWrittenOut(operand))
        for (const held of heldIn(run, operand)) mayBeChanged(run, held, site);
      escape(run, operand, mayChange && !isWrittenOut(operand));
    }
  }
  const object = target?.origin;
  if (!target || !object || object === run.frame.self?.origin) return;
  mayBeRun(run, target, site);
  const isOwn = isContainer(object) && object.frame.run === run;
  if (name !== undefined) escape(run, target, mayChange && (run.depth === "full" || isOwn));
}

/** The values in a written-out object that the caller can see again, as `totals` in `{ totals }`. */
function heldIn(run: Run, literal: Node, depth = 0): Node[] {
  return contentsOf(run, literal.origin).flatMap((content) =>
    !isWrittenOut(content) ? content : depth < DEEPEST_LOOK ? heldIn(run, content, depth + 1) : [],
  );
}

/** For a callback of which it is not known what it is given. */
export const UNKNOWN_ARGUMENTS: Arguments = { positional: [] };

function writesOutside({ routine }: Closure, { graph }: Run): boolean {
  const isOutside = (expression: Expression): boolean => {
    if (expression.kind === "call")
      return constructOf(expression.receiver, "self")
        ? writeTo(expression) !== undefined
        : graph.subject.evaluator.meaningOf(expression)?.kind === "append";
    const variable = expression.kind === "name" ? expression.variable : undefined;
    return (
      variable !== undefined &&
      (variable.kind !== "local" || !contains(routine, variable.scope)) &&
      writeTo(expression) !== undefined
    );
  };
  return graph.subject.program.fileOf(routine).ir.expressionsOf(routine).some(isOutside);
}
