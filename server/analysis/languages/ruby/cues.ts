import { Words } from "../../../syntax/lexing/words";
import {
  ARITHMETIC,
  COUNT,
  DIFFERENCE,
  EPSILON,
  EXACT,
  FRACTION,
  type Lexicon,
  MODULE,
  NAN,
  QUOTIENT,
  TIME,
  VARIABLE,
  WRITTEN,
} from "../../screening/traits";
import type { CueWords } from "../cues";

export const cues: CueWords[] = [
  { cue: "rounding", words: "to_i to_int truncate floor ceil round Integer" },
  { cue: "formatting", words: "format sprintf to_s inspect %" },
  { cue: "order", words: "< >" },
  { cue: "equality", words: "<=> === == != <= >= eql? equal?" },
  { cue: "matcher", words: "assert_equal refute_equal assert_not_equal must_equal wont_equal" },
  { cue: "matcher", words: "to not_to to_not should should_not" },
  { cue: "branch", words: "when in" },
  { cue: "exact-type", words: "to_r to_d Rational BigDecimal" },
  { cue: "time", words: "at utc gm local mktime new", onlyIf: /Time/ },
  { cue: "remainder", words: "% modulo remainder divmod" },
  { cue: "loop", words: "while until" },
  { cue: "parse", words: "to_f to_i to_r to_d Float Integer Rational BigDecimal parse" },
  { cue: "division", words: "/" },
];

export const lexicon: Lexicon = {
  precedences: new Words([
    ["and or", -2],
    ["&& ||", -1],
    ["<=> == === != =~ !~", 1],
    ["< > <= >=", 2],
    ["| ^", 3],
    ["&", 4],
    ["<< >>", 5],
    ["+ -", 6],
    ["* / %", 7],
    ["**", 8],
  ]),
  globals: new Words([
    ["true false nil String format sprintf", 0],
    ["Math Kernel JSON", MODULE],
    ["Float", MODULE | WRITTEN],
    ["Integer", MODULE | COUNT],
    ["Rational", MODULE],
    ["BigDecimal", MODULE | EXACT],
    ["Time", MODULE | TIME],
  ]),
  members: new Words([
    // `should` stands for its receiver.
    ["+ * % ** pow modulo remainder abs magnitude should", ARITHMETIC],
    ["-", ARITHMETIC | DIFFERENCE],
    ["/ fdiv quo", ARITHMETIC | QUOTIENT | FRACTION],
    ["to_f", FRACTION | WRITTEN],
    ["to_r", FRACTION],
    ["to_d", FRACTION | EXACT],
    ["size length count to_i to_int truncate floor ceil round", COUNT],
    ["NAN", NAN],
    ["EPSILON", EPSILON],
    ["now current zone", VARIABLE],
  ]),
  prefixes: new Words([["-", ARITHMETIC]]),
  fileWideNames: /^\p{Lu}/u,
  hasCommands: true,
  walls: new Words([["def class module", true]]),
};
