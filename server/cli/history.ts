import { existsSync, readFileSync, realpathSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { languageOfFile } from "../../shared/languages/fileNames";
import { memoized, once } from "../../shared/once";
import type { Accepted } from "../baseline/matching";
import { hasMinifiedName, looksMinified } from "../minified";
import { Commit } from "../node/commit";
import { orNothing } from "../node/errors";
import type { FileTask } from "./checkFile";
import type { CheckedFile } from "./checkRun";
import { loadEngine } from "./loadEngine";
import type { Problem } from "./report";

/**
 * For `--since`: what a file's findings were before the changes. It is checked against the whole project of that day,
 * so a finding that a new caller or a changed column brought in is missing there, although the file is the same.
 */
export class History {
  readonly #commit: Commit;
  readonly #checker = once(() => loadEngine().checkerAt(this.#commit.disk()));
  readonly #deleted = once(() =>
    this.#commit.paths().filter((path) => languageOfFile(path) && !existsSync(join(this.#commit.root, path))),
  );
  readonly #orphans = new Map<string, Problem[]>();

  constructor(
    readonly ref: string,
    folder: string,
  ) {
    this.#commit = Commit.forkedFrom(ref, folder);
  }

  readonly acceptedIn = memoized(
    async ({ path: shown, standard, result, draft }: CheckedFile): Promise<Accepted> => {
      const commit = this.#commit;
      const path = commit.pathOf(resolve(shown));
      if (path === undefined)
        throw new Error(`--since: ${shown} is not in the repository at ${commit.root}.`);
      // A commit holds a link's target under the target's own name.
      const target = orNothing(() => commit.pathOf(join(commit.root, relativeToReal(commit.root, shown))));
      const bytes = commit.bytesOf(path) ?? (target === undefined ? undefined : commit.bytesOf(target));
      if (!bytes) return { own: [], orphans: await this.#deletedFindings(standard) };
      const isSame = !draft && orNothing(() => bytes.equals(readFileSync(shown)));
      return {
        own: await this.#findings({ bytes, path: shown, standard, earlier: isSame ? result : undefined }),
        orphans: [],
      };
    },
  );

  /** A file that is new may be one that is gone, under another name. */
  async #deletedFindings(standard: FileTask["standard"]): Promise<Problem[]> {
    const key = JSON.stringify(standard);
    const known = this.#orphans.get(key);
    if (known) return known;
    const findings: Problem[] = [];
    for (const path of this.#deleted()) {
      const bytes = this.#commit.bytesOf(path);
      if (bytes && !hasMinifiedName(path) && !looksMinified(path, bytes))
        findings.push(...(await this.#findings({ bytes, path: join(this.#commit.root, path), standard })));
    }
    this.#orphans.set(key, findings);
    return this.#trusted(findings);
  }

  async #findings(task: FileTask): Promise<Problem[]> {
    return this.#trusted((await this.#checker()(task)).problems);
  }

  #trusted(findings: Problem[]): Problem[] {
    if (this.#commit.failure) throw new Error(this.#commit.failure);
    return findings;
  }
}

/** Where a path leads, from a folder. */
function relativeToReal(folder: string, path: string): string {
  return relative(realpathSync.native(folder), realpathSync.native(path));
}
