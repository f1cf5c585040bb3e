import type { Versions } from "../../shared/runtime/runtime";
import type { Program } from "../syntax/program";
import type { SourceFile } from "../syntax/sourceFile";
import type { DataLayer, Driver } from "./dataLayer";
import type { Sample } from "./habit";
import type { Table } from "./tables";

/** What a file declares of the project's data. */
export interface Declared {
  tables?: Table[];
  drivers?: Driver[];
}

/** What is kept of each file of a project. */
export interface Summary extends Declared {
  samples?: Sample[];
  /** Keys by which `definersOf` finds the file. */
  defines?: string[];
}

/** A file's parse, with the way to the files that it imports. */
export interface Parsed {
  file: SourceFile;
  program: Program;
}

/** A project's files, by paths from its root with `/` between folders. */
export interface Files {
  read(path: string): string | undefined;
  kindOf(path: string): "file" | "folder" | undefined;
  /** The files whose summaries have this key. */
  definersOf(key: string): string[];
}

/** How one language's projects are laid out and read. */
export interface ProjectReader {
  /** The file that marks the folder of an application. */
  manifest: string;
  /** Whether a folder above that makes it one package of a workspace. */
  isWorkspace?(read: (name: string) => Promise<string | undefined>): Promise<boolean>;
  /** Whether to take a file's summary. */
  surveys(path: string): boolean;
  /** A file that is nothing but a schema. It is read even where git ignores it, and gets a notice where it cannot be. */
  isSchema(path: string): boolean;
  /** A quick look at the text of a file of code, so that only the few that may declare tables are parsed. */
  mayDeclare(path: string, text: string): boolean;
  /** `parsed` is given for the files that `mayDeclare` accepts. Throws `SchemaError`. */
  declaredIn(path: string, text: string, parsed: Parsed | undefined): Declared;
  /** The rest of a file's summary. */
  namesIn(path: string, text: string): Omit<Summary, keyof Declared>;
  data: DataLayer;
  /** Makes the function that finds the file that an import names. */
  resolverFor?(files: Files): (specifier: string, folder: string) => string | undefined;
  /** `read` takes a name in the application's folder. The cache counts on its being no file of code. */
  versionsIn?(read: (name: string) => string | undefined): Versions;
}
