import { expect, test } from "vitest";
import { hintsIn } from "../../server/analysis/inlayHints";
import type { HintMode } from "../../shared/settings";
import { analyse } from "../support/cursor";
import { runInRuby } from "../support/ruby";

/** The source with each hint in its place. */
function hinted(
  languageId: string,
  source: string,
  mode: HintMode = "surprises",
  start = 0,
  end = source.length,
) {
  return hintsIn(analyse(languageId, source), { start, end }, mode).reduceRight(
    (text, { offset, label }) => `${text.slice(0, offset)}«${label}»${text.slice(offset)}`,
    source,
  );
}

test.each([
  `139.25 + 74.79«= ${139.25 + 74.79}»`,
  `(0.1 + 0.2) * 10 - 1«= ${(0.1 + 0.2) * 10 - 1}»`,
  `f(0.1 + 0.2«= ${0.1 + 0.2}», [1.1 * 3«= ${1.1 * 3}»])`,
  `const a = 0.1, b = 0.2, c = a + b«= ${0.1 + 0.2}»; f(c)`,
  `Math.floor(19.99 * 100)«= ${Math.floor(19.99 * 100)}»`,
  `x * (0.1 +\n  0.2«= ${0.1 + 0.2}»)`,
  "0.5 + 0.25",
  "1 / 3",
  "0.1",
  "-0.1",
  "0.1 + 0.1",
  "3.14159265358979323846",
  "Math.round((0.1 + 0.2) * 100) / 100",
  "(0.1 + 0.2).toFixed(2)",
  "Math.PI * 2",
  "1.1 ** 2",
  "x + 0.1 + 0.2",
  "'0.1 + 0.2' // 0.1 + 0.2",
])("surprises: %s", (expected) => {
  expect(hinted("typescript", expected.replace(/«.*?»/g, ""))).toBe(expected);
});

test("gives what Ruby gives", async () => {
  const sources = [
    "139.25 + 74.79",
    "(19.99 * 100).to_i",
    "[0.1, 0.2, 0.3].inject(:+)",
    "0.1.to_r",
    "1.1.ceil(2)",
  ];
  const results = await runInRuby("4.0", sources);
  expect(sources.map((source) => hinted("ruby", source))).toEqual(
    sources.map((source, index) => `${source}«= ${results[index]}»`),
  );
});

test.each(["[0.1, 0.2, 0.3].sum", "7 / 2", "0.1r + 0.2r", "1.0 / 3"])("is quiet on Ruby's %s", (source) => {
  expect(hinted("ruby", source)).toBe(source);
});

test.each([
  "0.5 + 0.25«= 0.75»",
  "60 * 60«= 3600»",
  "0.1 + 0.2 === 0.3«= false»",
  "0.1",
  "'a' + 'b'",
  "x + 1",
])("all: %s", (expected) =>
  expect(hinted("javascript", expected.replace(/«.*?»/g, ""), "all")).toBe(expected),
);

test("all: marks a result that depends on the platform", () => {
  expect(hinted("javascript", "Math.sin(0.5)", "all")).toContain("«≈ 0.4794255386");
});

test("off: shows nothing", () => {
  expect(hinted("ruby", "0.1 + 0.2", "off")).toBe("0.1 + 0.2");
});

test("gives only the hints that lie in the span, wherever their expressions start", () => {
  const source = "0.1 + 0.2\n0.1 +\n0.2\n0.1 + 0.2";
  expect(hinted("ruby", source, "surprises", 16, 20)).toBe(
    `0.1 + 0.2\n0.1 +\n0.2«= ${0.1 + 0.2}»\n0.1 + 0.2`,
  );
});
