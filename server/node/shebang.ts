import { closeSync, openSync, readSync } from "node:fs";
import { languageOfScript } from "../../shared/languages/fileNames";
import { decode } from "./encoding";
import { orNothing } from "./errors";

const SHEBANG_BYTES = 512;

/** The start of the file is enough. */
export function languageByShebang(bytes: Uint8Array): string | undefined {
  // What is not text is no script.
  return orNothing(() => languageOfScript(decode(bytes).text));
}

export function isScript(path: string): boolean {
  const file = openSync(path, "r");
  try {
    const start = Buffer.alloc(SHEBANG_BYTES);
    return languageByShebang(start.subarray(0, readSync(file, start))) !== undefined;
  } finally {
    closeSync(file);
  }
}
