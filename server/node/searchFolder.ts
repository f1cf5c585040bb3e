import { readdirSync, statSync } from "node:fs";
import { join, relative, resolve, sep } from "node:path";
import type { FolderEntry } from "../../shared/protocol";
import { ROOT_MARKS } from "../project/thirdParty";
import { type Search, searchSources, type SourceTree } from "../sources";
import { causeOf, orNothing } from "./errors";
import { foldersUpFrom, ignoredByGit, repositoryOf } from "./git";
import { readTextFile } from "./readText";
import { isScript } from "./shebang";

interface DiskEntry extends FolderEntry {
  isLink: boolean;
}

export interface FolderSearch extends Search<DiskEntry> {
  /** The folders that could not be read. */
  failures: { path: string; cause: string }[];
}

/**
 * Searches a folder on this machine. It asks the file system synchronously, since a round trip to the thread pool
 * costs more than the answer. `home` is the top of a project that nothing else marks, if it holds the folder.
 * `pause` is awaited before each folder is read.
 */
export async function searchFolder(
  named: string,
  home = named,
  pause?: () => Promise<void>,
): Promise<FolderSearch> {
  const top = topOf(named, home);
  const start = `${relative(top, named).replaceAll(sep, "/")}/`.replace(/^\/$/, "");
  const failures: FolderSearch["failures"] = [];
  const tree: SourceTree<DiskEntry> = {
    async list(folder) {
      await pause?.();
      try {
        return entriesIn(join(top, folder));
      } catch (error) {
        failures.push({ path: folder.slice(start.length, -1), cause: causeOf(error) });
        return [];
      }
    },
    // Like git, go on without a file that cannot be read: the worst is that more is checked.
    read: (path) => orNothing(() => readTextFile(join(top, path))),
    askGit(folder) {
      const paths = ignoredByGit(join(top, folder));
      return paths && new Set(paths.map((path) => folder + path));
    },
    isScript: (path) => orNothing(() => isScript(join(top, path))) === true,
  };
  return { ...(await searchSources(tree, start)), failures };
}

function topOf(folder: string, home: string): string {
  const above = foldersUpFrom(folder);
  return (
    repositoryOf(folder) ??
    above.findLast((path) => orNothing(() => readdirSync(path).some((name) => ROOT_MARKS.test(name)))) ??
    above.find((path) => path === resolve(home)) ??
    resolve(folder)
  );
}

/** Links to folders are left out, so a walk can neither loop nor leave its folder. A broken link stays, to be reported. */
function entriesIn(folder: string): DiskEntry[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) =>
      entry.isSymbolicLink()
        ? (orNothing(() => statSync(join(folder, entry.name)).isFile()) ?? true)
        : entry.isFile() || entry.isDirectory(),
    )
    .map((entry) => ({ name: entry.name, isFolder: entry.isDirectory(), isLink: entry.isSymbolicLink() }));
}
