import { setImmediate } from "node:timers/promises";
import { once } from "../../shared/once";
import { CONFIG_NAME } from "../config/config";
import type { Checker } from "./checkFile";
import { CheckRun } from "./checkRun";
import { EXIT } from "./exitStatus";
import { findFiles, NOTHING_FOUND, shownAsOnDisk, type Target } from "./findFiles";
import { type FormatName, FORMATS } from "./formats";
import { inert } from "./inert";
import { Progress } from "./progress";
import type { Report } from "./report";
import { MOST_THREADS, QUEUE_LENGTH } from "./threads";
import type { WorkerPool } from "./workerPool";

export interface CheckFlags {
  format: FormatName;
  fix?: boolean;
  audit?: boolean;
  cache: boolean;
  stdinFilename?: string;
}

export async function runCheck(
  paths: string[],
  { format, fix = false, audit = false, cache: usesCache, stdinFilename }: CheckFlags,
): Promise<number> {
  // Windows keeps the current folder as it was typed.
  if (process.platform === "win32") process.chdir(shownAsOnDisk(process.cwd()));
  const { targets, ...leftOut } =
    stdinFilename === undefined ? await findFiles(paths.length > 0 ? paths : ["."]) : NOTHING_FOUND;
  let pool: WorkerPool | undefined;
  const cache =
    usesCache && targets.length > 0 ? await (await import("./resultCache")).openCache() : undefined;
  const unfinished = new Set(targets);
  // A run from the cache never gets as far as this.
  const started = once(async () => {
    // Meanwhile the other lanes finish the files that the cache knows.
    await setImmediate();
    return (pool = (await import("./startChecking")).startChecking([...unfinished], cache?.surveys));
  });
  const checker: Checker = async (task) => (await started()).check(task);
  const run = new CheckRun({ fix, audit }, checker, cache);
  let output: NodeJS.WriteStream = process.stdout;
  if (stdinFilename === undefined)
    await checkTargets(targets, unfinished, run, (done) => pool?.noteProgress(done, targets.length));
  else {
    const { buffer } = await import("node:stream/consumers");
    const source = await run.checkInput(shownAsOnDisk(stdinFilename), await buffer(process.stdin));
    if (fix) {
      process.stdout.write(source);
      output = process.stderr;
    }
  }
  cache?.save();
  await pool?.close();

  const { ignored } = run;
  const report = { ...run.report, skipped: { ...leftOut, ignoredByConfig: ignored.map(({ path }) => path) } };
  const colour = Boolean(output.isTTY) && !process.env["NO_COLOR"] && process.env["TERM"] !== "dumb";
  const lines = (await FORMATS[format]())(report, { colour });
  for (const { path, named } of ignored)
    if (named) console.error(inert(`${path}: Skipped, as ${CONFIG_NAME} ignores it.`));
  for (const { file, line, column, message } of report.failures)
    console.error(inert(`${file}${line ? `:${line}:${column}` : ""}: ${message}`));
  if (lines.length > 0) output.write(`${lines.join("\n")}\n`);
  return statusOf(report);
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
  run.sortBy(targets);
  progress.clear();
}

function statusOf({ problems, failures }: Report): number {
  if (failures.length > 0) return EXIT.failure;
  return problems.some(({ severity }) => severity === "warning" || severity === "error")
    ? EXIT.findings
    : EXIT.clean;
}
