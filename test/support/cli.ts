import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";

export const BIN = join(__dirname, "../../dist/floatlens.js");

/** A literal that `lossy-literal` reports, and what its safe fix writes. */
export const LOSSY = "3.14159265358979323846";
export const SHORTEST = String(Number(LOSSY));

/** Runs the built command. */
export function floatlens(args: string[], options: { cwd?: string; input?: string | Buffer } = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...args], {
    ...options,
    maxBuffer: 1 << 28,
    timeout: 60_000,
  });
  return { status, stdout: stdout.toString(), stderr: stderr.toString(), bytes: stdout };
}

/** Runs `check --format json`. `places` has each problem as "file:line:column". */
export function checkJson(cwd: string, ...args: string[]) {
  const run = floatlens(["check", "--format", "json", ...args], { cwd });
  const problems: Record<string, string | number>[] = JSON.parse(run.stdout);
  return {
    ...run,
    problems,
    files: problems.map(({ file }) => file),
    places: problems.map(({ file, line, column }) => `${file}:${line}:${column}`),
  };
}

/** A folder with these files, removed when the test ends. */
export function folderWith(files: Record<string, string | Uint8Array>) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "floatlens-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}
