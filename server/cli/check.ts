import { buffer } from "node:stream/consumers";
import { CONFIG_NAME } from "../config/config";
import { CheckRun } from "./checkRun";
import { EXIT } from "./exitStatus";
import { findFiles, shown } from "./findFiles";
import { type FormatName, FORMATS } from "./formats";
import { inert } from "./inert";
import { Progress } from "./progress";
import type { Report } from "./report";

export interface CheckFlags {
  format: FormatName;
  fix?: boolean;
  cache: boolean;
  stdinFilename?: string;
}

export async function runCheck(
  paths: string[],
  { format, fix = false, stdinFilename }: CheckFlags,
): Promise<number> {
  const run = new CheckRun(fix);
  let output: NodeJS.WriteStream = process.stdout;
  if (stdinFilename === undefined) await checkPaths(paths.length > 0 ? paths : ["."], run);
  else {
    const source = await run.checkInput(shown(stdinFilename), await buffer(process.stdin));
    if (fix) {
      process.stdout.write(source);
      output = process.stderr;
    }
  }

  const { report, ignored } = run;
  const colour = Boolean(output.isTTY) && !process.env["NO_COLOR"] && process.env["TERM"] !== "dumb";
  const lines = (await FORMATS[format]())(report, { colour });
  for (const file of ignored) console.error(inert(`${file}: Skipped, as ${CONFIG_NAME} ignores it.`));
  for (const { file, line, column, message } of report.failures)
    console.error(inert(`${file}${line ? `:${line}:${column}` : ""}: ${message}`));
  if (lines.length > 0) output.write(`${lines.join("\n")}\n`);
  return statusOf(report);
}

async function checkPaths(paths: string[], run: CheckRun): Promise<void> {
  const targets = await findFiles(paths);
  const progress = new Progress(targets.length);
  for (const [done, target] of targets.entries()) {
    progress.show(done);
    await run.checkTarget(target);
  }
  progress.clear();
}

function statusOf({ problems, failures }: Report): number {
  if (failures.length > 0) return EXIT.failure;
  return problems.some(({ severity }) => severity === "warning" || severity === "error")
    ? EXIT.findings
    : EXIT.clean;
}
