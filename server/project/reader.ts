import type { Versions } from "../../shared/runtime/runtime";
import type { Sample } from "./habit";
import type { Table } from "./tables";

/** What is kept of each file of a project. */
export interface Summary {
  tables?: Table[];
  samples?: Sample[];
  /** Keys by which `definersOf` finds the file. */
  defines?: string[];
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
  /** Throws `SchemaError`. */
  tablesIn(path: string, text: string): Table[];
  /** The rest of a file's summary. */
  namesIn(path: string, text: string): Omit<Summary, "tables">;
  /** Matches code that stands for a model's rows, such as `Order`. Its one group that matches is the model's name. */
  rows: RegExp;
  /** The methods that give rows of the model that they are called on, or that they are given. */
  finders: RegExp;
  /** Makes the function that finds the file that an import names. */
  resolverFor?(files: Files): (specifier: string, folder: string) => string | undefined;
  /** `read` takes a name in the application's folder. The cache counts on its being no file of code. */
  versionsIn?(read: (name: string) => string | undefined): Versions;
}
