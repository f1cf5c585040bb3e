import {
  type Binding,
  contains,
  type Expression,
  type Home,
  type ImportedName,
  type LazyType,
  type NameExpression,
  type Routine,
  type Span,
  valueOf,
  type Variable,
  type Write,
  writeTo,
} from "./expression";
import { type FileIr, insertInOrder, type Unit } from "./fileIr";

export const VARYING: Binding = { kind: "varying" };
export const UNDECLARED: Binding = { kind: "undeclared" };
/** The name under which a file lists the code that may assign to any variable in its reach. */
export const EVAL = "eval";

/** A variable, as lowering gathers its writes and reads. */
export class Declared implements Variable {
  imported: ImportedName | undefined;
  state: Variable["state"];
  readonly #writes: Write[] = [];
  readonly #reads: NameExpression[] = [];
  #isCaptured = false;
  #isOpen: boolean | undefined;

  constructor(
    readonly name: string,
    readonly kind: Variable["kind"],
    readonly routine: Routine,
    readonly scope: Span,
    protected readonly file: FileIr,
    readonly isInOutline: boolean,
  ) {}

  addWrite(write: Write, unit: Unit): void {
    insertInOrder(this.#writes, write);
    this.#isCaptured ||= write.routine !== this.routine;
    if (this.isInOutline) unit.defines.add(this.name);
  }

  addRead(name: NameExpression, routine: Routine): void {
    insertInOrder(this.#reads, name);
    this.#isCaptured ||= routine !== this.routine;
  }

  get writes(): Write[] {
    const isReadOnly =
      this.#writes[0]?.declares === "constant" || (this.imported && this.#writes.length === 0);
    if (this.isInOutline && !isReadOnly) this.file.lowerDefiners(this.name);
    return this.#writes;
  }

  /** For the lowering itself, which must not set off that of another unit. */
  get writesSoFar(): Write[] {
    return this.#writes;
  }

  get reads(): NameExpression[] {
    if (this.isInOutline) this.file.lowerMentioners(this.name);
    return this.#reads;
  }

  get isCaptured(): boolean {
    return this.isInOutline || this.#isCaptured;
  }

  get isOpen(): boolean {
    return (this.#isOpen ??= this.#mayBeChanged());
  }

  /** For one that gets a value in a way that the IR has no write for. */
  open(): void {
    this.#isOpen = true;
  }

  #mayBeChanged(): boolean {
    if (this.kind === "constant" || this.kind === "field") return false;
    if (this.file.mayChange?.(this)) return true;
    const evals = this.isInOutline ? this.file.dynamic.named(EVAL) : this.file.dynamic.seen(EVAL);
    return this.kind === "local" && evals.some((site) => contains(this.scope, site));
  }

  uses(): NameExpression[] | undefined {
    const isWrittenThrough = (read: Expression): boolean =>
      read.parent?.kind === "call" && read.parent.receiver === read && writeTo(read.parent) !== undefined;
    return this.reads.some(isWrittenThrough) ? undefined : this.reads;
  }

  bindingAt(name: NameExpression): Binding {
    if (this.isOpen || this.state || this.kind === "field") return VARYING;
    const { writes, imported } = this;
    // What `require` gave may be assigned over.
    if (imported)
      return { kind: "import", ...imported, ...(writes.some(({ declares }) => !declares) && { name: "" }) };
    if (this.kind === "global") {
      const mayBeShadowed = this.file.dynamic.named(EVAL).some(({ routine }) => contains(routine, name));
      return writes.length > 0 || mayBeShadowed ? VARYING : UNDECLARED;
    }
    const [first, second, third] = writes;
    const isLate =
      first?.supply.kind === "nothing" ||
      (first?.supply.kind === "declared" && first.supply.of.kind === "nothing");
    const [write, another] = isLate ? [second, third] : [first, second];
    const value = another || (isLate && write?.declares) ? undefined : valueOf(write);
    return write && value && hasRun(write, name) ? { kind: "assigned-once", value, variable: this } : VARYING;
  }
}

function hasRun({ dominates, target, declares, routine }: Write, name: NameExpression): boolean {
  if (!dominates || name === target) return dominates !== undefined;
  if (contains(dominates, name)) return true;
  // A function that reads a `const` above its declaration can only do so later, or throw.
  return (
    (declares === "constant" || declares === "variable") && name instanceof Name && name.routine !== routine
  );
}

export class Name implements NameExpression {
  readonly kind = "name";
  readonly start: number;
  readonly end: number;
  readonly home: Home | undefined;
  parent: Expression | undefined;
  cast: LazyType | undefined;
  variable: Declared | undefined;
  #binding: Binding | undefined;

  constructor(
    { start, end, home }: Span,
    readonly name: string,
    readonly routine: Routine,
  ) {
    this.start = start;
    this.end = end;
    this.home = home;
  }

  get binding(): Binding {
    return (this.#binding ??= this.variable?.bindingAt(this) ?? VARYING);
  }
}
