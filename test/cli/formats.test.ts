import sarifSchema from "@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json";
import Ajv from "ajv-draft-04";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { stripVTControlCharacters } from "node:util";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { FORMATS as BUNDLED_FORMATS } from "../../server/cli/formats";
import { formatSarif } from "../../server/cli/formats/sarif";
import { Progress } from "../../server/cli/progress";
import type { Report } from "../../server/cli/report";
import { floatlens, folderWith, LOSSY } from "../support/cli";

/** The command takes SARIF from another bundle, which only a build has. */
const FORMATS = { ...BUNDLED_FORMATS, sarif: async () => formatSarif };

const HOSTILE = "::error::\u001b[2J\u009b\u202e##[error]##vso[task.x]\n::stop-commands::%0A,[a](b){0}";

function reportOf(text: string): Report {
  const place = { line: 1, column: 1, endLine: 1, endColumn: 2 };
  const excerpt = { before: `${text}#`, marked: `#[${text}`, after: text };
  return {
    problems: [
      {
        file: text,
        ...place,
        rule: "limit",
        severity: "info",
        message: text,
        audit: true,
        trail: [{ line: 2, column: 1, message: text }],
        excerpt,
        fixable: false,
      },
    ],
    failures: [{ file: text, message: text }],
    checkedFiles: 1,
    minifiedFiles: 0,
    fixedProblems: 0,
  };
}

describe("text", () => {
  test("has a code frame with its marks in line, and a summary", () => {
    const cwd = folderWith({ "a.rb": `${"\n".repeat(9)}\tf("😀日",\t1e999) # why\n${LOSSY}`, "b.js": "" });
    const lines = floatlens(["check"], { cwd }).stdout.split("\n");
    expect(lines[0]).toMatch(/^a\.rb:10:11: warning: .+ \[out-of-range\]$/);
    expect(lines.slice(1, 4)).toEqual(['  10 | f("😀日",  1e999) # why', "     |            ^^^^^", ""]);
    expect(lines.slice(-2)).toEqual(["Checked 2 files: 2 warnings. 1 can be fixed with --fix.", ""]);
  });

  test("shows only a part of a long line", () => {
    const cwd = folderWith({ "a.rb": `[${"1, ".repeat(500)}1e999${", 2".repeat(500)}]` });
    const [, code, marks] = floatlens(["check"], { cwd }).stdout.split("\n");
    expect(code).toMatch(/^ {2}1 \| ….{90,120}…$/);
    expect(marks!.indexOf("^")).toBe(code!.indexOf("1e999"));
  });

  test("differs in colour by its escapes alone", async () => {
    const format = await FORMATS.text();
    const [coloured, plain] = [true, false].map((colour) => format(reportOf("x"), { colour }).join("\n"));
    expect(coloured).not.toBe(plain);
    expect(stripVTControlCharacters(coloured!)).toBe(plain);
  });
});

test("github gives one annotation for each problem and failure", () => {
  const cwd = folderWith({
    "a,b%.rb": "x = 1e999\ny = 0.1",
    ".floatlens.json": '{ "rules": { "inexact-literal": "hint" } }',
  });
  expect(floatlens(["check", "--format", "github", ".", "no.rb"], { cwd }).stdout.split("\n")).toEqual([
    expect.stringMatching(
      /^::warning file=a%2Cb%25\.rb,line=1,endLine=1,col=5,endColumn=9,title=Float Lens \(out-of-range\)::a,b%25\.rb:1:5: \S.* \[out-of-range\]$/,
    ),
    expect.stringMatching(/^::notice file=a%2Cb%25\.rb,line=2,/),
    "::error file=no.rb,title=Float Lens::no.rb: There is no such file or folder.",
    "",
  ]);
});

describe.each([
  ["a subfolder", "repo/web", ["."], { "repo/.git/HEAD": "" }],
  ["a sibling folder", "repo/lib", ["../web"], { "repo/.git": "", "repo/lib/b.rb": "" }],
  ["above the repository", ".", ["repo"], { "repo/.git/HEAD": "" }],
  ["a checkout that has no .git", "repo/web", ["."], {}],
])("run from %s", (_, folder, paths, files) => {
  function run(format: string) {
    const top = folderWith({ ...files, "repo/web/a.js": "1e999" });
    vi.stubEnv("GITHUB_WORKSPACE", Object.keys(files).length > 0 ? top : join(top, "repo"));
    onTestFinished(() => void vi.unstubAllEnvs());
    return floatlens(["check", "--format", format, ...paths], { cwd: join(top, folder) }).stdout;
  }

  test("GitHub's and SARIF's paths count from the repository's root", () => {
    expect(run("github")).toMatch(/^::warning file=web\/a\.js,.*::web\/a\.js:1:1: /);
    const [{ results, originalUriBaseIds }] = JSON.parse(run("sarif")).runs;
    expect(results[0].locations[0].physicalLocation.artifactLocation.uri).toBe("web/a.js");
    expect(originalUriBaseIds.SRCROOT.uri).toMatch(/\/repo\/$/);
  });
});

describe("sarif", () => {
  const URI = /^([\w.~:/?#@!$&'()*+,;=-]|%[\dA-F]{2})*$/;
  const formats = {
    uri: (text: string) => URI.test(text) && URL.canParse(text),
    "uri-reference": URI,
    "date-time": true,
  } as const;
  const validate = new Ajv({ strict: false, unicodeRegExp: false, formats }).compile(sarifSchema);

  function runOf(text: string) {
    const log = JSON.parse(text);
    validate(log);
    expect(validate.errors).toBeNull();
    expect(validate({ ...log, version: "2.0" })).toBe(false);
    return log.runs[0];
  }

  test("is valid, and its locations lead to the files", () => {
    const folder = folderWith({ "in [it]/é #1%.rb": "\nx = 1e999", "out [side].js": LOSSY });
    const cwd = join(folder, "in [it]");
    const run = runOf(floatlens(["check", "--format", "sarif", "..", "no.rb"], { cwd }).stdout);
    const pathOf = ({ locations: [{ physicalLocation }] }: typeof run) =>
      fileURLToPath(new URL(physicalLocation.artifactLocation.uri, run.originalUriBaseIds.SRCROOT.uri));
    expect(run.results.map(pathOf)).toEqual([join(cwd, "é #1%.rb"), join(folder, "out [side].js")]);
    expect(run.results[0]).toMatchObject({
      ruleId: "out-of-range",
      level: "warning",
      locations: [
        { physicalLocation: { region: { startLine: 2, startColumn: 5, endLine: 2, endColumn: 10 } } },
      ],
    });
    expect(run.tool.driver.rules[run.results[0].ruleIndex].id).toBe("out-of-range");
    expect(run.invocations[0].executionSuccessful).toBe(false);
    expect(run.invocations[0].toolExecutionNotifications.map(pathOf)).toEqual([join(cwd, "no.rb")]);
  });

  test("is valid for a clean run", () => {
    const run = runOf(floatlens(["check", "--format", "sarif"], { cwd: folderWith({}) }).stdout);
    expect(run).toMatchObject({ results: [], invocations: [{ executionSuccessful: true }] });
  });

  test("has a description and help for each rule", () => {
    const { rules } = runOf(formatSarif(reportOf("x"))[0]!).tool.driver;
    const text = expect.stringMatching(/\w/);
    for (const rule of rules) expect(rule).toMatchObject({ fullDescription: { text }, help: { text } });
    expect(rules.find(({ id }: { id: string }) => id === "out-of-range").help.markdown).toContain(
      "```ruby\n",
    );
    expect(JSON.stringify(rules)).not.toContain(".md");
  });

  test("makes no link or placeholder of a message", async () => {
    const [text] = (await FORMATS.sarif())(reportOf("\\[a](b){0}"));
    expect(runOf(text!).results[0].message).toEqual({ text: "\\\\\\[a\\](b){{0}}" });
  });
});

describe("hostile text", () => {
  const ACTIVE = /[\p{Cc}\p{Bidi_Control}]|##(vso)?\[|^\s*::(?!(notice|error|warning) file=[^:,]*,)/u;

  test.each(Object.entries(FORMATS))("stays text in %s", async (name, load) => {
    const lines = (await load())(reportOf(HOSTILE), { colour: false });
    expect(lines.filter((line) => ACTIVE.test(line))).toEqual([]);
    if (name === "json") expect(JSON.parse(lines[0]!)).toMatchObject([{ file: HOSTILE, message: HOSTILE }]);
  });

  test.skipIf(process.platform === "win32")("stays text in real names, source and errors", () => {
    const cwd = folderWith({ [`${HOSTILE}.js`]: `1e999 /*${HOSTILE}*/` });
    for (const args of [[".", `${HOSTILE}.rb`], [`--${HOSTILE}`]]) {
      const { stdout, stderr } = floatlens(["check", ...args], { cwd });
      expect(stderr).toContain("stop-commands");
      expect((stdout + stderr).split("\n").filter((line) => ACTIVE.test(line))).toEqual([]);
    }
  });
});

test.each([
  [false, "Checked 2 of 9 files\n"],
  [true, "\r\u001b[KChecked 2 of 9 files\r\u001b[KChecked 3 of 9 files\r\u001b[K"],
])("progress starts only in a long run (terminal: %s)", (isTTY, expected) => {
  vi.useFakeTimers().stubEnv("TERM", "xterm");
  onTestFinished(() => void vi.useRealTimers().unstubAllEnvs());
  let written = "";
  const progress = new Progress(9, { isTTY, write: (text) => (written += text) });
  for (const done of [0, 1, 2, 3]) {
    progress.show(done);
    vi.advanceTimersByTime(1_000);
  }
  progress.clear();
  expect(written).toBe(expected);
});

test.each([[[]], [["check"]], [["explain"]], [["rules"]]])("the help of %j has examples", (command) => {
  expect(floatlens([...command, "--help"])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("Examples:"),
  });
});
