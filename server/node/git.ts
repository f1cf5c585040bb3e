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
  const root = repositoryOf(folder);
  if (root === undefined) return undefined;
  // Outside a repository, a run need not load it.
  const { spawnSync } = createRequire(__filename)(
    "node:child_process",
  ) as typeof import("node:child_process");
  const inherited = Object.entries(process.env).filter(([name]) => !PLACE_VARIABLES.test(name));
  const listing = ["ls-files", "-z", "--others", "--ignored", "--exclude-standard", "--directory"];
  // A repository's settings can name programs: a file system monitor, and a transport that fetches missing objects.
  const { status, stdout } = spawnSync("git", ["-C", resolve(folder), "-c", "core.fsmonitor=", ...listing], {
    env: {
      ...Object.fromEntries(inherited),
      GIT_ALLOW_PROTOCOL: "none",
      GIT_CEILING_DIRECTORIES: dirname(root),
    },
    // Windows would take a git.exe from the current folder.
    cwd: dirname(process.execPath),
    stdio: ["ignore", "pipe", "ignore"],
    encoding: "utf8",
    maxBuffer: Infinity,
    timeout: MOST_MILLISECONDS,
    windowsHide: true,
  });
  return status === 0 ? stdout.split("\0").slice(0, -1) : undefined;
}
