import type { FolderEntry } from "../../shared/protocol";
import { parentOf, readablePath } from "./paths";

export type Soon<Answer> = Answer | Promise<Answer>;

/** How files are reached, by URI. A folder's ends in a slash. What cannot be read is not there. */
export interface Disk {
  read(uri: string): Soon<string | undefined>;
  /** Without links, so that nothing leads out of a project or round in a loop. */
  list(folder: string): Soon<FolderEntry[]>;
  has(uri: string): Soon<boolean>;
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
