import assert from "node:assert/strict";
import { chmodSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout as pause } from "node:timers/promises";
import { SETTLING_MILLISECONDS } from "../../server/cli/stamps";
import { schemaWith, SHOP } from "../project/shop";
import { BILLING, findings, floatlens, folderWith, LOCAL_DATA } from "./support";

const IN_BILLING = "app/billing/b.js:2:21 inexact-literal";
const slashed = (path: string) => path.replaceAll("\\", "/");

/** Prints whether a thread starts, and whether the rules are loaded. */
const SPY = `
  const say = (word) => require("node:fs").writeSync(2, word);
  process.on("worker", () => say("thread "));
  const vm = require("node:vm");
  vm.Script = class extends vm.Script {
    runInThisContext() {
      process.on("exit", () => say("engine "));
      return super.runInThisContext();
    }
  };`;
const spiedOn = (cwd: string, ...args: string[]) =>
  floatlens(cwd, ["check", ...args], {
    nodeFlags: ["--require", join(folderWith({ "spy.cjs": SPY }), "spy.cjs")],
  });

test("backslashes and letter case lead to the same file and its override", () => {
  const root = folderWith(BILLING);
  for (const args of [
    [],
    ["APP\\Billing\\B.js"],
    [".\\App\\"],
    ["APP\\**\\*.JS"],
    ["app\\billing\\b.js", "APP/BILLING/B.JS"],
  ])
    assert.deepEqual(findings(root, ...args), [IN_BILLING], args.join(" "));
  assert.deepEqual(findings(join(root, "APP", "BILLING")), ["b.js:2:21 inexact-literal"]);
  const piped = floatlens(root, ["check", "--stdin-filename", "APP\\Billing\\new.js"], {
    input: "x = 0.1;\r\n",
  });
  assert.match(piped.stdout, /^app\/billing\/new\.js:1:5: error/);
});

test("a drive letter may be in either case, and the current folder may be elsewhere", () => {
  const root = folderWith(BILLING);
  for (const path of [root, root.toLowerCase(), root.toUpperCase()])
    assert.deepEqual(findings(process.cwd(), path), [`${slashed(root)}/${IN_BILLING}`]);
});

test(
  "a network share is checked, under its own configuration",
  { skip: !process.env.FLOATLENS_SHARE },
  () => {
    const root = folderWith(BILLING, `${process.env.FLOATLENS_SHARE}\\`);
    assert.deepEqual(findings(process.cwd(), root), [`${slashed(root)}/${IN_BILLING}`]);
    // Wine starts no program in a share, so this one moves there by itself.
    const shop = folderWith(SHOP, `${process.env.FLOATLENS_SHARE}\\`);
    const move = join(folderWith({ "move.cjs": `process.chdir(${JSON.stringify(shop)})` }), "move.cjs");
    const { stdout } = floatlens(process.cwd(), ["check", "app"], { nodeFlags: ["--require", move] });
    assert.match(stdout, /^app\/models\/order\.rb:3:5: warning/);
  },
);

test("a .gitignore with CRLF counts, and GitHub's and SARIF's paths start at the repository", () => {
  const root = folderWith({
    ".git/HEAD": "",
    ".gitignore": "out/\r\n",
    "web/out/a.js": "1e999",
    "web/src/a.js": "1e999",
  });
  const run = (format: string) => floatlens(join(root, "WEB"), ["check", "--format", format]).stdout;
  assert.match(run("github"), /^::warning file=web\/src\/a\.js,line=1,.*\n$/);
  const [{ results, originalUriBaseIds }] = JSON.parse(run("sarif")).runs;
  const { uri } = results[0].locations[0].physicalLocation.artifactLocation;
  assert.equal(uri, "web/src/a.js");
  assert.equal(readFileSync(new URL(uri, originalUriBaseIds.SRCROOT.uri), "utf8"), "1e999");
});

test("--fix keeps CRLF, the byte-order mark and the file's name, and leaves a read-only file", () => {
  const withPi = (digits: string | number) => `\uFEFF# é\r\nPI = ${digits}\r\n`;
  const lossy = withPi("3.14159265358979323846");
  const root = folderWith({ "Circle.rb": lossy, "locked.rb": lossy });
  chmodSync(join(root, "locked.rb"), 0o444);
  const { status, stderr } = floatlens(root, ["check", "--fix", "CIRCLE.RB", "locked.rb"]);
  assert.deepEqual([status, stderr], [2, "locked.rb: Its fixes were not written. Permission is denied.\n"]);
  assert.deepEqual(readdirSync(root), ["Circle.rb", "locked.rb"]);
  assert.deepEqual(
    readdirSync(root).map((name) => readFileSync(join(root, name), "utf8")),
    [withPi(Math.PI), lossy],
  );
});

test("a project's schema and imports are read, and the cache follows them", async () => {
  const root = folderWith(
    Object.fromEntries(Object.entries(SHOP).map(([path, text]) => [path, text.replaceAll("\n", "\r\n")])),
  );
  const [order, label] = ["app/models/order.rb:3:5 float-truncation", "src/label.ts:2:24 float-truncation"];
  await pause(SETTLING_MILLISECONDS + 100);
  assert.deepEqual(findings(root, "APP\\Models\\Order.rb", "SRC"), [order, label]);
  const cached = spiedOn(root, "app\\models\\order.rb", "src");
  assert.deepEqual([cached.status, cached.stderr], [1, ""]);
  assert.match(spiedOn(root, "--no-cache", "src").stderr, /engine/);
  assert.notDeepEqual(readdirSync(join(LOCAL_DATA, "floatlens", "results")), []);
  writeFileSync(join(root, "db", "schema.rb"), schemaWith("decimal"));
  assert.deepEqual(findings(root, "app", "src"), [label]);
});

test("a large run uses threads, and reports in order", { skip: availableParallelism() < 2 }, () => {
  const names = Array.from({ length: 400 }, (_, index) => `${1000 + index}.js`);
  const text = `x = 1e999;\r\n${"total = price * count + 0.5; // padding, padding, padding\r\n".repeat(300)}`;
  const { stdout, stderr } = spiedOn(
    folderWith(Object.fromEntries(names.map((name) => [name, text]))),
    "--format",
    "json",
  );
  assert.match(stderr, /thread/);
  assert.deepEqual(
    JSON.parse(stdout).map(({ file }: { file: string }) => file),
    names,
  );
});

test("explain reads lines that end in CRLF", () => {
  const { stdout } = floatlens(process.cwd(), ["explain", "--format", "json", "-"], {
    input: "0.1 + 0.2\r\n1.5\r\n",
  });
  assert.deepEqual(
    stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line).value),
    [String(0.1 + 0.2), "1.5"],
  );
});
