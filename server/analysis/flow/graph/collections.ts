// What the language's own functions do with records, lists, promises and callbacks.
import {
  type CallExpression,
  callWith,
  type Expression,
  opaque,
  type Span,
  wordOf,
} from "../../../syntax/expression";
import type { Meaning, OverList } from "../../library/meaning";
import type { Transfer } from "../../library/transfers";
import { callBack, closuresOf, invoke, leaveOutOfSight } from "./calls";
import { mayBeChanged, mayBeRun } from "./effects";
import { style } from "./elements";
import {
  anyKey,
  elementOf,
  escape,
  isInSight,
  itemOf,
  itemsOf,
  keyOf,
  listOf,
  readMember,
  spreadOf,
  store,
} from "./heap";
import type { Arguments, Call, Entry, Node, Run } from "./model";
import { isContainer, literalOf, make, merge, newCall, originsOf, unknown } from "./nodes";
import { branch, read } from "./state";

/** One call, with the nodes of its operands. */
export interface Site {
  run: Run;
  expression: CallExpression;
  call: Call;
  nodeOf(operand: Expression | undefined): Node | undefined;
  /** Runs a call that no code spells, on the nodes of its operands. */
  imply(call: CallExpression, operands: Node[]): Node;
}

/** A list of any length, whose elements one node stands for. */
function listLike(run: Run, site: Span, element: Node, isMade = true): Node {
  return make(run, "list", site, [{ key: undefined, node: element }], isMade ? [element] : []);
}

export function put(run: Run, value: Node, name: string | undefined, record: Expression): Node {
  return make(run, "moved", value.site, { how: "put", name, record }, [value]);
}

/** Gives the value of a call that has one of these meanings, where it is not one that the formula works out. */
export function applyMeaning(site: Site, meaning: Meaning): Node | undefined {
  const { run, expression, call, nodeOf } = site;
  switch (meaning.kind) {
    case "same": {
      const operand = nodeOf(meaning.operand);
      const isCopy = meaning.copies && operand && isContainer(operand.origin);
      call.isFollowed = isCopy === true;
      return isCopy ? copyOf(run, expression, [operand]) : operand;
    }
    case "member": {
      const [owner, key, fallback] = [meaning.owner, meaning.key, meaning.fallback].map(nodeOf);
      if (!owner || !key) return undefined;
      // `dig` takes a path.
      const path = fallback ? [] : call.given.positional.slice(0, call.given.positional.indexOf(key));
      const inner = path.reduce(
        (outer, step) => readMember(run, { site: expression, owner: outer, key: keyOf(step) }),
        owner,
      );
      if (call.given.block) leaveOutOfSight(run, { ...call, target: undefined }, expression, false);
      return readMember(run, { site: expression, owner: inner, key: keyOf(key) });
    }
    case "append": {
      const list = nodeOf(meaning.list);
      const added = call.given.positional.concat(call.given.more ?? []);
      if (list)
        store(
          run,
          list,
          added.map((value) => ({
            key: undefined,
            node: put(run, value, undefined, expression),
            isUnsure: expression.name === "unshift",
          })),
          expression,
        );
      call.isFollowed = true;
      return undefined;
    }
    case "element":
    case "selection":
    case "mapping":
    case "fold":
    case "sum":
      return overList(site, meaning);
    default:
      for (const operand of call.given.positional) escape(run, operand);
      if (call.target && meaning.kind === "serialising") escape(run, call.target);
      // Ruby's `delete` cleans text, and takes an element out of a list.
      if (call.target && meaning.kind === "source" && meaning.removed)
        mayBeChanged(run, call.target, expression);
      if (call.given.block) leaveOutOfSight(run, { ...call, target: undefined }, expression, false);
      return undefined;
  }
}

function overList(site: Site, meaning: Meaning & OverList): Node | undefined {
  const { run, expression, call, nodeOf } = site;
  const [list, callback] = [nodeOf(meaning.list), call.given.block ?? nodeOf(meaning.callback)];
  if (!list) return undefined;
  const initial = nodeOf(meaning.initial);
  const each =
    callback && (meaning.kind !== "element" || callback.origin.kind === "closure") ? callback : undefined;
  const { element, total, result } = (call.callback = iterate(
    site,
    list,
    each,
    meaning.kind === "fold" ? (initial ?? list) : undefined,
  ));
  if (meaning.kind === "element") {
    const items = each ? undefined : itemsOf(run, list);
    const index = literalOf(callback ?? list);
    const end = /^(first|shift)$/.test(expression.name)
      ? 0
      : /^(last|pop)$/.test(expression.name)
        ? -1
        : index?.type === "float"
          ? index.value
          : undefined;
    // An earlier pass of a loop may have added to the list.
    const isAsWritten = end !== undefined && read(run, list.origin) === list.origin;
    const value =
      (isAsWritten ? items?.at(end) : undefined) ??
      readMember(run, { site: expression, owner: list, key: anyKey(run) });
    if (/^(pop|shift)$/.test(expression.name) && items) mayBeChanged(run, list, expression);
    return value;
  }
  if (
    /^(sort|reverse)$/.test(expression.name) &&
    !run.graph.subject.language.callsByName &&
    isInSight(run, list.origin)
  )
    store(run, list, [{ key: anyKey(run), node: element }], expression);
  if (meaning.kind === "selection")
    return list.origin.kind === "record" ? list : listLike(run, expression, element, false);
  if (meaning.kind === "mapping") return listLike(run, expression, result ?? unknown(run, expression));
  // A fold that builds up a record gives the one that it started with, or a later copy.
  if (initial && total && isContainer(initial.origin)) call.isFollowed = true;
  if (!call.isFollowed || !initial) return undefined;
  return result && result.origin !== initial.origin
    ? merge(run, expression, [result, initial])
    : (result ?? initial);
}

/** Runs a callback on any one element. `seed` is for a fold, whose callback gets the total so far too. */
function iterate(
  site: Site,
  list: Node,
  callback: Node | undefined,
  seed?: Node,
  last?: Node,
): { element: Node; total?: Node; result: Node | undefined } {
  const { run, expression } = site;
  let [element, total, result]: (Node | undefined)[] = [];
  callBack(run, expression, seed !== undefined && isContainer(seed.origin) && seed !== list, () => {
    element = (/value|^(forEach|entries)$/.test(expression.name) ? elementOf : itemOf)(run, list, expression);
    total = seed && (seed !== list && isContainer(seed.origin) ? seed : unknown(run, expression));
    const takesIndex = !run.graph.subject.language.callsByName || expression.name.endsWith("with_index");
    const more = last
      ? [last]
      : takesIndex
        ? [make(run, "unknown", expression, { isIndex: true }), list]
        : [];
    result =
      callback && runCallback(site, callback, { positional: [...(total ? [total] : []), element, ...more] });
    if (total && total === seed && result && result.origin !== total.origin) handOver(site, total, result);
  });
  return { element: element ?? list, total, result };
}

/** In `(sums, row) => ({ net: sums.net + row.net })`, the next pass gets what this one has made in the place of the first. */
function handOver({ run, expression }: Site, total: Node, next: Node): void {
  const items = itemsOf(run, next)?.map((node, index) => ({ key: String(index), node }));
  const entries = items ?? [spreadOf(run, next)];
  branch(run, expression, [() => undefined, () => void store(run, total, entries, expression)]);
}

/** A callback is a function, or the name of a method or of a built-in function. */
function runCallback({ run, expression, imply }: Site, callback: Node, given: Arguments): Node | undefined {
  const closures = closuresOf(run, callback);
  if (closures.length > 0) {
    const call = newCall("call", callback, undefined, given);
    const isOwn = closures.every(({ outer }) => outer?.run === run);
    const result = isOwn || run.depth === "full" ? invoke(run, closures, call, expression) : undefined;
    return result ?? notFollowed(run, expression, callback, given);
  }
  const [first, second] = given.positional;
  const written = callback.expression;
  const name = wordOf(written);
  // The formula applies an operator such as `:+` itself.
  if (!first || !written || (name !== undefined && second && !/^\w/.test(name))) return undefined;
  const operand = opaque(written);
  const value = make(run, "read", operand, undefined, [first]);
  value.expression = operand;
  const parts = {
    nameSpan: written,
    options: undefined,
    block: undefined,
    callee: undefined,
    customised: false,
  };
  if (name !== undefined) {
    const form = run.graph.subject.language.callsByName ? "method" : "property";
    return imply(callWith(expression, { ...parts, form, name, receiver: operand, args: [] }), [value]);
  }
  const builtIn = builtInAt(callback);
  if (builtIn)
    return imply(callWith(expression, { ...parts, ...builtIn, args: [operand] }), [
      ...(builtIn.receiver ? [callback] : []),
      value,
    ]);
  return notFollowed(run, expression, callback, given);
}

/** Such a callback may write to the element and the total that it gets. Few touch the list, which comes last. */
function notFollowed(run: Run, site: Span, callback: Node, given: Arguments): Node {
  mayBeRun(run, callback, site);
  for (const operand of given.positional.slice(0, 2)) mayBeChanged(run, operand, site);
  return make(run, "call", site, newCall("call", callback, undefined, given), given.positional);
}

/** For a value that is a global function such as `parseFloat`, or a member of a global such as `Math.floor`. */
export function builtInAt({ origin }: Node): Pick<CallExpression, "form" | "name" | "receiver"> | undefined {
  const global = origin.kind === "part" ? origin.detail.object : origin;
  const name =
    global.kind === "unknown" && global.detail?.variable?.kind === "global" ? global.site : undefined;
  if (!name || !isName(name) || name.binding.kind !== "undeclared") return undefined;
  return origin.kind === "part"
    ? { form: "method", name: origin.detail.key, receiver: name }
    : { form: "function", name: name.name, receiver: undefined };
}

function isName(site: Span): site is Expression & { kind: "name" } {
  return "binding" in site;
}

function copyOf(run: Run, site: Span, sources: Node[], entries: Entry[] = []): Node {
  if (sources[0]?.origin.kind !== "list")
    return make(
      run,
      "record",
      site,
      [...sources.map((source) => spreadOf(run, source)), ...entries],
      sources,
    );
  const elements = sources.map((source) =>
    isContainer(source.origin) ? elementOf(run, source, site) : source,
  );
  return listLike(run, site, merge(run, site, elements));
}

/** `undefined` where the call is not on what the transfer is about, and so is some other call of that name. */
export function applyTransfer(site: Site, transfer: Transfer, operands: Node[]): Node | undefined {
  const { run, expression, call } = site;
  const [subject, second, third] = operands;
  const callback = call.given.block ?? second;
  const keywords = (): Entry[] => [
    ...(call.given.spreads ?? []).map((spread) => spreadOf(run, spread)),
    ...[...(call.given.keywords ?? [])].map(([key, value]) => ({
      key,
      node: put(run, value, key, expression),
    })),
  ];
  const isOnContainer = subject !== undefined && originsOf(subject).some(isContainer);
  switch (transfer) {
    case "gives its operand":
      return subject;
    case "gives its block":
      return call.given.block;
    case "pipes":
    case "taps": {
      const result = subject && callback && runCallback(site, callback, { positional: [subject] });
      if (third && transfer === "pipes")
        leaveOutOfSight(
          run,
          { ...call, target: undefined, given: { positional: [third] } },
          expression,
          false,
        );
      return result && (transfer === "pipes" ? result : subject);
    }
    case "recovers": {
      const recovered = (): Node | undefined =>
        callback && runCallback(site, callback, { positional: [unknown(run, expression)] });
      return subject && branch(run, expression, [() => subject, recovered]);
    }
    case "resolves": {
      const resolver = make(run, "list", expression, []);
      if (!subject || !runCallback(site, subject, { positional: [resolver, unknown(run, expression)] }))
        return undefined;
      return elementOf(run, resolver, expression);
    }
    case "merges":
      return subject && (isOnContainer || operands.length > 1 || call.given.keywords)
        ? copyOf(run, expression, operands, keywords())
        : undefined;
    case "merges in place":
      if (!subject || !(isOnContainer || subject !== call.target)) return undefined;
      store(
        run,
        subject,
        [...operands.slice(1).map((source) => spreadOf(run, source)), ...keywords()],
        expression,
      );
      return subject;
    case "sets":
      if (!subject || !second || !third || !(isOnContainer || subject.origin.kind === "part"))
        return undefined;
      store(
        run,
        subject,
        [{ key: keyOf(second), node: put(run, third, wordOf(second.expression), expression) }],
        expression,
      );
      return subject;
    case "adds":
      if (!subject || !second || subject.origin.kind !== "list") return undefined;
      store(run, subject, [{ key: undefined, node: put(run, second, undefined, expression) }], expression);
      return subject;
    case "makes a record": {
      const record = make(run, "record", expression, keywords());
      if (subject?.origin.kind === "record") store(run, record, [spreadOf(run, subject)], expression);
      else if (subject) store(run, record, [{ key: undefined, node: subject }], expression);
      const made =
        call.given.block &&
        runCallback(site, call.given.block, {
          positional: [make(run, "record", expression, []), unknown(run, expression)],
        });
      if (made) store(run, record, [{ key: undefined, node: made }], expression);
      return record;
    }
    case "makes a record of pairs": {
      const pairs = subject && !call.given.block ? itemsOf(run, subject) : undefined;
      if (subject?.origin.kind === "record" && !call.given.block) return subject;
      const any = subject && !pairs && iterate(site, subject, call.given.block);
      const entries = (pairs ?? (any ? [any.result ?? any.element] : [])).map((pair) => {
        const [key, node] = ["0", "1"].map((index) =>
          readMember(run, { site: expression, owner: pair, key: index }),
        ) as [Node, Node];
        return {
          key: pairs && literalOf(key) ? keyOf(key) : undefined,
          node: put(run, node, undefined, expression),
        };
      });
      return make(run, "record", expression, entries);
    }
    case "lists its values":
    case "lists its pairs":
    case "maps its values":
    case "maps in place":
    case "maps and flattens": {
      if (!subject) return transfer === "lists its values" ? listOf(run, expression, []) : undefined;
      const takesCallback =
        transfer.startsWith("maps") || call.given.block !== undefined || callback?.origin.kind === "closure";
      const { element, result = element } = iterate(site, subject, takesCallback ? callback : undefined);
      if (transfer === "maps its values")
        return make(run, "record", expression, [{ key: undefined, node: result }], [result]);
      if (transfer === "maps in place") store(run, subject, [{ key: anyKey(run), node: result }], expression);
      if (transfer === "lists its pairs")
        return listLike(run, expression, listOf(run, expression, [unknown(run, expression), element]));
      const isNested = transfer === "maps and flattens" && result.origin.kind === "list";
      return transfer === "maps in place"
        ? subject
        : listLike(run, expression, isNested ? elementOf(run, result, expression) : result);
    }
    case "runs its callback":
      return subject && runCallback(site, subject, { positional: [unknown(run, expression)] });
    case "calls back":
      leaveOutOfSight(
        run,
        { ...call, target: undefined, given: { positional: operands.slice(0, 1) } },
        expression,
        false,
      );
      return unknown(run, expression);
    case "merges later": {
      if (!subject || !second) return undefined;
      const record =
        second.origin.kind === "closure"
          ? runCallback(site, second, { positional: [subject, unknown(run, expression)] })
          : second;
      if (record)
        branch(run, expression, [
          () => undefined,
          () => void store(run, subject, [spreadOf(run, record)], expression),
        ]);
      return unknown(run, expression);
    }
    case "fills a field":
      if (second)
        escape(run, put(run, second, wordOf(subject?.expression)?.replace(/.*\./, "") ?? "", expression));
      return unknown(run, expression);
    case "shows":
    case "styles": {
      const values = call.given.positional.filter(({ origin }) => origin.kind !== "closure");
      if (values.length === 0) return undefined;
      if (transfer === "styles") style(run, expression, values);
      else make(run, "text", expression, undefined, values.slice(-1));
      return unknown(run, expression);
    }
    case "fills its operand":
      if (subject && second) iterate(site, subject, call.given.block, undefined, second);
      return second;
    default:
      return undefined;
  }
}
