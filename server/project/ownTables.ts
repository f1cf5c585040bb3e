import type { Parsed, ProjectReader } from "./reader";
import { declaredIn, needsParse, type Surveyed } from "./survey";

/** What the file that is being checked declares, from the parse that is at hand. */
export function ownTables(path: string, parsed: Parsed, reader: ProjectReader): Surveyed {
  const { text } = parsed.file;
  return declaredIn(path, text, reader, needsParse(path, text, reader) ? parsed : undefined);
}
