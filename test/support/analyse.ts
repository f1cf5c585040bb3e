import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { Analyser } from "../../server/analysis/analysis";
import { kindWithId } from "../../server/languages";

export const ROOT = join(__dirname, "../..");

export function loadWasm(fileName: string) {
  const packageName = fileName.replace(".wasm", "").replace("tsx", "typescript");
  return readFile(join(ROOT, "node_modules", packageName, fileName));
}

export function createAnalyser(languageId: string, name?: string) {
  return Analyser.create(kindWithId(languageId)!, loadWasm, name);
}
