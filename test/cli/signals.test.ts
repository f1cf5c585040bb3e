import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, watch } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { MOST_THREADS } from "../../server/cli/threads";
import { BYTES_FOR_EACH_WORKER } from "../../server/cli/workerPool";
import { BIN, folderWith, LOSSY, SHORTEST } from "../support/cli";

function filesOf(count: number, text: string): Record<string, string> {
  return Object.fromEntries(Array.from({ length: count }, (_, index) => [`f${index}.js`, text]));
}

/** Starts `check --fix`, after a script of the test's own. */
function startFixing(cwd: string, preload = "") {
  const script = join(folderWith({ "preload.cjs": preload }), "preload.cjs");
  const child = spawn(process.execPath, ["--require", script, BIN, "check", "--fix", "--no-cache"], { cwd });
  let stdout = "";
  child.stdout.on("data", (chunk) => (stdout += chunk));
  const ended = once(child, "close").then(([, signal]) => ({ signal, stdout }));
  return { child, ended };
}

/** Resolves once a temporary file has been made in the folder. */
async function whileWriting(folder: string): Promise<void> {
  const watcher = watch(folder);
  await new Promise((resolve) =>
    watcher.on("change", (_, name) => String(name).endsWith(".tmp") && resolve(name)),
  );
  watcher.close();
}

function expectPartlyFixed(folder: string, files: Record<string, string>, text: string): void {
  expect(readdirSync(folder).sort()).toEqual(Object.keys(files).sort());
  const texts = Object.keys(files).map((name) => readFileSync(join(folder, name), "utf8"));
  expect(new Set(texts)).toEqual(new Set([text, text.replace(LOSSY, SHORTEST)]));
}

describe.skipIf(process.platform === "win32")("a signal during --fix", () => {
  test.each(["SIGINT", "SIGTERM", "SIGHUP"] as const)(
    "%s ends the run, and leaves only whole sources",
    async (signal) => {
      const files = filesOf(1_000, LOSSY);
      const folder = folderWith(files);
      const { child, ended } = startFixing(folder);
      await whileWriting(folder);
      child.kill(signal);
      expect(await ended).toEqual({ signal, stdout: "" });
      expectPartlyFixed(folder, files, LOSSY);
    },
  );

  test.runIf(MOST_THREADS > 1)("ends the worker threads too", async () => {
    const text = `x = ${LOSSY} // ${"-"
      .repeat(60)
      .concat("\n// ")
      .repeat(BYTES_FOR_EACH_WORKER / 20_000)}`;
    const files = filesOf(1_000, text);
    const folder = folderWith(files);
    const announce = `process.once("worker", (worker) => worker.once("message", () => console.error("working")));`;
    const { child, ended } = startFixing(folder, announce);
    await new Promise((resolve) =>
      child.stderr.on("data", (chunk) => /working/.test(chunk) && resolve(chunk)),
    );
    await whileWriting(folder);
    child.kill("SIGINT");
    expect(await ended).toEqual({ signal: "SIGINT", stdout: "" });
    expectPartlyFixed(folder, files, text);
  });

  const SIGNAL_INSIDE_WRITE = `
    const fs = require("node:fs");
    const { fsyncSync } = fs;
    fs.fsyncSync = (file) => (process.kill(process.pid, "SIGINT"), fsyncSync(file));`;

  test("is not kept waiting by files that need no fix", async () => {
    const folder = folderWith({ "a.js": LOSSY, ...filesOf(300, "x = 0.5"), "z.js": LOSSY });
    expect(await startFixing(folder, SIGNAL_INSIDE_WRITE).ended).toEqual({ signal: "SIGINT", stdout: "" });
    expect(readFileSync(join(folder, "z.js"), "utf8")).toBe(LOSSY);
  });

  test("is not lost inside the last write", async () => {
    const folder = folderWith({ "a.js": LOSSY });
    expect((await startFixing(folder, SIGNAL_INSIDE_WRITE).ended).signal).toBe("SIGINT");
    expect(readdirSync(folder)).toEqual(["a.js"]);
    expect(readFileSync(join(folder, "a.js"), "utf8")).toBe(SHORTEST);
  });
});
