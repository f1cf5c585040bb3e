import { fractionText, simplestFraction } from "../../numbers/fraction";
import type { NumberLanguage } from "../numberLanguage";
import { readLiteral } from "./literal";
import { printNumber } from "./print";

export const javascript: NumberLanguage = {
  id: "javascript",
  name: "JavaScript",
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
};
