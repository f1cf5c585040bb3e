import { lstatSync, readFileSync, statSync } from "node:fs";
import { join, resolve, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { decode } from "./encoding";
import { causeOf, orNothing } from "./errors";

/** A file's text in whatever encoding it has, or `undefined` where there is no such file. */
export function readTextFile(path: string): string | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats) return undefined;
    // Reading a pipe would wait for ever.
    if (!stats.isFile()) throw new Error("It is not a regular file.");
    return decode(readFileSync(path)).text;
  } catch (error) {
    // A folder that cannot be looked into, as on a network, shows no such file.
    if (!orNothing(() => lstatSync(path))) return undefined;
    throw new Error(causeOf(error), { cause: error });
  }
}

export async function readTextAt(uri: string): Promise<string | undefined> {
  const path = pathOf(uri.replace(/^vscode-notebook-cell:(\/\/[^/]*)?/, "file://"));
  return path === undefined ? undefined : readTextFile(path);
}

/** Node 20 knows a network share only by its backslashes. */
export function uriOfPath(path: string): string {
  return pathToFileURL(
    process.platform === "win32" ? join(resolve(path), /[\\/]$/.test(path) ? sep : "") : path,
  ).href;
}

export function pathOf(uri: string): string | undefined {
  try {
    return fileURLToPath(uri);
  } catch {
    // Another scheme, or another machine.
    return undefined;
  }
}
