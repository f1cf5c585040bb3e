import {
  ARITHMETIC,
  COUNT,
  FRACTION,
  type Lexicon,
  ROUNDED,
  SPECIAL,
  TIME,
  wordTraits,
  WRITTEN,
} from "../../screening/traits";
import { anyOf, type Cues, NUMBER_CUES } from "../cues";

/** A binary operator follows an operand, and the next one does not begin with any of these. */
function operator(symbol: string): string {
  return String.raw`${symbol}(?<=[\w)\]}"'?!\n\u0080-\uffff][ \t]*${symbol})(?![ \t]*([^\w\s(["'@$:+\-~!#%\\\u0080-\uffff]|\\\S))`;
}

export const cues: Cues = {
  ...NUMBER_CUES,
  rounding: { pattern: /\b(to_i|to_int|truncate|floor|ceil|round|Integer)\b/g },
  formatting: { pattern: new RegExp(String.raw`\b(format|sprintf|to_s|inspect)\b|${operator("%")}`, "g") },
  order: { pattern: new RegExp(operator("[<>]"), "g") },
  equality: { pattern: /<=>|===|[=!<>]=|\b(eql|equal)\?/g },
  matcher: {
    pattern:
      /\b((assert|refute|assert_not|must|wont)_equal|to|not_to|to_not|should|should_not)\b(?<!\w to|\w should)/g,
    onlyIf: /_equal|\b(eql?|equal|be)\b/,
  },
  branch: {
    pattern: /\bcase\b|\b(when|in)\b(?!(?<=[a-z] in)| (:\w+|'\w*'|"\w*"|\d+|nil)( then|\n))/g,
    onlyIf: /\bcase\b/,
  },
  "exact-type": { pattern: /\b(to_r|to_d|Rational|BigDecimal)\b/g },
  time: { pattern: /\b(at|utc|gm|local|mktime|new)\b/g, onlyIf: /\bTime\b/ },
  remainder: { pattern: new RegExp(String.raw`\b(modulo|remainder|divmod)\b|${operator("%")}`, "g") },
  loop: { pattern: /\b(while|until)\b/g },
  parse: { pattern: /\b(to_[fird]|Float|Integer|Rational|BigDecimal|parse)\b/g },
  // Only an Integer can stand on its right.
  division: {
    pattern: new RegExp(String.raw`${operator("/")}(?![ \t]*(\d+\.\d+\b(?!\.)|["'][^\d]|#\{|then\b))`, "g"),
  },
};

/** With `#{`, or a quote that is no apostrophe and has no partner, it may be part of a string. */
const COMMENT_LINE =
  /#(?<=^[ \t]*#)(?!\{)(?:[^"'#\r\n]|#(?!\{)|(?<=\w)'(?=[a-z]{1,2} )|"[^"#\r\n]*"|(?<!\w)'[^'#\r\n]*'){0,999}$/;
const TRAILING_COMMENT = /#(?<= #) [\w ,.:=-]*$/;

export const lexicon: Lexicon = {
  comments: { certain: anyOf(COMMENT_LINE, TRAILING_COMMENT), start: /#/ },
  words: wordTraits([
    ["sum inject reduce modulo remainder divmod div abs magnitude", ARITHMETIC],
    ["fdiv quo pow sqrt", ARITHMETIC | FRACTION],
    ["to_f Float", WRITTEN],
    ["to_i Integer", WRITTEN | COUNT | ROUNDED],
    ["MAX MIN MAX_10_EXP next_float prev_float", FRACTION],
    ["NAN EPSILON INFINITY to_r to_d Rational BigDecimal", SPECIAL | FRACTION],
    ["size length count", COUNT],
    ["to_int truncate floor ceil round", COUNT | ROUNDED],
    ["format sprintf to_s inspect", ROUNDED],
    ["Time", TIME],
  ]),
  builtIn:
    /^(true|false|nil|not|end|else|elsif|when|then|in|do|rescue|ensure|format|sprintf|Math|Float|Integer|Rational|BigDecimal|String|Time|JSON)$/,
};
