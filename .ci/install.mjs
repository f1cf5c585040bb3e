// Installs the dependencies where they are missing or differ from the lock file. It needs only Node.
import { execSync } from "node:child_process";
import { existsSync, lstatSync, readFileSync } from "node:fs";

/** @param {string} path */
const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

/** @type {Record<string, { version: string, optional?: boolean }>} */
const locked = readJson("package-lock.json").packages;

// npm writes this file last, so an install that was cut short has none.
const current =
  existsSync("node_modules/.package-lock.json") &&
  Object.entries(locked).every(([folder, { version, optional }]) => {
    if (folder === "") return true;
    const manifest = `${folder}/package.json`;
    return existsSync(manifest) ? readJson(manifest).version === version : optional;
  });

if (!current && lstatSync("node_modules", { throwIfNoEntry: false })?.isSymbolicLink()) {
  console.warn("node_modules differs from package-lock.json. It is a link, so it is left as it is.");
} else if (!current) {
  console.log("Installing dependencies…");
  // The grammars' install scripts build native code, and only their WebAssembly is used.
  // A global install from a Git URL, as pre-commit makes, hands its --global down to this one.
  execSync("npm ci --global=false --include=dev --ignore-scripts --no-audit --no-fund", { stdio: "inherit" });
}
