import type { Versions } from "../../shared/runtime/runtime";
import type { Span } from "../syntax/expression";
import type { OtherFiles } from "../syntax/program";
import type { SourceFile } from "../syntax/sourceFile";
import { Catalogue } from "./catalogue";
import type { NameKind } from "./names";
import type { Question } from "./question";
import type { Notice } from "./survey";

export interface Answer {
  question: Question;
  /** It changes whenever the answer does. */
  text: string;
  /** For the catalogue: the same, without where in its file each thing stands. */
  substance?: string | undefined;
}

/** What one file may ask about all that lies outside it. */
export interface ProjectFacts extends OtherFiles {
  /** The file's own path from the project's root. */
  path: string | undefined;
  /** Every answer still holds. It is false too where that cannot be told at once. */
  isCurrent(): boolean;
  /** It is still being set up, so whatever is worked out now must be worked out again. */
  isTooEarly(): boolean;
  /** Asks again what was asked for an earlier version of the file, and says whether all the answers are the same. */
  confirms(answers: Answer[]): boolean;
  /** Those that bear on what has been asked. */
  notices(): Notice[];
  /** All that have been asked. */
  answers(): Answer[];
  catalogue(): Catalogue;
  versions(): Versions | undefined;
  /** What `.floatlens.json` says of a name. */
  told(name: string): NameKind | undefined;
  /** A place in any file of the project. */
  spanIn(path: string, span: Span): Span;
}

export type FactsOf = (file: SourceFile) => ProjectFacts;

const EMPTY = new Catalogue([], [], []);

/** For a file that is in no project. */
export const ALONE: ProjectFacts = {
  path: undefined,
  isCurrent: () => true,
  isTooEarly: () => false,
  confirms: ({ length }) => length === 0,
  notices: () => [],
  answers: () => [],
  catalogue: () => EMPTY,
  versions: () => undefined,
  told: () => undefined,
  spanIn: (_, span) => span,
  imported: () => undefined,
  exporterOf: () => undefined,
  definersOf: () => [],
};
