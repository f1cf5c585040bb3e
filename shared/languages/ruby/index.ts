import { numeratorOf } from "../../numbers/fraction";
import type { NumberLanguage } from "../numberLanguage";
import { readLiteral } from "./literal";
import { printFloat, printImaginary, printRational, spellFloat } from "./print";
import { rationalize } from "./rationalize";
import { roundings } from "./roundings";
import { rubyRuntime } from "./runtime";

export const ruby: NumberLanguage = {
  id: "ruby",
  name: "Ruby",
  fileTypes: [
    {
      id: "ruby",
      names: /\.(rb|rake|gemspec|ru|jbuilder)$|(^|[\\/])(Rakefile|Gemfile)$/i,
      interpreters: /^(j|truffle)?ruby[\d.]*$/,
    },
    { id: "erb", names: /\.(erb|rhtml)$/i },
    { id: "html.erb" },
  ],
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
