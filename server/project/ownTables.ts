import type { Program } from "../syntax/program";
import type { SourceFile } from "../syntax/sourceFile";
import type { ProjectReader } from "./reader";
import { type Surveyed, tablesOf } from "./survey";

/** What the file that is being checked declares, from the parse that is at hand. */
export function ownTables(
  path: string,
  { file }: { file: SourceFile; program: Program },
  reader: ProjectReader,
): Surveyed {
  return tablesOf(path, file.text, reader);
}
