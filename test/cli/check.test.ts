import { expect, test } from "vitest";
import { checkJson, floatlens, folderWith, LOSSY, SHORTEST } from "../support/cli";

test("reports each finding, counted from 1 in UTF-16 units, with status 1", () => {
  const { problems, status } = checkJson(folderWith({ "lib/a.rb": `\nf("😀", ${LOSSY})\n` }));
  expect(problems).toEqual([
    {
      file: "lib/a.rb",
      line: 2,
      column: 9,
      endLine: 2,
      endColumn: 9 + LOSSY.length,
      rule: "lossy-literal",
      severity: "warning",
      message: expect.stringContaining(SHORTEST),
      fingerprint: expect.stringMatching(/^[\da-f]{32}$/),
    },
  ]);
  expect(status).toBe(1);
});

test("gives an empty array and status 0 for sound code", () => {
  expect(checkJson(folderWith({ "a.ts": "let x: number = 0.1;", "empty.rb": "" }))).toMatchObject({
    problems: [],
    stderr: "",
    status: 0,
  });
});

test("names each file that it cannot check on one line, checks the rest, and gives status 2", () => {
  const folder = folderWith({ "a.rb": LOSSY, "notes.txt": LOSSY, "big.js": "\n".repeat(11 << 20) });
  const { files, stderr, status } = checkJson(folder, "missing.rb", "notes.txt", "big.js", "a.rb");
  expect(files).toEqual(["a.rb"]);
  expect(stderr.trimEnd().split("\n").sort()).toEqual([
    expect.stringMatching(/^big\.js: .*10 MB/),
    expect.stringMatching(/^missing\.rb: .*no such file/),
    expect.stringMatching(/^notes\.txt: .*not a Ruby/),
  ]);
  expect(status).toBe(2);
});

test("gives a notice for a literal past the limit", () => {
  const { problems, status } = checkJson(folderWith({ "a.js": `x = 0.${"7".repeat(1_000_000)}` }));
  expect(problems).toMatchObject([{ rule: "limit", severity: "info" }]);
  expect(status).toBe(0);
});

test.each([
  [["--formt", "json"], "Did you mean --format?"],
  [["--format", "xml"], "Allowed choices"],
])("refuses %j with status 2", (args, message) => {
  const { status, stdout, stderr } = floatlens(["check", ...args], { cwd: folderWith({}) });
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr).toContain(message);
});
