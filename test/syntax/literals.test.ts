import { readFileSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { describe, expect, test } from "vitest";
import { explain } from "../../server/analysis/explain";
import { loadPrismLiterals, ourLiterals, typeScriptLiterals } from "../corpus/literalOracles";
import { ROOT } from "../support/analyse";
import { analyse } from "../support/cursor";
import { mapInRuby, runInRuby } from "../support/ruby";

const found = (languageId: string, source: string) =>
  analyse(languageId, source)
    .file.numbers()
    .map(({ text }) => text);

describe("every spelling has the value that the runtime gives it", () => {
  test("Ruby", async () => {
    const valid =
      `0 1_000 1.5 1_0.2_5 1e3 1E-3 1.5e+1_0 0x1F 0XfF_0 0b1_01 0o17 017 0_17 0d19 0D1 00 -0.0 -2.5 +2.5 -0x10
      1.5r 3r 0x10r -0.1r 2i -2i 2.5i -0.0i 1.5ri -3ri 1e400 1e400i 1e-400 123456789012345678901234567890`.split(
        /\s+/,
      );
    const invalid = "1e3r 09.5 00.5 089 1__0 1_ 0x 0b2 .5 1.5e 1.5px 10n".split(" ");
    const expected = await runInRuby("3.3", [...valid, ...invalid]);
    expect(
      [...valid, ...invalid].map((text) => explain(analyse("ruby", text)).value ?? "raises SyntaxError"),
    ).toEqual(expected);
  });

  test("JavaScript", () => {
    const spellings =
      `0 1_000 .5 5. 5.e3 .5e-1 1E+3 1e1_0 0x1F 0XfF_0 0b101 0o17 017 089 09.5 08e1 00 -0 -2.5 10n 0x10n -5n
      9007199254740993 0x6A09E667F3BCC908 1e400 0_1 017n 1.5n 1__0 1_ 0x 01.5 1e 2i 1.5r`.split(/\s+/);
    const inNode = (text: string) => {
      try {
        const value = runInNewContext(text);
        return typeof value === "bigint" ? `${value}n` : Object.is(value, -0) ? "-0" : String(value);
      } catch {
        return null;
      }
    };
    expect(spellings.map((text) => explain(analyse("javascript", text)).value)).toEqual(
      spellings.map(inNode),
    );
  });
});

test("a near tie decided past the 60th digit says that Ruby's versions differ", async () => {
  const literal =
    "5.170220047025740756147727919496254015627819912581669562282038477007972687715664505958557128906251e-19";
  const [[older], [newer]] = await Promise.all([runInRuby("3.3", [literal]), runInRuby("4.0", [literal])]);
  expect(older).not.toBe(newer);
  expect(explain(analyse("ruby", literal))).toMatchObject({
    value: newer,
    note: expect.stringContaining(older!),
  });
});

test.each([
  ["ruby", '# 1.5\n=begin\n2.5\n=end\n"3.5" + \'4.5\'\n/5.5/\n%w[6.5]\n:"7.5"\nx1 = $1 + @a2', []],
  ["ruby", "<<~A\n  1.5 #{2.5}\nA\n<<~'B'\n  #{3.5}\nB\n4.5\n__END__\n5.5", ["2.5", "4.5"]],
  ["ruby", '"a #{1.5} 2"; %W[#{2.5} 3]; /#{3.5}/; :"#{4.5}"', ["1.5", "2.5", "3.5", "4.5"]],
  [
    "ruby",
    "-2.5.abs; -2.5 ** 2; f -0.1; 1 -1.5; - 3.5; 1.0..2.0",
    ["-2.5", "2.5", "2", "-0.1", "1", "1.5", "3.5", "1.0", "2.0"],
  ],
  ["ruby", "a = 1\na -1.5\na -2.5 * 2", ["1", "1.5", "2.5", "2"]],
  ["javascript", "// 1.5\n/* 2.5 */ '3.5'; /4.5/; `5.5 ${6.5}`; a1.b2; $3", ["6.5"]],
  ["javascript", "a -1.5; b = -2.5; c = - 3.5; 4..toFixed()", ["1.5", "-2.5", "3.5", "4."]],
  ["javascriptreact", '<p a="1.5" b={2.5}>3.5 {4.5}</p>', ["2.5", "4.5"]],
  [
    "typescript",
    "type T = -1.5 | 2n; enum E { A = 3 }; let x: number = <number>4.5",
    ["-1.5", "2n", "3", "4.5"],
  ],
  ["typescriptreact", "const p = <P<T> a={1.5 as number}>2.5</P>", ["1.5"]],
])("finds only what is code in %s: %s", (languageId, source, expected) => {
  expect(found(languageId, source)).toEqual(expected);
});

test.each([
  ["ruby", "def total(\n  rate = 0.1 *\n", ["0.1"]],
  ["ruby", "foo(1.5, [2.5,\nif x > 3.5", ["1.5", "2.5", "3.5"]],
  ["ruby", "x = 0.1.", ["0.1"]],
  ["javascript", "function f( { const x = 0.1 + ", ["0.1"]],
  ["typescript", "const a: = [1.5, {b: 2.5", ["1.5", "2.5"]],
])("half-typed %s keeps its literals: %s", (languageId, source, expected) => {
  expect(found(languageId, source)).toEqual(expected);
});

describe("finds the same literals as the language's own parser", () => {
  test("in Ruby's standard library", async () => {
    const libraries =
      "bigdecimal/math bigdecimal/util time date benchmark ipaddr timeout csv optparse resolv pp securerandom".split(
        " ",
      );
    const sources = await mapInRuby(
      "3.3",
      "File.read($LOAD_PATH.resolve_feature_path(input)[1], encoding: 'UTF-8')",
      libraries,
    );
    const prismLiterals = await loadPrismLiterals();
    const expected = sources.map(prismLiterals);
    expect(expected.flat().length).toBeGreaterThan(500);
    expect(sources.map((source) => ourLiterals(analyse("ruby", source)))).toEqual(expected);
  });

  test.each([
    ["javascript", "decimal.js/decimal.mjs"],
    ["javascript", "fraction.js/dist/fraction.min.js"],
    ["typescript", "decimal.js/decimal.d.ts"],
    ["typescript", "@types/vscode/index.d.ts"],
  ])("in %s: %s", (languageId, path) => {
    const source = readFileSync(join(ROOT, "node_modules", path), "utf8");
    const expected = typeScriptLiterals(path, source);
    expect(expected.length).toBeGreaterThan(10);
    expect(ourLiterals(analyse(languageId, source))).toEqual(expected);
  });
});
