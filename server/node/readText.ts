import { readFile, stat } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { decode } from "./encoding";
import { causeOf, isMissing } from "./errors";

/** A file's text in whatever encoding it has, or `undefined` where there is no such file. */
export async function readTextFile(path: string): Promise<string | undefined> {
  try {
    // Reading a pipe would wait for ever.
    if (!(await stat(path)).isFile()) throw new Error("It is not a regular file.");
    return decode(await readFile(path)).text;
  } catch (error) {
    if (isMissing(error)) return undefined;
    throw new Error(causeOf(error), { cause: error });
  }
}

export async function readTextAt(uri: string): Promise<string | undefined> {
  const path = pathOf(uri.replace(/^vscode-notebook-cell:(\/\/[^/]*)?/, "file://"));
  return path === undefined ? undefined : readTextFile(path);
}

function pathOf(uri: string): string | undefined {
  try {
    return fileURLToPath(uri);
  } catch {
    // Another scheme, or another machine.
    return undefined;
  }
}
