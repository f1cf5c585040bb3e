import { statSync } from "node:fs";
import { delimiter, join } from "node:path";

/** The full path of the first of these commands that is installed. */
export function findOnPath(...names: string[]) {
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  const endings = process.platform === "win32" ? [".cmd", ".exe"] : [""];
  return names
    .flatMap((name) => folders.flatMap((folder) => endings.map((ending) => join(folder, name + ending))))
    .find((path) => existsAsFile(path));
}

function existsAsFile(path: string) {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
