import type { ProjectFacts } from "../../project/facts";
import type { Program } from "../../syntax/program";
import type { SourceFile } from "../../syntax/sourceFile";
import type { Evaluator } from "../evaluation/evaluator";
import type { Semantics } from "../evaluation/semantics";

/** What the flow reads. */
export interface Subject {
  file: SourceFile;
  program: Program;
  project: ProjectFacts;
  evaluator: Evaluator;
  language: Semantics;
}

const TEST_FILE =
  /(^|\/)(spec|tests?|__tests__|__mocks__|e2e|cypress|seeds|seeders)\/|(^|\/)seeds?\.\w+$|[._-](spec|test|stories)\.\w+$/;

export function isTestFile(path: string): boolean {
  return TEST_FILE.test(path);
}

/** A test runs on its own few values, and passes on them. */
export function isInTest({ project }: Subject): boolean {
  return isTestFile(project.path ?? "");
}
