import fc from "fast-check";
import { expect, test } from "vitest";
import { exactOf } from "../../server/analysis/evaluation/exactValues";
import { fractionText } from "../../shared/numbers/fraction";
import { analyse } from "../support/cursor";
import { runInRuby } from "../support/ruby";

/** One calculation in Ruby and, where it has the same operations, in JavaScript. */
type Spellings = { ruby: string; javascript?: string };

const decimal = fc
  .tuple(fc.integer({ min: -999, max: 999 }), fc.constantFrom("1", "5", "05", "25", "995", "07"))
  .map(([whole, digits]) => {
    const text = `(${whole}.${digits})`;
    return { ruby: text, javascript: text };
  });
const ROUNDINGS = [
  ["floor", "floor"],
  ["ceil", "ceil"],
  ["truncate", "trunc"],
  ["round(2)"],
  ["round(1, half: :even)"],
  ["floor(1)"],
  ["abs", "abs"],
];

const { calculation } = fc.letrec<{ calculation: Spellings }>((tie) => ({
  calculation: fc.oneof(
    { maxDepth: 3 },
    decimal,
    fc
      .tuple(tie("calculation"), fc.constantFrom("+", "-", "*", "/", "%"), decimal)
      .map(([left, operator, right]) => ({
        ruby: `(${left.ruby} ${operator} ${right.ruby})`,
        javascript:
          left.javascript && operator !== "%"
            ? `(${left.javascript} ${operator} ${right.javascript})`
            : undefined,
      })),
    fc.tuple(tie("calculation"), fc.constantFrom(...ROUNDINGS)).map(([operand, [method, name]]) => ({
      ruby: `${operand.ruby}.${method}`,
      javascript: name && operand.javascript && `Math.${name}(${operand.javascript})`,
    })),
  ),
}));

test("the result on paper is what real Ruby computes from Rationals", async () => {
  const calculations = fc.sample(calculation, { seed: 11, numRuns: 2000, unbiased: true });
  const expected = await runInRuby(
    "3.3",
    calculations.map(({ ruby }) => `${ruby.replace(/\d\.\d+/g, "$&r")}.to_r`),
  );
  let compared = 0;
  calculations.forEach((spellings, index) => {
    for (const [languageId, source] of Object.entries(spellings)) {
      const analysis = source ? analyse(languageId, source) : undefined;
      const paper = exactOf(analysis?.evaluator.evaluate(analysis.file.lastStatement()!).paper);
      if (!paper) continue;
      compared++;
      expect(`(${fractionText(paper)})`, source).toBe(expected[index]);
    }
  });
  expect(compared).toBeGreaterThan(2800);
});
