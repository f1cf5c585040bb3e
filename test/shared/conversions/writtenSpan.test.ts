import { expect, test } from "vitest";
import { writtenNumberAt } from "../../../shared/conversions/writtenSpan";

function taken(marked: string, inSource: boolean) {
  const line = marked.replace("‸", "");
  const span = writtenNumberAt(line, marked.indexOf("‸"), inSource);
  return span && line.slice(...span);
}

test("takes all of 1.273,08 wherever the cursor is in it", () => {
  const written = "1.273,08";
  for (let at = 0; at <= written.length; at++)
    expect(taken(`x = ${written.slice(0, at)}‸${written.slice(at)} # due`, true)).toBe(written);
});

test.each([
  ['"due: 1.2‸73,08 EUR"', "1.273,08"],
  ['"1 273 0‸00,08"', "1 273 000,08"],
  ['"-$1,2‸73.08"', "-$1,273.08"],
  ['"(12.‸50)"', "(12.50)"],
  ['"12.‸50-"', "12.50-"],
  ["pay(12.‸50)", "12.50"],
  ["(12.‸50)", "12.50"],
  ["a-1,‸5", "1,5"],
  ["total = 1,‸5-", "1,5"],
  ["1'2‸73.08", "1'273.08"],
  ["x = ‸y", undefined],
])("in code, %s gives %s", (line, expected) => expect(taken(line, true)).toBe(expected));

test.each([
  ["It costs 1.273,‸08.", "1.273,08"],
  ["in 2024 1‸00,5 were sold", "100,5"],
  ["rent;(1.2‸73,08);May", "(1.273,08)"],
  ["the fee (12.‸50) is due", "12.50"],
  ["pages 10-1‸2", "12"],
  ["Rs.‸50", "50"],
  ["1.2‸3.4,5", "1.23.4,5"],
])("in a text file, %s gives %s", (line, expected) => expect(taken(line, false)).toBe(expected));
