import { expect, test } from "vitest";
import { generate } from "../oracle/grammar";
import { JAVASCRIPT_GRAMMAR } from "../oracle/javascriptGrammar";
import { RUBY_GRAMMAR } from "../oracle/rubyGrammar";
import { explainer } from "../support/explain";

test.each([
  ["ruby", "total = 2 * price; total + 0.1", "price is not"],
  ["ruby", "1.5.step(3)", "The method step of Float is not evaluated."],
  ["ruby", '"%c" % 65', 'A directive that starts "%c" is not evaluated.'],
  ["ruby", 'Float("1", exception: false)', "Float with keyword arguments is not evaluated."],
  ["ruby", "0.3.rationalize(0.1, 0.1)", "rationalize with 2 arguments is not evaluated."],
  ["ruby", '1.0.coerce("2.5")', "coerce is not evaluated for these operands (Float, String)."],
  ["ruby", "1.5 + 2i", "2i is imaginary"],
  ["ruby", "Time.at(1.5)", "How this Time prints is not evaluated."],
  ["javascript", "let x = 0.1; x++; x * 3", "x is not constant"],
  ["javascript", "Math.random() * 2", "random is not evaluated."],
  ["javascript", "0.1 + (() => 1)", "is a kind of code that is not evaluated."],
])("in %s, %s is unknown because: %s", async (languageId, source, reason) => {
  expect((await explainer(languageId))(source)).toMatchObject({
    value: null,
    reason: expect.stringContaining(reason),
  });
});

test.each([
  ["ruby", RUBY_GRAMMAR],
  ["javascript", JAVASCRIPT_GRAMMAR],
])("in %s, every random expression that is unknown says why", async (languageId, grammar) => {
  const unknown = generate(grammar, 2_000, 1)
    .map(await explainer(languageId))
    .filter(({ value, raises }) => value === null && !raises);
  expect(unknown.length).toBeGreaterThan(0);
  expect(unknown.filter(({ reason }) => !reason)).toEqual([]);
});
