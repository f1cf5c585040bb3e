import { expect, test } from "vitest";
import { applyEdits } from "../../server/analysis/fixes/fix";
import { type Placement, placeNumbers } from "../../server/analysis/fixes/placeNumbers";
import { analyse } from "../support/cursor";

/** Puts `text` in place of each «selection». */
function place(languageId: string, marked: string, kind: Placement["kind"], text: string) {
  const placements = [...marked.matchAll(/«(.*?)»/g)].map(({ index, 1: selected }, earlier) => {
    const start = index - 2 * earlier;
    return { start, end: start + selected!.length, kind, text };
  });
  const source = marked.replace(/[«»]/g, "");
  const placed = placeNumbers(placements, analyse(languageId, source));
  return "refusal" in placed ? placed.refusal : applyEdits(source, placed);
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
  ["javascript", "x = «1.273,08»", "literal", "1273.08", "x = 1273.08"],
] as const)("%s: %s takes the %s %s", (languageId, source, kind, text, expected) => {
  expect(place(languageId, source, kind, text)).toBe(expected);
});

test.each([
  ["ruby", "x in «0.5»", "decimal", "a pattern takes only literals"],
  ["typescript", "type T = «0.5»", "expression", "a type or an enum"],
  ["javascript", "x + «0.5»", "decimal", "use the quick fix"],
  ["javascript", "x = 1«0.5»", "literal", "only part of a number"],
  ["javascript", 'x = "a «0.5»"', "decimal", "inside a string"],
] as const)("%s: %s refuses a %s", (languageId, source, kind, cause) => {
  expect(place(languageId, source, kind, "0.5")).toContain(cause);
});
