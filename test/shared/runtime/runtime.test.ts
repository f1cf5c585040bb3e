import DecimalLibrary from "decimal.js";
import { describe, expect, test } from "vitest";
import { javascriptRuntime } from "../../../shared/languages/javascript/runtime";
import { rubyRuntime } from "../../../shared/languages/ruby/runtime";
import type { Value } from "../../../shared/runtime/value";
import { explainer } from "../../support/explain";

const explain = { ruby: await explainer("ruby"), javascript: await explainer("javascript") };
type Case = [keyof typeof explain, string];
const inRuby = (...sources: string[]) => sources.map((source): Case => ["ruby", source]);
const inJavaScript = (...sources: string[]) => sources.map((source): Case => ["javascript", source]);
const atLimit = { value: null, reason: expect.stringContaining("limit") };

describe("work is bounded", () => {
  test.each([
    ...inRuby(
      "9 ** 9 ** 9",
      "2r ** -(9 ** 9)",
      "1 << 9999999999",
      "1 >> -9999999999",
      "2 ** 60000 * 2 ** 60000",
      '"%.999999999f" % 0.1',
      '"%999999999d" % 1',
      'BigDecimal("1e999999999") + 1',
      'BigDecimal("1e99999999") + 1',
      'BigDecimal("1e99999999").to_i',
      'BigDecimal("1e99999999") / 3',
      'BigDecimal("1e99999999").to_s("F")',
      'BigDecimal("1.5") ** 999999999',
      'BigDecimal("1").div(3, 999999999)',
      '"1e999999999".to_r',
      "(1/3r).round(999999999)",
      "(1/3r).to_d(999999999)",
      "1.ceil(-999999999)",
      'Time.at(0.1).strftime("%999999999N")',
      '("%9999d" % 1).gsub(" ", "%9999d" % 1)',
      "Rational(3 ** 40000, 5 ** 27000)",
      "(3 ** 40000).gcd(5 ** 27000)",
      "(3/5r) ** 27000",
    ),
    ...inJavaScript(
      "9n ** 9n ** 9n",
      "1n << 9999999999n",
      "1n >> -9999999999n",
      "BigInt.asUintN(1e9, -1n)",
      "(1n << 60000n).toString(2)",
    ),
  ])("%s: %s names the limit", (language, source) => {
    const start = performance.now();
    expect(explain[language](source)).toMatchObject(atLimit);
    expect(performance.now() - start).toBeLessThan(2_000);
  });

  test.each(["sum", "inject(:+)"])("%s of ever longer fractions stops", (method) => {
    const terms = Array.from({ length: 3_000 }, (_, index) => `1/${index + 1}r`);
    expect(explain.ruby(`[${terms}].${method}`)).toMatchObject(atLimit);
  });

  test.each([rubyRuntime, javascriptRuntime])("an array that repeats itself is not printed", (runtime) => {
    let value: Value = { type: "float", value: 0.1 };
    for (let level = 0; level < 100; level++) value = { type: "array", elements: [value, value] };
    expect(runtime.inspect(value)).toBeUndefined();
  });
});

test.each([
  ...inRuby("10.0 ** 23", "1.1 ** 100", "2 ** 0.5"),
  ...inJavaScript("10 ** 23", "Math.sin(1)", "Math.log(10)", "Math.hypot(1, 2)", "(0.1).toString(3)"),
])("%s: %s is approximate, with a note", (language, source) => {
  expect(explain[language](source)).toMatchObject({
    approximate: true,
    note: expect.stringContaining("depend"),
  });
});

test.each([
  ...inRuby("10.0 ** 22", "2.0 ** -1074", "9 ** 0.5", "Math.sqrt(2)"),
  ...inJavaScript("10 ** 2", "2 ** 53", "Math.pow(16, 0.25)", "Math.log2(8)", "Math.cos(0)", "Math.log(0)"),
])("%s: %s is not approximate", (language, source) => {
  const { value, approximate } = explain[language](source);
  expect([typeof value, approximate]).toEqual(["string", undefined]);
});

test.each([
  ...inRuby("1.5.hash", 'Time.at(0).strftime("%H")', "Time.now.usec", "1.5.constructor", "(-8.0) ** 0.5"),
  ...inJavaScript(
    "(1.5).toLocaleString()",
    '(1.5).toLocaleString("en-US", {})',
    "Math.random()",
    "Math.constructor",
    "[1] === [1]",
  ),
])("%s: %s is unknown", (language, source) => {
  const { value, raises } = explain[language](source);
  expect([value, raises]).toEqual([null, undefined]);
});

test("a decimal from a clone of low precision is multiplied in full", () => {
  const factor: Value = { type: "decimal", value: new (DecimalLibrary.clone({ precision: 2 }))("1.234") };
  const product = rubyRuntime.invoke({ form: "binary", name: "*", receiver: factor, args: [factor] });
  expect(product.status === "known" && rubyRuntime.inspect(product.value)).toBe("0.1522756e1");
});
