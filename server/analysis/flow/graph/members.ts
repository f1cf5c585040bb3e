// Looks for a member that was out of sight where it was read: in the run that made its object, or in its class.
import { constructOf, type Expression, type Routine } from "../../../syntax/expression";
import { invoke } from "./calls";
import { changesOf, isOnSelf } from "./changes";
import { type Ancestor, calleesOf, isDeferred, lineageOf, methodIn, resolve } from "./dispatch";
import { handedTo } from "../frameworkEdges";
import { isInSight, isWorkedOut, leftIn, memberOf } from "./heap";
import type { Call, Depth, Graph, Node, Run } from "./model";
import { isParameter, make, mapOrigins, merge, newCall, NONE, newRun, optionsOf, unknown } from "./nodes";
import { nodeOfTarget } from "./variables";

/** A field that is set in more routines than this may hold anything. */
const MOST_WRITERS = 8;
const MOST_LINKS = 32;

function callOfPart({ detail: { owner, key }, frame }: Node<"part">): Call {
  const how = frame.run.graph.subject.language.callsByName ? "call" : "read";
  return newCall(how, owner, key, { positional: NONE });
}

/** A run for working out one node of another. */
export function runFor(node: Node, depth: Depth = "summary"): Run {
  return newRun(node.frame.run.graph, depth, node.frame.routine, node);
}

/** The methods that reading a part runs. */
export function gettersOf(part: Node<"part">, depth: Depth): ReturnType<typeof calleesOf> {
  const { isField, key, object } = part.detail;
  const { run } = part.frame;
  if (isField || isWorkedOut(key) || object.kind === "unknown") return [];
  if (run.graph.subject.language.callsByName) return calleesOf(runFor(part), callOfPart(part), depth);
  return resolve(part.detail.owner, depth).flatMap(
    (each) => methodIn(lineageOf(each, depth), key, part.detail.owner, "get") ?? [],
  );
}

export function findPart(part: Node<"part">, depth: Depth, fields: Fields): Node | undefined {
  if (!isOfAnyElement(part)) return lookFor(part, depth, fields);
  // Each pass of a loop has another element, so what is found of one must belong to that loop, and keep no steady value.
  const { run } = part.frame;
  const { loop } = run;
  run.loop = part.loop;
  try {
    const found = lookFor(part, depth, fields);
    const isSteady = (each: Node): boolean => each.kind === "merge" && each.detail.is === "any time";
    return found && isSteady(found) ? merge(run, part.site, optionsOf(found, isSteady)) : found;
  } finally {
    run.loop = loop;
  }
}

function isOfAnyElement({ detail: { key, object } }: Node<"part">): boolean {
  return isWorkedOut(key) || (object.kind === "part" && isOfAnyElement(object));
}

function lookFor(part: Node<"part">, depth: Depth, fields: Fields): Node | undefined {
  const {
    site,
    detail: { owner, object, key, isChanged },
  } = part;
  const { run } = part.frame;
  if (part.frame.routine.home) run.graph.askedFromOutside.add(key);
  if (object.kind === "unknown" && object.frame.run === run) return undefined;
  const getters = gettersOf(part, depth);
  if (getters.length > 0) {
    const inner = runFor(part, depth === "full" && run.graph.holdsFraction(part, true) ? "full" : "summary");
    return invoke(inner, getters, callOfPart(part), site) ?? unknown(inner, site, true);
  }
  let [isFound, links] = [false, 0];
  const at = (origin: Node): Node => {
    const next =
      isDeferred(origin) && ++links < MOST_LINKS && (origin === object || !origin.frame.run.cells.has(origin))
        ? run.graph.find(origin, depth)
        : undefined;
    const isElsewhere = origin.frame.run !== run && !isChanged && isInSight(origin.frame.run, origin);
    if (next && !isElsewhere) return mapOrigins(run, next, site, at);
    const found = isElsewhere
      ? settled(origin, part, depth, fields)
      : inClassOrModule(origin, part, depth, fields);
    isFound ||= found !== undefined;
    return found ?? unknown(run, site);
  };
  const found = at(object);
  if (isFound) return found;
  // Its type may still say which class it is of.
  const typed = resolve(owner, depth).find((each) => each.kind === "instance" && !each.detail.isNew);
  return typed && inClassOrModule(typed, part, depth, fields);
}

function inClassOrModule(object: Node, part: Node<"part">, depth: Depth, fields: Fields): Node | undefined {
  const { run } = part.frame;
  const { key, isField, owner } = part.detail;
  const { program, language } = run.graph.subject;
  if (object.kind === "module")
    return nodeOfTarget(run, program.links.exportOf?.(object.detail, key), part.site, depth);
  const handed = handedTo(object, part, depth);
  if (handed) return handed;
  const lineage = lineageOf(object, depth);
  const method = language.callsByName ? undefined : methodIn(lineage, key, owner);
  if (method) return make(run, "closure", part.site, method);
  const isReadable =
    isField || !language.callsByName || lineage.some(({ definition }) => definition.accessors.has(key));
  return isReadable ? fields.anyTime(lineage, key, depth) : undefined;
}

/** What the run that made an object left in it, or what any other may have put there since. */
function settled(object: Node, part: Node<"part">, depth: Depth, fields: Fields): Node | undefined {
  const {
    site,
    detail: { key, isField },
  } = part;
  const home = object.frame.run;
  const own = memberOf(home, object, { site, owner: object, key, isField });
  const changes = changesOf(object, part, depth);
  // No value is stated as a fact where another routine may have changed it out of sight.
  if (!changes || changes.some((change) => change.kind === "part")) return undefined;
  if (own.kind === "part" && changes.length === 0) return home.graph.find(own, depth);
  const isShared = rootRunOf(home) !== rootRunOf(part.frame.run);
  const later =
    object.kind === "instance" && isShared
      ? fields.writtenBy(lineageOf(object, depth), key, depth, false)
      : [];
  // As in `widget({ options: { max: 100 }, fit() { … } })`, where the object is there for other code to fill in.
  const isOption =
    own.origin.kind === "literal" &&
    home.escaped.has(object) &&
    isOfSelf(part) &&
    isInArgument(object.expression);
  // The caller still holds what it has passed in, as a framework does its `$scope`.
  const isCallers = isShared && isParameter(object);
  const options = [
    ...(own.kind === "absent" && changes.length > 0 ? [] : [own]),
    ...changes,
    ...(later ?? []),
    ...(isOption || isCallers ? [unknown(part.frame.run, site)] : []),
  ];
  return merge(part.frame.run, site, options, options.length > 1 ? { is: "any time" } : undefined);
}

function isOfSelf({ detail: { object }, frame }: Node<"part">): boolean {
  return object === frame.self?.origin || (object.kind === "part" && isOfSelf(object));
}

function isInArgument(literal: Expression | undefined): boolean {
  const { parent } = literal ?? {};
  if (!literal || !constructOf(literal, "record")) return false;
  return parent?.kind === "call" ? parent.args.includes(literal) : isInArgument(parent);
}

function rootRunOf(run: Run): Run {
  return run.serves ? rootRunOf(run.serves.frame.run) : run;
}

/** What the methods of a class leave in the fields of an instance that is not in sight. */
export class Fields {
  readonly #known = new Map<object, Map<string, Node | undefined>>();

  constructor(private readonly graph: Graph) {}

  anyTime(lineage: Ancestor[], key: string, depth: Depth): Node | undefined {
    const [nearest] = lineage;
    if (!nearest) return undefined;
    const known = this.#known.get(nearest.definition) ?? new Map<string, Node | undefined>();
    this.#known.set(nearest.definition, known);
    const name = `${depth} ${nearest.isStatic} ${key}`;
    if (!known.has(name)) {
      const options = this.writtenBy(lineage, key, depth, true) ?? [];
      const first = options[0];
      // A public field that its class only ever gives one literal is there for other code to set.
      const isForOthers =
        !this.graph.subject.language.callsByName &&
        !nearest.isStatic &&
        options.length === 1 &&
        first?.origin.kind === "literal" &&
        first.frame.routine.isExposed &&
        !key.startsWith("#");
      const hasWriter = isForOthers || lineage.some(({ definition }) => definition.accessors.get(key));
      known.set(
        name,
        first &&
          merge(
            first.frame.run,
            first.site,
            hasWriter ? [...options, unknown(first.frame.run, first.site)] : options,
            { is: "any time" },
          ),
      );
    }
    return known.get(name);
  }

  /** `undefined` where there are too many. */
  writtenBy(lineage: Ancestor[], key: string, depth: Depth, withConstructor: boolean): Node[] | undefined {
    const { graph } = this;
    const { program, language } = graph.subject;
    const writers = new Set<Routine>();
    for (const { definition, isStatic } of lineage) {
      for (const write of program.fileOf(definition).ir.memberWrites.named(key)) {
        let routine: Routine | undefined = write.routine;
        while (routine && (routine.kind === "block" || routine.kind === "lambda")) routine = routine.outer;
        const isFirst = routine?.name === undefined || routine.name === language.constructorName;
        if (
          routine?.holder === definition &&
          routine.isStatic === isStatic &&
          isOnSelf(write.target) &&
          (withConstructor || !isFirst)
        )
          writers.add(routine);
      }
    }
    // The nearest constructor runs those of its ancestors, and knows what it gives them.
    const nearest = methodIn(lineage, language.constructorName, undefined)?.routine;
    for (const writer of nearest ? writers : [])
      if (nearest && writer.name === nearest.name && writer !== nearest && writers.delete(writer))
        writers.add(nearest);
    if (writers.size > MOST_WRITERS) return undefined;
    const frames = [...writers].flatMap((routine) => graph.framesOf(routine, depth));
    const left = frames.flatMap(({ run, self, routine }) =>
      self ? leftIn(run, self.origin, key, routine) : [],
    );
    return left.filter(({ kind }) => kind !== "part" && kind !== "absent");
  }
}
