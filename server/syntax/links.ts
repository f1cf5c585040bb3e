import type {
  ClassDefinition,
  DeclaredType,
  Expression,
  ImportedName,
  Routine,
  Span,
  Write,
} from "./expression";
import type { FileIr } from "./fileIr";

export interface OtherIrs {
  imported(specifier: string, from: FileIr): FileIr | undefined;
  /** The file behind a barrel's `export *` statements that may export a name. */
  exporterOf(name: string, barrel: FileIr): FileIr | undefined;
  /** The files whose summaries have this key. */
  definersOf(key: string): FileIr[];
  irOf(span: Span): FileIr;
  /** From the project's root. It is empty for a file that is in none. */
  pathOf(file: FileIr): string;
}

/** What an imported name, a constant of another file or a member of a frozen object stands for. */
export interface Definition {
  value: Expression;
  /** No code can have changed it. */
  isSure: boolean;
}

/** Where a name leads. A `value` with a `key` stands for that member of it. */
export type Target =
  | { kind: "value"; value: Expression; key?: string | undefined }
  | { kind: "module"; file: FileIr }
  | { kind: "class"; definition: ClassDefinition };

/** A class, or one of its ancestors, and whether its static methods or its instance methods are meant. */
export interface Ancestor {
  definition: ClassDefinition;
  isStatic: boolean;
}

/** What a framework passes under a name. With `isList`, it passes each element in turn. */
export interface Given {
  value: Expression;
  isList?: boolean;
}

/** What a framework carries between routines that it runs one after another, as Rails does an action and its view. */
export interface Framework {
  /**
   * The writes in other routines whose value a field of `self` may have at a point in this one, or at its start.
   * `undefined` for a routine that the framework does not run.
   */
  writesBefore(field: string, routine: Routine, point: Expression | undefined): Write[] | undefined;
  /** For a name that a routine reads and does not declare, such as a partial's local. */
  valuesOf(name: string, routine: Routine): Given[];
  /**
   * The other way round: the reads that get what is written to a field, or is passed under a name.
   * `undefined` for what the framework has no part in.
   */
  readersOf(source: Write | Expression): Expression[] | undefined;
  /** Those in files that neither import the routine nor name its class. */
  callsOf(routine: Routine): Expression[];
}

/** How one language's files lead into one another. */
export interface Links {
  framework?: Framework;
  /** For the evaluator, which takes only what no run of the program can change. */
  definitionOf(expression: Expression): Definition | undefined;
  /** For an import, a `require` and a Ruby constant. */
  targetOf(expression: Expression): Target | undefined;
  exportOf?(file: FileIr, name: string): Target | undefined;
  /** The class that a declared type names. */
  classOf(type: DeclaredType): Target | undefined;
  /** By its full name, in a language that finds classes by their names. */
  classNamed?(name: string, from: FileIr): ClassDefinition | undefined;
  typeOf?(imported: ImportedName, from: FileIr): DeclaredType | undefined;
  /** In the order in which methods are looked for. A language in which a parent class is a value has none. */
  lineageOf?(definition: ClassDefinition, isStatic: boolean): Ancestor[];
  /** The classes that may hold a function of this name that any object can call: those at the top of a file, and helpers. */
  topLevelDefiners?(name: string, from: FileIr): ClassDefinition[];
}
