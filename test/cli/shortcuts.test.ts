import { execFile } from "node:child_process";
import { appendFileSync, cpSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { beforeEach, expect, test, vi } from "vitest";
import { ALL_CASES } from "../rules/allCases";
import { BIN, checkJson, floatlens, folderWith, LOSSY, SHORTEST } from "../support/cli";
import { findingsIn } from "../support/cursor";

let cacheHome: string;
const storePath = () => {
  const folder = join(cacheHome, "floatlens/results");
  return join(folder, readdirSync(folder)[0]!);
};
const rulesOf = (folder: string) => checkJson(folder).problems.map(({ rule }) => rule);

beforeEach(() => {
  cacheHome = folderWith({});
  vi.stubEnv("XDG_CACHE_HOME", cacheHome);
});

test("threads, skipped parses and the cache give the findings of a plain check, in order", () => {
  // The padding makes the run large enough to start a worker.
  const files = ALL_CASES.map(([languageId, source], index) => ({
    name: `${String(index).padStart(4, "0")}.${{ ruby: "rb", javascript: "js", typescript: "ts" }[languageId]}`,
    text: source + "\n".repeat(4000),
    messages: findingsIn(languageId, source).map(({ message }) => message),
  }));
  const folder = folderWith(Object.fromEntries(files.map(({ name, text }) => [name, text])));
  const expected = files.flatMap(({ name, messages }) => messages.map((message) => `${name} ${message}`));
  for (const flags of [["--no-cache"], [], []]) {
    expect(checkJson(folder, ...flags).problems.map(({ file, message }) => `${file} ${message}`)).toEqual(
      expected,
    );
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

  const otherBuild = folderWith({});
  cpSync(dirname(BIN), otherBuild, { recursive: true });
  appendFileSync(join(otherBuild, "floatlens.js"), "\n// changed");
  const before = readFileSync(storePath(), "utf8");
  await promisify(execFile)(process.execPath, [join(otherBuild, "floatlens.js"), "check"], {
    cwd: folder,
  }).catch(() => undefined);
  expect(readFileSync(storePath(), "utf8")).not.toBe(before);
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
  const run = () =>
    promisify(execFile)(process.execPath, [BIN, "check", "--format", "json"], { cwd }).catch(
      (failed) => failed,
    );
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
