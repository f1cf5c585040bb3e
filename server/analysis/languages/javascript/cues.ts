import { Words } from "../../../syntax/lexing/words";
import { MONEY_WORD } from "../../evidence/vocabulary";
import {
  ARITHMETIC,
  DERIVED,
  EPSILON,
  FRACTION,
  type Lexicon,
  MODULE,
  NAN,
  VARIABLE,
  WRITTEN,
} from "../../screening/traits";
import type { CueWords } from "../cues";
import { ARITHMETIC_METHODS, CLASS_NAMES } from "./decimalLibraries";

const LIBRARY = /\.js(?<=(decimal|big|bignumber)\.js)/;
const ASSERTIONS = ["equal", "deepEqual", "strictEqual", "deepStrictEqual"].flatMap((name) => [
  name,
  `not${name.charAt(0).toUpperCase()}${name.slice(1)}`,
]);

export const cues: CueWords[] = [
  { cue: "rounding", words: "floor ceil trunc round parseInt BigInt | ^ << >> >>>" },
  { cue: "rounding", words: "~", isPrefix: true },
  { cue: "formatting", words: "toFixed toPrecision toExponential toString String" },
  { cue: "order", words: "< >" },
  { cue: "equality", words: "== === != !== <= >=" },
  {
    cue: "matcher",
    words: `is toBe toEqual toStrictEqual eq eql equals ${ASSERTIONS.join(" ")}`,
    onlyIf: /expect|assert|Object\W+is\b/,
  },
  { cue: "branch", words: "case" },
  { cue: "exact-type", words: `BigInt ${CLASS_NAMES}` },
  { cue: "exact-type", words: ARITHMETIC_METHODS, onlyIf: new RegExp(`Decimal|Big|${LIBRARY.source}`) },
  // A decimal class may be imported under any name.
  { cue: "exact-type", onlyIf: LIBRARY },
  { cue: "remainder", words: "%" },
  { cue: "loop", words: "for while" },
  { cue: "parse", words: "parseFloat parseInt Number BigInt parse" },
  { cue: "parse", words: "+", isPrefix: true },
];

export const lexicon: Lexicon = {
  precedences: new Words([
    ["&& || ??", -1],
    ["|", 1],
    ["^", 2],
    ["&", 3],
    ["== === != !==", 4],
    ["< > <= >= in instanceof", 5],
    ["<< >> >>>", 6],
    ["+ -", 7],
    ["* / %", 8],
    ["**", 9],
  ]),
  globals: new Words([
    ["true false null Boolean isNaN isFinite", 0],
    ["Math Object JSON BigInt", MODULE],
    ["Number", MODULE | WRITTEN],
    ["parseFloat parseInt", FRACTION | WRITTEN],
    ["Infinity", FRACTION],
    ["String", ARITHMETIC],
    ["NaN", FRACTION | NAN],
  ]),
  members: new Words([
    // `parseInt(x.toString())` is read as `parseInt(x)`.
    ["abs pow toString", ARITHMETIC],
    ["parseFloat parseInt", WRITTEN],
    ["NaN", NAN],
    ["EPSILON", EPSILON],
    ["random prototype keys values entries", VARIABLE],
  ]),
  prefixes: new Words([
    ["-", ARITHMETIC],
    ["+", FRACTION | DERIVED | WRITTEN],
    ["++ -- await new", VARIABLE],
  ]),
  writtenNames: MONEY_WORD,
  declarers: new Words([["const let var ,", true]]),
  walls: new Words([["class", true]]),
};
