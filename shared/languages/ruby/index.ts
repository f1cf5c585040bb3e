import type { NumberLanguage } from "../numberLanguage";
import { readLiteral } from "./literal";
import { printFloat, printImaginary, printRational, spellFloat } from "./print";
import { rationalize } from "./rationalize";

export const ruby: NumberLanguage = {
  id: "ruby",
  name: "Ruby",
  words: {
    float: "Float",
    integer: "Integer",
    previous: "prev_float",
    next: "next_float",
    exactFraction: "to_r",
    simplestFraction: "rationalize",
    decimalClass: "BigDecimal",
  },
  readLiteral,
  print: printFloat,
  spell: spellFloat,
  printImaginary,
  printFraction: printRational,
  simplestFraction: rationalize,
};
