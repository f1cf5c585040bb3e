import { languageOfFile } from "../shared/languages/fileNames";
import type { FolderEntry } from "../shared/protocol";
import type { Soon } from "./project/disk";
import { type Tree, walk } from "./project/walk";

export interface SourceTree<Entry extends FolderEntry = FolderEntry> extends Tree<Entry> {
  /** Whether a file's first line names one of the languages. */
  isScript(path: string): Soon<boolean>;
}

/** Paths count from the folder that was searched. */
export interface Search<Entry extends FolderEntry = FolderEntry> {
  sources: { path: string; pathInProject: string; entry: Entry }[];
  thirdParty: string[];
  /** The folders and source files that git ignores. */
  ignored: string[];
}

/** The files under a folder that are to be checked, by name. The command line and the editor both choose them here. */
export async function searchSources<Entry extends FolderEntry>(
  tree: SourceTree<Entry>,
  start = "",
): Promise<Search<Entry>> {
  const search: Search<Entry> = { sources: [], thirdParty: [], ignored: [] };
  for await (const { folder, files, ignored, thirdParty } of walk(tree, start)) {
    const below = folder.slice(start.length);
    for (const entry of files) {
      const { name } = entry;
      if (hasSourceName(name) || (!name.includes(".", 1) && (await tree.isScript(folder + name))))
        search.sources.push({ path: below + name, pathInProject: folder + name, entry });
    }
    for (const { name } of thirdParty) search.thirdParty.push(below + name);
    for (const { name, isFolder } of ignored)
      if (isFolder || hasSourceName(name)) search.ignored.push(below + name);
  }
  search.sources = byPath(search.sources);
  return search;
}

/** A folder's files stay together, as they do in a listing. */
function byPath<Item extends { path: string }>(items: Item[]): Item[] {
  return items
    .map((item) => ({ item, key: item.path.replaceAll("/", "\0") }))
    .sort((a, b) => (a.key < b.key ? -1 : 1))
    .map(({ item }) => item);
}

function hasSourceName(name: string): boolean {
  // Emacs's locks and macOS's resource forks take the name of the file that they belong to.
  return !/^\.[#_]/.test(name) && languageOfFile(name) !== undefined;
}
