// Which routines a call runs: by what its receiver or its callee may be, and never by a method's name alone.
import type { ClassDefinition, DeclaredType, Routine } from "../../../syntax/expression";
import { memberOf } from "./heap";
import type { Call, Closure, Depth, Frame, Node, Run } from "./model";
import { handedOn, make } from "./nodes";
import { nodeOfTarget } from "./variables";

/** One class in which methods are looked for. `frame` is the run in which it was made. */
export interface Ancestor {
  definition: ClassDefinition;
  isStatic: boolean;
  frame: Frame | undefined;
}

/** What a call runs, or the class of which it makes an instance. */
export type Callee = Closure | Node<"class">;

const OBJECTS = new Set(["instance", "record", "list", "closure", "class", "module"]);
const MOST_STEPS = 200;
const MOST_CALLEES = 4;
const MOST_ANCESTORS = 20;

export function isDeferred(node: Node): boolean {
  return node.kind === "link" || node.kind === "part" || (node.kind === "call" && !node.detail.value);
}

/** The things that a node may be, with all that is out of sight looked for. */
export function resolve(node: Node, depth: Depth): Node[] {
  const visited = new Set<Node>();
  const visit = (start: Node): Node[] => {
    for (let at: Node | undefined = start; at && !visited.has(at) && visited.add(at).size < MOST_STEPS;) {
      if (at.kind === "typed") return orInstanceOf(at.inputs.flatMap(visit), at, at.detail, depth);
      if (at.kind === "moved" && at.detail.routine?.resultType)
        return orInstanceOf(at.inputs.flatMap(visit), at, at.detail.routine.resultType, depth);
      if (at.kind === "merge" || at.kind === "default") return at.inputs.flatMap(visit);
      const next: Node | undefined = isDeferred(at) ? at.frame.run.graph.find(at, depth) : handedOn(at);
      if (!next)
        return at.kind === "part"
          ? orInstanceOf([at], at, () => declaredTypeOf(at as Node<"part">, depth), depth)
          : [at];
      at = next;
    }
    return [];
  };
  return visit(node);
}

/** A value out of sight that is declared to be of a class is an instance of it. */
function orInstanceOf(found: Node[], at: Node, typeOf: () => DeclaredType | undefined, depth: Depth): Node[] {
  if (found.some(({ kind }) => OBJECTS.has(kind))) return found;
  const { run } = at.frame;
  const type = typeOf();
  const named =
    type &&
    !run.graph.subject.language.typeNames.has(type.names.at(-1) ?? "") &&
    nodeOfTarget(run, run.graph.subject.program.links.classOf(type), at.site, depth);
  const of = named ? resolve(named, depth).find(({ kind }) => kind === "class") : undefined;
  return of ? [make(run, "instance", at.site, { of, isNew: false })] : found;
}

/** What the owner's class, or the owner's own type, declares of a member. */
export function declaredTypeOf(part: Node<"part">, depth: Depth): DeclaredType | undefined {
  const types = (part.detail.types ??= {});
  if (!(depth in types)) {
    // In `node = node.next`, the owner's type rests on this one.
    types[depth] = undefined;
    types[depth] = findType(part, depth);
  }
  return types[depth];
}

function findType({ detail: { owner, key } }: Node<"part">, depth: Depth): DeclaredType | undefined {
  for (let at: Node | undefined = owner; at; at = handedOn(at))
    if (at.kind === "typed") return at.detail()?.member(key);
  const ancestors = resolve(owner, depth).flatMap((object) => lineageOf(object, depth));
  return ancestors
    .find(({ definition }) => definition.fieldTypes.has(key))
    ?.definition.fieldTypes.get(key)?.();
}

/** For an instance or a class, nearest first. */
export function lineageOf(object: Node, depth: Depth): Ancestor[] {
  const isStatic = object.kind === "class";
  const own = object.kind === "instance" ? object.detail.of : object;
  if (own.kind !== "class") return [];
  const linked = own.frame.run.graph.subject.program.links.lineageOf?.(own.detail.definition, isStatic);
  if (linked) return linked as Ancestor[];
  const lineage: Ancestor[] = [];
  for (let at: Node | undefined = own; at?.kind === "class" && lineage.length < MOST_ANCESTORS;) {
    lineage.push({ definition: at.detail.definition, isStatic, frame: at.frame });
    at = at.detail.parent && resolve(at.detail.parent, depth).find(({ kind }) => kind === "class");
  }
  return lineage;
}

/** `accessor` asks for a getter or a setter. A method that a class defines twice is unknown. */
export function methodIn(
  lineage: Ancestor[],
  name: string,
  self: Node | undefined,
  accessor?: Routine["accessor"],
): Closure | undefined {
  for (const { definition, isStatic, frame } of lineage) {
    const methods = definition.methods.get(name);
    const [routine, another] =
      methods?.filter((method) => method.isStatic === isStatic && method.accessor === accessor) ?? [];
    if (routine) return another ? undefined : { routine, outer: frame, self };
    if (definition.accessors.has(name.replace(/=$/, "")) && !isStatic) return undefined;
  }
  return undefined;
}

export function calleesOf(run: Run, call: Call, depth: Depth): Callee[] {
  const { how, target, name } = call;
  if (how === "super") return [superOf(run, call, depth)].filter((callee) => callee !== undefined);
  if (run.frame.routine.home && name !== undefined) run.graph.askedFromOutside.add(name);
  const objects = target ? resolve(target, depth) : [];
  const callees = objects.flatMap((object) =>
    name === undefined ? calleesAt(run, object, call, depth) : methodsOf(run, object, name, call, depth),
  );
  const distinct = callees.filter(
    (callee, index) =>
      index ===
      callees.findIndex(
        (other) =>
          other === callee ||
          ("routine" in other &&
            "routine" in callee &&
            other.routine === callee.routine &&
            other.outer === callee.outer),
      ),
  );
  return distinct.length > MOST_CALLEES ? [] : distinct;
}

/** For a value that is called. */
function calleesAt(run: Run, object: Node, call: Call, depth: Depth, self?: Node): Callee[] {
  if (object.kind === "class") return call.how === "new" ? [object] : [];
  if (object.kind === "closure")
    return [
      self && object.detail.routine.kind === "function" && !object.detail.self
        ? { ...object.detail, self }
        : object.detail,
    ];
  const whole =
    object.kind === "module" &&
    nodeOfTarget(run, run.graph.subject.program.links.exportOf?.(object.detail, ""), object.site, depth);
  return whole
    ? resolve(whole, depth).flatMap((each) =>
        each.kind === "module" ? [] : calleesAt(run, each, call, depth),
      )
    : [];
}

function methodsOf(run: Run, object: Node, name: string, call: Call, depth: Depth): Callee[] {
  const { program, language } = run.graph.subject;
  const { target: self, how } = call;
  const lineage = lineageOf(object, depth);
  const method =
    how === "new" ? undefined : methodIn(lineage, name, self, how === "read" ? "get" : undefined);
  if (method) return [method];
  if (language.callsByName) {
    if (object.kind === "closure") return /^(call|yield|\[\]|===)$/.test(name) ? [object.detail] : [];
    if (object.kind === "class" && name === "new") return [object];
    const isOnSelf = self !== undefined && self.origin === run.frame.self?.origin && lineage.length > 0;
    const classes = isOnSelf
      ? program.links.topLevelDefiners?.(name, program.fileOf(run.frame.routine).ir)
      : undefined;
    const found =
      classes &&
      methodIn(
        classes.map((definition) => ({ definition, isStatic: false, frame: undefined })),
        name,
        self,
      );
    return found ? [found] : [];
  }
  if (
    !self ||
    (lineage.length === 0 &&
      object.kind !== "record" &&
      object.kind !== "module" &&
      !run.cells.has(self.origin))
  )
    return [];
  const owner = run.cells.has(self.origin) ? self.origin : object;
  const members = resolve(memberOf(run, owner, { site: self.site, owner: self, key: name }), depth);
  const isGetter = (member: Node): boolean =>
    member.kind === "closure" && member.detail.routine.accessor === "get";
  return (how === "read" ? members.filter(isGetter) : members).flatMap((member) =>
    calleesAt(run, member, call, depth, self),
  );
}

/** The next method of that name after the class of the one that is running. */
function superOf({ frame }: Run, { name }: Call, depth: Depth): Closure | undefined {
  let method: Routine | undefined = frame.routine;
  while (method && method.kind !== "function") method = method.outer;
  const [object] = frame.self ? resolve(frame.self, depth) : [];
  const lineage = object ? lineageOf(object, depth) : [];
  const own = lineage.findIndex(({ definition }) => definition === method?.holder);
  return own < 0 ? undefined : methodIn(lineage.slice(own + 1), name ?? method?.name ?? "", frame.self);
}
