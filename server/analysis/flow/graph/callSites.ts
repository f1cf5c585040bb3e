// Runs one call: as the library says, as a call of the project's own code, or as one that is out of sight.
import { once } from "../../../../shared/once";
import {
  type CallExpression,
  callWith,
  constructOf,
  type Construct,
  type Expression,
  type NameExpression,
  type Span,
  wordOf,
  type Write,
} from "../../../syntax/expression";
import { carryFraction, follow, invoke, leaveOutOfSight, operandsIn } from "./calls";
import { applyMeaning, applyTransfer, builtInAt, type Site } from "./collections";
import { calleesOf, lineageOf, methodIn, resolve } from "./dispatch";
import { mayBeChanged, mayBeRun, mayWriteFields, mayWriteVariables } from "./effects";
import { style } from "./elements";
import { elementOf, isInSight, itemsOf, keyOf, readMember, store } from "./heap";
import type { Arguments, Call, Node, Run } from "./model";
import { make, merge, newCall, NONE } from "./nodes";
import { branch } from "./state";
import { linkTo, selfOf } from "./variables";

const NO_ARGUMENTS: Arguments = { positional: NONE };
/** Ruby's methods that take no argument, and change their receiver though their names do not end in `!`. */
const CHANGES_IN_PLACE = /^(clear|reload)$/;
const SHORTENS = /^(pop|shift)$/;
const SHORT_CIRCUITS = new Set(["&&", "||", "??"]);

/** The node that stands for an operand somewhere inside a call, as `x` does in `parseInt(String(x))`. */
export function operandIn(inputs: Node[], operand: Expression, depth = 0): Node | undefined {
  for (const input of inputs) if (input.expression === operand) return input;
  for (const { expression, inputs: inner } of depth > 4 ? NONE : inputs) {
    const found =
      expression &&
      expression.start <= operand.start &&
      operand.end <= expression.end &&
      operandIn(inner, operand, depth + 1);
    if (found) return found;
  }
  return undefined;
}

export function runCall(run: Run, expression: CallExpression): Node {
  const { graph } = run;
  const { form, name, receiver, callee, args, options, block } = expression;
  if (form === "binary" && receiver && args[0] && SHORT_CIRCUITS.has(name))
    return shortCircuit(run, expression, receiver, args[0]);
  if (isLink(run, expression)) return make(run, "read", expression, undefined, [linkTo(run, expression)]);
  const inputs: Node[] = [];
  const first = receiver ?? callee;
  if (first) inputs.push(graph.evaluate(run, first));
  for (const argument of args) inputs.push(graph.evaluate(run, argument));
  if (options) for (const option of options.values()) inputs.push(graph.evaluate(run, option));
  if (block) inputs.push(graph.evaluate(run, block));
  return applyCall(run, expression, inputs);
}

/** `require("a")`, and Ruby's `Billing::RATE`. */
function isLink({ graph }: Run, expression: CallExpression): boolean {
  const { form, name, args } = expression;
  if (graph.subject.language.callsByName)
    return form === "property" && !graph.subject.evaluator.meaningOf(expression);
  return form === "function" && (name === "require" || name === "import") && wordOf(args[0]) !== undefined;
}

/** The right side may not run. */
function shortCircuit(run: Run, expression: CallExpression, receiver: Expression, right: Expression): Node {
  const left = run.graph.evaluate(run, receiver);
  const inputs = [left];
  const guarded = (arm: boolean): void =>
    void (run.guard = expression.name === "??" ? run.guard : { test: left, arm, outer: run.guard });
  const runsRight = expression.name === "&&";
  branch(run, expression, [
    () => void guarded(!runsRight),
    () => {
      guarded(runsRight);
      inputs.push(run.graph.evaluate(run, right));
      return undefined;
    },
  ]);
  const call = newCall("call", undefined, undefined, NO_ARGUMENTS);
  call.meaning = run.graph.subject.evaluator.meaningOf(expression);
  call.value = runsRight ? inputs[1] : merge(run, expression, [...inputs]);
  return make(run, "call", expression, call, inputs);
}

/** `inputs` are the nodes of its receiver or callee, its arguments, its options and its block. */
export function applyCall(run: Run, expression: CallExpression, inputs: Node[], isImplied = false): Node {
  const { evaluator, language } = run.graph.subject;
  const { form, name, receiver, callee } = expression;
  const hasFirst = (receiver ?? callee) !== undefined;
  const meaning = evaluator.meaningOf(expression);
  if ((form === "binary" || form === "unary") && meaning?.kind !== "append") {
    const call = newCall("call", undefined, undefined, NO_ARGUMENTS);
    call.meaning = meaning;
    if (meaning?.kind === "same") call.value = inputs[0];
    return finish(run, expression, call, inputs, isImplied);
  }
  const given = argumentsOf(run, expression, hasFirst ? inputs.slice(1) : inputs);
  const isSuper = constructOf(receiver, "self")?.isSuper || (!hasFirst && name === "super");
  const how = isSuper ? "super" : form === "new" ? "new" : form === "property" ? "read" : "call";
  const call = newCall(
    how,
    hasFirst ? inputs[0] : language.callsByName ? run.frame.self : undefined,
    callee || name === "super" ? undefined : name,
    given,
  );

  const builtIn =
    callee && call.target && callee.binding.kind !== "undeclared" && form === "function"
      ? builtInAt(call.target)
      : undefined;
  if (builtIn && !isImplied) {
    const implied = callWith(expression, { ...builtIn, callee: undefined, customised: false });
    return make(run, "read", expression, undefined, [
      applyCall(run, implied, builtIn.receiver ? inputs : inputs.slice(1), true),
    ]);
  }
  const [transfer, operands] = meaning ? [] : (language.library.transferOf(expression) ?? []);
  const isOwn = (meaning !== undefined || transfer !== undefined) && isOverridden(run, call);
  const site: Site = {
    run,
    expression,
    call,
    nodeOf: (operand) => operand && operandIn(inputs, operand),
    imply: (implied, nodes) => applyCall(run, implied, nodes, true),
  };
  if (meaning && !isOwn) {
    call.meaning = meaning;
    call.value = applyMeaning(site, meaning);
  } else if (
    transfer === "calls its receiver" ||
    transfer === "sends" ||
    transfer === "binds" ||
    transfer === "names a method"
  ) {
    if (!isOwn) callIndirectly(site, transfer);
  } else if (transfer && !isOwn) {
    call.value = applyTransfer(site, transfer, [
      ...(call.target && operands?.[0] === receiver ? [call.target] : []),
      ...given.positional,
    ]);
    call.isFollowed = call.value !== undefined;
  }
  if (!call.meaning && !call.value)
    runOwn(
      run,
      call,
      expression,
      transfer !== "only reads" && !name.endsWith("?"),
      form === "index" || isAttribute(expression),
    );
  else if (meaning || transfer)
    for (const operand of operandsIn(given))
      if (operand.origin.kind === "closure" && !operand.origin.detail.hasRun)
        mayBeRun(run, operand, expression);
  if (call.callback?.result) inputs.push(call.callback.result);
  return finish(run, expression, call, inputs, isImplied);
}

function finish(run: Run, expression: CallExpression, call: Call, inputs: Node[], isImplied: boolean): Node {
  const node = make(run, "call", expression, call, inputs);
  if (isImplied) node.expression = call.implied = expression;
  return node;
}

function isAttribute({ form, args, options, block, name }: CallExpression): boolean {
  return (
    form === "property" ||
    (form === "method" && args.length === 0 && !options && !block && !/^new$|!$/.test(name))
  );
}

/** Whether the receiver is an object of the project's own, which has a member of the name that the library knows. */
function isOverridden(run: Run, call: Call): boolean {
  const { target, name } = call;
  const origin = name === undefined ? undefined : target?.origin;
  if (!target || !origin || name === undefined) return false;
  if (origin.kind === "record" && call.how === "read") return origin.detail.some(({ key }) => key === name);
  const mayBeOwn =
    isMadeByNew(origin) ||
    /^(instance|class|record|closure)$/.test(origin.kind) ||
    (origin.kind === "link" && origin.detail.isImport === true && !run.graph.isOfTest);
  return mayBeOwn && run.depth === "full" && calleesOf(run, call, "summary").length > 0;
}

function isMadeByNew(object: Node): boolean {
  return (
    object.kind === "call" &&
    (object.detail.how === "new" || object.detail.name === "new") &&
    !object.detail.meaning
  );
}

/** With `mayBeMember`, it may as well be the read of a field. */
function runOwn(run: Run, call: Call, site: Span, mayChange: boolean, mayBeMember: boolean): void {
  call.target = delegateOf(run, call, site) ?? call.target;
  const { target, name, how } = call;
  const { callsByName } = run.graph.subject.language;
  const isRead =
    mayBeMember &&
    (how === "read" || callsByName) &&
    how !== "super" &&
    target !== undefined &&
    name !== undefined;
  const mayBeGetter =
    how !== "read" ||
    (target !== undefined && isInSight(run, target.origin) && hasGetter(target.origin, name));
  call.value = mayBeGetter ? follow(run, call, site) : undefined;
  call.isFollowed = call.value !== undefined;
  if (call.value) return;
  const { self, routine } = run.frame;
  const isOnSelf = target !== undefined && target.origin === self?.origin && name !== undefined;
  const isCall = !isRead || (callsByName && isOnSelf && (routine.holder?.methods.has(name) ?? true));
  if (isCall && isOnSelf) mayWriteFields(run, site);
  if (isCall && mayChange) mayWriteVariables(run, site);
  if (isRead && callsByName && target.origin.kind === "closure") mayBeRun(run, target, site);
  if (isRead && target.origin.kind === "list" && SHORTENS.test(name)) mayBeChanged(run, target, site);
  if (isRead && name !== "[]" && !(callsByName && CHANGES_IN_PLACE.test(name)))
    call.value = readMember(run, { site, owner: target, key: name });
  else if (target?.origin.kind === "list" && name === undefined) resolvePromise(run, call, target, site);
  else leaveOutOfSight(run, call, site, mayChange);
}

/** The member to which the receiver's class hands a call on. */
function delegateOf(run: Run, { target, name }: Call, site: Span): Node | undefined {
  const of = target?.origin.kind === "instance" ? target.origin.detail.of : undefined;
  const to =
    of?.kind === "class" && name !== undefined ? of.detail.definition.delegates.get(name) : undefined;
  if (!target || to === undefined || to === name) return undefined;
  const key = to.replace("@", "");
  const reader = key === to ? follow(run, newCall("call", target, key, NO_ARGUMENTS), site) : undefined;
  return reader ?? readMember(run, { site, owner: target, key, isField: key !== to });
}

function hasGetter(object: Node, name: string | undefined): boolean {
  if (object.kind === "list") return false;
  return (
    object.kind !== "record" ||
    object.detail.some(
      ({ key, node: { origin } }) =>
        key === name && origin.kind === "closure" && origin.detail.routine.accessor === "get",
    )
  );
}

/** A promise's `resolve` is a list of the values that it is called with. */
function resolvePromise(run: Run, call: Call, resolver: Node, site: Span): void {
  store(
    run,
    resolver,
    call.given.positional.slice(0, 1).map((node) => ({ key: undefined, node })),
    site,
  );
  call.isFollowed = true;
}

/** `f.call(self, a)`, `f.apply(self, list)`, `f.bind(self, a)`, `send(:name, a)` and `method(:name)`. */
function callIndirectly({ run, call, expression, imply }: Site, transfer: string): void {
  const { target, given } = call;
  const [first, ...rest] = given.positional;
  const name = wordOf(first?.expression);
  if (!target || !first) return;
  if (transfer === "sends") {
    if (name === undefined) return;
    const sent = callWith(expression, {
      name,
      args: expression.args.slice(1),
      form: /^\w/.test(name) ? expression.form : "binary",
      customised: false,
    });
    const operands = [
      ...(expression.receiver ? [target] : []),
      ...operandsIn({ ...given, positional: rest }),
    ];
    if (given.more === undefined && !given.spreads) call.value = imply(sent, operands);
    call.isFollowed = call.value !== undefined;
    return;
  }
  const asked =
    transfer === "names a method" ? { ...call, name, given: NO_ARGUMENTS } : { ...call, name: undefined };
  const [closure, another] =
    run.depth === "full" && (name !== undefined || transfer !== "names a method")
      ? calleesOf(run, asked, "summary")
      : [];
  if (!closure || another || "kind" in closure) return;
  if (transfer === "names a method") call.value = make(run, "closure", expression, closure);
  else if (transfer === "binds")
    call.value = make(run, "closure", expression, { ...closure, self: first, first: rest });
  else {
    const list = expression.name === "apply" ? rest[0] : undefined;
    const items = list ? itemsOf(run, list) : rest;
    const passed = items
      ? { positional: items, more: given.more }
      : { positional: [], more: list && elementOf(run, list, expression) };
    call.value = invoke(
      run,
      [{ ...closure, self: closure.routine.kind === "function" ? first : closure.self }],
      { ...call, given: passed },
      expression,
    );
  }
  call.isFollowed = call.value !== undefined;
}

function argumentsOf(
  run: Run,
  { args, options, block }: Pick<CallExpression, "args" | "options" | "block">,
  nodes: Node[],
): Arguments {
  if (nodes.length === 0) return NO_ARGUMENTS;
  if (!options && !block && !args.some((argument) => constructOf(argument, "spread")))
    return { positional: nodes };
  const given: Arguments = { positional: [], block: block && nodes.at(-1) };
  args.forEach((argument, index) => {
    const node = nodes[index];
    const spread = constructOf(argument, "spread");
    const of = spread ? node?.inputs[0] : node;
    const items = of && spread?.as === "list" ? itemsOf(run, of) : undefined;
    if (!of) return;
    if (spread?.as === "block") given.block = of;
    else if (spread?.as === "record") {
      if (!isEmptyRecord(of.origin)) (given.spreads ??= []).push(of);
    } else if (spread && !items) given.more = elementOf(run, of, argument);
    else if (!given.more) given.positional.push(...(items ?? [of]));
  });
  if (options)
    given.keywords = new Map(
      [...options.keys()].flatMap((key, index) =>
        nodes.slice(args.length + index, args.length + index + 1).map((node) => [key, node] as const),
      ),
    );
  return given;
}

function isEmptyRecord(object: Node): boolean {
  return object.kind === "record" && object.detail.length === 0 && !object.frame.run.cells.has(object);
}

/** A Ruby method that is called by its name alone. */
export function runBareName(run: Run, name: NameExpression): Node {
  const call = newCall("call", selfOf(run, name), name.name, NO_ARGUMENTS);
  runOwn(run, call, name, false, name.name !== "new");
  return make(run, "call", name, call);
}

export function runInvoke(
  run: Run,
  expression: Expression,
  { callee, args, isNew }: Construct<"invoke">,
): Node {
  const target = typeof callee === "object" ? run.graph.evaluate(run, callee) : undefined;
  const nodes = args.map((argument) => run.graph.evaluate(run, argument));
  let { frame } = run;
  while (frame.outer && frame.routine.kind !== "function") frame = frame.outer;
  // A bare `super` hands on the method's own arguments.
  const own = callee === "super" && run.graph.subject.language.callsByName ? frame.given : undefined;
  const call = newCall(
    callee === "super" ? "super" : isNew ? "new" : "call",
    callee === "block" ? frame.given?.block : target,
    undefined,
    own ?? argumentsOf(run, { args }, nodes),
  );
  runOwn(run, call, expression, true, false);
  return make(run, "call", expression, call, target ? [target, ...nodes] : nodes);
}

/** A write to a property or an index, which a setter may take. `current` is the node that `+=` has read. */
export function writeMember(
  run: Run,
  write: Write,
  target: CallExpression,
  value: Node,
  current?: Node,
): Node {
  const { graph } = run;
  const [owner, index] =
    current?.inputs ??
    [target.receiver, target.args[0]].flatMap((part) => (part ? graph.evaluate(run, part) : []));
  const name = write.name || graph.subject.file.textOf(target.receiver ?? target);
  if (!owner) return value;
  if (target.form === "property" && value.expression && graph.subject.language.library.knowsWriteTo(name)) {
    const setting = callWith(target, { form: "method", name: `${name}=`, args: [value.expression] });
    if (graph.subject.language.library.transferOf(setting))
      return applyCall(run, setting, [owner, value], true);
  }
  if (
    target.receiver?.kind === "call" &&
    graph.subject.language.library.transferOf(target.receiver)?.[0] === "holds styles"
  )
    return style(run, write, [value]);
  const [setterName, accessor] = graph.subject.language.callsByName
    ? [`${write.name}=`, undefined]
    : [write.name, "set" as const];
  const setterOf = once(() => {
    const [object] = resolve(owner, "summary");
    return object && methodIn(lineageOf(object, "summary"), setterName, owner, accessor);
  });
  const mayHaveSetter =
    run.depth === "full" && target.form !== "index" && !/^(record|list|unknown)$/.test(owner.origin.kind);
  const setter =
    mayHaveSetter &&
    (isInSight(run, owner.origin) ||
      isMadeByNew(owner.origin) ||
      carryFraction(run, [value], () => setterOf() !== undefined)) &&
    setterOf();
  if (setter && graph.enter(run, setter, { positional: [value] }, target)) return value;
  // A handler that is given to another's object may run at any time from here on.
  if (value.origin.kind === "closure" && !isInSight(run, owner.origin)) mayBeRun(run, value, write);
  const moved = make(run, "moved", write, { how: "put", name, write }, [value]);
  store(
    run,
    owner,
    [{ key: index && target.form === "index" ? keyOf(index) : write.name, node: moved }],
    write,
  );
  return moved;
}
