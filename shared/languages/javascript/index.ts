import { fractionOf, fractionText, numeratorOf, ratio, simplestFraction } from "../../numbers/fraction";
import type { NumberLanguage } from "../numberLanguage";
import { JAVASCRIPT_FILE_TYPES } from "./fileTypes";
import { readLiteral } from "./literal";
import { printNumber } from "./print";
import { roundings } from "./roundings";
import { javascriptRuntime } from "./runtime";

function fitsDouble(integer: bigint): boolean {
  const value = Number(integer);
  return Number.isFinite(value) && fractionOf(value).equals(ratio(integer));
}

export const javascript: NumberLanguage = {
  id: "javascript",
  name: "JavaScript",
  fileTypes: JAVASCRIPT_FILE_TYPES,
  runtime: javascriptRuntime,
  words: {
    float: "Number",
    integer: "BigInt",
    previous: "previous",
    next: "next",
    exactFraction: "fraction",
    simplestFraction: "simplest",
    decimalClass: "Decimal",
  },
  readLiteral,
  print: printNumber,
  spell: printNumber,
  printFraction: fractionText,
  simplestFraction,
  spellDigits: (digits) => digits,
  // The quotient is sure to be the same double only where neither half is rounded first.
  spellFraction: (fraction) =>
    fitsDouble(fraction.n) && fitsDouble(fraction.d) ? `${numeratorOf(fraction)} / ${fraction.d}` : undefined,
  spellDecimal: (digits) => `new Decimal("${digits}")`,
  roundings,
};
