import {
  ARITHMETIC,
  FRACTION,
  type Lexicon,
  ROUNDED,
  SPECIAL,
  wordTraits,
  WRITTEN,
} from "../../screening/traits";
import { type Cues, NUMBER_CUES } from "../cues";
import { ARITHMETIC_METHODS } from "./decimalLibraries";

export const cues: Cues = {
  ...NUMBER_CUES,
  // A bit operator truncates only beside a 0, or a comment that may hide one.
  rounding: {
    pattern:
      /\b(floor|ceil|trunc|round|parseInt|BigInt)\b|~(?=[\s(]*[~/<])|(\|(?!\|)(?<!\|\|)|\^|<<|>>>?)(?=[\s(]*(0\b|[/<]))|\|(?!\|)(?<=(\b0|\*\/|\n|!|\bnumber|\bconst)[\s)]*\|)/g,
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
  // Not `for (a of b)`, nor a header that ends in `++` or `--` and has no other step.
  loop: {
    pattern:
      /\bwhile\b|\bfor\b(?! ?\( ?(const|let|var) \w+ (of|in) | ?\([^;\n]*;[^;\n]*;[^=;()\n]*(\+\+|--)[\w ]*\))/g,
  },
  parse: {
    pattern:
      /\b(parseFloat|parseInt|Number|BigInt)\b|\bparse\b(?<![a-z]\.parse)|\+(?![+=])(?<!(?<!\+)\+\+)(?!(?<=\) \+) )(?<!([\]"'`]|(?<!\b(return|case|yield|await|typeof|void|throw|in|of|else|do|default))(?<=\w))[ \t]*\+)/g,
  },
};

/** One that holds a quote, a brace or a slash could be the inside of a string, a template, JSX or a regex. */
const LINE_COMMENT = /\/\/(?:(?<=^[ \t]*..)(?![^\r\n]*(?:\*\/|[{`]))[^\r\n]*|(?<=[\s;]..)[^\r\n"'`{/]*$)/;
const DOC_COMMENT =
  /\/\*\*(?<=^[ \t]*...)\r?\n(?:[ \t]*\*(?!\/|[^\r\n]*(?:\*\/|\$\{))[^\r\n]*\r?\n){0,999}[ \t]*\*\//;

export const lexicon: Lexicon = {
  comments: {
    certain: new RegExp(`${LINE_COMMENT.source}|${DOC_COMMENT.source}`, "gm"),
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
  builtIn:
    /^(true|false|null|NaN|Infinity|Math|Number|String|Boolean|BigInt|Object|JSON|parseFloat|parseInt|isNaN|isFinite|return|case|yield|await|typeof|void|throw|in|of|else|do|default)$/,
};
