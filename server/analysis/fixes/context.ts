import type { Syntax } from "../../syntax/parser";
import type { SourceFile } from "../../syntax/sourceFile";
import type { Evaluator } from "../evaluation/evaluator";

/** What a language needs of a document to write a fix for it. */
export interface FixContext {
  kind: Syntax;
  /** A path or URI, of which only the extension matters. */
  name: string;
  file: SourceFile;
  evaluator: Evaluator;
}
