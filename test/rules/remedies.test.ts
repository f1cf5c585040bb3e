import assert from "node:assert";
import { expect, test } from "vitest";
import { applyEdits } from "../../server/analysis/fixes/fix";
import { findingsIn, rulesIn } from "../support/cursor";
import { runInNode } from "../support/node";
import { runInRuby } from "../support/ruby";

/** Faulty code, the fix to choose, and what the code gives on paper. */
type Row = [source: string, title: RegExp, meant: string];

function mended(languageId: string, source: string, title: RegExp) {
  const fix = findingsIn(languageId, source)[0]
    ?.fixes()
    .find((candidate) => title.test(candidate.title));
  expect(fix, source).toBeDefined();
  const result = applyEdits(source, fix!.edits);
  expect(rulesIn(languageId, result), result).toEqual([]);
  return result;
}

const RUBY: Row[] = [
  ["(19.99 * 100).to_i", /^Round/, "1999"],
  ["Integer(19.99 * 100)", /^Round/, "1999"],
  ["(2.1 / 0.7).ceil", /Rational/, "3"],
  ["(TEXT.to_f * 100).floor", /^Round/, "1999"],
  ["(TEXT.to_f * 100).to_i", /BigDecimal/, "1999"],
  ["price = Float(TEXT)\n(100 * price).to_i", /Rational/, "1999"],
  ['"100000000000000.01".to_f', /BigDecimal/, "0.10000000000000001e15"],
  ["1.1.ceil(2).to_f", /BigDecimal/, "1.1"],
  ["Rational(1.91, 1)", /Rational/, "(191/100)"],
  ["0.3.to_r", /0.3r/, "(3/10)"],
  ["-0.3.to_r ** 2", /0.3r/, "(9/100)"],
  ["Rational(1.91)", /1.91r/, "(191/100)"],
  ["TEXT.to_f.to_r", /Rational/, "(1999/100)"],
  ["BigDecimal(0.8)", /BigDecimal/, "0.8e0"],
  ["BigDecimal(TEXT.to_f)", /BigDecimal/, "0.1999e2"],
  ['Time.utc(1970, 1, 1, 0, 0, 12.68).strftime("%L")', /12.68r/, '"680"'],
  ["Time.at(TEXT.to_f).nsec", /Rational/, "990000000"],
  ["NOT_A_NUMBER == Float::NAN", /nan/, "true"],
  ["Float::NAN != NOT_A_NUMBER + 1", /nan/, "false"],
  ["0.1 + 0.2 == 0.3", /within/, "true"],
  ["0.3 != 0.1 + 0.2", /within/, "false"],
  ["!(0.1 + 0.2).eql?(0.3)", /^Round/, "false"],
  ["23.9 % 0.01", /all 2 .* Rational/, "(0/1)"],
  ["23.9 % 0.01", /whole units/, "0.0"],
  ["(DONE.size / ALL.size.to_f * 100).floor", /^Multiply/, "29"],
  ["(100 * DONE.size.fdiv(ALL.size)).to_i", /^Multiply/, "29"],
  ["(2 / 3).to_f", /fdiv/, "0.6666666666666666"],
  ["16 ** (1 / 2)", /fdiv/, "4.0"],
  ["(1 + 2) / (2 * 2) * 100.0", /fdiv/, "75.0"],
  ["TEST.instance_eval { assert_equal 0.3, 0.1 + 0.2, 'sum' }", /assert_in_delta/, "true"],
  ["TEST.instance_eval { _(0.1 + 0.2).must_equal 0.3 }", /must_be_close_to/, "true"],
];

test("each Ruby fix turns a wrong result into the one on paper", async () => {
  const prelude = `
    %w[rubygems bigdecimal minitest minitest/spec].each { |name| require name }
    TEXT = "19.99"
    DONE, ALL = "x" * 29, "x" * 100
    NOT_A_NUMBER = 0.0 / 0.0
    TEST = Class.new(Minitest::Spec).new("test")`;
  const guarded = (source: string) => `begin\n${source}\nrescue Exception => error\nerror.class\nend`;
  const programs = RUBY.flatMap(([source, title]) => [source, mended("ruby", source, title)].map(guarded));
  const results = await runInRuby("3.3", programs, prelude);
  RUBY.forEach(([source, , meant], index) => {
    expect(results[2 * index], source).not.toBe(meant);
    expect(results[2 * index + 1], programs[2 * index + 1]).toBe(meant);
  });
});

test("RSpec gets be_within", () => {
  expect(mended("ruby", "(0.1 + 0.2).should == 0.3", /be_within/)).toBe(
    "(0.1 + 0.2).should be_within(1e-9).of(0.3)",
  );
  expect(mended("ruby", "expect(0.1 + 0.2).to eq 0.3", /be_within/)).toBe(
    "expect(0.1 + 0.2).to be_within(1e-9).of(0.3)",
  );
});

test.each<Row>([
  ["Math.floor(price * 100)", /^Round/, "1999"],
  ["(price * 100 | 0) + 1", /^Round/, "2000"],
  ["Math.floor(100 * (done / all))", /^Multiply/, "29"],
  ["~~(price * 100)", /^Round/, "1999"],
  ["parseInt(price * 100, 10)", /^Round/, "1999"],
  ["BigInt(2.0121 * 1e9)", /^Round/, "2012100000n"],
  ["(1.005).toFixed(2)", /Decimal/, '"1.01"'],
  ["BigInt(1e36)", /10n \*\* 36n/, `${10n ** 36n}n`],
  ["-BigInt(2.5e30) / 5n", /25n/, `${-5n * 10n ** 29n}n`],
  ["BigInt(10 ** 36)", /10n \*\* 36n/, `${10n ** 36n}n`],
  ["new Decimal(10789237 * 0.001)", /times/, "10789.237"],
  ["notANumber === NaN", /isNaN/, "true"],
  ["NaN !== notANumber * 2", /isNaN/, "false"],
  ["0.1 + 0.2 === 0.3", /within/, "true"],
  ["0.3 !== 0.1 + 0.2", /within/, "false"],
  ["expect(0.1 + 0.2).toBe(0.3), 1", /toBeCloseTo/, "1"],
  ["expect(0.1 + 0.2).to.equal(0.3), 1", /closeTo/, "1"],
  ["assert.strictEqual(0.1 + 0.2, 0.3, 'sum'), 1", /within/, "1"],
])("JavaScript: %s", (source, title, meant) => {
  const run = (code: string) => {
    try {
      return runInNode(
        `const Decimal = require("decimal.js");\n${code}`.replace(/^const Decimal.*\n(?=import)/, ""),
        { price: 19.99, done: 29, all: 100, notANumber: NaN, expect, assert },
      );
    } catch (error) {
      return String(error);
    }
  };
  expect(run(source)).not.toBe(meant);
  expect(run(mended("javascript", source, title))).toBe(meant);
});
