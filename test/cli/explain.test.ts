import { expect, test } from "vitest";
import { floatlens } from "../support/cli";

function explainJson(args: string[], input?: string) {
  const { stdout, stderr, status } = floatlens(["explain", "--format", "json", ...args], { input });
  expect({ stderr, status }).toEqual({ stderr: "", status: 0 });
  return stdout
    .split("\n")
    .slice(0, -1)
    .map((line) => JSON.parse(line));
}

test("gives every field of a double", () => {
  const bytes = Buffer.alloc(8);
  bytes.writeDoubleBE(0.1);
  expect(explainJson(["--lang", "javascript", "0.1"])).toMatchObject([
    {
      expression: "0.1",
      language: "javascript",
      value: "0.1",
      exact: (0.1).toFixed(55),
      fraction: `${0.1 * 2 ** 55}/${2n ** 55n}`,
      previous: String(0.1 - 2 ** -56),
      next: String(0.1 + 2 ** -56),
      bits: bytes.toString("hex"),
    },
  ]);
});

test.each(["ruby", "javascript", "typescript"])("answers each line in order, in %s", (language) => {
  const lines = ["0.5", "", "1 +", "   ", "unknown(1)", "'\u2028\r'.x", "(".repeat(5_000), "\0", "0.25"];
  const answers = explainJson(["--lang", language, "-"], `\uFEFF${lines.join("\r\n")}`);
  expect(answers.map(({ expression }) => expression)).toEqual(lines);
  expect(answers.map(({ value }) => value)).toEqual(["0.5", ...lines.slice(2).map(() => null), "0.25"]);
});

test("prints nothing for no input", () => {
  expect(explainJson(["-"], "")).toEqual([]);
});

test.each([
  [["-0.5"], "-0.5"],
  [["-1e-7", "--lang", "javascript"], String(-1e-7)],
  [["--lang", "javascript", "-Math.PI"], String(-Math.PI)],
  [["--lang", "javascript", "-Infinity"], "-Infinity"],
  [["--", "-(0.5)"], "-0.5"],
])("takes a leading minus: %j", (args, value) => {
  expect(explainJson(args)).toMatchObject([{ value }]);
});

test("tries Ruby, then JavaScript", () => {
  expect(explainJson(["-"], "1 / 2\n12n\n1 / 0\n")).toMatchObject([
    { language: "ruby", value: "0" },
    { language: "javascript", value: "12n" },
    { language: "ruby", value: null, raises: "ZeroDivisionError" },
  ]);
});

test("prints the hover as text by default", () => {
  expect(floatlens(["explain", "0.1"]).stdout.split("\n")).toContain((0.1).toFixed(55));
});

test("answers a huge exponent and a million digits", () => {
  const answers = explainJson(["-"], `1e999999999999\n0.${"7".repeat(1_000_000)}\n`);
  expect(answers).toMatchObject([
    { value: "Infinity" },
    { value: null, reason: expect.stringContaining("digits") },
  ]);
});

test.each([
  [["explain", "--formt", "json", "0.1"], "unknown option '--formt'"],
  [["explain", "0.1", "-x"], "unknown option '-x'"],
  [["explain", "--lang", "python", "0.1"], "ruby, javascript, typescript"],
  [["explain", "0.1", "+", "0.2"], "in quotes: '0.1 + 0.2'"],
  [["explain"], "missing required argument"],
  [["explian"], "Did you mean explain?"],
  [["lsp"], "--stdio"],
])("refuses %j with status 2", (args, message) => {
  const { status, stdout, stderr } = floatlens(args);
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});
