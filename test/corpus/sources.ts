import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { kindOfFile } from "../../server/languages";

/** The Ruby, JavaScript and TypeScript files under a folder. */
export function* sourcesUnder(folder: string) {
  for (const entry of readdirSync(folder, { recursive: true, withFileTypes: true })) {
    const kind = entry.isFile() ? kindOfFile(entry.name) : undefined;
    if (!kind || kind.embedding) continue;
    const path = join(entry.parentPath, entry.name);
    yield { path, languageId: kind.id, text: readFileSync(path, "utf8") };
  }
}
