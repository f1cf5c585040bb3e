import { expect, test } from "vitest";
import { textOf } from "./support";

test.each([
  ["1.273,08", "1273.08"],
  ["1,273.08", "1273.08"],
  ["1 273,08", "1273.08"],
  ["$1,273.08", "1273.08"],
  ["1'273.08 CHF", "1273.08"],
  ['"1.273,08 €"', "1273.08"],
  ["($1,273.08)", "-1273.08"],
  ["1.273,08-", "-1273.08"],
  ["12,- €", "12"],
  ["$.50", "0.50"],
  ["Rs.50", "50"],
  ["Rs. 50", "50"],
  ["007", "7"],
  ["0,273", "0.273"],
  ["1273,080", "1273.080"],
  ["1,273,080", "1273080"],
  ["1,27E+03", "1.27E+03"],
  ["3,141 592 6", "3.1415926"],
  ["12,345,678,901,234,567,890.123", "12345678901234567890.123"],
  ["1,273", "1273 or 1.273"],
  ["1.273", "1.273 or 1273"],
])("%s is %s", (text, digits) => {
  expect(textOf("fromText", text)).toBe(digits);
});

test.each(["en-US", "de-DE", "de-CH", "fr-FR", "en-IN", "pt-BR", "sv-SE", "nl-NL", "pl-PL"])(
  "reads back what Intl writes for %s",
  (locale) => {
    for (const currency of ["USD", "EUR", "SEK", "BRL", "PLN"]) {
      for (const currencySign of ["standard", "accounting"] as const) {
        const { format } = new Intl.NumberFormat(locale, { style: "currency", currency, currencySign });
        for (const digits of ["0.05", "1273.08", "-1273.08", "123456789.10"]) {
          expect(textOf("fromText", format(Number(digits))), format(Number(digits))).toBe(digits);
        }
      }
    }
  },
);

test.each([
  ["none", "has no digits"],
  ["1 and 2", "is not one number"],
  ["1,2,3", "separators"],
  ["1.2.3", "separators"],
  ["12 34", "separators"],
  ["1,273.08,5", "separators"],
  ["100\n200", "is not one number"],
  ["100\t200", "is not one number"],
  ["12%", "“%” in “12%” is neither a sign nor a currency"],
  ["5k", "neither a sign nor a currency"],
  ["5 M€", "neither a sign nor a currency"],
  ["(5", "neither a sign nor a currency"],
  ["--5", "more than one sign"],
  ["(-5)", "more than one sign"],
])("refuses %j", (text, cause) => {
  expect(() => textOf("fromText", text)).toThrow(cause);
});
