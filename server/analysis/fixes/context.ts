import type { ProjectFacts } from "../../project/facts";
import type { Syntax } from "../../syntax/parser";
import type { Program } from "../../syntax/program";
import type { SourceFile } from "../../syntax/sourceFile";
import type { Surroundings } from "../../syntax/surroundings";
import type { Evaluator } from "../evaluation/evaluator";
import type { Semantics } from "../evaluation/semantics";
import type { Flow } from "../flow/flow";

/** What a language needs of a document to write a fix for it. */
export interface FixContext {
  kind: Syntax;
  /** A path or URI, of which only the extension matters. */
  name: string;
  file: SourceFile;
  program: Program;
  project: ProjectFacts;
  language: Semantics & { surroundings(file: SourceFile): Surroundings };
  evaluator: Evaluator;
  flow: Flow;
}

/** The texts of the project's files of this name in the document's folder and above it, nearest first. */
export function filesAbove(name: string, { project }: FixContext): string[] {
  const folders = project.path?.split("/").map((_, depth, parts) => parts.slice(0, depth)) ?? [];
  return folders
    .reverse()
    .map((folder) => project.spanIn([...folder, name].join("/"), { start: 0, end: 0 }).home?.text ?? "\0")
    .filter((text) => text !== "\0");
}
