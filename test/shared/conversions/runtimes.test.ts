import Decimal from "decimal.js";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ruby } from "../../../shared/languages/ruby";
import { seededDoubles } from "../../support/doubles";
import { mapInRuby } from "../../support/ruby";
import { conversionsOf, textOf } from "./support";

const doubles = seededDoubles(6000, 6).filter((_, index) => index < 12 || index % 8 === 0);
const bitsOf = (value: number) =>
  Buffer.from(new Float64Array([value]).buffer)
    .reverse()
    .toString("hex");
const runInNode = (code: string) => new Function("Decimal", `"use strict"; return (${code});`)(Decimal);

/** Each is [what the conversion wrote, Ruby that must give the same `inspect`]. */
async function differencesInRuby(version: "3.3" | "4.0", pairs: string[][], prelude = "") {
  const body = `
    written, expected = input.split("\\t").map { |code| eval(code).inspect }
    written == expected ? "" : "#{input}: #{written} is not #{expected}"`;
  const answers = await mapInRuby(
    version,
    body,
    pairs.map((pair) => pair.join("\t")),
    prelude,
  );
  expect(answers).toHaveLength(pairs.length);
  return answers.filter(Boolean);
}

describe("in real Ruby", () => {
  test.each(["3.3", "4.0"] as const)("%s runs each form to what its own method gives", async (version) => {
    const pairs = doubles.flatMap((value) => {
      const literal = ruby.print(value);
      const float = `["${bitsOf(value)}"].pack("H*").unpack1("G")`;
      return [
        [textOf("toExactDecimal", literal), float],
        [`"${textOf("toExactDecimal", literal)}".to_r`, `${float}.to_r`],
        [`"${textOf("toShortest", literal)}"`, `${float}.to_s`],
        [textOf("toExactRational", literal), `${float}.to_r`],
        [textOf("toSimplestRational", literal), `${float}.rationalize`],
        [textOf("toNextFloat", literal), `${float}.next_float`],
        [textOf("toPreviousFloat", literal), `${float}.prev_float`],
        [`"${textOf("toHexFloat", literal)}"`, `"%a" % ${float}`],
        [`"${textOf("toBits", literal)}".delete(" ")`, `[${float}].pack("G").unpack1("B*")`],
        [textOf("toHexBits", literal), `[${float}].pack("G").unpack1("Q>")`],
        [textOf("fromBits", bitsOf(value)), float],
        [textOf("fromHexFloat", textOf("toHexFloat", literal)), float],
      ];
    });
    expect(await differencesInRuby(version, pairs)).toEqual([]);
  });

  test("a BigDecimal holds what was written, not what was stored", async () => {
    const literals = [
      "0.1",
      "-1_000.000_1",
      "0.12345678901234567890123",
      "0x1f",
      "017",
      "1.25r",
      "9007199254740993",
    ];
    const pairs = literals.map((text) => [`${textOf("toDecimal", text)}.to_r`, text.replace(/r?$/, "r")]);
    pairs.push([`${textOf("toDecimal", "1e400")}.to_i`, "10 ** 400"]);
    for (const typed of [".5", "5.", "+5.e1", "010"]) {
      const [first] = conversionsOf("toDecimal", typed, "ruby", false);
      pairs.push([`${first!.text}.to_f`, `${Number(typed)}.to_f`]);
    }
    expect(await differencesInRuby("3.3", pairs, 'require "bigdecimal"')).toEqual([]);
  });

  test("Infinity, NaN and binary32 patterns come back from bits", async () => {
    const pairs = [
      ...["7ff0000000000000", "fff0000000000000", "7ff8000000000001"].map((hex) => [hex, "G"] as const),
      ...["3dcccccd", "00000001", "ff7fffff", "80000000"].map((hex) => [hex, "g"] as const),
    ].map(([hex, format]) => [textOf("fromBits", hex), `["${hex}"].pack("H*").unpack1("${format}")`]);
    expect(await differencesInRuby("4.0", pairs)).toEqual([]);
  });
});

describe("in real Node", () => {
  test("whatever keeps the value runs to the same double", () => {
    let written = 0;
    for (const value of doubles.filter((value) => value !== 0)) {
      for (const id of ["toExactDecimal", "toShortest", "toExactRational", "toSimplestRational"]) {
        const [{ placement }] = conversionsOf(id, String(value), "javascript");
        if (!placement) continue;
        expect(runInNode(placement.text), `${id} of ${value}`).toBe(value);
        written++;
      }
    }
    expect(written).toBeGreaterThan(3 * doubles.length);
  });

  test("a step changes the bits by one", () => {
    for (const value of doubles.filter((value) => value > 0)) {
      const after = (id: string) => BigInt(`0x${bitsOf(runInNode(textOf(id, String(value), "javascript")))}`);
      const bits = BigInt(`0x${bitsOf(value)}`);
      expect([after("toPreviousFloat"), after("toNextFloat")]).toEqual([bits - 1n, bits + 1n]);
    }
  });

  test("a fraction gives what division gives", () => {
    const integer = fc.bigInt(1n, 1n << 53n);
    fc.assert(
      fc.property(integer, integer, (top, bottom) => {
        const fraction = `-${top} / ${bottom}`;
        expect(runInNode(textOf("fromFraction", fraction, "javascript"))).toBe(runInNode(fraction));
      }),
      { seed: 6, numRuns: 1000 },
    );
  });

  test.each([
    ["0.12345678901234567890123", "0.12345678901234567890123"],
    ["9_007_199_254_740_993", "9007199254740993"],
    ["0x20000000000001", String(0x20000000000001n)],
    ["-.5", "-0.5"],
    ["5.", "5"],
    ["12n", "12"],
    ["1e999999999999", "1e+999999999999"],
  ])("a Decimal holds the digits of %s", (literal, expected) => {
    expect(runInNode(textOf("toDecimal", literal, "javascript")).toString()).toBe(expected);
  });
});
