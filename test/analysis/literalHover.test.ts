import { expect, test } from "vitest";
import { hoverAt } from "../../server/analysis/hover/hover";
import { analyse, hoverText } from "../support/cursor";
import { runInRuby } from "../support/ruby";

const firstLine = (languageId: string, source: string) => hoverText(languageId, source)?.split("\n")[0];

test("every figure in the hover for 0.1 is Ruby's", async () => {
  const [error, ulps, exact, toR, simplest, previous, next, gap, hex, single, bits] = (
    await runInRuby("3.3", [
      '"%.2e" % (0.1.to_r - 0.1r)',
      "((0.1.to_r - 0.1r) / (0.1.to_r - 0.1.prev_float.to_r)).to_f",
      '"%.55f" % 0.1.to_r',
      "0.1.to_r",
      "0.1.rationalize",
      "0.1.prev_float",
      "0.1.next_float",
      '"%.2e" % (0.1.next_float - 0.1)',
      '"%a" % 0.1',
      '[0.1].pack("g").unpack1("g")',
      '[0.1].pack("G").unpack1("B*").insert(12, " ").insert(1, " ")',
    ])
  ).map((text) => text.replaceAll('"', ""));
  expect(hoverText("ruby", "rate = 0.‸1")?.split("\n")).toEqual([
    `Stored above what is written by about ${error} (${ulps} ulp)`,
    exact,
    `to_r ${toR}`,
    `rationalize ${simplest}`,
    `prev_float ${previous} (about ${gap} below)`,
    `next_float ${next} (about ${gap} above)`,
    `hex float ${hex} · as binary32 ${single}`,
    `bits ${bits}`,
  ]);
});

test.each([
  ["ruby", "‸0.5", /^Stored exactly as a Float$/],
  ["ruby", "‸0.3", /^Stored below what is written/],
  ["ruby", "‸-0.3", /^Stored above what is written/],
  ["ruby", "‸57563.232824357044", /^Digits lost: stored above/],
  ["ruby", "‸5e-324", /as a subnormal$/],
  ["ruby", "‸1e400", /^Out of range: too large for a Float, so it is stored as Infinity$/],
  ["javascript", "‸-1e-400", /^Out of range: too small for a Number, so it is stored as -0$/],
  ["javascript", "‸9007199254740993", /^Digits lost: stored below what is written by 1 \(0.5 ulp\)/],
  ["javascript", "‸42", /^Stored exactly as a Number$/],
])("the verdict comes first in %s: %s", (languageId, source, verdict) => {
  expect(firstLine(languageId, source)).toMatch(verdict);
});

test("says what the language prints only where that is not what is written", () => {
  expect(hoverText("ruby", "‸1e15")).toContain("prints as 1.0e+15");
  expect(hoverText("javascript", "‸1e15")).toContain(`prints as ${1e15}`);
  expect(hoverText("ruby", "‸0.1")).not.toContain("prints as");
});

test.each([
  ["3.14159265358979323846", "16 count: 3.141592653589793 · lost: 23846"],
  ["57563.232824357044", "16 count: 57563.23282435704 · lost: 4"],
  ["-0.001_000_000_000_000_000_000_7e3", "17 count: -0.001_000_000_000_000_000_0 · lost: 00_7"],
])("splits the lossy %s", (literal, split) => {
  expect(hoverText("ruby", `‸${literal}`)).toContain(split);
});

test("past 200 digits the middle is left out, but the copy is whole", () => {
  const digits = BigInt(1e300).toString();
  const hover = hoverAt(analyse("javascript", "1e300"), 0, { integers: true });
  expect(hover?.copy.map(({ text }) => text)).toEqual([digits, `${digits}/1`]);
  expect(hoverText("javascript", "‸1e300")).toContain(
    `${digits.slice(0, 28)}…(245 digits left out)…${digits.slice(-28)}`,
  );
  expect(hoverText("javascript", "‸1e199")).toContain(`\n${BigInt(1e199)}\n`);
});

test.each([
  [
    "ruby",
    "‸255",
    ["Exact Integer", "hex 0xff", "octal 0o377", "binary 0b11111111", "would hold it exactly"],
  ],
  ["ruby", "‸-128", ["two's complement 0b10000000 in 8 bits"]],
  ["ruby", "‸-129", ["two's complement 0b1111111101111111 in 16 bits"]],
  [
    "ruby",
    "‸0x20000000000001",
    ["decimal 9007199254740993", "would not hold it: the nearest is 9007199254740992"],
  ],
  ["ruby", "‸0.1r", ["Exact Rational (1/10)", "would not hold it"]],
  ["javascript", "‸10n", ["Exact BigInt", "hex 0xa"]],
])("an exact number in %s is never called a float: %s", (languageId, source, facts) => {
  const text = hoverText(languageId, source);
  for (const fact of facts) expect(text).toContain(fact);
  expect(text).not.toMatch(/float/i);
});

test("a JavaScript integer has neighbours, in JavaScript's words", () => {
  const text = hoverText("javascript", "‸1");
  expect(text).toContain(`next ${1 + Number.EPSILON}`);
  expect(text).toContain(`previous ${1 - Number.EPSILON / 2}`);
  expect(hoverText("javascript", "‸0.1")).not.toMatch(/to_r|_float|rationalize/);
});

test("the setting hides integers, but not one that a double changes", () => {
  const sources = [
    ["ruby", "‸5"],
    ["javascript", "‸5"],
    ["javascript", "‸5n"],
    ["javascript", "‸9007199254740993"],
    ["ruby", "‸5.0"],
  ] as const;
  expect(sources.map(([languageId, source]) => hoverText(languageId, source, false) !== undefined)).toEqual([
    false,
    false,
    false,
    true,
    true,
  ]);
});

test("a cursor at either end is on the literal, and one in text is not", () => {
  expect(hoverText("ruby", "f(0.1‸)")).toBe(hoverText("ruby", "f(‸0.1)"));
  expect(hoverText("ruby", "f(‸0.1)")).toBeDefined();
  expect(hoverText("javascript", "'0.‸1'")).toBeUndefined();
});

test("huge literals are answered without being expanded", () => {
  expect(firstLine("ruby", "‸1e999999999999")).toContain("Infinity");
  expect(firstLine("ruby", `‸1e-${"9".repeat(500)}`)).toContain("too small");
  expect(firstLine("javascript", `‸0.${"3".repeat(1_000_000)}`)).toContain("limit of 10,000 digits");
  expect(firstLine("ruby", `‸0.${"3".repeat(9_999)}`)).toContain("Digits lost");
});
