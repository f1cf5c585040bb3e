import { describe, expect, test } from "vitest";
import { safeEdits } from "../../server/analysis/actions";
import { applyEdits } from "../../server/analysis/fixes/fix";
import { findingsIn, rulesIn } from "../support/cursor";
import { runInRuby } from "../support/ruby";
import { rowsOf } from "./allCases";
import { FAULTY, GUESSED, SOUND } from "./cases";
import { REFERENCE_CASES } from "./referenceCases";

const messageOf = (languageId: string, source: string) => findingsIn(languageId, source)[0]?.message;
const lastNoteOf = (languageId: string, source: string) =>
  findingsIn(languageId, source)[0]?.trail.at(-1)?.message;

test.each(REFERENCE_CASES)("%s: %s", (languageId, source, rule) => {
  expect(rulesIn(languageId, source)).toEqual(rule ? [rule] : []);
});

describe.each(Object.entries(FAULTY))("%s", (rule, cases) => {
  test.each(rowsOf(cases))("%s: %s", (languageId, source) => {
    expect(rulesIn(languageId, source)).toEqual([rule]);
  });
});

describe.each(Object.entries(GUESSED))("%s, in an audit alone", (rule, cases) => {
  test.each(rowsOf(cases))("%s: %s", (languageId, source) => {
    expect(rulesIn(languageId, source)).toEqual([]);
    expect(findingsIn(languageId, source, {}, true)).toMatchObject([{ rule, severity: "info", audit: true }]);
  });
});

test.each(rowsOf(SOUND))("quiet on %s: %s", (languageId, source) => {
  expect(rulesIn(languageId, source)).toEqual([]);
});

describe("inexact-literal", () => {
  const strict = { "inexact-literal": "error" } as const;

  test("reports every inexact literal, with the stored value", () => {
    const findings = findingsIn("javascript", "[0.1, 0.5, 3, 1e23, 0.1e1]", strict);
    expect(findings.map(({ severity }) => severity)).toEqual(["error", "error"]);
    expect(findings[0]?.message).toContain((0.1).toFixed(55));
  });

  test("gives way to a sharper rule on the same literal, unless that is off", () => {
    expect(rulesIn("ruby", "57563.232824357044", strict)).toEqual(["lossy-literal"]);
    expect(rulesIn("ruby", "57563.232824357044", { ...strict, "lossy-literal": "off" })).toEqual([
      "inexact-literal",
    ]);
  });

  test("does not hide what is done with the literal", () => {
    expect(rulesIn("ruby", "(19.99 * 100).to_i", strict)).toEqual(["float-truncation", "inexact-literal"]);
  });
});

describe("the evidence is what the runtime gives", () => {
  test("in Ruby", async () => {
    const [short, cents, share, nanoseconds] = await runInRuby("3.3", [
      '(1..9999).count { |cents| (("%d.%02d" % cents.divmod(100)).to_f * 100).to_i != cents }',
      '("19.99".to_f * 100).to_i',
      "(0..100).find { |done| (done / 100.to_f * 100).to_i != done }.then { |done| [done, (done / 100.0 * 100).to_i] }",
      "Time.utc(1970, 1, 1, 0, 0, 12.68).nsec",
    ]);
    const [done, percent] = JSON.parse(share!);
    expect(messageOf("ruby", "(text.to_f * 100).to_i")).toContain(`19.99 gives ${cents}`);
    expect(lastNoteOf("ruby", "(price.to_f * 100).to_i")).toContain(`${short} of the 9,999 prices under 100`);
    expect(lastNoteOf("ruby", "(weight.to_f * 100).to_i")).toContain(
      `${short} of the 9,999 two-place decimals`,
    );
    expect(messageOf("ruby", "(done / total.to_f * 100).to_i")).toContain(`${done} of 100 gives ${percent}`);
    expect(messageOf("ruby", "Time.utc(1970, 1, 1, 0, 0, 12.68)")).toContain(
      `nsec ${nanoseconds}, not 680000000`,
    );
  });

  test("in Node, for text that is always below 1", () => {
    const source = 'Math.floor(parseFloat("0." + digits) * 100)';
    const [, value, result] = / = (0\.\d+) gives (\d+),/.exec(messageOf("javascript", source)!)!;
    expect(Math.floor(Number(value) * 100)).toBe(Number(result));
  });

  test("in Node", () => {
    const over = Array.from({ length: 9999 }, (_, index) => index + 1).filter(
      (cents) => Math.ceil((cents / 100) * 100) !== cents,
    );
    expect(lastNoteOf("javascript", "Math.ceil(price * 100)")).toContain(`${over.length} of the 9,999`);
    expect(messageOf("javascript", "a * 0.1 === 0.3")).toContain(
      `a = 3 this is false, on paper true: a * 0.1 is ${3 * 0.1}`,
    );
    const [, price, rest] = /price = (\S+), .* is (\S+),/.exec(messageOf("javascript", "price % 0.01")!)!;
    expect(Number(price) % 0.01).toBe(Number(rest));
    let [counter, rounds] = [0, 0];
    do rounds++;
    while ((counter += 0.1) < 1);
    expect(messageOf("javascript", "let x = 0; do { x += 0.1 } while (x < 1)")).toContain(
      `makes ${rounds} passes`,
    );
    let passes = 0;
    for (let x = 0; x < 1; x += 0.1) passes++;
    expect(messageOf("javascript", "for (let x = 0; x < 1; x += 0.1);")).toContain(
      `makes ${passes} passes, where on paper it makes 10`,
    );
  });
});

test.each([
  [
    "javascript",
    "pi = 3.14159265358979323846; e = -2.71828182845904523536",
    `pi = ${Math.PI}; e = -${Math.E}`,
  ],
  ["javascript", "id = 9007199254740993"],
  ["javascript", "id = 9007199254740993.0"],
  ["javascript", "new Decimal(3.14159265358979323846)"],
  ["javascript", "const pi = 3.14159265358979323846; new Big(pi * 2)"],
  ["javascript", "x = 1e400; Math.floor(19.99 * 100); x === NaN"],
  ["ruby", "3.14159265358979323846.to_d"],
  ["ruby", "PI = 3.14159265358979323846; BigDecimal(PI.to_s)"],
  ["ruby", "3.14159265358979323846.rationalize"],
])(
  "only what keeps the value and hides no bug is fixed unasked: %s %s",
  (languageId, source, expected = source) => {
    const findings = findingsIn(languageId, source);
    expect(findings).not.toEqual([]);
    expect(applyEdits(source, safeEdits(findings))).toBe(expected);
  },
);
