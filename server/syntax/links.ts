import type { ClassDefinition, DeclaredType, Expression, ImportedName, Span } from "./expression";
import type { FileIr } from "./fileIr";

export interface OtherIrs {
  imported(specifier: string, from: FileIr): FileIr | undefined;
  /** The file behind a barrel's `export *` statements that may export a name. */
  exporterOf(name: string, barrel: FileIr): FileIr | undefined;
  /** The files whose summaries have this key. */
  definersOf(key: string): FileIr[];
  irOf(span: Span): FileIr;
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

/** How one language's files lead into one another. */
export interface Links {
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
  /** The classes that hold the functions of this name that are defined at the top of a file. */
  topLevelDefiners?(name: string, from: FileIr): ClassDefinition[];
}
