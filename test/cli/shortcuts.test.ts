import { execFile } from "node:child_process";
import {
  appendFileSync,
  cpSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { promisify } from "node:util";
import { beforeEach, expect, test, vi } from "vitest";
import { SETTLING_MILLISECONDS } from "../../server/cli/stamps";
import { MOST_THREADS } from "../../server/cli/threads";
import { BYTES_FOR_EACH_WORKER } from "../../server/cli/workerPool";
import { ALL_CASES } from "../rules/allCases";
import { BIN, checkJson, floatlens, folderWith, LOSSY, SHORTEST } from "../support/cli";
import { findingsIn } from "../support/cursor";

let cacheHome: string;
const storePath = () => {
  const folder = join(cacheHome, "floatlens/results");
  return join(folder, readdirSync(folder)[0]!);
};
const rulesOf = (folder: string) => checkJson(folder).problems.map(({ rule }) => rule);

/** Prints each worker that starts, each file with a one-letter name that is read, and whether the engine was loaded from its bytecode. */
const SPY = `
  const fs = require("node:fs");
  if (!require("node:worker_threads").isMainThread) fs.writeSync(2, "thread ");
  const { readFileSync } = fs;
  fs.readFileSync = (path, ...rest) => {
    if (/^\\w\\.js$/.test(path)) fs.writeSync(2, path + " ");
    return readFileSync(path, ...rest);
  };
  const vm = require("node:vm");
  vm.Script = class extends vm.Script {
    runInThisContext() {
      const word = this.cachedDataRejected === false ? "engine " : "uncompiled ";
      process.on("exit", () => fs.writeSync(2, word));
      return super.runInThisContext();
    }
  };`;

function copyOfBuild() {
  const folder = folderWith({});
  cpSync(dirname(BIN), folder, { recursive: true });
  return folder;
}

function runFrom(build: string, cwd: string, nodeFlags: string[] = []) {
  const command = [...nodeFlags, join(build, "floatlens.js"), "check", "--format", "json"];
  return promisify(execFile)(process.execPath, command, { cwd, maxBuffer: 1 << 28 }).catch(
    (failed) => failed,
  );
}

function runSpiedOn(cwd: string, build = dirname(BIN)) {
  return runFrom(build, cwd, ["--require", join(folderWith({ "spy.cjs": SPY }), "spy.cjs")]);
}

const spiedOn = async (cwd: string): Promise<string> => (await runSpiedOn(cwd)).stderr;

beforeEach(() => {
  cacheHome = folderWith({});
  vi.stubEnv("XDG_CACHE_HOME", cacheHome);
});

test("threads and the cache give the findings of a plain check, in order", async () => {
  // The padding makes the run large enough to start a worker.
  const files = ALL_CASES.map(([languageId, source], index) => ({
    name: `${String(index).padStart(4, "0")}.${{ ruby: "rb", javascript: "js", typescript: "ts" }[languageId]}`,
    text: source + "\n".repeat((2 * BYTES_FOR_EACH_WORKER) / ALL_CASES.length),
    messages: findingsIn(languageId, source).map(({ message }) => message),
  }));
  const folder = folderWith(Object.fromEntries(files.map(({ name, text }) => [name, text])));
  const expected = files.flatMap(({ name, messages }) => messages.map((message) => `${name} ${message}`));
  const first = await runSpiedOn(folder);
  expect(first.stderr.includes("thread")).toBe(MOST_THREADS > 1);
  for (const { stdout } of [first, checkJson(folder), checkJson(folder, "--no-cache")]) {
    const problems: Record<string, string>[] = JSON.parse(stdout);
    expect(problems.map(({ file, message }) => `${file} ${message}`)).toEqual(expected);
  }
  expect(readdirSync(folder)).toHaveLength(files.length);
});

test("a second run reuses the results, and --no-cache stores none", () => {
  const folder = folderWith({ "a.js": "1e400" });
  checkJson(folder, "--no-cache");
  expect(readdirSync(cacheHome)).toEqual([]);
  checkJson(folder);
  const { ino } = statSync(storePath());
  expect(rulesOf(folder)).toEqual(["out-of-range"]);
  expect(statSync(storePath()).ino).toBe(ino);
});

test("the key covers the file, the configuration and the build", async () => {
  const folder = folderWith({ "a.js": "1e400" });
  expect(rulesOf(folder)).toEqual(["out-of-range"]);
  writeFileSync(join(folder, "a.js"), "1e300");
  expect(rulesOf(folder)).toEqual([]);
  writeFileSync(join(folder, ".floatlens.json"), '{ "rules": { "inexact-literal": "error" } }');
  expect(rulesOf(folder)).toEqual(["inexact-literal"]);

  const otherBuild = copyOfBuild();
  for (const bundle of ["floatlens.js", "engine.js"]) {
    appendFileSync(join(otherBuild, bundle), "\n// changed");
    const before = statSync(storePath()).ino;
    await runFrom(otherBuild, folder);
    expect(statSync(storePath()).ino, bundle).not.toBe(before);
  }
});

test("bytecode is not run once it or its source has changed", async () => {
  const folder = folderWith({ "a.js": "1e400" });
  const after = async (name: string, change: (text: string) => string) => {
    const build = copyOfBuild();
    writeFileSync(join(build, name), change(readFileSync(join(build, name), "latin1")), "latin1");
    const { stdout, stderr } = await runSpiedOn(folder, build);
    expect(stderr).toContain("uncompiled");
    return JSON.parse(stdout)[0].rule;
  };
  const renamed = (text: string) => text.replaceAll("out-of-range", "out-of-reach");
  expect(await after("engine.js", renamed)).toBe("out-of-reach");
  expect(await after("engine.bytecode", renamed)).toBe("out-of-range");
});

test("a settled file is not read again, yet a change that keeps its size and time is seen", async () => {
  const folder = folderWith({ "a.js": "1e400", "b.js": "1e300" });
  const path = join(folder, "a.js");
  utimesSync(path, 1000, 1000);
  await setTimeout(SETTLING_MILLISECONDS + 50);
  expect(await spiedOn(folder)).toBe("a.js b.js engine ");
  expect(await spiedOn(folder)).toBe("");
  expect(rulesOf(folder)).toEqual(["out-of-range"]);

  writeFileSync(join(folder, ".floatlens.json"), '{ "rules": { "inexact-literal": "error" } }');
  expect(rulesOf(folder)).toEqual(["out-of-range", "inexact-literal"]);
  rmSync(join(folder, ".floatlens.json"));
  expect(rulesOf(folder)).toEqual(["out-of-range"]);

  writeFileSync(path, "1e300");
  utimesSync(path, 1000, 1000);
  await setTimeout(SETTLING_MILLISECONDS + 50);
  expect(rulesOf(folder)).toEqual([]);
});

test.each<[string, (stored: string) => string]>([
  ["emptied", () => ""],
  ["cut short", (stored) => stored.slice(0, -20)],
  ["altered", (stored) => stored.replace("out-of-range", "out-of-reach")],
])("a cache that is %s does no harm", (_, damage) => {
  const folder = folderWith({ "a.js": "1e400" });
  checkJson(folder);
  writeFileSync(storePath(), damage(readFileSync(storePath(), "utf8")));
  expect(rulesOf(folder)).toEqual(["out-of-range"]);
});

test("nor does a run that is killed while it writes the cache", async () => {
  const folder = folderWith({ "a.js": "1e400" });
  checkJson(folder);
  writeFileSync(join(folder, "a.js"), LOSSY);
  const killer = `
    const fs = require("node:fs");
    const { writeFileSync } = fs;
    fs.writeFileSync = (path, text) => {
      writeFileSync(path, text.slice(0, -20));
      process.kill(process.pid, "SIGKILL");
    };`;
  const flags = ["--require", join(folderWith({ "killer.cjs": killer }), "killer.cjs")];
  expect((await runFrom(dirname(BIN), folder, flags)).signal).toBe("SIGKILL");
  expect(rulesOf(folder)).toEqual(["lossy-literal"]);
});

test("nor does one that cannot be written", () => {
  vi.stubEnv("XDG_CACHE_HOME", join(folderWith({ file: "" }), "file"));
  expect(checkJson(folderWith({ "a.js": "1e400" }))).toMatchObject({
    status: 1,
    stderr: "",
    files: ["a.js"],
  });
});

test("runs at once agree, and leave one whole store", async () => {
  const cwd = folderWith({ "a.js": "1e400", "b.rb": "0.3.to_r" });
  const run = () => runFrom(dirname(BIN), cwd);
  const outputs = (await Promise.all([run(), run(), run()])).map(({ stdout }) => stdout);
  expect(new Set([...outputs, checkJson(cwd).stdout]).size).toBe(1);
  expect(readdirSync(dirname(storePath()))).toHaveLength(1);
});

test("--fix still fixes a file whose result is cached", () => {
  const cwd = folderWith({ "a.js": LOSSY });
  checkJson(cwd);
  floatlens(["check", "--fix"], { cwd });
  expect(readFileSync(join(cwd, "a.js"), "utf8")).toBe(SHORTEST);
});

test("a file that is long enough to be checked in turns is fixed like any other", () => {
  const textWith = (literal: string) =>
    `a = ${literal};\n${`// ${"-".repeat(1_000)}\n`.repeat(1_100)}b = 1e400;\n`;
  const cwd = folderWith({ "a.js": textWith(LOSSY) });
  expect(checkJson(cwd, "--fix").places).toEqual(["a.js:1102:5"]);
  expect(readFileSync(join(cwd, "a.js"), "utf8")).toBe(textWith(SHORTEST));
});

test("a cache inside the project does not put itself out of date", async () => {
  const folder = folderWith({ "package.json": "{}", "a.js": "Math.floor(order.price * 100)" });
  vi.stubEnv("XDG_CACHE_HOME", join(folder, "cache"));
  checkJson(folder);
  await setTimeout(SETTLING_MILLISECONDS + 50);
  expect(await spiedOn(folder)).toContain("engine");
  expect(await spiedOn(folder)).toBe("");
});
