import { constants, type Stats, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { LIMITS, TOO_LARGE } from "../../shared/limits";

/** Throws for what cannot be a source file. */
export function statSource(path: string): Stats {
  const stats = statSync(path);
  if (!stats.isFile()) throw new Error("It is not a regular file.");
  if (stats.size > LIMITS.fileBytes) throw new Error(TOO_LARGE);
  return stats;
}

/** Swaps the whole file at once, keeping its mode, its owner and any symbolic link to it. */
export async function replaceSource(path: string, before: Uint8Array, after: Uint8Array): Promise<void> {
  const { access, open, readFile, realpath, rename, rm, stat } = await import("node:fs/promises");
  const target = await realpath(path);
  // A rename would get past the file's own protection.
  await access(target, constants.W_OK);
  const { mode, uid, gid } = await stat(target);
  const temporary = join(dirname(target), `.floatlens-${crypto.randomUUID()}.tmp`);
  const file = await open(temporary, "wx", 0o600);
  try {
    await file.writeFile(after);
    // Only root may give a file away, but any member of a group may keep the group.
    await file.chown(uid, gid).catch(() => file.chown(-1, gid).catch(() => undefined));
    await file.chmod(mode);
    await file.sync();
    await file.close();
    if (!(await readFile(target)).equals(before)) throw new Error("It changed while it was being checked.");
    await rename(temporary, target);
  } catch (error) {
    await file.close();
    await rm(temporary, { force: true });
    throw error;
  }
}
