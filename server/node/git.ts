import type { SpawnSyncReturns } from "node:child_process";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";

/** A hook sets these, for the folder in which it was started. */
const PLACE_VARIABLES = /^GIT_(DIR|WORK_TREE|COMMON_DIR|INDEX_FILE|PREFIX)$/i;
const MOST_MILLISECONDS = 30_000;

/** A folder's absolute path, and those of the folders above it, nearest first. */
export function foldersUpFrom(folder: string): string[] {
  const folders = [resolve(folder)];
  for (let last = resolve(folder); dirname(last) !== last; last = dirname(last)) folders.push(dirname(last));
  return folders;
}

/** The root of the repository that holds a folder. */
export function repositoryOf(folder: string): string | undefined {
  return foldersUpFrom(folder).find((above) => existsSync(join(above, ".git")));
}

/**
 * What git neither tracks nor would add, by paths from the folder. `undefined` outside a repository, and where git is
 * missing or refuses.
 */
export function ignoredByGit(folder: string): string[] | undefined {
  if (repositoryOf(folder) === undefined) return undefined;
  const listing = ["ls-files", "-z", "--others", "--ignored", "--exclude-standard", "--directory"];
  const { status, stdout } = runGit(folder, listing);
  return status === 0 ? stdout.toString().split("\0").slice(0, -1) : undefined;
}

/** For a command that only reads, in the repository that holds a folder. */
export function runGit(folder: string, args: string[]): SpawnSyncReturns<Buffer> {
  // Outside a repository, a run need not load it.
  const { spawnSync } = createRequire(__filename)(
    "node:child_process",
  ) as typeof import("node:child_process");
  const inherited = Object.entries(process.env).filter(([name]) => !PLACE_VARIABLES.test(name));
  // A repository's settings can name programs: a file system monitor, and a transport that fetches missing objects.
  return spawnSync("git", ["-C", resolve(folder), "-c", "core.fsmonitor=", ...args], {
    env: {
      ...Object.fromEntries(inherited),
      GIT_ALLOW_PROTOCOL: "none",
      GIT_CEILING_DIRECTORIES: dirname(repositoryOf(folder) ?? resolve(folder)),
    },
    // Windows would take a git.exe from the current folder.
    cwd: dirname(process.execPath),
    stdio: ["ignore", "pipe", "pipe"],
    maxBuffer: Infinity,
    timeout: MOST_MILLISECONDS,
    windowsHide: true,
  });
}
