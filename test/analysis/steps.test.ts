import { expect, test } from "vitest";
import { canInspect, MOST_STEPS, stepsAt } from "../../server/analysis/steps";
import { analyse, hoverText } from "../support/cursor";
import { doubleWithBits } from "../support/doubles";

function inspect(languageId: string, source: string) {
  const [analysis, offset] = [analyse(languageId, source), source.indexOf("‸")];
  const found = stepsAt(analysis, offset);
  expect(canInspect(analysis, offset)).toBe(found !== undefined);
  return (
    found && { ...found, shown: found.steps[found.chosen], sources: found.steps.map(({ source }) => source) }
  );
}

test("lists each step in order: computed, on paper and the error", () => {
  const { steps, shown } = inspect("javascript", "f((0.1 + 0.2) ‸* 10)")!;
  expect(steps.map(({ source, computed, paper, parts }) => [source, computed, paper, parts])).toEqual([
    ["0.1", "0.1", "0.1", false],
    ["0.2", "0.2", "0.2", false],
    ["0.1 + 0.2", String(0.1 + 0.2), "0.3", true],
    ["10", "10", "10", false],
    ["(0.1 + 0.2) * 10", String((0.1 + 0.2) * 10), "3", false],
  ]);
  expect(shown.error).toEqual({ amount: `≈ +${((0.1 + 0.2) * 10 - 3).toPrecision(3)}`, ulps: "1 ulp" });
  expect(doubleWithBits(BigInt(`0x${shown.number!.bits}`))).toBe((0.1 + 0.2) * 10);
});

test.each(["0.‸1", "0.99999999‸999999997", "0.1 ‸+ 0.2", "19.99 ‸* 100"])(
  "counts ulps as the hover of %s does",
  (source) => {
    expect(hoverText("ruby", source)).toContain(inspect("ruby", source)!.shown.error!.ulps!);
  },
);

test("follows a name to its literal, and lists it once", () => {
  const { sources, shown } = inspect("ruby", "rate = 0.1\nra‸te * rate")!;
  expect(sources).toEqual(["rate = 0.1", "rate * rate"]);
  expect(shown.literal).toEqual({ start: 7, end: 10 });
});

test.each([
  ["ruby", "(19.99 * 100).to‸_i", "19.99 * 100"],
  ["javascript", "(2.675).to‸Fixed(2)", "2.675"],
  ["javascript", "0.1 + 0.2 =‸== 1", "0.1 + 0.2"],
  ["javascript", "x + -0.5‸", "-0.5"],
  ["javascript", "1 > 2 && 0.‸1 < 3", "0.1"],
  ["ruby", "Float::EPS‸ILON", "Float::EPSILON"],
])("in %s, %s shows %s", (languageId, source, shown) => {
  expect(inspect(languageId, source)!.shown.source).toBe(shown);
});

test.each(["x ‸+ 1", "'0.‸1'", "# 0.‸1", "1 ‸+ 2", "‸"])("finds nothing in %s", (source) => {
  expect(inspect("ruby", source)).toBeUndefined();
});

test.each([
  ".‸5",
  "5‸.",
  "5‸.e3",
  "1‸E-5",
  "0‸89.5",
  "+0‸.1",
  "- 0‸.1",
  "-(0‸.1)",
  "-0‸",
  "0‸x1F",
  "0‸17",
  "1‸_0.5",
  "-/**/0‸.1",
])("what is written in %s gives its bits", (source) => {
  const { bits, meant } = inspect("javascript", source)!.shown.number!;
  expect(Number(meant)).toBe(doubleWithBits(BigInt(`0x${bits}`)));
});

test("leaves out what never runs", () => {
  expect(inspect("javascript", "0.‸5 > 2 && 0.1 < 3")!.sources).not.toContain("0.1");
});

test("gives no bits where they depend on the platform", () => {
  const last = inspect("javascript", "Math.sin(0.‸5)")!.steps.at(-1)!;
  expect(last).toMatchObject({
    computed: expect.stringMatching(/^about /),
    number: undefined,
    error: undefined,
  });
});

test("says that an Integer is exact, and offers no writing over it", () => {
  expect(inspect("ruby", "4‸2")!.shown).toMatchObject({
    note: expect.stringContaining("exact"),
    literal: undefined,
  });
});

test("ends at the step that raises", () => {
  expect(inspect("ruby", "(0.‸0 / 0).to_i + 1")!.steps.at(-1)!.computed).toBe("raises FloatDomainError");
});

test("keeps the cursor's step and the parting one in a long expression", () => {
  const { steps, shown, omitted } = inspect("javascript", `0.‸1${" + 0.2".repeat(100)}`)!;
  expect([steps.length, omitted, shown.source, steps[1].parts]).toEqual([
    MOST_STEPS + 2,
    199 - MOST_STEPS,
    "0.1",
    true,
  ]);
});
