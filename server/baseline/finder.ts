import { append } from "../../shared/append";
import type { TextReader } from "../config/finder";
import { parentOf, readablePath, uriOf } from "../project/paths";
import { BASELINE_NAME, BaselineError, type Entry, parseBaseline } from "./format";
import { type Accepted, departedFrom } from "./matching";

/** One `.floatlens-baseline.json`. A broken one has no entries. */
export class Baseline {
  readonly uri: string;
  /** The entries of files that no longer exist. */
  orphans: Entry[] = [];
  /** Those of files that no longer hold their code. */
  departed: Entry[] = [];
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
    const foreign = (entries: Entry[]): Entry[] => entries.filter(({ file }) => file !== own[0]?.file);
    return { own, orphans: foreign(this.orphans), departed: foreign(this.departed) };
  }

  lists(uri: string): boolean {
    return readablePath(uri).startsWith(readablePath(this.folder)) && this.#byFile.has(this.pathOf(uri));
  }

  /** Looks for each entry's code in its file. */
  async locate(read: TextReader): Promise<this> {
    const files = [...this.#byFile];
    // A file that cannot be read is still there.
    const texts = await Promise.all(files.map(([path]) => read(uriOf(this.folder, path)).catch(() => null)));
    this.orphans = files.flatMap(([, entries], index) => (texts[index] === undefined ? entries : []));
    this.departed = files.flatMap(([, entries], index) => {
      const text = texts[index];
      return typeof text === "string" ? departedFrom(text, entries) : [];
    });
    return this;
  }
}

/** What has been made of each baseline's text, by its folder. Clear it when a file that one lists has changed. */
export type BaselineMemory = Map<string, { text: string; baseline: Baseline; located: Promise<Baseline> }>;

/** Finds the nearest baseline. It reads each folder once, so make a new one to see changes. */
export class BaselineFinder {
  readonly #byFolder = new Map<string, Promise<Baseline | undefined>>();

  constructor(
    private readonly read: TextReader,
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
      if (known?.text === text) return await known.located;
      const baseline = new Baseline(folder, parseBaseline(text));
      const located = baseline.locate(this.read);
      this.memory.set(folder, { text, baseline, located });
      return await located;
    } catch (error) {
      if (error instanceof BaselineError) return new Baseline(folder, [], error);
      const cause = error instanceof Error ? error.message : String(error);
      return new Baseline(folder, [], new BaselineError(`It cannot be read. ${cause}`));
    }
  }
}
