import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ruby } from "../../shared/languages/ruby";
import { bitsOf, classify, hexBits, nextDown, nextUp, ulp } from "../../shared/numbers/binary64";
import {
  BINARY32,
  BINARY64,
  nearestDouble,
  roundToFormat,
  valueInFormat,
} from "../../shared/numbers/binaryFormat";
import { decimalToFormat, exactDecimal, plainText, readDecimal } from "../../shared/numbers/decimal";
import { fractionOf, ratio, simplestFraction } from "../../shared/numbers/fraction";
import { hexFloat } from "../../shared/numbers/hexFloat";
import { seededDoubles } from "../support/doubles";
import { mapInRuby } from "../support/ruby";

const doubles = seededDoubles(10_000, 1);

test.each(["3.3", "4.0"] as const)("10,000 doubles agree with Ruby %s", async (version) => {
  const expected = await mapInRuby(
    version,
    `x = [input].pack("H*").unpack1("G")
     places = x.to_r.denominator.bit_length - 1
     digits = (x.to_r.abs * 10**places).to_i.to_s.rjust(places + 1, "0")
     digits.insert(-places - 1, ".") if places > 0
     digits.prepend("-") if x.to_s.start_with?("-")
     [digits, x.to_r.inspect, x.rationalize.inspect, x.prev_float, x.next_float, x, "%a" % x].join(" ")`,
    doubles.map(hexBits),
  );
  const actual = doubles.map((value) =>
    [
      plainText(exactDecimal(value)),
      ...[fractionOf(value), ruby.simplestFraction(value)].map(ruby.printFraction),
      ...[nextDown(value), nextUp(value), value].map(ruby.print),
      hexFloat(value),
    ].join(" "),
  );
  expect(expected).toHaveLength(10_000);
  expect(actual.filter((line, index) => line !== expected[index]).slice(0, 3)).toEqual([]);
});

describe("against the processor", () => {
  const sample = doubles.filter((value, index) => value !== 0 && index % 4 === 0);

  test("the exact and the simplest fraction both give the double back", () => {
    for (const value of sample) {
      expect(nearestDouble(fractionOf(value))).toBe(value);
      expect(nearestDouble(simplestFraction(value))).toBe(value);
      expect(valueInFormat(bitsOf(value), BINARY64)).toBe(value);
    }
  });

  test("a small quotient is rounded as division rounds it, and is its own simplest fraction", () => {
    const operand = fc.integer({ min: 1, max: 1_000_000 });
    fc.assert(
      fc.property(operand, operand, (top, bottom) => {
        const fraction = ratio(BigInt(top), BigInt(bottom));
        return (
          roundToFormat(fraction, BINARY64) === bitsOf(top / bottom) &&
          simplestFraction(top / bottom).equals(fraction)
        );
      }),
      { seed: 2, numRuns: 2000 },
    );
  });

  test("binary32 is Math.fround", () => {
    for (const value of sample) {
      expect(valueInFormat(roundToFormat(fractionOf(value), BINARY32), BINARY32)).toBe(Math.fround(value));
    }
  });

  test("binary32 is rounded once, not by way of the double", () => {
    const justAboveTie = "1.00000005960464477539062500000001";
    expect(Math.fround(Number(justAboveTie))).toBe(1);
    expect(valueInFormat(decimalToFormat(readDecimal(justAboveTie), BINARY32), BINARY32)).toBe(1 + 2 ** -23);
  });
});

test("classes", () => {
  expect([-0, Number.MIN_VALUE, 1, -Infinity, NaN].map(classify)).toEqual([
    "zero",
    "subnormal",
    "normal",
    "infinite",
    "NaN",
  ]);
});

test("ulp", () => {
  expect([-1, 0, 2 ** 53, Number.MAX_VALUE].map(ulp)).toEqual([
    Number.EPSILON,
    Number.MIN_VALUE,
    2,
    2 ** 971,
  ]);
});
