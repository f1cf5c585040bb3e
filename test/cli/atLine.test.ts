import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { floatlens, folderWith } from "../support/cli";

const runInNode = (input: string) => spawnSync(process.execPath, [], { input, encoding: "utf8" });

test("repro prints a script that fails, and that passes with the fix", () => {
  const cwd = folderWith({
    "package.json": "{}",
    "cents.ts": "export const toCents = (amount: number): number => Math.floor(amount * 100);",
    "a.ts":
      'import { toCents } from "./cents";\nexport const pay = (text: string) => toCents(parseFloat(text));',
  });
  const [{ file, line }] = JSON.parse(floatlens(["check", "--format", "json"], { cwd }).stdout);
  const { status, stdout: script } = floatlens(["repro", `${file}:${line}`], { cwd });
  expect(status).toBe(0);
  expect(runInNode(script)).toMatchObject({ status: 1, stdout: "result:   1998\non paper: 1999\n" });
  expect(runInNode(script.replaceAll("Math.floor", "Math.round")).status).toBe(0);
});

test("repro takes a column, and names a line's other findings", () => {
  const cwd = folderWith({ "a.js": "f(1e999, 0.1 + 0.2 === 0.3);" });
  expect(floatlens(["repro", "a.js:1"], { cwd })).toMatchObject({
    stdout: expect.stringContaining("const result = String(1e999);"),
    stderr: "The line has other findings: a.js:1:10 (float-equality).\n",
  });
  expect(floatlens(["repro", "a.js:1:10:"], { cwd }).stdout).toContain("const result = 0.1 + 0.2 === 0.3;");
});

test.skipIf(process.platform === "win32")("a script holds none of the user's text as code", () => {
  const name = "a\nprocess.exit(7)\u2028process.exit(8).js";
  const cwd = folderWith({ [name]: "Math.floor(parseFloat(form[`\nprocess.exit(9)`]) * 100);" });
  expect(runInNode(floatlens(["repro", `${name}:1`], { cwd }).stdout)).toMatchObject({
    status: 1,
    stderr: "",
  });
});

test("why says what is known, and why a line is or is not reported", () => {
  const cwd = folderWith({
    "a.rb": "price = params[:price].to_f\n(price * 100).to_i\n(price * 100).round\nputs",
  });
  const why = (line: number) => floatlens(["why", `a.rb:${line}`], { cwd });
  expect(why(2)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(
      /^a\.rb:2: \(price \* 100\)\.to_i\n.*Reported by float-truncation.*What is known.*a\.rb:1:/s,
    ),
  });
  expect(why(3).stdout).toMatch(/Not reported|only in an audit/);
  expect(why(4).stdout).toContain("no number on this line");
});

test.each([
  ["why", "a.rb", "Give a file and a line"],
  ["why", "a.rb:0", "Give a file and a line"],
  ["why", "a.rb:9", "a.rb: It has no line 9."],
  ["why", "no.rb:1", "no.rb: There is no such file"],
  ["why", "old/b.rb:1", ".floatlens.json ignores it"],
  ["repro", "notes.txt:1", "notes.txt: It is not a Ruby"],
  ["repro", "a.rb:1", "There is no finding here. To learn why not, run floatlens why a.rb:1."],
])("%s %s is refused", (command, place, message) => {
  const cwd = folderWith({
    "a.rb": "x = 1",
    "old/b.rb": "",
    "notes.txt": "",
    ".floatlens.json": '{ "ignore": ["old"] }',
  });
  expect(floatlens([command, place], { cwd })).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});
