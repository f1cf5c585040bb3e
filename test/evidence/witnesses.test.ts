// A witness must be a value that can occur, and every figure beside it must be what the runtime gives.
import { expect, test } from "vitest";
import { findingsIn } from "../support/cursor";
import { runInRuby } from "../support/ruby";

function only(languageId: string, source: string) {
  const findings = findingsIn(languageId, source, {}, true);
  expect(findings).toHaveLength(1);
  const { message, trail } = findings[0]!;
  const inputs = Array.from(message.matchAll(/ = (-?[\d.]*\d)/g), ([, value]) => Number(value));
  const [, computed, onPaper] = / (?:gives|is) (\S+), on paper (-?[\d.]*\d)/.exec(message) ?? [];
  const share = /([\d,]+) of the 9,999/.exec(trail.map((step) => step.message).join(" "))?.[1];
  return { message, inputs, computed, onPaper, share: Number(share?.replace(",", "")) };
}

const HUNDREDTHS = Array.from({ length: 9999 }, (_, index) => index + 1);

test.each<[string, (value: number) => number, (hundredths: number) => number]>([
  ["(parseFloat(t) * 1e9) | 0", (v) => (v * 1e9) | 0, (h) => h * 1e7],
  ["~~(parseFloat(t) * 1e8)", (v) => ~~(v * 1e8), (h) => h * 1e6],
  ["Math.floor(parseFloat(t) * 1e9)", (v) => Math.floor(v * 1e9), (h) => h * 1e7],
  ["Math.floor(dose / 0.01)", (v) => Math.floor(v / 0.01), (h) => h],
  ["Math.floor((v - Math.floor(v)) * 100)", (v) => Math.floor((v - Math.floor(v)) * 100), (h) => h % 100],
])("the figures for %s are Node's", (source, run, right) => {
  const { inputs, computed, onPaper, share } = only("javascript", source);
  expect(inputs).toHaveLength(1);
  expect([Number(computed), Number(onPaper)]).toEqual([run(inputs[0]!), right(Math.round(inputs[0]! * 100))]);
  expect(share).toBe(HUNDREDTHS.filter((h) => run(h / 100) !== right(h)).length);
});

test("the search goes on to where a rate first fails, in Ruby", async () => {
  const rates = ["0.034", "0.017", "0.0175", "0.0825"];
  const claims = rates.map((rate) => findingsIn("ruby", `(amount_cents * ${rate}).ceil`)[0]?.message);
  const firsts = await runInRuby(
    "3.3",
    rates.map(
      (rate) =>
        `(1..200_000).lazy.map { |c| [c, (c * ${rate}).ceil, (c * ${rate}r).ceil] }.find { |_, a, b| a != b } || []`,
    ),
  );
  firsts.forEach((first, index) => {
    const [cents, computed, onPaper] = JSON.parse(first) as number[];
    if (cents === undefined) expect(claims[index]).toBeUndefined();
    else expect(claims[index]).toContain(`amount_cents = ${cents} gives ${computed}, on paper ${onPaper}`);
  });
});

test.each<[string, (value: number) => boolean]>([
  ["v < 500", (v) => v >= 500],
  ["v > 5", (v) => v <= 5],
  ["v >= 0", (v) => v < 0],
  ["v === 19.99", (v) => v !== 19.99],
  ["![2, 4.35].includes(v)", (v) => v === 4.35],
])("the witness gets past `if (%s) return`", (guard, passes) => {
  const source = `function f(t) { const v = parseFloat(t);\nif (${guard}) return; // floatlens-disable-line\nreturn Math.floor(v * 100) }`;
  const { inputs, computed } = only("javascript", source);
  expect(passes(inputs[0]!)).toBe(true);
  expect(Math.floor(inputs[0]! * 100)).toBe(Number(computed));
});

test("a price has cents, a quantity is whole, and a tax rate is one that exists", () => {
  const { inputs, computed } = only("javascript", "`${(parseFloat(form.price) * quantity * taxRate) / 100}`");
  const [price, quantity, rate] = inputs as [number, number, number];
  expect([price >= 1, Number(price.toFixed(2)), Number.isInteger(quantity)]).toEqual([true, price, true]);
  expect([5, 7, 10, 15, 19, 20, 21]).toContain(rate);
  expect(String((price * quantity * rate) / 100)).toBe(computed);
});

test("a message is two sentences, and clips no code", () => {
  const long = "request.body.order.lines.find((line) => line.isChosenByTheCustomer).unitPrice";
  for (const source of [
    `Math.floor(parseFloat(${long}) * 100)`,
    `\`\${parseFloat(${long}) + parseFloat(tip)}\``,
  ]) {
    const { message } = only("javascript", source);
    expect(message).not.toContain("…");
    expect(message.split(/\. (?=[A-Z])/)).toHaveLength(2);
    expect(message.length).toBeLessThan(170);
  }
});

test.each([
  ["Math.floor(parseFloat(text) * 100)", undefined],
  ["const cents = Math.floor(parseFloat(text) * 100)", "Round instead."],
  ["Math.floor((done / total) * 100)", "Multiply before dividing."],
  ["Math.floor(totalCents * 0.29)", "Round off the error before the cut."],
  ["Math.floor(dose / 0.01)", "Round off the error before the cut."],
])("the remedy for %s is what its fix does", (source, remedy) => {
  const [finding] = findingsIn("javascript", source);
  const advice = finding!.message.replace(/.*\. (?=[A-Z])/, "");
  expect(advice).toBe(remedy ?? advice);
  expect(finding!.fixes()[0]!.title.split(/[ :]/, 2)[0]).toBe(advice.split(" ")[0]);
  expect(advice === "Round instead.").toBe(finding!.fixes()[0]!.title.startsWith("Round instead"));
});

test.each([
  [
    "ruby",
    'gross = Float(text)\nnet = (gross / 1.19).round(2)\n"#{gross - net} tax"',
    (v: number) => Math.round((v / 1.19) * 100) / 100,
  ],
  ["javascript", "const v = parseFloat(text); `${v - Math.round(v)}`", Math.round],
  [
    "javascript",
    "const v = parseFloat(text); `${v - Math.floor(v / 6) * 6}`",
    (v: number) => Math.floor(v / 6),
  ],
])("a value that is rounded from another follows from it in %s: %s", (languageId, source, follows) => {
  const { inputs } = only(languageId, source);
  expect(inputs).toEqual([inputs[0], follows(inputs[0]!)]);
});

test("a number and its conversion get one value", () => {
  const { inputs } = only("javascript", "export const f = (v) => Math.floor(parseFloat(v) * 100 + v * 200);");
  expect(inputs).toHaveLength(2);
  expect(inputs[0]).toBe(inputs[1]);
});

test("what is taken from 1 is under 1", () => {
  const { inputs } = only("javascript", "export const f = (part) => Math.floor((1 - part) * 100);");
  expect(inputs[0]).toBeLessThan(1);
});

test.each([
  [
    "javascript",
    "const label = (rows) => `Mean ${rows.reduce((sum, row) => sum + row, 0) / rows.length} days`",
  ],
  [
    "javascript",
    "const due = (rows) => `Due ${rows.reduce((sum, row) => sum + parseFloat(row), 0) + rows.length * 0.3}`",
  ],
  ["ruby", 'def label(rows) = "Mean #{rows.sum(&:days) / rows.size.to_f} days"'],
])("a list has as many items as its length says, in %s: %s", (languageId, source) => {
  const { message, inputs } = only(languageId, source);
  const items = /= \[(.*?)\]/.exec(message)?.[1]?.split(", ");
  expect(inputs).toEqual([items?.length]);
});

test("a quotient by a large constant is shown at a size that two places can hold", () => {
  const { message, inputs } = only("javascript", "const label = (ms) => `Took ${ms / 3600000} hours`");
  const hours = inputs[0]! / 3600000;
  expect(hours).toBeGreaterThan(1);
  expect(message).toContain(`printed as ${hours}, where ${hours.toFixed(2)} would do`);
});
