// Objects. Each is one cell, which holds a chain of the entries that have been put in it.
import type { Span } from "../../../syntax/expression";
import type { Entry, Node, Run } from "./model";
import {
  absent,
  isContainer,
  literalOf,
  make,
  mapOrigins,
  merge,
  optionsOf,
  originsOf,
  steadyOrigin,
  unknown,
} from "./nodes";
import { closeLoop, loopStart, read, write } from "./state";

/** One read of a member. */
export interface Reading {
  site: Span;
  owner: Node;
  key: string;
  isField?: boolean | undefined;
}

/** How many of a list's elements stand for all of them. */
const MOST_ELEMENTS = 16;
/** How many changes of an object are looked through. */
const LONGEST_HISTORY = 300;
const DEEPEST_ESCAPE = 4;

/** A key that is worked out starts with a NUL, and then names the node that it is, and how its text opens. */
export function keyOf(node: Node): string {
  const value = literalOf(node);
  return value && "value" in value && typeof value.value !== "object"
    ? String(value.value)
    : `\0${steadyOrigin(node).id}:${openingOf(steadyOrigin(node))}`;
}

/** The `age` of `"age#{index}"` and of `"age" + index`. */
function openingOf({ kind, expression, frame }: Node): string {
  const isJoined = expression?.kind === "call" && expression.name === "+";
  if (!expression || (kind !== "text" && !isJoined)) return "";
  return /^:?["'`](\w+)/.exec(frame.run.graph.subject.file.textOf(expression))?.[1] ?? "";
}

function mayBe(workedOut: string, key: string): boolean {
  return key.startsWith(workedOut.split(":")[1] ?? "");
}

export function anyKey(run: Run): string {
  return `\0${run.graph.nextId()}`;
}

export function isWorkedOut(key: string): boolean {
  return key.startsWith("\0");
}

export function readMember(run: Run, reading: Reading): Node {
  const { owner, site } = reading;
  const inAny = (objects: Node): Node =>
    mapOrigins(run, objects, site, (object) => memberOf(run, object, reading));
  const start = steadyOrigin(owner);
  const writes = owner.expression?.kind === "name" ? (owner.expression.variable?.writes.length ?? 0) : 0;
  const member = inAny(owner);
  if (writes < 2 || start.kind !== "merge" || start.detail.is !== "loop" || !isOpen(run, start))
    return member;
  // Further down, the loop may put another object in the variable.
  const find = (): Node => (start.inputs[1] ? inAny(start.inputs[1]) : member);
  return isInSight(run, owner.origin)
    ? merge(run, site, [member, make(run, "link", site, { find })])
    : member;
}

export function memberOf(run: Run, object: Node, reading: Reading): Node {
  if (object.kind === "absent") return object.detail ? object : absent(run, reading.site);
  return new Search(run, reading).in(read(run, object));
}

/** Any one element, as a loop takes it. */
export function elementOf(run: Run, list: Node, site: Span): Node {
  const key = anyKey(run);
  return make(run, "member", site, { key, value: readMember(run, { site, owner: list, key }) }, [list]);
}

/** The same, where a record gives each key with its value, as a `Map` and a `Hash` do. */
export function itemOf(run: Run, collection: Node, site: Span): Node {
  const element = elementOf(run, collection, site);
  return collection.origin.kind === "record" ? listOf(run, site, [unknown(run, site), element]) : element;
}

export function listOf(run: Run, site: Span, items: Node[]): Node {
  return make(
    run,
    "list",
    site,
    items.map((node, index) => ({ key: String(index), node })),
    items,
  );
}

class Search {
  #stepsLeft = LONGEST_HISTORY;

  constructor(
    private readonly run: Run,
    private readonly reading: Reading,
  ) {}

  in(version: Node): Node {
    const { run, reading } = this;
    if (this.#stepsLeft-- <= 0) return unknown(run, reading.site, true);
    if (version.kind === "stored")
      return this.#among(version.detail, version.detail.length, version.inputs[0]);
    if (version.kind === "merge" && version.detail.is === "loop") return this.#atLoopStart(version);
    if (version.kind === "merge")
      return merge(
        run,
        reading.site,
        version.inputs.map((input) => this.in(input)),
        version.detail,
      );
    if (version.kind === "repeated") return this.in(version.inputs[0] ?? version.detail);
    if (isContainer(version) && version.frame.run === run) {
      const isWhole =
        version.kind === "list" &&
        isWorkedOut(reading.key) &&
        version.detail.length <= MOST_ELEMENTS &&
        version.detail.every(({ key }) => key !== undefined);
      const items = isWhole ? version.detail.map(({ node }) => node) : undefined;
      return items
        ? merge(run, reading.site, items, { point: version.id, is: "items" })
        : this.#among(version.detail, version.detail.length);
    }
    return this.#partOf(version);
  }

  /** Looks at the first `count` entries from the last one back, and then at the object as it was before them. */
  #among(entries: Entry[], count: number, before?: Node): Node {
    const {
      run,
      reading: { key, site },
    } = this;
    const isAny = isWorkedOut(key);
    const options: Node[] = [];
    const passed = isAny ? new Set<string>() : undefined;
    let [rest, previous] = [entries, before];
    for (let index = count - 1; options.length < MOST_ELEMENTS; index--) {
      if (index < 0 && previous?.kind === "stored" && this.#stepsLeft-- > 0)
        [rest, index, previous] = [previous.detail, previous.detail.length - 1, previous.inputs[0]];
      const entry = rest[index];
      if (!entry) {
        const earlier = previous && this.in(previous);
        // An element that is added does not replace the one at a known index.
        if (earlier?.kind === "moved" && !isAny && options.every(({ kind }) => kind !== "unknown"))
          return earlier;
        if (earlier && (earlier.kind !== "absent" || options.length === 0)) options.push(earlier);
        break;
      }
      if (entry.isUnsure && (entry.key === undefined ? !isAny : entry.key === key))
        options.push(unknown(run, site, true));
      if (entry.key === key) {
        options.push(entry.node);
        break;
      }
      if (entry.isSpread) {
        const inner = this.in(entry.node);
        if (inner.kind === "absent") continue;
        options.push(isAny ? inner : this.#orElse(inner, this.#among(rest, index, previous)));
        if (!isAny) break;
      } else if (entry.key === undefined) options.push(entry.node);
      else if (isWorkedOut(entry.key)) {
        // It may have replaced any entry, so none of those before it is known to be there still.
        options.push(entry.node, unknown(run, site, true));
        break;
      } else if (passed && !passed.has(entry.key) && mayBe(key, entry.key)) {
        passed.add(entry.key);
        options.push(entry.node);
      }
    }
    return merge(run, site, options.reverse());
  }

  /** What a spread has for a key, or else what came before the spread. */
  #orElse(spread: Node, earlier: Node): Node {
    const {
      run,
      reading: { site },
    } = this;
    if (earlier.kind === "absent" || spread.kind === "absent")
      return spread.kind === "absent" ? earlier : spread;
    if (spread.kind === "merge" && spread.detail.is !== "loop")
      return merge(
        run,
        site,
        spread.inputs.map((input) => this.#orElse(input, earlier)),
        spread.detail,
      );
    if (spread.kind !== "part") return spread;
    return make(run, "link", site, {
      find: (depth) => (run.graph.find(spread, depth)?.kind === "absent" ? earlier : spread),
    });
  }

  #atLoopStart(start: Node<"merge">): Node {
    const { run, reading } = this;
    const members = (start.detail.members ??= new Map());
    const [before, left] = start.inputs;
    const known = members.get(reading.key);
    if (known || !before) return known ?? start;
    const first = this.in(before);
    if (!left && !isOpen(run, start)) return first;
    const member = loopStart(run, start.loop, first);
    members.set(reading.key, member);
    if (left) closeLoop(member, this.in(left));
    return member;
  }

  /** Each member that is out of sight has one node, so that two reads of it are one value and one object. */
  #partOf(version: Node): Node {
    const {
      run,
      reading: { site, owner, key, isField = false },
    } = this;
    const parts = run.parts.get(version) ?? new Map<string, Node>();
    const name = isField ? `@${key}` : key;
    let part = parts.get(name);
    if (!part) {
      const object = version.kind === "changed" ? version.detail.object : version;
      part = make(run, "part", site, {
        owner: owner.origin === object ? owner : object,
        object,
        key,
        isField,
        isChanged: object !== version,
        types: undefined,
      });
      run.parts.set(version, parts.set(name, part));
    }
    return part;
  }
}

function isOpen(run: Run, start: Node): boolean {
  let { loop } = run;
  while (loop && loop !== start.loop) loop = loop.outer;
  return loop !== undefined && !run.isDone;
}

/** At the end of a loop, for an object that it has changed. */
export function closeMembers(start: Node<"merge">): void {
  const [, left] = start.inputs;
  for (const [key, member] of left ? (start.detail.members ?? []) : [])
    if (left && member.inputs.length === 1)
      closeLoop(member, new Search(start.frame.run, { site: member.site, owner: start, key }).in(left));
}

/** Where the owner may be one of several objects, it changes them all, so that none keeps a value that it may have lost, or is sure to have the new one. */
export function store(run: Run, owner: Node, entries: Entry[], site: Span): void {
  const objects = originsOf(owner).filter(({ kind }) => kind !== "absent" && kind !== "literal");
  const isUnsure = objects.length > 1 || objects.some((object) => standsForMany(run, object));
  const stored = isUnsure ? entries.map((entry) => ({ ...entry, isUnsure })) : entries;
  for (const object of objects) write(run, object, make(run, "stored", site, stored, [read(run, object)]));
  if (objects.length === 0) for (const { node } of entries) escape(run, node);
}

/** A loop that has ended has made one such object in each pass. */
function standsForMany(run: Run, object: Node): boolean {
  return isContainer(object) && object.loop?.run === run && !isOpen(run, object);
}

/** An object as it is now, for a spread. */
export function spreadOf(run: Run, source: Node): Entry {
  const versions = originsOf(source).map((object) =>
    object.kind === "literal" ? absent(run, source.site) : read(run, object),
  );
  return { key: undefined, node: merge(run, source.site, versions), isSpread: true };
}

/** The elements of a list that is written out and has not been changed. */
export function itemsOf(run: Run, list: Node): Node[] | undefined {
  const { origin } = list;
  const isWhole =
    origin.kind === "list" &&
    origin.frame.run === run &&
    !run.cells.has(origin) &&
    origin.detail.every(({ key }) => key !== undefined);
  return isWhole ? origin.detail.map(({ node }) => node) : undefined;
}

/** Whether this run has made an object or has written to it. */
export function isInSight(run: Run, object: Node): boolean {
  return isContainer(object) || (object.kind === "instance" && object.detail.isNew) || run.cells.has(object);
}

/** The values that an object holds now. */
export function contentsOf(run: Run, object: Node): Node[] {
  const contents: Node[] = [];
  const visited = new Set<Node>();
  const visit = (version: Node | undefined, hidden: Set<string>): void => {
    while (version && !visited.has(version) && visited.add(version).size < LONGEST_HISTORY) {
      if (version.kind === "merge" || version.kind === "repeated")
        return version.inputs.forEach((input) => visit(input, new Set(hidden)));
      if (version.kind !== "stored" && !isContainer(version)) return;
      for (const { key, node, isSpread } of version.detail.toReversed()) {
        if (isSpread) visit(node, new Set(hidden));
        else if (key === undefined || !hidden.has(key)) contents.push(node);
        if (key !== undefined) hidden.add(key);
      }
      version = version.kind === "stored" ? version.inputs[0] : undefined;
    }
  };
  visit(run.cells.get(object)?.value ?? object, new Set());
  return contents;
}

/** Code out of sight can read a value, and so all that is in it. With `mayChange`, it can write there too. */
export function escape(run: Run, value: Node, mayChange = false, depth = 0): void {
  if (value.kind === "moved" && value.detail.how === "put" && value.frame.run === run)
    value.detail.escapes = "object";
  for (const object of depth > DEEPEST_ESCAPE ? [] : originsOf(value)) {
    if (!isInSight(run, object)) continue;
    run.escaped.add(object);
    for (const content of contentsOf(run, object)) escape(run, content, mayChange, depth + 1);
    if (mayChange)
      write(run, object, make(run, "changed", value.site, { object, before: read(run, object) }));
  }
}

/** The values that a run has put under a key, without what was there before it. */
export function leftIn(run: Run, object: Node, key: string, site: Span): Node[] {
  return optionsOf(
    memberOf(run, object, { site, owner: object, key, isField: true }),
    ({ detail, inputs }) => detail.is !== "loop" || inputs.length === 1,
  );
}
