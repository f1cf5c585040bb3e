import { lstatSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { memoized } from "../../shared/once";
import { orNothing } from "../node/errors";

/** Gives a test of whether a folder, or one above it, holds something of this name. It is quicker than a finder's URIs. */
export function holdsAbove(name: string): (folder: string) => boolean {
  const holds: (folder: string) => boolean = memoized(
    (folder) =>
      orNothing(() => lstatSync(join(folder, name), { throwIfNoEntry: false })) !== undefined ||
      (dirname(folder) !== folder && holds(dirname(folder))),
  );
  return memoized((folder) => holds(resolve(folder)));
}
