import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { append } from "../../shared/append";
import { Baseline, BaselineFinder } from "../baseline/finder";
import { BASELINE_NAME, type Entry, printBaseline } from "../baseline/format";
import { codeKey } from "../baseline/identity";
import { matchEntries } from "../baseline/matching";
import { causeOf, orNothing } from "../node/errors";
import { readTextAt, uriOfPath } from "../node/readText";
import { holdsAbove } from "./above";
import type { CheckedFile } from "./checkRun";
import { shownLike } from "./findFiles";
import { pathBelow } from "./formats/sourceRoot";
import { isFinding, type Problem, type Report } from "./report";
import { deferSignals } from "./signals";
import { replaceSource } from "./sourceFiles";

/** What a run looked at. It says nothing of the other entries, which are left as they are. */
export interface Coverage {
  /** The arguments. */
  paths: string[];
  files: CheckedFile[];
  /** The files that their configuration ignores. */
  ignored: string[];
  rules: string[] | undefined;
}

/** A baseline's entries as they should be today. */
interface Revision {
  baseline: Baseline;
  kept: Entry[];
  added: Entry[];
  stale: Entry[];
}

const START_AFRESH = "To replace it and lose its notes, run floatlens check --update-baseline --no-baseline.";

/** The baselines above the files of one run. */
export class Baselines {
  readonly #finder = new BaselineFinder(readTextAt);
  readonly #isGoverned = holdsAbove(BASELINE_NAME);
  readonly #met = new Set<Baseline>();

  async above(path: string): Promise<Baseline | undefined> {
    if (!this.#isGoverned(dirname(path))) return undefined;
    const baseline = await this.#finder.above(uriOfPath(path));
    if (baseline) this.#met.add(baseline);
    return baseline;
  }

  /** Of the broken ones that were met. */
  failures(): Report["failures"] {
    return [...this.#met].flatMap(({ uri, error }) =>
      error
        ? { file: shownAt(uri), line: error.line, column: 1, message: `${error.message} ${START_AFRESH}` }
        : [],
    );
  }

  async countStale(coverage: Coverage): Promise<number> {
    for (const path of coverage.paths) await this.above(isFolder(path) ? join(path, BASELINE_NAME) : path);
    if (this.#met.size === 0) return 0;
    // Only these can bear on an entry, and to find the baseline of every file would slow a run from the cache.
    const named = new Set(
      [...this.#met].flatMap((baseline) => baseline.entries.map((entry) => fileOf(entry, baseline))),
    );
    const files = coverage.files.filter(
      ({ path, result }) => result.problems.length > 0 || named.has(resolve(path)),
    );
    const revisions = await this.#revise({ ...coverage, files }, (path) => this.above(path));
    return revisions.reduce((sum, { stale }) => sum + stale.length, 0);
  }

  /** `prune` only removes entries. `afresh` takes no notice of what the files hold now, broken or not. */
  async write(
    coverage: Coverage,
    how: "update" | "prune" | "afresh",
  ): Promise<Pick<Report, "written" | "failures">> {
    const made = new Map<string, Baseline>();
    const baselineFor = async (path: string): Promise<Baseline | undefined> => {
      const found = await (how === "afresh" ? this.#finder.above(uriOfPath(path)) : this.above(path));
      if (how === "prune" || (found && how === "update")) return found;
      const folder = found?.folder ?? uriOfPath(homeOf(path, coverage.paths) + sep);
      if (!made.has(folder)) made.set(folder, new Baseline(folder, []));
      return made.get(folder);
    };
    const outcome: Required<Pick<Report, "written" | "failures">> = { written: [], failures: [] };
    for (const { baseline, kept, added, stale } of await this.#revise(coverage, baselineFor)) {
      const file = shownAt(baseline.uri);
      const entries = how === "prune" ? kept : [...kept, ...added];
      try {
        save(file, printBaseline(entries));
        const counts = {
          entries: entries.length,
          added: entries.length - kept.length,
          removed: stale.length,
        };
        outcome.written.push({ file, ...counts });
      } catch (error) {
        outcome.failures.push({ file, message: `It was not written. ${causeOf(error)}` });
      }
    }
    return outcome;
  }

  async #revise(
    coverage: Coverage,
    baselineFor: (path: string) => Promise<Baseline | undefined>,
  ): Promise<Revision[]> {
    const governed = new Map<Baseline, CheckedFile[]>();
    for (const path of coverage.paths.filter(isFolder)) {
      const baseline = await baselineFor(join(path, BASELINE_NAME));
      if (baseline) governed.set(baseline, []);
    }
    for (const file of coverage.files) {
      const baseline = await baselineFor(file.path);
      if (baseline && file.result.failures.length === 0) append(governed, baseline, file);
    }
    return [...governed]
      .filter(([{ error }]) => !error)
      .map(([baseline, files]) => revisionOf(baseline, files, coverage));
  }
}

function revisionOf(baseline: Baseline, files: CheckedFile[], { paths, ignored, rules }: Coverage): Revision {
  const isSelected = ({ rule }: { rule: string }): boolean => rules?.includes(rule) ?? true;
  const revision: Revision = { baseline, kept: [], added: [], stale: [] };
  const [matched, judged] = [new Set<Entry>(), new Set<Entry>()];
  for (const { path, standard, result } of files) {
    const uri = uriOfPath(path);
    const accepted = baseline.acceptedIn(uri);
    const findings = result.problems.filter(isFinding).filter(isSelected);
    matchEntries(findings, accepted).forEach((entry, index) => {
      const finding = findings[index];
      if (entry) matched.add(entry);
      if (finding)
        (entry ? revision.kept : revision.added).push(entryOf(finding, baseline.pathOf(uri), entry));
    });
    // Only an audit can tell that a guess is gone.
    for (const entry of accepted.own) if (standard.audit || !entry.audit) judged.add(entry);
  }
  for (const path of ignored) for (const entry of baseline.acceptedIn(uriOfPath(path)).own) judged.add(entry);
  for (const entry of baseline.orphans)
    if (paths.some((path) => pathBelow(path, fileOf(entry, baseline)) !== undefined)) judged.add(entry);
  for (const entry of baseline.entries)
    if (!matched.has(entry))
      (judged.has(entry) && isSelected(entry) ? revision.stale : revision.kept).push(entry);
  return revision;
}

/** An entry that was there keeps its note and its spelling, so that an update after reformatting changes nothing. */
function entryOf(
  { rule, scope, code, after, audit }: Problem,
  file: string,
  earlier: Entry | undefined,
): Entry {
  const spelling = earlier && codeKey(earlier.code) === codeKey(code) ? earlier.code : code;
  return { note: "", ...earlier, file, rule, scope, code: spelling, after, audit };
}

/** Where a new baseline goes: the current folder, or for a file outside it the folder that was named. */
function homeOf(file: string, paths: string[]): string {
  const folders = [".", ...paths.filter(isFolder)];
  return resolve(folders.find((folder) => pathBelow(folder, file) !== undefined) ?? dirname(file));
}

function save(path: string, text: string): void {
  const before = existsSync(path) ? readFileSync(path) : undefined;
  // Git for Windows checks it out with CRLF.
  const after = Buffer.from(before?.includes("\r\n") ? text.replaceAll("\n", "\r\n") : text);
  deferSignals();
  if (!before) writeFileSync(path, after, { flag: "wx" });
  else if (!before.equals(after)) replaceSource(path, before, after);
}

function fileOf({ file }: Entry, { folder }: Baseline): string {
  return join(fileURLToPath(folder), file);
}

function isFolder(path: string): boolean {
  return orNothing(() => statSync(path).isDirectory()) === true;
}

function shownAt(uri: string): string {
  return shownLike(".", fileURLToPath(uri));
}
