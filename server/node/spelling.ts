import { existsSync, readdirSync } from "node:fs";
import { join, normalize, parse, sep } from "node:path";
import { memoized } from "../../shared/once";
import { orNothing } from "./errors";

/**
 * Gives a function that spells a path as the disk does, where the file system has taken other letter case. Links are
 * not followed. It reads each folder once, so make a new one to see changes.
 */
export function speller(): (path: string) => string {
  const namesIn = memoized((folder: string) => new Set(orNothing(() => readdirSync(folder || "."))));
  const folded = (name: string): string => name.normalize().toLowerCase();

  function spelledIn(folder: string, name: string): string {
    if (name === "." || name === ".." || namesIn(folder).has(name) || !existsSync(join(folder, name)))
      return name;
    return [...namesIn(folder)].find((other) => folded(other) === folded(name)) ?? name;
  }

  return (path) => {
    const whole = normalize(path);
    const { root } = parse(whole);
    const drive = root.replace(/^[a-z]:/, (letter) => letter.toUpperCase());
    const names = whole.slice(root.length).split(sep);
    return names.reduce(
      (folder, name, index) => folder + (index ? sep : "") + spelledIn(folder, name),
      drive,
    );
  };
}
