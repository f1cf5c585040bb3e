import Decimal from "decimal.js";
import { expect, test } from "vitest";
import { readRoundable, roundEveryWay } from "../../../shared/conversions/rounding";
import { runInRuby } from "../../support/ruby";
import { contextFor } from "./support";

const NUMBERS = [
  "2.675",
  "1.005",
  "-2.5",
  "0.5",
  "9.075",
  "5.025",
  "1.1",
  "999.995",
  "-0.001",
  "1250",
  "1e-7",
  "1e23",
  "0.0",
];
const PRECISIONS = ["0", "1", "2", "-2", "8", "1s", "3s", "17s"];

const round = (languageId: string, text: string, precision: string) =>
  roundEveryWay(readRoundable(text, contextFor(languageId)), precision);

function knownMethods(languageId: string, numbers: string[]) {
  const rows = numbers.flatMap((text) =>
    PRECISIONS.flatMap((precision) => round(languageId, text, precision)),
  );
  const methods = rows.filter(({ code }) => code);
  const known = methods.filter(({ result }) => result);
  expect(known.length).toBeGreaterThan(0.9 * methods.length);
  expect(methods.filter(({ result, note }) => !result && !note)).toEqual([]);
  return known;
}

test.each(["3.3", "4.0"] as const)("each Ruby row shows what its code gives in Ruby %s", async (version) => {
  const rows = knownMethods("ruby", [...NUMBERS, "2.675r", "-0x7d"]);
  const results = await runInRuby(
    version,
    rows.map(({ code }) => code!),
  );
  expect(rows.filter(({ result }, index) => result !== results[index])).toEqual([]);
});

test("each JavaScript row shows what its code gives in Node", () => {
  for (const { code, result } of knownMethods("javascript", NUMBERS)) {
    expect(eval(result!), code).toBe(eval(code!));
  }
});

test("the rows on paper agree with decimal.js", () => {
  const modes = [Decimal.ROUND_HALF_UP, Decimal.ROUND_HALF_EVEN, Decimal.ROUND_FLOOR, Decimal.ROUND_CEIL];
  for (const text of [...NUMBERS, "0.12499999999999999999999"]) {
    const written = new Decimal(text);
    const onPaper = (precision: string) =>
      round("ruby", text, precision)
        .filter(({ code }) => !code)
        .map(({ result }) => new Decimal(result!).toFixed());
    expect(onPaper("2")).toEqual(modes.map((mode) => written.toDecimalPlaces(2, mode).toFixed()));
    expect(onPaper("-2")).toEqual(modes.map((mode) => written.toNearest(100, mode).toFixed()));
    expect(onPaper("3s")).toEqual(modes.map((mode) => written.toSignificantDigits(3, mode).toFixed()));
  }
});

test.each([
  ["1.5", "two", "Type the decimals"],
  ["1.5", "-1s", "Type the decimals"],
  ["1.5", "0s", "at least one"],
  ["1.5", "999999999999", "The limit is 100"],
  ["1e999999999999", "2", "outside the range"],
  ["1e-999999999999", "2", "outside the range"],
  ["NaN", "2", "outside the range"],
  ["12n", "2", "BigInt"],
])("refuses %s to %s", (text, precision, cause) => {
  expect(() => round("javascript", text, precision)).toThrow(cause);
});
