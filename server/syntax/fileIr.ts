import { append } from "../../shared/append";
import { once } from "../../shared/once";
import type {
  ClassDefinition,
  Expression,
  Home,
  ImportedName,
  LazyType,
  Routine,
  Span,
  Variable,
  Write,
} from "./expression";

/** The names by which a unit's code can bear on other code of its file. They follow from its text alone. */
export interface UnitNames {
  /** The variables, fields and properties that it assigns to. */
  defines: ReadonlySet<string>;
  mentions: ReadonlySet<string>;
}

/**
 * A named function or method, which is lowered when it is first needed, and checked again only when it or what it
 * rests on changes. All the code of a file that lies in none makes one more unit, its outline.
 */
export class Unit {
  /** Its numbers, values, names and calls. */
  readonly expressions: Expression[] = [];
  readonly routines: Routine[] = [];
  readonly loops: Expression[] = [];
  readonly defines = new Set<string>();
  /** The keys that its patterns take out of records. */
  readonly keys: string[] = [];
  /** Known once it is lowered, or from an earlier version of the file. */
  names: UnitNames | undefined;
  isLowered = false;

  constructor(readonly routine: Routine) {}

  lower(): this {
    void this.routine.code;
    return this;
  }

  /** All that it spells each name with, apart from its own variables. */
  readonly byName = once(() => {
    const mentions = new Map<string, Expression[]>();
    for (const expression of this.lower().expressions) {
      const name = this.#nameOf(expression);
      if (name !== undefined) append(mentions, name, expression);
    }
    return mentions;
  });

  knownNames(): UnitNames {
    return (this.names ??= {
      defines: this.lower().defines,
      mentions: new Set([...this.byName().keys(), ...this.keys]),
    });
  }

  #nameOf(expression: Expression): string | undefined {
    if (expression.kind === "call") return expression.name;
    if (expression.kind === "value")
      return "value" in expression.value && typeof expression.value.value === "string"
        ? expression.value.value
        : undefined;
    if (expression.kind !== "name") return undefined;
    const { variable, name } = expression;
    const { start, end, kind } = this.routine;
    const isOwn = variable?.kind === "local" && variable.scope.start >= start && variable.scope.end <= end;
    return isOwn && kind !== "file" ? undefined : (variable?.name ?? name);
  }
}

/** Things that a file declares, by name. A question lowers the units that may have more of them. */
export class Declarations<Item extends Span> {
  readonly #byName = new Map<string, Item[]>();

  constructor(private readonly file: Pick<FileIr, "lowerDefiners">) {}

  add(name: string, item: Item, unit: Unit): void {
    unit.defines.add(name);
    const items = this.#byName.get(name);
    if (items) insertInOrder(items, item);
    else this.#byName.set(name, [item]);
  }

  /** In source order. */
  named(name: string): readonly Item[] {
    this.file.lowerDefiners(name);
    return this.seen(name);
  }

  /** Those in the units that have been lowered. */
  seen(name: string): readonly Item[] {
    return this.#byName.get(name) ?? NONE;
  }
}

const FEW_QUESTIONS = 100;
const NONE: readonly never[] = [];

export function insertInOrder<Item extends Span>(items: Item[], item: Item): void {
  let index = items.length;
  while ((items[index - 1]?.start ?? -1) > item.start) index--;
  if (index === items.length) items.push(item);
  else items.splice(index, 0, item);
}

export interface TypeDeclaration extends Span {
  type(depth: number): ReturnType<LazyType>;
}

/** A name or a value of the file, or the name in another file that it hands on. */
export type Export = Expression | ImportedName;

/** `stars` are the modules of each `export * from`, and `wholes` the values of each `export =`. */
export function noExports(): { byName: Map<string, Export[]>; stars: string[]; wholes: Expression[] } {
  return { byName: new Map(), stars: [], wholes: [] };
}

/** That some code is past a limit, and so is not followed to its end. */
export interface PassedLimit extends Span {
  message: string;
}

/** All that lowering makes of one file. */
export class FileIr {
  readonly outline: Unit;
  /** In source order. */
  readonly units: Unit[] = [];
  /** The variables at its top, those that it does not declare, and Ruby's constants and fields. */
  readonly variables = new Map<string, Variable>();
  /** Those to fields and properties, by key. */
  readonly memberWrites = new Declarations<Write>(this);
  readonly classes = new Declarations<ClassDefinition>(this);
  readonly methods = new Declarations<Routine>(this);
  readonly types = new Declarations<TypeDeclaration>(this);
  /** Code that defines or assigns where the IR cannot follow, as `eval` and `alias` do. */
  readonly dynamic = new Declarations<Span & { routine: Routine }>(this);
  readonly exports = noExports();
  /** Where each routine's expressions lie among those of its unit. */
  readonly extents = new Map<Routine, { unit: Unit; first: number; last?: number }>();
  readonly passedLimits: PassedLimit[] = [];
  /** It has a syntax error outside every unit. */
  isOutlineBroken = false;
  /** It may hold components of a framework, which keeps objects between the runs of their routines. */
  keepsState = false;

  constructor(
    readonly code: string,
    readonly home: Home | undefined,
    readonly root: Routine,
    /** Whether the markup around the code may assign to a variable. */
    readonly mayChange?: (variable: Variable) => boolean,
  ) {
    this.outline = new Unit(root);
  }

  lowerDefiners(name: string): void {
    const { byName, unread } = this.#definers();
    if (unread.length + byName.size === 0 || this.#asked.has(name)) return;
    this.#asked.add(name);
    for (const unit of byName.get(name) ?? []) unit.lower();
    // A unit that does not spell a name cannot define it, so a few questions need not lower all of another file.
    const lowersAll = this.#asked.size > FEW_QUESTIONS;
    for (const unit of lowersAll ? unread.splice(0) : unread)
      if (
        !unit.isLowered &&
        (lowersAll || this.code.slice(unit.routine.start, unit.routine.end).includes(name))
      )
        unit.lower();
  }

  /** The names, calls, strings and symbols that spell a name, in source order. */
  mentionsOf(name: string): Expression[] {
    return [this.outline, ...(this.#mentioners().get(name) ?? [])]
      .flatMap((unit) => unit.byName().get(name) ?? [])
      .sort((a, b) => a.start - b.start);
  }

  lowerMentioners(name: string): Unit[] {
    return (this.#mentioners().get(name) ?? []).map((unit) => unit.lower());
  }

  /** The outline, and the units that overlap a span. */
  unitsIn({ start, end }: Span): Unit[] {
    const units = this.units.filter(({ routine }) => routine.start <= end && start <= routine.end);
    return [this.outline, ...units.map((unit) => unit.lower())];
  }

  /** The numbers, values, names and calls in a routine's code. */
  expressionsOf(routine: Routine): Expression[] {
    void routine.code;
    const { unit, first, last } = this.extents.get(routine) ?? {};
    return unit?.expressions.slice(first, last) ?? [];
  }

  notePassedLimit({ start, end }: Span, message: string): void {
    this.passedLimits.push({ start, end, message });
  }

  readonly #asked = new Set<string>();
  readonly #definers = once(() => ({
    byName: this.#unitsBy((unit) => unit.names?.defines),
    unread: this.units.filter(({ names }) => !names),
  }));
  readonly #mentioners = once(() => this.#unitsBy((unit) => unit.knownNames().mentions));

  #unitsBy(namesOf: (unit: Unit) => Iterable<string> | undefined): Map<string, Unit[]> {
    const byName = new Map<string, Unit[]>();
    for (const unit of this.units) for (const name of namesOf(unit) ?? []) append(byName, name, unit);
    return byName;
  }
}
