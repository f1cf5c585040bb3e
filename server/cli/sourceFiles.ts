import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fsyncSync,
  openSync,
  readFileSync,
  realpathSync,
  renameSync,
  type Stats,
  statSync,
  unlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { LIMITS, TOO_LARGE } from "../../shared/limits";
import { orNothing } from "../node/errors";

/** Throws for what cannot be a source file. */
export function statSource(path: string): Stats {
  const stats = statSync(path);
  if (!stats.isFile()) throw new Error("It is not a regular file.");
  if (stats.size > LIMITS.fileBytes) throw new Error(TOO_LARGE);
  return stats;
}

/**
 * Swaps the whole file at once, keeping its mode, its owner and any symbolic link to it. It is synchronous, so that a
 * deferred signal never finds the temporary file.
 */
export function replaceSource(path: string, before: Uint8Array, after: Uint8Array): void {
  const target = realpathSync.native(path);
  // A rename would get past the file's own protection.
  accessSync(target, constants.W_OK);
  const temporary = join(dirname(target), `.floatlens-${crypto.randomUUID()}.tmp`);
  try {
    createLike(statSync(target), temporary, after);
    if (!readFileSync(target).equals(before)) throw new Error("It changed while it was being checked.");
    renameSync(temporary, target);
  } catch (error) {
    orNothing(() => unlinkSync(temporary));
    throw error;
  }
}

function createLike({ mode, uid, gid }: Stats, path: string, bytes: Uint8Array): void {
  const file = openSync(path, "wx", 0o600);
  try {
    writeFileSync(file, bytes);
    // Only root may give a file away, but any member of a group may keep the group.
    orNothing(() => fchownSync(file, -1, gid));
    orNothing(() => fchownSync(file, uid, -1));
    fchmodSync(file, mode);
    fsyncSync(file);
  } finally {
    closeSync(file);
  }
}
