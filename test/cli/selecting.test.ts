import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { languageOfFile } from "../../shared/languages/fileNames";
import { ROOT } from "../support/analyse";
import { checkJson, floatlens, folderWith, LOSSY } from "../support/cli";

test("counts the files that the parser rejects, from the cache too, and lists their lines on request", () => {
  const cwd = folderWith({
    "a.rb": "x = 1\ndef f(a,, b) = 1\n",
    "b.ts": "let a = 1e999;\n\nfunction f() { let = ; }\n\nfunction g() { return (1; }\n",
    "c.js": "fine();",
  });
  for (let run = 0; run < 2; run++)
    expect(floatlens(["check"], { cwd }).stdout).toContain(
      "1 warning. Skipped code that the parser rejects in 2 files (see --list-unparsed).",
    );
  const { problems } = checkJson(cwd, "--list-unparsed");
  expect(problems.filter(({ rule }) => rule === "unparsed")).toMatchObject([
    { file: "a.rb", line: 2, severity: "info" },
    { file: "b.ts", line: 3 },
    { file: "b.ts", line: 5 },
  ]);
  expect(checkJson(cwd).problems).toHaveLength(1);
});

test("counts and lists the disable comments that silence nothing", () => {
  const cwd = folderWith({
    "a.js": [
      "a = 1e999; // floatlens-disable-line",
      "b = 1; // floatlens-disable-line",
      "c = 1e999; // floatlens-disable-line lossy-literal",
      "d = 0.1; // floatlens-disable-line inexact-literal",
    ].join("\n"),
  });
  expect(floatlens(["check"], { cwd }).stdout).toContain("2 disable comments match nothing");
  const { problems } = checkJson(cwd, "--list-unused-comments");
  expect(problems.filter(({ rule }) => rule === "unused-comment")).toMatchObject([{ line: 2 }, { line: 3 }]);
});

test("a comment for a finding of the audit is in use, in any run", () => {
  const source = "def mean(list) = (list.sum.to_f / list.size).round";
  expect(checkJson(folderWith({ "a.rb": source }), "--audit").problems).toMatchObject([{ audit: true }]);
  const cwd = folderWith({ "a.rb": `${source} # floatlens-disable-line` });
  expect(floatlens(["check"], { cwd }).stdout).toBe("Checked 1 file: no problems.\n");
});

test("--rule can be repeated, turns on a rule that is off by default, and refuses an unknown one", () => {
  const cwd = folderWith({ "a.rb": `a = 1e999\nb = ${LOSSY}\nc = 0.1` });
  const rulesOf = (...ids: string[]) =>
    checkJson(cwd, ...ids.flatMap((id) => ["--rule", id])).problems.map(({ rule }) => rule);
  expect(rulesOf("out-of-range")).toEqual(["out-of-range"]);
  expect(rulesOf("inexact-literal", "lossy-literal")).toEqual(["lossy-literal", "inexact-literal"]);
  expect(floatlens(["check", "--rule", "nope"], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('There is no rule "nope"'),
  });
});

test("--ignore-unknown skips what is missing or of another kind, and nothing else", () => {
  const cwd = folderWith({
    "notes.txt": LOSSY,
    "logo.png": Buffer.of(0x89, 0, 0, 0, 1, 2, 3, 0, 0, 4),
    run: "#!/usr/bin/env ruby\n1e999",
    "big.js": "\n".repeat(11 << 20),
  });
  const unknown = ["notes.txt", "logo.png", "gone.rb", "[id].ts"];
  expect(floatlens(["check", "--ignore-unknown", ...unknown], { cwd })).toMatchObject({
    status: 0,
    stderr: "",
    stdout: "Checked 0 files: no problems. Skipped 4 missing or unknown files.\n",
  });
  expect(checkJson(cwd, "--ignore-unknown", ...unknown, "run", "big.js")).toMatchObject({
    files: ["run"],
    stderr: expect.stringMatching(/^big\.js: .*\n$/),
    status: 2,
  });
});

test("the pre-commit hook's command takes any staged file, and its pattern leaves out other people's code", () => {
  const hook = readFileSync(join(ROOT, ".pre-commit-hooks.yaml"), "utf8");
  const field = (name: string) => new RegExp(`^[- ] ${name}: '?(.*?)'?$`, "m").exec(hook)![1]!;
  const staged = ["README.md", "app/vendor/a.rb", "vendor/b.rb", "public/c.min.js"];
  const cwd = folderWith(Object.fromEntries(staged.map((path) => [path, "1e999"])));
  const given = staged.filter((path) => !new RegExp(field("exclude")).test(path));
  expect(given.filter(languageOfFile)).toEqual(["app/vendor/a.rb"]);
  const [command, ...args] = field("entry").split(" ");
  expect([command, field("id"), field("language")]).toEqual(["floatlens", "floatlens", "node"]);
  expect(floatlens([...args, ...given], { cwd })).toMatchObject({ status: 1, stderr: "" });
});
