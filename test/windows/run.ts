// Runs the suite beside this file on Windows' own Node: directly on Windows, and elsewhere under Wine.
import { buildSync } from "esbuild";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { runUnderWine } from "./wine";

const ROOT = join(__dirname, "../..");
const SUITE = join(".vscode-test", "windows", "suite.cjs");

// Vitest needs native modules of the system that it runs on, so the suite uses Node's own runner.
buildSync({
  stdin: { contents: 'import "./commandLine"; import "./server";', resolveDir: __dirname },
  outfile: join(ROOT, SUITE),
  bundle: true,
  platform: "node",
});

const args = ["--test-reporter=spec", SUITE];
try {
  const status =
    process.platform === "win32"
      ? spawnSync(process.execPath, args, { cwd: ROOT, stdio: "inherit" }).status
      : runUnderWine(args, ROOT);
  process.exitCode = status ?? 1;
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 2;
}
