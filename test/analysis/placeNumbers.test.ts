import { expect, test } from "vitest";
import { applyEdits } from "../../server/analysis/fixes/fix";
import { type Placement, placeNumbers } from "../../server/analysis/fixes/placeNumbers";
import { analyse } from "../support/cursor";
import { runInNode } from "../support/node";
import { runInRuby } from "../support/ruby";

/** Puts `text` in place of each «selection». */
function place(languageId: string, marked: string, kind: Placement["kind"], text: string) {
  const placements = [...marked.matchAll(/«(.*?)»/g)].map(({ index, 1: selected }, earlier) => {
    const start = index - 2 * earlier;
    return { start, end: start + selected!.length, kind, text };
  });
  const source = marked.replace(/[«»]/g, "");
  const placed = placeNumbers(placements, analyse(languageId, source));
  if (!("refusal" in placed)) return applyEdits(source, placed.edits);
  return placed.refusal + (placed.alone ? ` Alone: ${applyEdits(source, placed.alone)}` : "");
}

test.each([
  ["ruby", "x * «0.5»", "expression", "1/2r", "x * (1/2r)"],
  ["ruby", "«0.5».abs", "expression", "Rational(1, 2)", "Rational(1, 2).abs"],
  ["ruby", "«0.0» ** 2", "literal", "-5.0e-324", "(-5.0e-324) ** 2"],
  [
    "ruby",
    "[«0.5», «0.5»]",
    "decimal",
    "0.5",
    'require "bigdecimal"\n\n[BigDecimal("0.5"), BigDecimal("0.5")]',
  ],
  ["javascript", "x / «0.5»", "expression", "1 / 2", "x / (1 / 2)"],
  ["javascript", "f(«0.5»)", "expression", "1 / 2", "f(1 / 2)"],
  ["javascript", "«1.0».toFixed()", "literal", "1", "(1).toFixed()"],
  ["javascript", "x-«0»", "literal", "-5e-324", "x- -5e-324"],
  ["javascript", "a = b\n«0.5» * 2 || c()", "expression", "1 / 2", "a = b\n;(1 / 2) * 2 || c()"],
  ["javascript", "x = «1.273,08»", "literal", "1273.08", "x = 1273.08"],
] as const)("%s: %s takes the %s %s", (languageId, source, kind, text, expected) => {
  expect(place(languageId, source, kind, text)).toBe(expected);
});

test.each([
  ["ruby", "x in «0.5»", "decimal", "a pattern takes only literals"],
  ["typescript", "type T = «0.5»", "expression", "a type or an enum"],
  ["javascript", "x = 1«0.5»", "literal", "only part of a number"],
  ["javascript", 'x = "a «0.5»"', "decimal", "inside a string"],
] as const)("%s: %s refuses a %s", (languageId, source, kind, cause) => {
  expect(place(languageId, source, kind, "0.5")).toContain(cause);
});

test("the uses of a number follow it into an exact type", async () => {
  const script = (literal: string) => `const rate = ${literal};\n"" + (rate + 1)`;
  expect(runInNode(place("javascript", script("«0.19»"), "decimal", "0.19"))).toBe('"1.19"');
  expect(runInNode(place("javascript", script("-«0.19»"), "decimal", "0.19"))).toBe('"0.81"');
  const programs = [
    place("ruby", 'rate = «0.19»\n"#{rate} #{rate * 3 + 0.1}"', "decimal", "0.19"),
    place("ruby", 'rate = «0.19»\n"#{rate} #{rate * 3 + 0.1}"', "expression", "Rational(19, 100)"),
    place("ruby", 'a, b = [1, 2]\nx = «0.1»\ny = «0.1»\n"#{x * 3} #{y * 3}"', "decimal", "0.1"),
  ];
  expect(programs[1]).toContain("rate = Rational(19, 100)");
  expect(await runInRuby("3.3", programs)).toEqual(['"0.19 0.67"', '"0.19 0.67"', '"0.3 0.3"']);
});

test.each([
  ["javascript", "x + «0.5»", "0.5", "x may be other than a number", 'x + new Decimal("0.5")'],
  ["ruby", "Math.sqrt(«0.5»)", "0.5", "sqrt may not take a BigDecimal", 'Math.sqrt(BigDecimal("0.5"))'],
  ["ruby", "puts «7» / 2", "7", "7 is no float", 'puts BigDecimal("7") / 2'],
])(
  "%s: where the uses in %s cannot follow, the number alone is on offer",
  (languageId, source, digits, reason, alone) => {
    const [said, offered] = place(languageId, source, "decimal", digits).split(" Alone: ");
    expect(said).toContain(reason);
    expect(offered).toContain(alone);
  },
);
