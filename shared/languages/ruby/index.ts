import { numeratorOf } from "../../numbers/fraction";
import type { NumberLanguage } from "../numberLanguage";
import { RUBY_FILE_TYPES } from "./fileTypes";
import { readLiteral } from "./literal";
import { printFloat, printImaginary, printRational, spellFloat } from "./print";
import { rationalize } from "./rationalize";
import { roundings } from "./roundings";
import { rubyRuntime } from "./runtime";

export const ruby: NumberLanguage = {
  id: "ruby",
  name: "Ruby",
  fileTypes: RUBY_FILE_TYPES,
  runtime: rubyRuntime,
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
  spellDigits: (digits) => (digits.includes(".") ? digits : `${digits}.0`),
  spellFraction: (fraction) => `Rational(${numeratorOf(fraction)}, ${fraction.d})`,
  spellDecimal: (digits) => `BigDecimal("${digits}")`,
  roundings,
};
