import { expect, test } from "vitest";
import { findingsIn, rulesIn } from "../support/cursor";

const reports = (code: string) =>
  rulesIn("ruby", `def show(params)\n  x = params[:price].to_f * 100\n  ${code}\nend`).length > 0;

// Each has the text that Ruby 3.1 and Rails 6.1 make of 19.99 * 100, where `to_fs` is `to_formatted_s`.
test.each([
  ["number_to_currency(x)", "$1,999.00"],
  ["helpers.number_to_currency(x, round_mode: :half_even)", "$1,999.00"],
  ["number_to_currency(x, round_mode: :down)", "$1,998.99"],
  ["ActiveSupport::NumberHelper.number_to_rounded(x, precision: 0, round_mode: :floor)", "1998"],
  ["number_with_precision(x)", "1999.000"],
  ["number_with_precision(x, precision: 20)", "1998.99999999999980000000"],
  ["number_to_percentage(x, precision: nil)", "1998.9999999999998%"],
  ["number_with_delimiter(x)", "1,998.9999999999998"],
  ["x.to_fs", "1998.9999999999998"],
  ["x.to_fs(:delimited)", "1,998.9999999999998"],
  ["x.to_formatted_s(:currency)", "$1,999.00"],
  ["x.to_fs(:rounded, precision: 1, round_mode: :truncate)", "1998.9"],
  ['format("%d", x)', "1998"],
  ['"%05d cents" % x', "01998 cents"],
  ['format("%.0f", x)', "1999"],
  ['format("%d", x.round)', "1999"],
  ["x.floor(1).to_s", "1998.9"],
  ["x.to_d.round(0, :half_even).to_i", "1999"],
  ["x.to_d.round(0, BigDecimal::ROUND_HALF_UP).to_i", "1999"],
  ["BigDecimal(x.to_s).round(2).to_i", "1999"],
  ["x.to_r.round", "1999"],
])("%s gives %s", (code, text) => {
  expect(reports(code)).toBe(text.replace(",", "").includes("1998"));
});

const timeUsedBy = (use: string) =>
  rulesIn("ruby", `def show(params)\n  at = Time.at(params[:at].to_f)\n  ${use}\nend`);

test.each([
  "at.to_fs(:db)",
  "at.to_formatted_s(:short)",
  "at.to_s",
  '"at #{at}"',
  "at.rfc3339",
  "at.utc.year",
  "at.min",
  "at.change(usec: 0)",
  "at.beginning_of_hour",
  "I18n.l(at)",
])("%s shows only whole seconds", (use) => expect(timeUsedBy(use)).toEqual([]));

test.each([
  "at.rfc3339(3)",
  "at.to_fs(:usec)",
  "at.change(year: 2000)",
  "at.inspect",
  'at.strftime("%S.%L")',
])("%s keeps the fraction of a second", (use) => expect(timeUsedBy(use)).toEqual(["float-time"]));

test.each([
  ["expect(0.1 + 0.2).to be <= 0.3", true],
  ["expect(0.1 + 0.2).not_to be > 0.3", true],
  ["(0.1 + 0.2).should <= 0.3", true],
  ["assert_operator 0.1 + 0.7, :>=, 0.8", true],
  ["_(0.1 + 0.2).must_be :<=, 0.3", true],
  ["expect(0.1 + 0.2).to be <= 0.31", false],
  ["assert_operator 0.1 + 0.2, :>=, 0.3", false],
])("%s fails: %s", (source, fails) =>
  expect(rulesIn("ruby", source)).toEqual(fails ? ["float-equality"] : []),
);

test("a number that is read in a base is whole", () => {
  expect(findingsIn("ruby", "def f(text) = (Integer(text, 10) * 100).floor", {}, true)).toEqual([]);
});

test("a generator's own `rand` may print with an exponent too", () => {
  expect(rulesIn("ruby", "def digits(random) = random.rand.to_s[2..]")).toEqual(["number-text"]);
});

test("a BigDecimal that is rounded with a mode is no Integer", () => {
  expect(rulesIn("ruby", "def f(amount) = ((amount * 100).round(0, :half_even) / 100).to_f")).toEqual([]);
});
