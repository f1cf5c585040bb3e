import type { FolderEntry } from "../../shared/protocol";
import type { Disk, Soon } from "./disk";
import { Gitignores } from "./gitignores";
import { uriOf } from "./paths";
import { isCopiedPackage, isThirdParty, VERSION_CONTROL } from "./thirdParty";

/** Files by their paths from the top of a project. A folder's ends in a slash, and the top's is empty. */
export interface Tree<Entry extends FolderEntry = FolderEntry> {
  list(folder: string): Soon<Entry[]>;
  read(path: string): Soon<string | undefined>;
  /** What git ignores under a folder, where it can be asked. Otherwise the `.gitignore` files are read. */
  askGit?(folder: string): ReadonlySet<string> | undefined;
}

/** What one folder holds, besides the folders that are walked too. */
export interface Visit<Entry extends FolderEntry> {
  folder: string;
  files: Entry[];
  ignored: Entry[];
  thirdParty: Entry[];
}

type Ignored = Gitignores | ReadonlySet<string>;

export function treeAt(top: string, disk: Pick<Disk, "read" | "list">): Tree {
  return { list: (folder) => disk.list(uriOf(top, folder)), read: (path) => disk.read(uriOf(top, path)) };
}

/** Visits `start` and the folders under it, shallowest first. `start` itself is visited even where it is ignored. */
export async function* walk<Entry extends FolderEntry>(
  tree: Tree<Entry>,
  start = "",
): AsyncGenerator<Visit<Entry>> {
  const waiting = [{ folder: start, outer: await ignoredAbove(start, tree) }];
  for (const { folder, outer } of waiting) {
    const entries = (await tree.list(folder)).toSorted((a, b) => (a.name < b.name ? -1 : 1));
    const holds = (wanted: string): boolean => entries.some(({ name }) => name === wanted);
    const inherited = holds(".git") ? (tree.askGit?.(folder) ?? Gitignores.NONE) : outer;
    const ignored =
      inherited instanceof Gitignores
        ? inherited.enter(folder, await patternsIn(folder, tree, holds))
        : inherited;
    const visit: Visit<Entry> = { folder, files: [], ignored: [], thirdParty: [] };
    for (const entry of entries) {
      const { name, isFolder } = entry;
      if (VERSION_CONTROL.test(name)) continue;
      const path = folder + name + (isFolder ? "/" : "");
      if (ignored.has(path)) visit.ignored.push(entry);
      else if (!isFolder) visit.files.push(entry);
      else if (isThirdParty(name, folder, entries) || (await isCopiedPackage(folder, () => tree.list(path))))
        visit.thirdParty.push(entry);
      else waiting.push({ folder: path, outer: ignored });
    }
    yield visit;
  }
}

async function ignoredAbove(start: string, tree: Tree): Promise<Ignored> {
  let [gitignores, folder, isIgnored] = [Gitignores.NONE, "", false];
  for (const name of start.split("/").slice(0, -1)) {
    gitignores = gitignores.enter(folder, await patternsIn(folder, tree, () => true));
    folder += `${name}/`;
    if (gitignores.has(folder)) [gitignores, isIgnored] = [Gitignores.NONE, true];
  }
  return (start === "" || isIgnored ? undefined : tree.askGit?.(start)) ?? gitignores;
}

async function patternsIn(folder: string, tree: Tree, holds: (name: string) => boolean): Promise<string[]> {
  const names = [
    ...(holds(".git") ? [".git/info/exclude"] : []),
    ...(holds(".gitignore") ? [".gitignore"] : []),
  ];
  const texts: string[] = [];
  for (const name of names) texts.push((await tree.read(folder + name)) ?? "");
  return texts.filter(Boolean);
}
