import { expect, test } from "vitest";
import { explain } from "../../server/analysis/explain";
import { analyse, hoverText } from "../support/cursor";

test("shows the result, the result on paper and where the two part", () => {
  expect(hoverText("ruby", "(10015.8 * 100.0).‸to_i")?.split("\n")).toEqual([
    `(10015.8 * 100.0).to_i is ${Math.trunc(10015.8 * 100)} (Integer)`,
    "on paper 1001580",
    `diverges where 10015.8 * 100.0 is ${10015.8 * 100}, not 1001580`,
    "rounds toward zero",
  ]);
});

test.each([
  [
    "javascript",
    "0.1 ‸+ 0.2",
    [`is ${0.1 + 0.2} (Number)`, "on paper 0.3 (the result is 0.8 ulp above)", "diverges at this step"],
  ],
  ["javascript", "const sum = 0.1 + 0.2; f(‸sum)", [`sum is ${0.1 + 0.2}`, "diverges where 0.1 + 0.2 is"]],
  ["javascript", "1 ‸/ 3", ["on paper 1/3"]],
  ["javascript", "Number.MAX_SAFE_INTEGER ‸+ 2", ["on paper 9007199254740993"]],
  [
    "javascript",
    "(1.005).‸toFixed(2)",
    [
      'is "1.00"',
      'on paper "1.01"',
      "a tie goes away from zero",
      `not a true tie: stored just below, as ${(1.005).toFixed(30).slice(0, 22)}…`,
    ],
  ],
  [
    "javascript",
    "Math.‸round(-2.5)",
    ["is -2 (Number)", "a tie goes up, toward Infinity", "-2.5, is a true tie"],
  ],
  ["javascript", "‸BigInt(2.0121 * 1e9)", ["raises RangeError", "on paper 2012100000n"]],
  ["javascript", "1 ‸<< 31", [`is ${1 << 31}`, "32 bits"]],
  ["javascript", "1.1 ‸** 100", ["is about "]],
  ["ruby", '"%.0f" ‸% 2.5', ['is "2" (String)', "a tie goes to even", "2.5, is a true tie"]],
  ["ruby", "9.075.‸round(2)", ["is 9.08 (Float)", "not a true tie", "the result is as on paper"]],
  ["ruby", "25.‸round(-1, half: :even)", ["is 20 (Integer)", "is a true tie"]],
  ["ruby", "2.4.‸round", ["the stored value is not a tie"]],
  ["ruby", "2 ‸/ 3", ["is 0 (Integer)", "drops the remainder"]],
  ["ruby", "1 ‸/ 0", ["raises ZeroDivisionError"]],
  ["ruby", "Float::‸DIG", ["is 15 (Integer)"]],
  ["ruby", '"19.99".to_f ‸* 100', ["on paper 1999"]],
  ["ruby", "[0.1, 0.2, 0.3].‸inject(:+)", ["on paper 0.6 "]],
  ["ruby", "Time.at(232132.123).‸nsec", ["is 122999999", "on paper 123000000"]],
  ["ruby", '"%.2f and %.1f" ‸% [1.015 + 0.1, 0.25]', ["a tie goes to even"]],
])("%s: %s", (languageId, source, facts) => {
  const text = hoverText(languageId, source);
  for (const fact of facts) expect(text).toContain(fact);
});

test.each([
  ["ruby", "0.5 ‸+ 0.25"],
  ["ruby", "0.1 ‸+ 0.1"],
  ["ruby", "Float::‸EPSILON"],
  ["javascript", "(0.1 + 0.2).‸toFixed(2)"],
  ["javascript", "(0.1).‸toFixed(20)"],
  ["javascript", "Math.PI ‸* 2"],
])("%s: %s has no other result on paper", (languageId, source) => {
  expect(hoverText(languageId, source)).toMatch(/ is /);
  expect(hoverText(languageId, source)).not.toContain("on paper");
});

test.each([
  ["ruby", "60 ‸* 60"],
  ["ruby", "DAY = 24 * 3600; ‸DAY"],
  ["ruby", "10 ‸/ 2"],
  ["ruby", 'name = "a"; ‸name'],
  ["ruby", "x ‸* 0.1"],
  ["ruby", "‸Math.sqrt(x)"],
  ["javascript", "1 ‸<< 4"],
  ["javascript", "const n = 2 ** 10; ‸n"],
  ["javascript", "0.1 ‸+ (0.2 +)"],
])("%s: %s shows nothing", (languageId, source) => {
  expect(hoverText(languageId, source)).toBeUndefined();
});

test("a literal gains one line with the result around it", () => {
  const [verdict, result, ...rest] = hoverText("ruby", "f((19.‸99 * 100).to_i)")!.split("\n");
  expect(result).toBe("(19.99 * 100).to_i is 1998, on paper 1999");
  expect([verdict, ...rest].join("\n")).toBe(hoverText("ruby", "19.‸99"));
  expect(hoverText("ruby", "‸60 * 60")).toBe(hoverText("ruby", "‸60"));
});

test.each([
  ["ruby", "9 ** 9 ** 9", /limit/],
  ["javascript", "1n << 9999999999n", /limit/],
  ["ruby", '"%.999999999f" % 0.1', /limit/],
  ["ruby", `${"(".repeat(50_000)}0.1${")".repeat(50_000)}`, /nested deeper/],
  ["javascript", `${"[".repeat(50_000)}0.1${"]".repeat(50_000)}`, /nested deeper/],
  ["javascript", Array(20_000).fill("0.1").join(" + "), /nested deeper/],
  [
    "ruby",
    `A0 = 3\n${Array.from({ length: 100 }, (_, n) => `A${n + 1} = A${n} * A${n}\n`).join("")}A100`,
    /limit/,
  ],
])("%s: unbounded work is declined, with the reason (%#)", (languageId, source, reason) => {
  expect(explain(analyse(languageId, source))).toEqual({
    value: null,
    reason: expect.stringMatching(reason),
  });
});

test.each([
  ["typescript", "export const sum: number = 0.1 + 0.2;"],
  ["ruby", "a = 0.1\nsum = a + 0.2"],
])("%s: an assignment is explained by its value", (languageId, source) => {
  expect(explain(analyse(languageId, source)).value).toBe(String(0.1 + 0.2));
});
