import { lstatSync, type Stats } from "node:fs";
import { orNothing } from "../node/errors";

/** The coarsest clock of any file system. Within one tick a file can change again and keep its times. */
export const SETTLING_MILLISECONDS = 2_000;

/** A path that was looked at, whether only for being there, and what was seen. */
export type Touch = [path: string, isProbe: boolean, stamp: string | null];

/**
 * What stands for a file's bytes or a folder's names while they are the same, as in git's index. No program can set
 * `ctime` back. `null` for one that has only just changed.
 */
export function stampOf({ size, ino, mtimeMs, ctimeMs }: Stats): string | null {
  return Math.max(ctimeMs, mtimeMs) > Date.now() - SETTLING_MILLISECONDS
    ? null
    : `${size} ${ino} ${mtimeMs} ${ctimeMs}`;
}

export function touch(path: string, isProbe: boolean): Touch {
  const stats = orNothing(() => lstatSync(path, { throwIfNoEntry: false }));
  return [path, isProbe, stats && !isProbe ? stampOf(stats) : String(stats !== undefined)];
}

export function stillHolds([path, isProbe, stamp]: Touch): boolean {
  return stamp !== null && touch(path, isProbe)[2] === stamp;
}
