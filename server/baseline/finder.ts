import { append } from "../../shared/append";
import type { TextReader } from "../config/finder";
import type { Soon } from "../project/disk";
import { parentOf, readablePath, uriOf } from "../project/paths";
import { BASELINE_NAME, BaselineError, type Entry, parseBaseline } from "./format";
import type { Accepted } from "./matching";

/** One `.floatlens-baseline.json`. A broken one has no entries. */
export class Baseline {
  readonly uri: string;
  /** The entries of files that no longer exist. */
  orphans: Entry[] = [];
  readonly #byFile = new Map<string, Entry[]>();

  constructor(
    readonly folder: string,
    readonly entries: Entry[],
    readonly error?: BaselineError,
  ) {
    this.uri = folder + BASELINE_NAME;
    for (const entry of entries) append(this.#byFile, entry.file.normalize(), entry);
  }

  /** The path under which it lists a file below its folder. */
  pathOf(uri: string): string {
    return readablePath(uri).slice(readablePath(this.folder).length);
  }

  acceptedIn(uri: string): Accepted<Entry> {
    const own = this.#byFile.get(this.pathOf(uri)) ?? [];
    return { own, orphans: this.orphans.filter((entry) => !own.includes(entry)) };
  }

  async findOrphans(has: (uri: string) => Soon<boolean>): Promise<this> {
    const files = [...this.#byFile];
    const exists = await Promise.all(files.map(([path]) => has(uriOf(this.folder, path))));
    this.orphans = files.flatMap(([, entries], index) => (exists[index] ? [] : entries));
    return this;
  }
}

/** What has been made of each baseline's text, by its folder. Clear it when files come or go. */
export type BaselineMemory = Map<string, { text: string; baseline: Promise<Baseline> }>;

/** Finds the nearest baseline. It reads each folder once, so make a new one to see changes. */
export class BaselineFinder {
  readonly #byFolder = new Map<string, Promise<Baseline | undefined>>();

  constructor(
    private readonly read: TextReader,
    private readonly has: (uri: string) => Soon<boolean>,
    private readonly memory: BaselineMemory = new Map(),
  ) {}

  async above(uri: string): Promise<Baseline | undefined> {
    // With a query or a fragment, it is a copy from version control or a notebook's cell.
    const folder = /[?#]/.test(uri) ? undefined : parentOf(uri);
    if (folder === undefined) return undefined;
    const found = this.#byFolder.get(folder) ?? this.#load(folder);
    this.#byFolder.set(folder, found);
    return found;
  }

  async #load(folder: string): Promise<Baseline | undefined> {
    try {
      const text = await this.read(folder + BASELINE_NAME);
      if (text === undefined) return await this.above(folder);
      const known = this.memory.get(folder);
      if (known?.text === text) return await known.baseline;
      const baseline = new Baseline(folder, parseBaseline(text)).findOrphans(this.has);
      this.memory.set(folder, { text, baseline });
      return await baseline;
    } catch (error) {
      if (error instanceof BaselineError) return new Baseline(folder, [], error);
      const cause = error instanceof Error ? error.message : String(error);
      return new Baseline(folder, [], new BaselineError(`It cannot be read. ${cause}`));
    }
  }
}
