import { lstatSync, readdirSync, type Stats } from "node:fs";
import { digest } from "../node/digest";
import { orNothing } from "../node/errors";

/** The coarsest clock of any file system. Within one tick a file can change again and keep its times. */
export const SETTLING_MILLISECONDS = 2_000;

/** A path that was looked at, whether only for being there, and what was seen. A folder has a digest of its names too. */
export type Touch = [path: string, isProbe: boolean, stamp: string | null, names?: string];

/**
 * What stands for a file's bytes or a folder's names while they are the same, as in git's index. No program can set
 * `ctime` back. `null` for one that has only just changed.
 */
export function stampOf({ size, ino, mtimeMs, ctimeMs }: Stats): string | null {
  return Math.max(ctimeMs, mtimeMs) > Date.now() - SETTLING_MILLISECONDS
    ? null
    : `${size} ${ino} ${mtimeMs} ${ctimeMs}`;
}

/** An `earlier` touch spares the reading of a folder that has kept its stamp. */
export function touch(path: string, isProbe: boolean, earlier?: Touch): Touch {
  const stats = orNothing(() => lstatSync(path, { throwIfNoEntry: false }));
  const stamp = stats && !isProbe ? stampOf(stats) : String(stats !== undefined);
  if (stamp !== null && stamp === earlier?.[2]) return earlier;
  const names = !isProbe && stats?.isDirectory() ? orNothing(() => namesIn(path)) : undefined;
  return names === undefined ? [path, isProbe, stamp] : [path, isProbe, stamp, names];
}

/** Many editors save by renaming, which changes a folder's stamp and leaves its names. */
export function areAlike([, , stamp, names]: Touch, other: Touch): boolean {
  return names === undefined ? stamp !== null && stamp === other[2] : names === other[3];
}

function namesIn(folder: string): string {
  const entries = readdirSync(folder, { withFileTypes: true });
  const names = entries.map((entry) => `${entry.name}/${entry.isFile()}/${entry.isDirectory()}`);
  return digest(names.sort().join("/"));
}
