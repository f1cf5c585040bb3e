import { createHash, randomUUID } from "node:crypto";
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
import { basename, dirname, isAbsolute, join } from "node:path";
import type { Standard } from "../analysis/check";
import type { Checker, FileResult, FileTask } from "./checkFile";
import { ENGINE_PATH } from "./loadEngine";
import type { Problem } from "./report";

const MOST_ENTRIES = 50_000;
const DAYS_KEPT = 30;
/** The coarsest clock of any file system. Within one tick a file can change again and keep its times. */
export const SETTLING_MILLISECONDS = 2_000;

interface Store {
  /** By the digest of a file's bytes, name and standard. */
  results: [key: string, problems: Problem[]][];
  files: [path: string, seen: Sighting][];
}

interface Sighting {
  stamp: string;
  key: string;
}

function digest(...parts: (string | Uint8Array)[]): string {
  return parts.reduce((hash, part) => hash.update(part), createHash("sha256")).digest("base64url");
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
 * The problems of files checked before from this folder, by their bytes, names and standards. The store is one file
 * that is replaced whole and carries a checksum, so damage or a second run at once can only cost time.
 */
export class ResultCache {
  #path = "";
  #build = "";
  #results = new Map<string, Problem[]>();
  #files = new Map<string, Sighting>();
  readonly #used = new Set<string>();
  readonly #settled = Date.now() - SETTLING_MILLISECONDS;
  #changed = false;

  constructor() {
    try {
      this.#path = join(cacheFolder(), digest(process.cwd()));
      this.#build = buildId();
      const [checksum, entries = ""] = readFileSync(this.#path, "utf8").split("\n");
      if (checksum !== digest(this.#build, entries)) return;
      const { results, files } = JSON.parse(entries) as Store;
      [this.#results, this.#files] = [new Map(results), new Map(files)];
    } catch {
      // There is none yet, or it cannot be read.
    }
  }

  /**
   * What stands for a file's bytes while it is the same, as in git's index. No program can set `ctime` back.
   * `undefined` for a file that has only just changed.
   */
  stampOf({ size, ino, mtimeMs, ctimeMs }: Stats, named: boolean, standard: Standard): string | undefined {
    if (ctimeMs > this.#settled || mtimeMs > this.#settled) return undefined;
    return `${size} ${ino} ${mtimeMs} ${ctimeMs} ${named} ${JSON.stringify(standard)}`;
  }

  /** The result for a file that need not even be read. */
  recall(path: string, stamp: string | undefined, fix: boolean): FileResult | undefined {
    const seen = this.#files.get(path);
    return seen && seen.stamp === stamp ? this.#resultAt(seen.key, fix) : undefined;
  }

  /** Asks `checker` only about bytes that it has not seen. */
  async check(task: FileTask, stamp: string | undefined, checker: Checker): Promise<FileResult> {
    const key = keyOf(task);
    const result = this.#resultAt(key, task.fix) ?? (await checker(task));
    // A failure may not recur, and what is left after a fix belongs to other bytes.
    if (result.failures.length > 0 || result.fixed) return result;
    this.#changed ||= stamp !== undefined || !this.#results.has(key);
    this.#results.set(key, result.problems);
    this.#used.add(key);
    if (stamp !== undefined) this.#files.set(task.path, { stamp, key });
    return result;
  }

  #resultAt(key: string, fix: boolean): FileResult | undefined {
    const problems = this.#results.get(key);
    if (!problems || (fix && problems.some(({ fixable }) => fixable))) return undefined;
    this.#used.add(key);
    return { problems, failures: [] };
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
  return digest(JSON.stringify([basename(path), standard]), bytes);
}

function removeOld(folder: string): void {
  const oldest = Date.now() - DAYS_KEPT * 24 * 3600 * 1000;
  for (const name of readdirSync(folder)) {
    if (statSync(join(folder, name)).mtimeMs < oldest) rmSync(join(folder, name), { force: true });
  }
}
