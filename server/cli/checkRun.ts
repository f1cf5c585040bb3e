import { readFileSync, type Stats } from "node:fs";
import { fileURLToPath } from "node:url";
import type { Standard } from "../analysis/check";
import { CONFIG_NAME } from "../config/config";
import { ConfigFinder, type Policy } from "../config/finder";
import { hasMinifiedName, looksMinified } from "../minified";
import { isCopiedLibrary } from "../project/thirdParty";
import { causeOf } from "../node/errors";
import { readTextAt, uriOfPath } from "../node/readText";
import { holdsAbove } from "./above";
import type { Checker, FileResult, FileTask } from "./checkFile";
import { shownLike, type Target } from "./findFiles";
import type { Failure } from "./report";
import { statSource } from "./sourceFiles";

export interface CheckedFile {
  path: string;
  standard: Standard;
  result: FileResult;
  /** Its bytes, where they may not be those on disk. */
  draft?: Uint8Array | undefined;
}

/** What a run asks of the `ResultCache`. */
export interface Cache {
  stampOf(stats: Stats, named: boolean, standard: Standard): string | undefined;
  recall(path: string, stamp: string | undefined): FileResult | undefined;
  check(task: FileTask, stamp: string | undefined, checker: Checker): Promise<FileResult>;
}

/** Files that are not checked unless they are named. */
type LeftOut = "minifiedFiles" | "copiedLibraries";

/** Checks files under their configurations. */
export class CheckRun {
  readonly files: CheckedFile[] = [];
  /** Those that left a file without any result. */
  readonly failures: Failure[] = [];
  /** Files that their configuration ignores. */
  readonly ignored: Target[] = [];
  readonly leftOut: Record<LeftOut, number> = { minifiedFiles: 0, copiedLibraries: 0 };
  readonly #configs = new ConfigFinder(readTextAt);
  readonly #isGoverned = holdsAbove(CONFIG_NAME);
  readonly #brokenConfigs = new Set<string>();

  /** `flags` is what the command line asks for. A configuration's levels win over its own. */
  constructor(
    private readonly flags: Standard,
    private readonly checker: Checker,
    private readonly cache?: Cache,
  ) {}

  async checkTarget(target: Target): Promise<void> {
    const { path, named, failure } = target;
    if (named && failure) return this.#fail(path, failure);
    const standard = await this.standardFor(target);
    if (!standard) return;
    if (failure) return this.#fail(path, failure);
    try {
      const result =
        !named && hasMinifiedName(path) ? "minifiedFiles" : await this.#resultOf(target, standard);
      if (typeof result === "string") this.leftOut[result]++;
      else this.files.push({ path, standard, result });
    } catch (error) {
      this.#fail(path, causeOf(error));
    }
  }

  /** Checks bytes as if they were the file at `path`. */
  async checkInput(path: string, bytes: Uint8Array): Promise<void> {
    const standard = await this.standardFor({ path, named: true });
    const result = standard && (await this.checker({ bytes, path, standard, isDraft: true }));
    if (result) this.files.push({ path, standard, result, draft: bytes });
  }

  async #resultOf({ path, named, pathInProject }: Target, standard: Standard): Promise<FileResult | LeftOut> {
    const { cache, checker } = this;
    const stats = statSource(path);
    const stamp = cache?.stampOf(stats, named, standard);
    const recalled = cache?.recall(path, stamp);
    if (recalled) return recalled;
    const bytes = readFileSync(path);
    if (!named && looksMinified(path, bytes)) return "minifiedFiles";
    if (pathInProject && isCopiedLibrary(pathInProject, bytes)) return "copiedLibraries";
    const task = { bytes, path, standard };
    return cache ? cache.check(task, stamp, checker) : checker(task);
  }

  /** `undefined` for a file that is not to be checked. */
  async standardFor({ path, named }: Target): Promise<Standard | undefined> {
    const { flags } = this;
    if (!this.#isGoverned(path.slice(0, path.lastIndexOf("/") + 1))) return flags;
    const { ignored, levels, audit, names, broken } = await this.#configs.policyFor(uriOfPath(path));
    if (broken) this.#reportOnce(broken, path);
    if (ignored) this.ignored.push({ path, named });
    if (broken || ignored) return undefined;
    return { levels: { ...flags.levels, ...levels }, names, audit: flags.audit || audit === true };
  }

  #reportOnce({ uri, line, column, message }: NonNullable<Policy["broken"]>, governed: string): void {
    if (this.#brokenConfigs.has(uri)) return;
    this.#brokenConfigs.add(uri);
    this.failures.push({
      file: shownLike(governed, fileURLToPath(uri)),
      line,
      column,
      message: `${message} The files under it were not checked.`,
    });
  }

  #fail(file: string, message: string): void {
    this.failures.push({ file, message });
  }
}
