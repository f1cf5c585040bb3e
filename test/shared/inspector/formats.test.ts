import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { narrowFormatsOf } from "../../../shared/inspector/formats";
import { specimenOf } from "../../../shared/inspector/specimen";
import { seededDoubles } from "../../support/doubles";
import { typed } from "./support";

const view = new DataView(new ArrayBuffer(8));
const PLACES = 160;

/** The oracle builds decimals around each tie, so it knows the answer without rounding anything. */
describe.each([
  { name: "binary32", exponentBits: 8, fractionBits: 23 },
  { name: "binary16", exponentBits: 5, fractionBits: 10 },
  { name: "bfloat16", exponentBits: 8, fractionBits: 7 },
])("$name", ({ name, exponentBits, fractionBits }) => {
  const infinity = (2 ** exponentBits - 1) * 2 ** fractionBits;
  /** A pattern's value × 10^PLACES, with Infinity as the next power of two. */
  function scaledValue(pattern: number) {
    const [field, fraction] = [pattern >> fractionBits, pattern % 2 ** fractionBits];
    const significand = BigInt(field === 0 ? fraction : fraction + 2 ** fractionBits);
    const power = Math.max(field, 1) - (2 ** (exponentBits - 1) - 1) - fractionBits;
    return (significand * 10n ** BigInt(PLACES)) << BigInt(power);
  }
  const patternOf = (scaled: bigint) =>
    Number(
      narrowFormatsOf(typed(`${scaled}e-${PLACES}`)).find((format) => format.name === name)!.pattern!.hex,
    );

  test("rounds at and beside ties, where a double in between would land on the tie", () => {
    const edges = [0, 1, 2 ** fractionBits - 1, 2 ** fractionBits, infinity - 1];
    for (const below of [
      ...edges,
      ...fc.sample(fc.nat(infinity - 1), { seed: 6, numRuns: 300, unbiased: true }),
    ]) {
      const tie = (scaledValue(below) + scaledValue(below + 1)) / 2n;
      expect([tie - 1n, tie, tie + 1n].map(patternOf)).toEqual([below, below + (below % 2), below + 1]);
    }
  });
});

test("a double with nothing written narrows as the processor narrows it", () => {
  for (const value of [...seededDoubles(2500, 6), Infinity, -Infinity]) {
    view.setFloat64(0, value);
    const [single] = narrowFormatsOf({ bits: view.getBigUint64(0) });
    view.setFloat32(0, value);
    expect([Number(single.pattern!.hex), Number(single.value)]).toEqual([
      view.getUint32(0),
      Math.fround(value),
    ]);
  }
});

test("a computed value narrows from itself, not from the result on paper", () => {
  const computed = specimenOf({ bits: "3ff0000000000000", meant: "2", computed: true });
  expect(narrowFormatsOf(computed).map(({ value }) => value)).toEqual(["1", "1", "1"]);
});

test.each([
  ["0.5", ["exact", "exact", "exact"]],
  ["65536", ["exact", "too large", "exact"]],
  ["1e-60", ["too small", "too small", "too small"]],
  ["1e-999", ["too small", "too small", "too small"]],
  ["1e999", ["too large", "too large", "too large"]],
  ["2049", ["exact", "error −1", "error −1"]],
  ["-Infinity", ["exact", "exact", "exact"]],
])("says what became of %s", (text, outcomes) => {
  expect(narrowFormatsOf(typed(text)).map(({ outcome }) => outcome)).toEqual(outcomes);
});
