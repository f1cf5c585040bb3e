import { readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { codeKey, shortCode } from "../../server/baseline/identity";
import { checkJson, floatlens, folderWith } from "../support/cli";
import { git } from "../support/git";

const NAME = ".floatlens-baseline.json";
const cut = (name: string) => `(${name}.to_f * 100).to_i`;
const CHARGE = `class Charge\n  def cents(params)\n    total = ${cut("params[:price]")}\n  end\nend\n`;

/** A project whose findings have just been accepted. */
function accepted(files: Record<string, string>, ...flags: string[]) {
  const cwd = folderWith({ Gemfile: "", ...files });
  const check = (...args: string[]) => floatlens(["check", ...args], { cwd });
  const first = check("--update-baseline", ...flags);
  expect(first).toMatchObject({ status: 0, stderr: "" });
  const text = () => readFileSync(join(cwd, NAME), "utf8");
  const entries = (): Record<string, unknown>[] => JSON.parse(text()).findings;
  const write = (path: string, content: string) => writeFileSync(join(cwd, path), content);
  return { cwd, check, first, text, entries, write };
}

test("accepts today's findings, wherever a later check runs", () => {
  const { cwd, check, first, text } = accepted({ "app/charge.rb": CHARGE });
  expect(first.stdout).toContain(`Wrote 1 finding to ${NAME} (1 added, 0 removed).`);
  expect(JSON.parse(text())).toEqual({
    version: 1,
    findings: [
      {
        file: "app/charge.rb",
        rule: "float-truncation",
        scope: "Charge.cents",
        code: cut("params[:price]"),
        after: "total",
        note: "",
      },
    ],
  });
  expect(check()).toMatchObject({
    status: 0,
    stdout: "Checked 2 files: no problems. Left out 1 finding in the baseline.\n",
  });
  expect(checkJson(join(cwd, "app"))).toMatchObject({ problems: [], status: 0 });
  expect(checkJson(cwd, "--no-baseline")).toMatchObject({ places: ["app/charge.rb:3:13"], status: 1 });
});

test("an entry survives moved lines, reformatting, and a new name for its function or its file", () => {
  const source =
    "export function cents(form) {\n  return Math.floor(parseFloat(form['price']) * 100.0);\n}\n";
  const { cwd, check, text, write } = accepted({ "a.js": source });
  const before = text();
  const reformatted = `\n// Note.\nexport function cents(form)\n{\n\treturn Math\n.floor(\n(parseFloat(form["price"],)) /* cents */\n* 100,\n)\n}`;
  write("a.js", reformatted);
  expect(check("--update-baseline").stdout).toContain("(0 added, 0 removed)");
  expect(text()).toBe(before);
  write("a.js", reformatted.replace("function cents", "function toCents"));
  renameSync(join(cwd, "a.js"), join(cwd, "b.js"));
  expect(check().stdout).toBe("Checked 2 files: no problems. Left out 1 finding in the baseline.\n");
});

test.each([
  ["the same code above it", CHARGE.replace("    total", `    tip = ${cut("params[:price]")}\n$&`), 3],
  [
    "the same code in a new method",
    CHARGE.replace("  def", `  def tip(params)\n    total = ${cut("params[:price]")}\n  end\n$&`),
    3,
  ],
  ["other code in its place", CHARGE.replace(":price", ":fee"), 3],
])("still reports %s", (_, source, line) => {
  const { cwd, write } = accepted({ "a.rb": CHARGE });
  write("a.rb", source);
  expect(checkJson(cwd)).toMatchObject({ problems: [{ line }], status: 1 });
});

test("an entry follows its function into another file, and survives an added operand", () => {
  const { cwd, check, entries, write } = accepted({ "a.rb": CHARGE });
  write("a.rb", "class Charge\n  include Cents\nend\n");
  write("b.rb", CHARGE.replace("class Charge", "module Cents"));
  write("c.rb", CHARGE.replace("cents", "other"));
  expect(checkJson(cwd, "b.rb", "c.rb").files).toEqual(["c.rb"]);
  check("--update-baseline", "a.rb", "b.rb");
  write("b.rb", CHARGE.replace("class Charge", "module Cents").replace(":price]", ":price].strip"));
  expect(check("--update-baseline", "b.rb").stdout).toContain("(0 added, 0 removed)");
  expect(entries()).toMatchObject([
    { file: "b.rb", scope: "Cents.cents", code: cut("params[:price].strip") },
  ]);
});

test("still reports a copy in another file", () => {
  const { cwd, write } = accepted({ "a.rb": CHARGE });
  write("a.rb", CHARGE.replace(" * ", " * # To cents.\n"));
  write("b.rb", CHARGE);
  expect(checkJson(cwd).files).toEqual(["b.rb"]);
});

test("an update keeps notes, fields of the user's own, and all that the run did not look at", () => {
  const files = { "a/x.rb": CHARGE, "b/y.rb": `x = 1e999\n${CHARGE}` };
  const { cwd, check, entries, write } = accepted(files);
  const noted = entries().map((entry) => ({ ...entry, note: `about ${entry["rule"]}`, ticket: 7 }));
  write(NAME, JSON.stringify({ version: 1, findings: noted.toReversed() }));
  check("--update-baseline", "a");
  check("--update-baseline", "--rule", "out-of-range");
  expect(entries()).toEqual(noted);
  renameSync(join(cwd, "a/x.rb"), join(cwd, "a/z.rb"));
  check("--update-baseline");
  expect(entries()).toEqual([{ ...noted[0], file: "a/z.rb" }, ...noted.slice(1)]);
});

test("counts the entries that match nothing, and pruning them accepts nothing new", () => {
  const { cwd, check, entries, write } = accepted({
    "a.rb": CHARGE,
    "b.rb": "x = 1e999",
    "c.rb": "y = 2e999",
  });
  write("a.rb", "z = 3e999");
  rmSync(join(cwd, "b.rb"));
  expect(check().stdout).toContain("2 baseline entries match nothing");
  expect(check("c.rb").stdout).not.toContain("nothing");
  expect(check("--prune-baseline").status).toBe(1);
  expect(entries()).toMatchObject([{ file: "c.rb" }]);
});

test("only an audit removes an audit's entry, which does not cover a warning", () => {
  const entry = { file: "a.rb", rule: "out-of-range", code: "1e999", audit: true };
  const { check, entries, write } = accepted({ "a.rb": "" });
  write(NAME, JSON.stringify({ version: 1, findings: [entry] }));
  check("--update-baseline");
  expect(entries()).toMatchObject([entry]);
  write("a.rb", "x = 1e999");
  expect(check().status).toBe(1);
  write("a.rb", "");
  check("--update-baseline", "--audit");
  expect(entries()).toEqual([]);
});

test.each([
  ['{\n  "version": 1,\n  "findings": [,]\n}', "It is not valid JSON"],
  ['{\n<<<<<<< HEAD\n"version": 1\n=======\n>>>>>>> main\n}', ":2:1: It has a merge conflict"],
  ['{ "version": 2, "findings": [] }', "format version 2"],
  [
    '{ "version": 1, "findings": [{ "file": "a.rb" }] }',
    'Entry 1 of "findings" must have a string as its "rule"',
  ],
  ['{ "version": 1, "findings": [{ "file": "../a.rb" }] }', "names a file outside this folder"],
  ["[]", 'an object with a "version"'],
])("the broken baseline %j is an error, and is replaced only on request", (broken, message) => {
  const cwd = folderWith({ "a.rb": "x = 3.14159265358979323846", [NAME]: broken });
  for (const flags of [["--fix"], ["--update-baseline"]])
    expect(floatlens(["check", ...flags], { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  expect(readFileSync(join(cwd, NAME), "utf8")).toBe(broken);
  expect(floatlens(["check", "--update-baseline", "--no-baseline"], { cwd }).status).toBe(0);
  expect(JSON.parse(readFileSync(join(cwd, NAME), "utf8")).findings).toHaveLength(1);
});

test("two branches that each change it merge, and the result is up to date", () => {
  const files = Object.fromEntries(["a", "c", "e", "g"].map((name) => [`${name}.rb`, `${name} = 1e999`]));
  const { cwd, check, text, write } = accepted(files);
  const commit = () => (
    check("--update-baseline"),
    git(cwd, "add", "-A"),
    git(cwd, "commit", "-m", "Change")
  );
  git(cwd, "init", "-b", "main");
  commit();
  git(cwd, "checkout", "-b", "other");
  write("a.rb", "");
  commit();
  git(cwd, "checkout", "main");
  write("g.rb", "\n\ng = 1e999");
  write("h.rb", "h = 1e999");
  commit();
  git(cwd, "merge", "other", "-m", "Merge");
  const merged = text();
  check("--update-baseline");
  expect(text()).toBe(merged);
});

test("a folder outside the current one gets a baseline of its own", () => {
  const top = folderWith({ "app/lib/a.rb": "x = 1e999", "here/.keep": "" });
  floatlens(["check", "--update-baseline", "../app"], { cwd: join(top, "here") });
  expect(JSON.parse(readFileSync(join(top, "app", NAME), "utf8")).findings).toMatchObject([
    { file: "lib/a.rb" },
  ]);
});

describe("code", () => {
  test.each([
    ["items.sum { |i| i.price * .50 }", "items.sum do |i|\n  i.price * 0.5\nend"],
    ["f(:a => 1_000.0, 'b' => 1E+3)", 'f a: 1000, "b": 1.0e3'],
    ["list.map(x => x*2)", "list\n  .map((x) => (x * 2),);"],
  ])("%j is the same as %j", (a, b) => expect(codeKey(a)).toBe(codeKey(b)));

  test.each([
    ["a * 100", "a * 1000"],
    ["a * 100", "a / 100"],
    ["0.10000000000000000001", "0.10000000000000000002"],
    ["größe * 2", "größer * 2"],
  ])("%j is not the same as %j", (a, b) => expect(codeKey(a)).not.toBe(codeKey(b)));

  test("that is long is stored as its start, and is still the same", () => {
    const long = Array.from({ length: 99 }, (_, index) => `term${index}`).join(" +\n ");
    expect(shortCode(long)).toMatch(/^term0 \+ .{100,200} …$/);
    expect(codeKey(shortCode(long))).toBe(codeKey(long));
  });
});

test("a fingerprint tells equal findings apart, survives moved lines, and is the same in every format", () => {
  const cwd = folderWith({ "lib/a.rb": "x = 1e999\ny = 1e999", "lib/b.rb": "x = 1e999", ".git/HEAD": "" });
  const fingerprints = (folder = cwd) => checkJson(folder).problems.map(({ fingerprint }) => fingerprint);
  const first = fingerprints();
  expect(new Set(first).size).toBe(3);
  writeFileSync(join(cwd, "lib/a.rb"), "\n\nx   =   1E999\n\ny = 1e999");
  expect(fingerprints(join(cwd, "lib"))).toEqual(first);
  const output = (format: string) =>
    JSON.parse(floatlens(["check", "--format", format], { cwd: join(cwd, "lib") }).stdout);
  expect(output("sarif").runs[0].results).toMatchObject(
    first.map((each) => ({ partialFingerprints: { "floatlens/v1": each } })),
  );
  expect(output("gitlab")[1]).toEqual({
    description: expect.stringContaining("1e999"),
    check_name: "out-of-range",
    fingerprint: first[1],
    severity: "major",
    location: { path: "lib/a.rb", lines: { begin: 5, end: 5 } },
  });
});
