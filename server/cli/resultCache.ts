import { createHash, randomUUID } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { basename, dirname, isAbsolute, join } from "node:path";
import type { Checker, FileTask } from "./checkFile";
import type { Problem } from "./report";

const MOST_ENTRIES = 50_000;
const DAYS_KEPT = 30;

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

/** Changes with this bundle, the grammars beside it and Node, whatever the version number says. */
function buildId(): string {
  const grammars = readdirSync(__dirname).filter((name) => name.endsWith(".wasm"));
  return digest(
    readFileSync(__filename),
    process.version,
    ...grammars.map((name) => `${name} ${statSync(join(__dirname, name)).size}`),
  );
}

/**
 * The problems of files checked before from this folder, by their bytes, names and levels. The store is one file
 * that is replaced whole and carries a checksum, so damage or a second run at once can only cost time.
 */
export class ResultCache {
  #path = "";
  #build = "";
  #stored = new Map<string, Problem[]>();
  readonly #used = new Map<string, Problem[]>();
  #changed = false;

  constructor() {
    try {
      this.#path = join(cacheFolder(), digest(process.cwd()));
      this.#build = buildId();
      const [checksum, entries = ""] = readFileSync(this.#path, "utf8").split("\n");
      if (checksum === digest(this.#build, entries))
        this.#stored = new Map(JSON.parse(entries) as [string, Problem[]][]);
    } catch {
      // There is none yet, or it cannot be read.
    }
  }

  /** Asks `checker` only about files that it has not seen. */
  before(checker: Checker): Checker {
    return async (task) => {
      const key = keyOf(task);
      const problems = this.#stored.get(key);
      const mustFix = task.fix && problems?.some(({ fixable }) => fixable);
      const result = problems && !mustFix ? { problems, failures: [] } : await checker(task);
      // A failure may not recur, and what is left after a fix belongs to other bytes.
      if (result.failures.length > 0 || result.fixed) return result;
      this.#used.set(key, result.problems);
      this.#changed ||= !problems;
      return result;
    };
  }

  save(): void {
    if (!this.#changed || !this.#build) return;
    const unused = [...this.#stored].filter(([key]) => !this.#used.has(key));
    const entries = JSON.stringify(
      [...this.#used, ...unused].slice(0, Math.max(MOST_ENTRIES, this.#used.size)),
    );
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

function keyOf({ bytes, path, levels }: FileTask): string {
  return digest(JSON.stringify([basename(path), levels]), bytes);
}

function removeOld(folder: string): void {
  const oldest = Date.now() - DAYS_KEPT * 24 * 3600 * 1000;
  for (const name of readdirSync(folder)) {
    if (statSync(join(folder, name)).mtimeMs < oldest) rmSync(join(folder, name), { force: true });
  }
}
