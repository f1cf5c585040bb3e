import ignore, { type Ignore } from "ignore";
import type { FolderEntry } from "../../shared/protocol";
import { parentOf, readablePath, SKIPPED_FOLDERS, uriOf } from "./paths";

export type Soon<Answer> = Answer | Promise<Answer>;

/** How files are reached, by URI. A folder's ends in a slash. What cannot be read is not there. */
export interface Disk {
  read(uri: string): Soon<string | undefined>;
  /** Without links, so that nothing leads out of a project or round in a loop. */
  list(folder: string): Soon<FolderEntry[]>;
  has(uri: string): Soon<boolean>;
}

interface Walked {
  path: string;
  isIgnored: boolean;
}

/** The files under a folder, by their paths from it. Of a folder that `.gitignore` ignores, there is none. */
export async function* walk(root: string, disk: Pick<Disk, "read" | "list">): AsyncGenerator<Walked> {
  const folders: { below: string; layers: { below: string; rules: Ignore }[] }[] = [
    { below: "", layers: [] },
  ];
  for (const { below, layers: outer } of folders) {
    const entries = (await disk.list(uriOf(root, below))).toSorted((a, b) => (a.name < b.name ? -1 : 1));
    const text = entries.some(({ name }) => name === ".gitignore")
      ? await disk.read(uriOf(root, `${below}.gitignore`))
      : undefined;
    const layers = text
      ? [{ below, rules: ignore({ ignorecase: false, allowRelativePaths: true }).add(text) }, ...outer]
      : outer;
    for (const { name, isFolder } of entries) {
      const path = below + name + (isFolder ? "/" : "");
      const verdicts = layers.map((layer) => layer.rules.test(path.slice(layer.below.length)));
      const isIgnored = verdicts.find(({ ignored, unignored }) => ignored || unignored)?.ignored ?? false;
      if (!isFolder) yield { path, isIgnored };
      else if (!isIgnored && !SKIPPED_FOLDERS.test(name)) folders.push({ below: path, layers });
    }
  }
}

/** A disk on which some files, by their readable URIs, have other texts than were saved, or were never saved. */
export function withDrafts(disk: Disk, drafts: ReadonlyMap<string, () => string>): Disk {
  const withNew = (folder: string, entries: FolderEntry[]): FolderEntry[] => {
    const names = [...drafts.keys()]
      .filter((uri) => parentOf(uri) === folder)
      .map((uri) => uri.slice(folder.length));
    const unsaved = names.filter((name) => !entries.some((entry) => entry.name === name));
    return [...entries, ...unsaved.map((name) => ({ name, isFolder: false }))];
  };
  return {
    has: (uri) => disk.has(uri),
    read: (uri) => drafts.get(readablePath(uri))?.() ?? disk.read(uri),
    list(uri) {
      const [folder, entries] = [readablePath(uri), disk.list(uri)];
      return entries instanceof Promise
        ? entries.then((saved) => withNew(folder, saved))
        : withNew(folder, entries);
    },
  };
}

export const NO_DISK: Disk = { read: () => undefined, list: () => [], has: () => false };
