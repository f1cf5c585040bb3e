import { expect, test } from "vitest";
import type { Standard } from "../../server/analysis/check";
import { whyAt } from "../../server/analysis/why";
import { analyse } from "../support/cursor";

function why(languageId: string, source: string, line: number, standard: Partial<Standard> = {}) {
  const lines = source.split("\n");
  const start = lines.slice(0, line - 1).reduce((sum, { length }) => sum + length + 1, 0);
  const { numbers, verdicts } = whyAt(
    analyse(languageId, source),
    { start, end: start + lines[line - 1]!.length },
    {
      levels: {},
      ...standard,
      onRuleError(_rule, error) {
        throw error;
      },
    },
  );
  const facts = Object.fromEntries(
    numbers.map(({ code, facts }) => [code, facts.map(({ text }) => text).join(" ")]),
  );
  return { facts, verdicts, reasons: verdicts.flatMap(({ reasons }) => reasons).join(" ") };
}

const FAULT = "function f(text) {\n  const price = parseFloat(text);\n  return Math.floor(price * 100);\n}";

test("says what each number is, and from where", () => {
  const { facts, verdicts } = why("javascript", FAULT, 3);
  expect(facts.price).toBe(
    "It may have decimals: it is parsed from text on line 2. The name price suggests money.",
  );
  expect(facts["price * 100"]).toContain("not rounded since");
  expect(verdicts).toMatchObject([
    { rule: "float-truncation", status: "reported", reasons: [expect.stringContaining("parsed from text")] },
  ]);
});

test("points from a source to the finding that rests on it", () => {
  expect(why("javascript", FAULT, 2).verdicts).toMatchObject([
    { status: "reported", text: expect.stringContaining("on line 3") },
  ]);
});

test.each([
  ["silenced", FAULT.replace("100);", "100); // floatlens-disable-line"), {}],
  ["off", FAULT, { levels: { "float-truncation": "off" } }],
  ["audit", FAULT.replaceAll("price", "offset").replaceAll("text", "s"), {}],
] as const)("gives a finding that is %s, with its reason", (status, source, standard) => {
  expect(why("javascript", source, 3, standard).verdicts).toMatchObject([
    {
      status,
      rule: "float-truncation",
      reasons: [expect.any(String)],
      finding: { message: expect.stringContaining("19.99") },
    },
  ]);
});

test("says which finding stands for the same fault", () => {
  const source =
    "function f(a, b, c) {\n  const sum = parseFloat(a) + parseFloat(b);\n  if (sum === c) one();\n  if (sum >= c) two();\n}";
  expect(why("javascript", source, 4).verdicts).toContainEqual(
    expect.objectContaining({ status: "merged", text: expect.stringContaining("on line 3") }),
  );
});

test.each([
  ["javascript", "Math.floor(Math.random() * 100)", "measured or drawn"],
  [
    "javascript",
    "const v = parseFloat(t); if (Number.isInteger(v)) Math.floor(v * 100)",
    "lets through only whole numbers",
  ],
  ["javascript", "Math.floor(parseFloat(t) * 4)", "no value that was tried goes wrong"],
  ["javascript", "(parseFloat(a) + parseFloat(b)).toFixed(2)", "it is rounded"],
  ["javascript", "`${parseFloat(t) - 1e-5}`", "tolerance"],
  ["javascript", "const next = a + b", "no name suggests one"],
  ["ruby", "(BigDecimal(t) * 100).to_i", "exact"],
])("says why it keeps quiet on %s: %s", (languageId, source, reason) => {
  const { verdicts, reasons } = why(languageId, source, 1);
  expect(new Set(verdicts.map(({ status }) => status))).toEqual(new Set(["quiet"]));
  expect(reasons).toContain(reason);
});

test("has nothing to say of a line without numbers", () => {
  expect(why("ruby", 'puts "hello"', 1)).toMatchObject({ facts: {}, verdicts: [] });
});
