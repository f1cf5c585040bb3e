import { readFileSync } from "node:fs";
import { isAbsolute, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { memoized } from "../../shared/once";
import type { Standard } from "../analysis/check";
import { ConfigFinder, NO_POLICY, type Policy } from "../config/finder";
import { causeOf } from "../node/errors";
import { readTextAt, uriOfPath } from "../node/readText";
import type { Checker, FileResult } from "./checkFile";
import { shown, type Target } from "./findFiles";
import { hasMinifiedName, looksMinified } from "../minified";
import type { Report } from "./report";
import type { ResultCache } from "./resultCache";
import { deferSignals } from "./signals";
import { replaceSource, statSource } from "./sourceFiles";

/** Checks files under their configurations, and gathers the report. */
export class CheckRun {
  readonly report: Report = {
    problems: [],
    failures: [],
    checkedFiles: 0,
    minifiedFiles: 0,
    fixedProblems: 0,
  };
  /** Files that their configuration ignores. */
  readonly ignored: Target[] = [];
  readonly #configs = new ConfigFinder(readTextAt);
  readonly #isGoverned = memoized((folder: string) => this.#configs.governs(uriOfPath(folder || "./")));
  readonly #reported = new Set<string>();
  readonly #brokenConfigs = new Set<string>();

  constructor(
    private readonly flags: { fix: boolean; audit: boolean },
    private readonly checker: Checker,
    private readonly cache?: ResultCache,
  ) {}

  async checkTarget(target: Target): Promise<void> {
    const { path, named, failure } = target;
    if (named && failure) return this.#fail(path, failure);
    const standard = await this.#standardFor(target);
    if (!standard) return;
    if (failure) return this.#fail(path, failure);
    try {
      const result = !named && hasMinifiedName(path) ? undefined : await this.#resultOf(target, standard);
      if (result) this.#record(path, result);
      else this.report.minifiedFiles++;
    } catch (error) {
      this.#fail(path, causeOf(error));
    }
  }

  /** Files finish in any order, so this puts the report back in the order of the targets. */
  sortBy(targets: Target[]): void {
    const positions = new Map(targets.map(({ path }, position) => [path, position]));
    // A broken configuration is no target, and comes first.
    const order = (a: string, b: string): number =>
      (positions.get(a) ?? -1) - (positions.get(b) ?? -1) || Number(a > b) - Number(a < b);
    this.report.problems.sort((a, b) => order(a.file, b.file));
    this.report.failures.sort((a, b) => order(a.file, b.file));
    this.ignored.sort((a, b) => order(a.path, b.path));
  }

  /** Checks bytes as if they were the file at `path`, and gives them back with any fixes. */
  async checkInput(path: string, bytes: Uint8Array): Promise<Uint8Array> {
    const standard = await this.#standardFor({ path, named: true });
    const result =
      standard && (await this.checker({ bytes, path, standard, fix: this.flags.fix, isDraft: true }));
    if (result) this.#record(path, result);
    return result?.fixed?.bytes ?? bytes;
  }

  /** `undefined` for a file that looks minified. */
  async #resultOf({ path, named }: Target, standard: Standard): Promise<FileResult | undefined> {
    const { cache, checker } = this;
    const { fix } = this.flags;
    const stats = statSource(path);
    const stamp = cache?.stampOf(stats, named, standard);
    const recalled = cache?.recall(path, stamp, fix);
    if (recalled) return recalled;
    const bytes = readFileSync(path);
    if (!named && looksMinified(path, bytes)) return undefined;
    const task = { bytes, path, standard, fix };
    const result = await (cache ? cache.check(task, stamp, checker) : checker(task));
    try {
      if (result.fixed) {
        deferSignals();
        replaceSource(path, bytes, result.fixed.bytes);
      }
      return result;
    } catch (error) {
      this.#fail(path, `Its fixes were not written. ${causeOf(error)}`);
      return this.checker({ bytes, path, standard, fix: false });
    }
  }

  /** `undefined` for a file that is not to be checked. */
  async #standardFor({ path, named }: Target): Promise<Standard | undefined> {
    if (!(await this.#isGoverned(path.slice(0, path.lastIndexOf("/") + 1))))
      return { levels: NO_POLICY.levels, audit: this.flags.audit };
    const { ignored, levels, audit, names, broken } = await this.#configs.policyFor(uriOfPath(path));
    if (broken) this.#reportOnce(broken, path);
    if (ignored) this.ignored.push({ path, named });
    return broken || ignored ? undefined : { levels, names, audit: this.flags.audit || audit === true };
  }

  #reportOnce({ uri, line, column, message }: NonNullable<Policy["broken"]>, governed: string): void {
    if (this.#brokenConfigs.has(uri)) return;
    this.#brokenConfigs.add(uri);
    this.report.failures.push({
      file: shownLike(governed, fileURLToPath(uri)),
      line,
      column,
      message: `${message} The files under it were not checked.`,
    });
  }

  #record(file: string, { problems, failures, fixed }: FileResult): void {
    for (const { otherFile, ...problem } of problems) {
      // Every file that rests on a schema brings its notice.
      const key = JSON.stringify([otherFile ?? resolve(file), problem.line, problem.column, problem.message]);
      if (this.#reported.has(key)) continue;
      const trail = problem.trail.map((step) => ({
        ...step,
        otherFile: step.otherFile && shownLike(file, step.otherFile),
      }));
      this.report.problems.push({ ...problem, file: otherFile ? shownLike(file, otherFile) : file, trail });
      this.#reported.add(key);
    }
    for (const message of failures) this.#fail(file, message);
    if (failures.length === 0 || problems.length > 0) this.report.checkedFiles++;
    this.report.fixedProblems += fixed?.problems ?? 0;
  }

  #fail(file: string, message: string): void {
    this.report.failures.push({ file, message });
  }
}

/** An absolute path, from the current folder if the other is. */
function shownLike(other: string, path: string): string {
  return shown(isAbsolute(other) ? path : relative(".", path));
}
