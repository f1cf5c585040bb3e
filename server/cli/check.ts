import { setImmediate } from "node:timers/promises";
import { counted } from "../../shared/counted";
import { once } from "../../shared/once";
import { CONFIG_NAME } from "../config/config";
import { assemble } from "./assemble";
import { Baselines, type Coverage } from "./baselines";
import type { Checker } from "./checkFile";
import { CheckRun } from "./checkRun";
import { EXIT } from "./exitStatus";
import { findFiles, isUnknown, NOTHING_FOUND, shownAsOnDisk, shownLike, type Target } from "./findFiles";
import { fixFiles, type FixOutcome, recheck } from "./fixRun";
import { type FormatName, FORMATS } from "./formats";
import { inert } from "./inert";
import { loadEngine } from "./loadEngine";
import { Progress } from "./progress";
import type { Failure, Report } from "./report";
import { Selection } from "./selection";
import { MOST_THREADS, QUEUE_LENGTH } from "./threads";
import type { WorkerPool } from "./workerPool";

export interface CheckFlags {
  format: FormatName;
  audit?: boolean;
  rule?: string[];
  since?: string;
  baseline: boolean;
  updateBaseline?: boolean;
  pruneBaseline?: boolean;
  fix?: boolean;
  unsafeFixes?: boolean;
  diff?: boolean;
  ignoreUnknown?: boolean;
  listUnparsed?: boolean;
  listUnusedComments?: boolean;
  cache: boolean;
  stdinFilename?: string;
}

/** Checks every file, then fixes, then brings the baseline up to date, and then reports. */
export async function runCheck(args: string[], flags: CheckFlags): Promise<number> {
  // Windows keeps the current folder as it was typed.
  if (process.platform === "win32") process.chdir(shownAsOnDisk(process.cwd()));
  const { stdinFilename, diff = false, rule: rules } = flags;
  const paths = stdinFilename !== undefined ? [stdinFilename] : args.length > 0 ? args : ["."];
  const { targets: found, ...leftOut } = stdinFilename === undefined ? await findFiles(paths) : NOTHING_FOUND;
  const unknown = new Set(flags.ignoreUnknown ? found.filter(isUnknown) : []);
  const targets = found.filter((target) => !unknown.has(target));
  const selection = selectionFor(flags, paths[0] ?? ".");
  const input = stdinFilename === undefined ? undefined : await readInput(stdinFilename);
  const { run, checker } = await checkAll(input ?? targets, flags);
  const { files, ignored } = run;

  const how = { isUnsafe: flags.unsafeFixes === true, writes: !diff && !input };
  const fixed = flags.fix || diff ? await fixFiles(files, selection, checker, how) : undefined;
  const coverage = { paths, files, ignored: ignored.map(({ path }) => path), rules };
  const { failures: unwritten, written } = await writeBaselines(coverage, flags);
  // What has just been written must be read anew.
  const final = written?.length ? new Selection(rules, new Baselines(), selection.history) : selection;
  if (flags.format === "html")
    for (const file of files)
      if ((await final.sift(file)).reported.length > 0) await recheck(file, checker, { withDetails: true });

  const report: Report = {
    ...(await assemble(files, final, flags)),
    staleEntries: await final.baselines?.countStale(coverage),
    written,
    failures: inOrder(targets, ({ file }) => file, [
      ...run.failures,
      ...(final.baselines?.failures() ?? []),
      ...unwritten,
      ...files.flatMap(({ path, result }) =>
        result.failures.map((message): Failure => ({ file: path, message })),
      ),
    ]),
    checkedFiles: files.filter(({ result }) => result.failures.length === 0 || result.problems.length > 0)
      .length,
    ...run.leftOut,
    skipped: { ...leftOut, ignoredByConfig: coverage.ignored, unknown: [...unknown].map(({ path }) => path) },
    fixedProblems: fixed?.problems ?? 0,
  };
  for (const { path, named } of ignored)
    if (named) console.error(inert(`${path}: Skipped, as ${CONFIG_NAME} ignores it.`));
  for (const { file, line, column, message } of report.failures)
    console.error(inert(`${file}${line ? `:${line}:${column}` : ""}: ${message}`));
  if (fixed && diff) printDiff(fixed, how.isUnsafe);
  else if (fixed && input) {
    process.stdout.write(files[0]?.draft ?? input.bytes);
    await printReport(report, flags.format, process.stderr);
  } else await printReport(report, flags.format, process.stdout);

  if (report.failures.length > 0) return EXIT.failure;
  const fails = diff
    ? report.fixedProblems > 0
    : report.problems.some(({ severity }) => severity === "warning" || severity === "error");
  return fails ? EXIT.findings : EXIT.clean;
}

function selectionFor({ rule, baseline, since }: CheckFlags, firstPath: string): Selection {
  const history = since === undefined ? undefined : new (loadEngine().History)(since, firstPath);
  return new Selection(rule, baseline ? new Baselines() : undefined, history);
}

interface Input {
  path: string;
  bytes: Uint8Array;
}

async function readInput(name: string): Promise<Input> {
  const { buffer } = await import("node:stream/consumers");
  return { path: shownAsOnDisk(name), bytes: await buffer(process.stdin) };
}

/** From then on `checker` runs on this thread, and past the cache. */
async function checkAll(
  what: Target[] | Input,
  flags: CheckFlags,
): Promise<{ run: CheckRun; checker: Checker }> {
  const targets = Array.isArray(what) ? what : [];
  const levels = flags.rule ? loadEngine().levelsToRun(flags.rule) : {};
  const cache =
    flags.cache && targets.length > 0 ? await (await import("./resultCache")).openCache() : undefined;
  const unfinished = new Set(targets);
  let pool: WorkerPool | undefined;
  // A run from the cache never gets as far as this.
  const started = once(async () => {
    // Meanwhile the other lanes finish the files that the cache knows.
    await setImmediate();
    return (pool = (await import("./startChecking")).startChecking([...unfinished], cache?.surveys));
  });
  const checker: Checker = async (task) => (await started()).check(task);
  const run = new CheckRun({ levels, audit: flags.audit === true }, checker, cache);
  if (!Array.isArray(what)) await run.checkInput(what.path, what.bytes);
  else await checkTargets(targets, unfinished, run, (done) => pool?.noteProgress(done, targets.length));
  cache?.save();
  await pool?.close();
  return { run, checker };
}

async function checkTargets(
  targets: Target[],
  unfinished: Set<Target>,
  run: CheckRun,
  onProgress: (done: number) => void,
): Promise<void> {
  const progress = new Progress(targets.length);
  const waiting = targets.values();
  // Each lane holds one file's bytes, which bounds memory however many files there are.
  const lane = async (): Promise<void> => {
    for (const target of waiting) {
      await run.checkTarget(target);
      unfinished.delete(target);
      const done = targets.length - unfinished.size;
      progress.show(done);
      onProgress(done);
    }
  };
  await Promise.all(Array.from({ length: QUEUE_LENGTH * MOST_THREADS }, lane));
  inOrder(targets, ({ path }) => path, run.files);
  inOrder(targets, ({ path }) => path, run.ignored);
  progress.clear();
}

/** Files finish in any order, so this sorts a list by the targets. A broken configuration is none, and comes first. */
function inOrder<Item>(targets: Target[], pathOf: (item: Item) => string, items: Item[]): Item[] {
  if (items.length < 2) return items;
  const positions = new Map(targets.map(({ path }, position) => [path, position]));
  return items.sort((first, second) => {
    const [a, b] = [pathOf(first), pathOf(second)];
    return (positions.get(a) ?? -1) - (positions.get(b) ?? -1) || Number(a > b) - Number(a < b);
  });
}

async function writeBaselines(
  coverage: Coverage,
  flags: CheckFlags,
): Promise<Pick<Report, "written" | "failures">> {
  if (flags.pruneBaseline) return new Baselines().write(coverage, "prune");
  if (flags.updateBaseline) return new Baselines().write(coverage, flags.baseline ? "update" : "afresh");
  return { failures: [] };
}

async function printReport(report: Report, format: FormatName, output: NodeJS.WriteStream): Promise<void> {
  const colour = Boolean(output.isTTY) && !process.env["NO_COLOR"] && process.env["TERM"] !== "dumb";
  const lines = (await FORMATS[format]())(report, { colour });
  if (lines.length > 0) output.write(`${lines.join("\n")}\n`);
}

function printDiff({ originals, problems }: FixOutcome, isUnsafe: boolean): void {
  for (const [{ path, draft }, original] of originals) {
    const patch = loadEngine().unifiedDiff(shownLike(".", path), original, draft ?? original);
    // A patch must keep every byte to apply, while a terminal must be given no escape of the user's.
    const forTerminal = (): string => patch.toString().replace(/[^\t\r\n]+|\r(?!\n)/g, inert);
    process.stdout.write(process.stdout.isTTY ? forTerminal() : patch);
  }
  console.error(
    problems > 0
      ? `Would fix ${counted(problems, "problem")} in ${counted(originals.size, "file")}.`
      : `Would fix nothing.${isUnsafe ? "" : " Add --unsafe-fixes for the fixes that change a result."}`,
  );
}
