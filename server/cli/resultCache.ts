import { randomUUID } from "node:crypto";
import {
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from "node:fs";
import { homedir } from "node:os";
import { dirname, isAbsolute, join, sep } from "node:path";
import type { Standard } from "../analysis/check";
import type { Checker, FileResult, FileTask } from "./checkFile";
import { digest } from "./digest";
import { ENGINE_PATH } from "./loadEngine";
import { stampOf, stillHolds, type Touch } from "./stamps";

const MOST_ENTRIES = 50_000;
const DAYS_KEPT = 30;

interface Store {
  /** By the digest of a file's bytes, path and standard. */
  results: [key: string, result: Stored][];
  files: [path: string, seen: Sighting][];
  /** All that the firm results' projects were read from. */
  ground: Touch[];
}

interface Stored extends Pick<FileResult, "problems" | "basis"> {
  /** It holds while the ground does. Otherwise its basis must be checked. */
  isFirm: boolean;
}

interface Sighting {
  stamp: string;
  key: string;
}

function cacheFolder(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const usual = process.platform === "darwin" ? join(homedir(), "Library/Caches") : join(homedir(), ".cache");
  const chosen = [XDG_CACHE_HOME, process.platform === "win32" ? LOCALAPPDATA : undefined].find(
    (path) => path && isAbsolute(path),
  );
  return join(chosen ?? usual, "floatlens", "results");
}

/** Changes with the bundles, the grammars beside them and Node, whatever the version number says. */
function buildId(): string {
  const grammars = readdirSync(__dirname).filter((name) => name.endsWith(".wasm"));
  return digest(
    readFileSync(__filename),
    readFileSync(ENGINE_PATH),
    process.version,
    ...grammars.map((name) => `${name} ${statSync(join(__dirname, name)).size}`),
  );
}

/**
 * The problems of files checked before from this folder, by their bytes, paths and standards. The store is one file
 * that is replaced whole and carries a checksum, so damage or a second run at once can only cost time.
 */
export class ResultCache {
  #path = "";
  #build = "";
  #results = new Map<string, Stored>();
  readonly #ground = new Map<string, Touch>();
  #files = new Map<string, Sighting>();
  readonly #used = new Set<string>();
  #changed = false;

  constructor() {
    try {
      this.#path = join(cacheFolder(), digest(process.cwd()));
      this.#build = buildId();
      const [checksum, entries = ""] = readFileSync(this.#path, "utf8").split("\n");
      if (checksum !== digest(this.#build, entries)) return;
      const { results, files, ground } = JSON.parse(entries) as Store;
      [this.#results, this.#files] = [new Map(results), new Map(files)];
      if (ground.every(stillHolds)) this.#restOn(ground);
      else for (const result of this.#results.values()) result.isFirm = false;
    } catch {
      // There is none yet, or it cannot be read.
    }
  }

  /** `undefined` for a file that has only just changed. */
  stampOf(stats: Stats, named: boolean, standard: Standard): string | undefined {
    const stamp = stampOf(stats);
    return stamp === null ? undefined : `${stamp} ${named} ${JSON.stringify(standard)}`;
  }

  /** The result for a file that need not even be read. */
  recall(path: string, stamp: string | undefined, fix: boolean): FileResult | undefined {
    const seen = this.#files.get(path);
    return seen && seen.stamp === stamp ? this.#resultAt(seen.key, fix) : undefined;
  }

  /** Asks `checker` only about bytes that it has not seen. */
  async check(task: FileTask, stamp: string | undefined, checker: Checker): Promise<FileResult> {
    const key = keyOf(task);
    const firm = this.#resultAt(key, task.fix);
    const result = firm ?? (await checker({ ...task, earlier: this.#usable(key, task.fix) }));
    this.#restOn(result.touches ?? []);
    // A failure may not recur, and what is left after a fix belongs to other bytes.
    if (result.failures.length > 0 || result.fixed) return result;
    this.#changed ||= stamp !== undefined || !firm;
    this.#results.set(key, { problems: result.problems, basis: result.basis, isFirm: true });
    this.#used.add(key);
    if (stamp !== undefined) this.#files.set(task.path, { stamp, key });
    return result;
  }

  #resultAt(key: string, fix: boolean): FileResult | undefined {
    const stored = this.#usable(key, fix);
    if (!stored?.isFirm) return undefined;
    this.#used.add(key);
    return { problems: stored.problems, basis: stored.basis, failures: [] };
  }

  #usable(key: string, fix: boolean): Stored | undefined {
    const stored = this.#results.get(key);
    return fix && stored?.problems.some(({ fixable }) => fixable) ? undefined : stored;
  }

  /** A path that was seen in two states will match neither. */
  #restOn(touches: Touch[]): void {
    const own = dirname(this.#path) + sep;
    for (const [path, isProbe, stamp] of touches) {
      // The cache may lie inside the project, and each save changes its folder.
      if (path === own) continue;
      const earlier = this.#ground.get(`${isProbe} ${path}`);
      this.#ground.set(`${isProbe} ${path}`, [path, isProbe, earlier && earlier[2] !== stamp ? null : stamp]);
    }
  }

  save(): void {
    if (!this.#changed || !this.#build) return;
    const used = this.#used;
    const usedFirst = <Entry>(all: Iterable<Entry>, keyIn: (entry: Entry) => string): Entry[] =>
      [...all]
        .sort((a, b) => Number(used.has(keyIn(b))) - Number(used.has(keyIn(a))))
        .slice(0, Math.max(MOST_ENTRIES, used.size));
    const entries = JSON.stringify({
      results: usedFirst(this.#results, ([key]) => key),
      files: usedFirst(this.#files, ([, { key }]) => key),
      ground: [...this.#ground.values()],
    } satisfies Store);
    const [folder, temporary] = [dirname(this.#path), `${this.#path}.${randomUUID()}`];
    try {
      mkdirSync(folder, { recursive: true, mode: 0o700 });
      writeFileSync(temporary, `${digest(this.#build, entries)}\n${entries}`, { mode: 0o600 });
      renameSync(temporary, this.#path);
      removeOld(folder);
    } catch {
      // A read-only home is no reason to fail a check.
    }
  }
}

function keyOf({ bytes, path, standard }: FileTask): string {
  return digest(JSON.stringify([path, standard]), bytes);
}

function removeOld(folder: string): void {
  const oldest = Date.now() - DAYS_KEPT * 24 * 3600 * 1000;
  for (const name of readdirSync(folder)) {
    if (statSync(join(folder, name)).mtimeMs < oldest) rmSync(join(folder, name), { force: true });
  }
}
