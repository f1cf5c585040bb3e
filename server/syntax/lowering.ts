// What every language's lowering builds its IR with.
import type { NumberLanguage } from "../../shared/languages/numberLanguage";
import { LIMITS } from "../../shared/limits";
import { memoized } from "../../shared/once";
import type { CallForm } from "../../shared/runtime/runtime";
import type { Value } from "../../shared/runtime/value";
import { withCommas } from "../../shared/withCommas";
import {
  constructOf,
  type CallExpression,
  type ClassDefinition,
  type Code,
  type Construct,
  type Expression,
  type Home,
  type LazyType,
  type NameExpression,
  type OpaqueExpression,
  type Routine,
  type Span,
  type Supply,
  type Variable,
  type Write,
  valueOf,
} from "./expression";
import { type FileIr, Unit } from "./fileIr";
import type { TreeNode } from "./treeNode";
import { Declared, Name } from "./variables";

/** How one language's parse tree becomes IR. */
export interface Lowerer {
  lower(node: TreeNode, lowering: Lowering): Expression;
  /** For a literal alone, where the code around it is nested too deeply to be read. */
  isNumber(node: TreeNode): boolean;
  /** Whether the file redefines what a call names. */
  customises(call: CallExpression, file: FileIr): boolean;
}

export interface CallParts {
  form: CallForm;
  name: string;
  nameSpan: Span;
  receiver?: Expression | undefined;
  args?: Expression[] | undefined;
  options?: Map<string, Expression> | undefined;
  callee?: NameExpression | undefined;
  block?: Expression | undefined;
  implicit?: boolean;
}

export type RoutineParts = Pick<Routine, "kind" | "name"> &
  Partial<Pick<Routine, "holder" | "isStatic" | "accessor" | "isGenerator" | "isExposed" | "resultType">>;

export interface Scope {
  variables: Map<string, Declared> | undefined;
  outer: Scope | undefined;
  span: Span;
  routine: Routine;
}

const TOO_DEEP = `Code that is nested deeper than the limit of ${withCommas(LIMITS.syntaxDepth)} levels is not checked.`;
/** A longer function is part of the outline, and the functions inside it are units. */
const LONGEST_UNIT = 30_000;
const MOST_LITERALS = 500;
const NO_ARGUMENTS: Expression[] = [];

export const UNKNOWN: Supply = { kind: "unknown" };

/** Most literals are the same few. */
const literalsOf = memoized((language: NumberLanguage) =>
  memoized((text: string) => language.readLiteral(text), MOST_LITERALS),
);

class Call implements CallExpression {
  readonly kind = "call";
  readonly start: number;
  readonly end: number;
  readonly home: Home | undefined;
  parent: Expression | undefined;
  cast: LazyType | undefined;
  readonly form: CallForm;
  readonly name: string;
  readonly receiver: Expression | undefined;
  readonly args: Expression[];
  readonly options: Map<string, Expression> | undefined;
  readonly callee: NameExpression | undefined;
  readonly block: Expression | undefined;
  readonly implicit: boolean;
  readonly #nameStart: number;
  readonly #nameEnd: number;
  readonly #isCustomised: (call: CallExpression) => boolean;

  constructor({ start, end }: Span, parts: CallParts, { file, isCustomised }: Lowering) {
    this.start = start;
    this.end = end;
    this.home = file.home;
    this.form = parts.form;
    this.name = parts.name;
    this.receiver = parts.receiver;
    this.args = parts.args ?? NO_ARGUMENTS;
    this.options = parts.options;
    this.callee = parts.callee;
    this.block = parts.block;
    this.implicit = parts.implicit === true;
    this.#nameStart = parts.nameSpan.start;
    this.#nameEnd = parts.nameSpan.end;
    this.#isCustomised = isCustomised;
  }

  get nameSpan(): Span {
    const [start, end, { home }] = [this.#nameStart, this.#nameEnd, this];
    return home ? { start, end, home } : { start, end };
  }

  get customised(): boolean {
    return this.#isCustomised(this);
  }
}

export class Definition implements Routine {
  readonly start: number;
  readonly end: number;
  readonly home: Home | undefined;
  readonly kind: Routine["kind"];
  readonly name: string | undefined;
  holder: ClassDefinition | undefined;
  readonly isStatic: boolean;
  readonly accessor: Routine["accessor"];
  readonly isGenerator: boolean;
  isExposed: boolean;
  expression: Expression | undefined;
  resultType: LazyType | undefined;
  /** What lowering has found it to return so far. */
  readonly results: Expression[] = [];
  /** Its code, or what will lower it. */
  source: Code | (() => Code) = { parameters: [], arity: 0, body: undefined, results: this.results };

  constructor(
    { start, end, home }: Span,
    parts: RoutineParts,
    readonly outer: Routine | undefined,
  ) {
    const self = parts.kind === "lambda" || parts.kind === "block" ? outer : parts;
    this.start = start;
    this.end = end;
    this.home = home;
    this.kind = parts.kind;
    this.name = parts.name;
    this.holder = self?.holder;
    this.isStatic = self?.isStatic === true;
    this.accessor = parts.accessor;
    this.isGenerator = parts.isGenerator === true;
    this.isExposed = parts.isExposed === true;
    this.resultType = parts.resultType;
  }

  get code(): Code {
    if (typeof this.source === "function") this.source = this.source();
    return this.source;
  }
}

/** One walk over the code of one unit. */
export class Lowering {
  /** The expressions that have no parent yet, in source order. */
  readonly #orphans: Expression[] = [];
  /** Names whose variables may be declared further down. */
  readonly #unresolved: { name: Name; scope: Scope; write: Write | undefined }[] = [];
  #depth = 0;

  constructor(
    readonly file: FileIr,
    readonly unit: Unit,
    public routine: Definition,
    public scope: Scope,
    private readonly lowerer: Lowerer,
    readonly isCustomised = (call: CallExpression): boolean => lowerer.customises(call, file),
  ) {}

  lower(node: TreeNode): Expression {
    if (this.#depth >= LIMITS.syntaxDepth && !this.lowerer.isNumber(node)) return this.#numbersIn(node);
    this.#depth++;
    const expression = this.lowerer.lower(node, this);
    this.#depth--;
    node.release();
    return expression;
  }

  optional(node: TreeNode | undefined): Expression | undefined {
    return node && this.lower(node);
  }

  all(nodes: TreeNode[]): Expression[] {
    return nodes.map((node) => this.lower(node));
  }

  number(node: TreeNode, language: NumberLanguage): Expression {
    const { start, end, home, text } = node;
    const literal = literalsOf(language)(text);
    if (!literal) return this.unknown(node, []);
    return this.#list({
      kind: "number",
      start,
      end,
      home,
      parent: undefined,
      cast: undefined,
      text,
      literal,
    });
  }

  value({ start, end, home }: Span, value: Value): Expression {
    return this.#list({ kind: "value", start, end, home, parent: undefined, cast: undefined, value });
  }

  array({ start, end, home }: Span, elements: Expression[]): Expression {
    return this.#adopt({ kind: "array", start, end, home, parent: undefined, cast: undefined, elements });
  }

  name(span: Span, text: string): Name {
    return this.#list(new Name(span, text, this.routine));
  }

  /** One that no variable can hide. */
  globalName(span: Span, text: string): Name {
    const name = this.name(span, text);
    name.variable = this.#global(text, `global ${text}`);
    name.variable.addRead(name, name.routine);
    return name;
  }

  /** A name that the code implies, and so has no place among those that are written. */
  unwritten(span: Span, text: string): Name {
    return new Name(span, text, this.routine);
  }

  call(span: Span, parts: CallParts): CallExpression {
    return this.#list(new Call(span, parts, this));
  }

  /** The comparison that a branch of a `case` makes. Neither side is a part of it. */
  branchTest(subject: Expression, value: Expression): CallExpression {
    const parts: CallParts = {
      form: "binary",
      name: "===",
      nameSpan: value,
      receiver: value,
      args: [subject],
      implicit: true,
    };
    const test = new Call(value, parts, this);
    this.#orphans.push(test);
    return test;
  }

  construct({ start, end, home }: Span, construct: Construct, hint?: OpaqueExpression["hint"]): Expression {
    const expression: Expression = {
      kind: "opaque",
      start,
      end,
      home,
      parent: undefined,
      cast: undefined,
      hint,
      construct,
    };
    if (construct.kind === "loop") this.unit.loops.push(expression);
    return this.#adopt(expression);
  }

  /** Statements that run one after another, up to `end`. */
  sequence(span: Span, steps: Expression[], end = span.end): Expression {
    for (const step of steps) {
      for (const part of constructOf(step, "sequence")?.steps ?? [step]) {
        const writes = constructOf(part, "assignment")?.writes ?? [];
        for (const write of writes) {
          const value = valueOf(write);
          if (write.declares !== "function" && !(value?.kind === "call" && value.implicit))
            write.dominates = { start: part.end, end, home: span.home };
        }
      }
    }
    return this.construct(span, { kind: "sequence", steps });
  }

  unknown(node: TreeNode, parts = this.all(node.parts)): Expression {
    if (node.hasError && this.unit === this.file.outline) this.file.isOutlineBroken = true;
    return this.construct(node, { kind: "unknown", parts });
  }

  /** `target op= value`, as a write of `target op value`. */
  update(
    node: TreeNode,
    operator: TreeNode,
    write: (supply: Supply) => Write,
    operand: () => Expression,
  ): Expression {
    const made = write(UNKNOWN);
    const { target } = made;
    if (target instanceof Name) this.#read(target, made);
    const parts = { name: operator.text.slice(0, -1), nameSpan: operator, receiver: target, implicit: true };
    const value = this.call(node, { form: "binary", ...parts, args: [operand()] });
    made.supply = { kind: "value", value };
    return this.construct(node, { kind: "assignment", values: [value], writes: [made] });
  }

  #read(name: Name, write: Write): void {
    if (name.variable) name.variable.addRead(name, write.routine);
    else this.resolveLater(name);
  }

  exit(node: TreeNode, to: Construct<"exit">["to"], value?: Expression, label?: string): Expression {
    let { routine } = this;
    while (to === "return" && routine.kind === "block" && routine.outer instanceof Definition)
      routine = routine.outer;
    if (value && (to === "return" || (to === "continue" && routine.kind !== "function")))
      routine.results.push(value);
    return this.construct(node, { kind: "exit", to, value, label });
  }

  write(
    target: NameExpression | CallExpression,
    name: string,
    supply: Supply,
    declares?: Write["declares"],
  ): Write {
    const { start, end, home } = target;
    const write: Write = {
      start,
      end,
      home,
      name,
      target,
      supply,
      routine: this.routine,
      declares,
      dominates: undefined,
    };
    const variable = target instanceof Name ? target.variable : undefined;
    if (target.kind === "call" || variable?.kind === "field")
      this.file.memberWrites.add(name, write, this.unit);
    if (variable) variable.addWrite(write, this.unit);
    else if (target instanceof Name) this.resolveLater(target, write);
    return write;
  }

  /** The variable of this name in a scope, which is made if need be. */
  declare(name: string, scope = this.scope): Declared {
    const variables = (scope.variables ??= new Map<string, Declared>());
    let variable = variables.get(name);
    if (!variable) {
      variable = new Declared(
        name,
        "local",
        scope.routine,
        scope.span,
        this.file,
        this.unit === this.file.outline,
      );
      variables.set(name, variable);
      if (scope.routine.kind === "file" && !scope.outer) this.file.variables.set(name, variable);
    }
    return variable;
  }

  /** One that the whole file shares under this key. */
  shared(key: string, make: (file: FileIr) => Variable): Declared {
    const variable = this.file.variables.get(key) ?? make(this.file);
    this.file.variables.set(key, variable);
    return variable as Declared;
  }

  lookUp(name: string, from = this.scope): Declared | undefined {
    for (let scope: Scope | undefined = from; scope; scope = scope.outer) {
      const variable = scope.variables?.get(name);
      if (variable) return variable;
    }
    return undefined;
  }

  resolveLater(name: Name, write?: Write): void {
    this.#unresolved.push({ name, scope: this.scope, write });
  }

  /** With `isWalled`, the variables around it cannot be seen inside. */
  inScope<Result>({ start, end, home }: Span, lower: () => Result, isWalled = false): Result {
    const outer = this.scope;
    this.scope = {
      variables: undefined,
      outer: isWalled ? undefined : outer,
      span: { start, end, home },
      routine: this.routine,
    };
    const result = lower();
    this.scope = outer;
    return result;
  }

  /** `lowerCode` runs at once, or for a unit when its code is first asked for. */
  define(
    node: Span & Partial<Pick<TreeNode, "release">>,
    parts: RoutineParts,
    lowerCode: (lowering: Lowering) => Omit<Code, "results">,
  ): Definition {
    const { file, scope } = this;
    const routine = new Definition(node, parts, this.routine);
    const construct: Construct = { kind: "routine", routine };
    const isUnit =
      this.unit === file.outline &&
      parts.name !== undefined &&
      parts.kind !== "class" &&
      node.end - node.start <= LONGEST_UNIT;
    if (isUnit) {
      const unit = new Unit(routine);
      unit.routines.push(routine);
      file.units.push(unit);
      file.extents.set(routine, { unit, first: 0 });
      routine.source = () => {
        const lowering = new Lowering(file, unit, routine, scope, this.lowerer, this.isCustomised);
        const code = lowering.finish(routine, lowerCode(lowering));
        node.release?.();
        return code;
      };
    } else {
      const outer = this.routine;
      this.unit.routines.push((this.routine = routine));
      const first = this.unit.expressions.length;
      routine.source = { ...lowerCode(this), results: routine.results };
      file.extents.set(routine, { unit: this.unit, first, last: this.unit.expressions.length });
      this.routine = outer;
    }
    routine.expression = this.construct(node, construct);
    return routine;
  }

  /** Ends the walk of a unit. A name that nothing declares is a global. */
  finish(routine: Definition, code: Omit<Code, "results">): Code {
    this.unit.isLowered = true;
    for (const orphan of this.#orphans) orphan.parent = routine.expression;
    for (const { name, scope, write } of this.#unresolved) {
      const variable = this.lookUp(name.name, scope) ?? this.#global(name.name);
      name.variable = variable;
      if (write) variable.addWrite(write, this.unit);
      else variable.addRead(name, name.routine);
    }
    return { ...code, results: routine.results };
  }

  #global(name: string, key = name): Declared {
    return this.shared(key, (file) => new Declared(name, "global", file.root, file.root, file, true));
  }

  #list<Made extends Expression>(expression: Made): Made {
    this.unit.expressions.push(expression);
    return this.#adopt(expression);
  }

  #adopt<Made extends Expression>(parent: Made): Made {
    const orphans = this.#orphans;
    for (
      let last = orphans.at(-1);
      last && last.start >= parent.start && last.end <= parent.end;
      last = orphans.at(-1)
    ) {
      last.parent = parent;
      orphans.pop();
    }
    orphans.push(parent);
    return parent;
  }

  #numbersIn(top: TreeNode): Expression {
    this.file.notePassedLimit(top, TOO_DEEP);
    const parts: Expression[] = [];
    const waiting = [top];
    for (let node = waiting.pop(); node; node = waiting.pop()) {
      if (this.lowerer.isNumber(node)) parts.push(this.lower(node));
      else for (const child of node.children.toReversed()) waiting.push(child);
      node.release();
    }
    return this.construct(top, { kind: "unknown", parts }, "nesting");
  }
}

export function classDefinition(
  { start, end, home }: Span,
  name: string,
  outer?: ClassDefinition,
): ClassDefinition {
  return {
    start,
    end,
    home,
    name,
    isModule: false,
    outer,
    mixins: [],
    methods: new Map(),
    initialisers: [],
    accessors: new Map(),
    delegates: new Map(),
    fieldTypes: new Map(),
    statics: new Map(),
    expression: undefined,
  };
}

export function declaredAs(type: LazyType | undefined, supply: Supply): Supply {
  return type ? { kind: "declared", of: supply, type } : supply;
}
