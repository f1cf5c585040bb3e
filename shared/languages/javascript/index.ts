import { fractionOf, fractionText, numeratorOf, ratio, simplestFraction } from "../../numbers/fraction";
import type { NumberLanguage } from "../numberLanguage";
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
  fileTypes: [
    { id: "javascript", names: /\.[cm]?js$/i, interpreters: /^(node|nodejs|zx)$/ },
    { id: "javascriptreact", names: /\.jsx$/i },
    { id: "typescript", names: /\.[cm]?ts$/i, interpreters: /^(ts-node(-\w+)?|tsx|deno|bun)$/ },
    { id: "typescriptreact", names: /\.tsx$/i },
    { id: "vue", names: /\.vue$/i },
    { id: "svelte", names: /\.svelte$/i },
    { id: "html", names: /\.html?$/i },
  ],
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
