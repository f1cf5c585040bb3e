import {
  ARITHMETIC,
  FRACTION,
  type Lexicon,
  ROUNDED,
  SPECIAL,
  wordTraits,
  WRITTEN,
} from "../../screening/traits";
import { anyOf, type Cues, NUMBER_CUES } from "../cues";
import { ARITHMETIC_METHODS } from "./decimalLibraries";

const KEYWORDS_BEFORE_VALUE = "return|case|yield|await|typeof|void|throw|in|of|else|do|default";

/** A bit operator truncates only beside a 0, or beside a comment or a cast that may hide one. */
const DOUBLE_TILDE = /~(?=[\s(]*[~/<])/;
const BEFORE_ZERO = /(\|(?!\|)(?<!\|\|)|\^|<<|>>>?)(?=[\s(]*(0\b|[/<]))/;
const AFTER_ZERO = /\|(?!\|)(?<=(\b0|\*\/|\n|!|\bnumber|\bconst)[\s)]*\|)/;

/** A `+` that is no part of `++` or `+=`, and follows no operand on its line. */
const ENDS_OPERAND = String.raw`[\]"'\x60]|(?<=\w)(?<!\b(${KEYWORDS_BEFORE_VALUE}))`;
const UNARY_PLUS = new RegExp(
  String.raw`\+(?![+=])(?<!(?<!\+)\+\+)(?!(?<=\) \+) )(?<!(${ENDS_OPERAND})[ \t]*\+)`,
);

const FOR_EACH = String.raw` ?\( ?(const|let|var) \w+ (of|in) `;
const COUNTS_BY_ONE = String.raw` ?\([^;\n]*;[^;\n]*;[^=;()\n]*(\+\+|--)[\w ]*\)`;

export const cues: Cues = {
  ...NUMBER_CUES,
  rounding: {
    pattern: anyOf(/\b(floor|ceil|trunc|round|parseInt|BigInt)\b/, DOUBLE_TILDE, BEFORE_ZERO, AFTER_ZERO),
  },
  formatting: { pattern: /\b(to(Fixed|Precision|Exponential|String)|String)\b/g },
  order: { pattern: /(?<![<=>])[<>](?![<=>])/g },
  // Nothing is reported against a keyword or a word in quotes.
  equality: {
    pattern: /([=!]==?|[<>]=)(?!=|\s*(undefined\b|(null|true|false|'[a-z]\w*'|"[a-z]\w*")\s*[);,&|?]))/g,
  },
  matcher: {
    pattern: /\b(is|toBe|eq|eql|equals|equal|[a-z]\w{1,14}Equal)\b/g,
    onlyIf: /\b(expect|assert)\b|\bObject[\s.]+is\b/,
  },
  branch: { pattern: /\bswitch\b|\bcase\b(?! ('\w*'|"\w*"|\d+):)/g, onlyIf: /\bswitch\b/ },
  // A decimal class may be imported under any name.
  "exact-type": {
    pattern: new RegExp(String.raw`\b(${ARITHMETIC_METHODS}|[A-Z][\w$]*)\b|(?<=\bnew\s+)[\w$]`, "g"),
    onlyIf: /\b(Decimal|Big|BigNumber|BigInt)\b|(decimal|big|bignumber)\.js/,
  },
  remainder: { pattern: /%/g },
  loop: { pattern: new RegExp(String.raw`\bwhile\b|\bfor\b(?!${FOR_EACH}|${COUNTS_BY_ONE})`, "g") },
  parse: {
    pattern: anyOf(/\b(parseFloat|parseInt|Number|BigInt)\b/, /\bparse\b(?<![a-z]\.parse)/, UNARY_PLUS),
  },
};

/** One that holds a quote, a brace or a slash could be the inside of a string, a template, JSX or a regex. */
const LINE_COMMENT = /\/\/(?:(?<=^[ \t]*..)(?![^\r\n]*(?:\*\/|[{`]))[^\r\n]*|(?<=[\s;]..)[^\r\n"'`{/]*$)/;
const DOC_COMMENT =
  /\/\*\*(?<=^[ \t]*...)\r?\n(?:[ \t]*\*(?!\/|[^\r\n]*(?:\*\/|\$\{))[^\r\n]*\r?\n){0,999}[ \t]*\*\//;

export const lexicon: Lexicon = {
  comments: {
    certain: anyOf(LINE_COMMENT, DOC_COMMENT),
    start: /\/[/*]/,
  },
  words: wordTraits([
    ["abs", ARITHMETIC],
    ["pow sqrt", ARITHMETIC | FRACTION],
    ["parseFloat Number", WRITTEN],
    ["parseInt", WRITTEN | ROUNDED],
    ["floor ceil trunc round toFixed toPrecision toExponential toString String BigInt", ROUNDED],
    ["MAX_SAFE_INTEGER MIN_SAFE_INTEGER MAX_VALUE MIN_VALUE", FRACTION],
    ["NaN EPSILON", SPECIAL | FRACTION],
  ]),
  foreignMember: /\??\.(?!to[A-Z]|replace|trim|valueOf)\w/y,
  builtIn: new RegExp(
    `^(true|false|null|NaN|Infinity|Math|Number|String|Boolean|BigInt|Object|JSON|parseFloat|parseInt|isNaN|isFinite|${KEYWORDS_BEFORE_VALUE})$`,
  ),
};
