// What other routines put in an object after the run that made it has ended.
import { destinationOf } from "../../../syntax/destinations";
import {
  constructOf,
  type Expression,
  routineOf,
  type Variable,
  type Write,
} from "../../../syntax/expression";
import { mayChange } from "../../../syntax/topLevel";
import { leftIn, memberOf } from "./heap";
import type { Depth, Graph, Node, Run } from "./model";
import { isContainer, originsOf, unknown } from "./nodes";

const MOST_CHANGERS = 16;
const REORDERS = /^(sort|reverse|shift|unshift)$/;

/** An object as another run sees it. */
interface Alias {
  run: Run;
  node: Node;
}

/** What they leave in the member of `object` that `part` reads. `undefined` where there are too many of them. */
export function changesOf(object: Node, part: Node<"part">, depth: Depth): Node[] | undefined {
  if (!isContainer(object) || !object.expression) return [];
  const { key } = part.detail;
  const { graph } = object.frame.run;
  const place = placeOf(object.expression, graph);
  const holder = place ? undefined : firstWriteBehind(part);
  const aliases = place ? aliasesAt(place, object, key, depth) : aliasesUnder(holder, graph, depth);
  const changes = aliases?.flatMap(({ run, node }) =>
    run !== object.frame.run && run.cells.has(node) ? leftIn(run, node, key, place?.write ?? part.site) : [],
  );
  const write = place?.write ?? holder;
  // A template binds controls to the rows of a reactive list, and hands them to components that may change them.
  if (holder?.target.kind === "name" && holder.target.variable?.state === "live")
    changes?.push(unknown(part.frame.run, part.site));
  else if (write && mayBeChangedUnseen(write, key, graph))
    changes?.push(unknown(part.frame.run, part.site, true));
  return (
    changes &&
    [...new Set(changes)].filter(
      (change) => change.kind !== "absent" && (change.kind !== "part" || change.detail.isChanged),
    )
  );
}

/** A variable or a field, and the keys that lead from it to an object. */
interface Place {
  write: Write;
  path: string[];
}

/** `undefined` where the literal goes into a list or a call, or is returned. */
function placeOf(literal: Expression, { subject }: Graph): Place | undefined {
  const path: string[] = [];
  for (let at = literal; at.parent; at = at.parent) {
    const destination = destinationOf(at);
    if (destination?.kind === "write") return { write: destination.write, path };
    const isOption =
      destination?.kind === "part" &&
      (at.parent.kind === "opaque" || subject.evaluator.meaningOf(at.parent)?.kind === "fallback");
    if (destination?.kind === "key") path.unshift(destination.name);
    else if (!isOption) return undefined;
  }
  return undefined;
}

function aliasesAt({ write, path }: Place, object: Node, key: string, depth: Depth): Alias[] | undefined {
  const { graph } = object.frame.run;
  const own = (constructOf(object.expression, "record")?.entries ?? []).flatMap(
    ({ value }) => constructOf(value, "routine")?.routine ?? [],
  );
  const inOwnMethods = graph.subject.program
    .fileOf(write)
    .ir.memberWrites.named(key)
    .filter(({ routine }) => own.includes(routine))
    .flatMap(({ routine }) => graph.framesOf(routine, depth))
    .flatMap(({ run, self }) => (self ? { run, node: self.origin } : []));
  return changersOf(write, graph, depth)
    ?.map(({ run, node }) => ({
      run,
      node: path.reduce(
        (outer, step) => memberOf(run, outer, { site: write, owner: outer, key: step }).origin,
        node,
      ),
    }))
    .concat(inOwnMethods);
}

/** For `rows[0].price`, any object that another routine has reached through `rows` may be the one that is read. */
function aliasesUnder(write: Write | undefined, graph: Graph, depth: Depth): Alias[] | undefined {
  if (!write) return [];
  return changersOf(write, graph, depth)?.flatMap(({ run, node: root }) =>
    [...run.cells.keys()].filter((node) => isPartOf(node, root)).map((node) => ({ run, node })),
  );
}

function isPartOf(node: Node, whole: Node): boolean {
  return node === whole || (node.kind === "part" && isPartOf(node.detail.object, whole));
}

/** That of the variable or the field from which a chain of members starts. */
function firstWriteBehind({ detail: { object, owner, key }, frame }: Node<"part">): Write | undefined {
  if (object.kind === "part") return firstWriteBehind(object);
  if (object !== frame.self?.origin)
    return owner.expression?.kind === "name" ? owner.expression.variable?.writes[0] : undefined;
  return frame.run.graph.subject.program
    .fileOf(frame.routine)
    .ir.memberWrites.named(key)
    .find(({ target, routine }) => isOnSelf(target) && routine.holder === frame.routine.holder);
}

/** A call that gets no fraction is not followed, and neither is an alias in a third routine. */
function mayBeChangedUnseen(write: Write, key: string, graph: Graph): boolean {
  const { evaluator, program } = graph.subject;
  const isTaken = (value: Expression): boolean => {
    const call = value.parent?.kind === "call" ? value.parent : undefined;
    const meaning = call && evaluator.meaningOf(call);
    if (!call || /binary|unary/.test(call.form)) return false;
    if (call.receiver !== value) return !meaning && call.form !== "index";
    if (/property|index/.test(call.form) || /element|member/.test(meaning?.kind ?? "")) return isTaken(call);
    return !meaning || REORDERS.test(call.name);
  };
  const mentions = changingMentionsOf(write, graph);
  const isWrittenAnywhere = (): boolean => program.fileOf(write).ir.memberWrites.named(key).length > 0;
  return mentions.length > 0 && (mentions.some(isTaken) || isWrittenAnywhere());
}

const mentionsOfWrites = new WeakMap<Write, Expression[]>();

function changingMentionsOf(write: Write, graph: Graph): Expression[] {
  const mentions =
    mentionsOfWrites.get(write) ??
    mentionsOf(write, graph).filter((mention) => mayChange(mention) && routineOf(mention) !== write.routine);
  mentionsOfWrites.set(write, mentions);
  return mentions;
}

/** What a write has put in its variable, in each other routine that may change it. `undefined` where too many do. */
function changersOf(write: Write, graph: Graph, depth: Depth): Alias[] | undefined {
  const mentions = changingMentionsOf(write, graph);
  if (new Set(mentions.map(routineOf)).size > MOST_CHANGERS) return undefined;
  return mentions
    .flatMap((mention) => graph.nodesOf(mention, depth))
    .flatMap((mention) => originsOf(mention).map((node) => ({ run: mention.frame.run, node })));
}

function mentionsOf({ target, name, routine: { holder } }: Write, { subject }: Graph): Expression[] {
  const variable: Variable | undefined = target.kind === "name" ? target.variable : undefined;
  if (variable && variable.kind !== "field") return variable.isCaptured ? variable.reads : [];
  const { ir } = subject.program.fileOf(target);
  return holder
    ? ir.mentionsOf(name).filter((mention) => isOnSelf(mention) && routineOf(mention)?.holder === holder)
    : [];
}

export function isOnSelf(mention: Expression): boolean {
  if (mention.kind === "name") return !mention.variable || mention.variable.kind === "field";
  return mention.kind === "call" && constructOf(mention.receiver, "self") !== undefined;
}
