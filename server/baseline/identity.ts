// What tells one finding from another, whatever its line, its formatting and its message. Baselines that users have
// committed are compared through `codeKey`, so it may come to ignore more, and never less.

export interface Identity {
  rule: string;
  /** The class and function around it, as in "Invoice.total". It is empty outside any function. */
  scope: string;
  /** The code that is reported, on one line and without comments. */
  code: string;
  /** The word before that code, such as the name that it is assigned to. It only tells equal findings apart. */
  after: string;
}

const NUMBER = String.raw`(?:\d[\d_]*\.?[\d_]*|\.\d[\d_]*)(?:e[+-]?\d+)?`;
/** Brackets, quotes, commas, colons and dots are left out, since formatters add and remove them. */
const TOKEN = new RegExp(String.raw`(${NUMBER})|[\p{L}_$][\p{L}\p{N}_$]{0,99}|=>|[-+*/%<>=!&|^~]`, "giu");
/** These are other spellings of a brace or a colon. */
const PUNCTUATION = new Set(["do", "end", "=>"]);
/** Longer code is known by its start. */
const MOST_TOKENS = 40;

function* tokensOf(code: string): Generator<{ text: string; end: number }> {
  let count = 0;
  for (const { 0: token, 1: number, index } of code.matchAll(TOKEN)) {
    if (PUNCTUATION.has(token)) continue;
    yield { text: (number ? plainNumber(number) : token).toLowerCase(), end: index + token.length };
    if (++count === MOST_TOKENS) return;
  }
}

/** ".50", "0.5" and "0.5_0" are one number, as are "1E+3" and "1.0e3". */
function plainNumber(number: string): string {
  const [mantissa = "", exponent] = number.replaceAll("_", "").split(/e/i);
  const [whole, fraction = ""] = mantissa.split(".");
  let places = fraction.length;
  while (fraction[places - 1] === "0") places--;
  return `${whole || 0}.${fraction.slice(0, places)}e${Number(exponent ?? 0)}`;
}

/** The names, numbers and operators of some code. */
export function codeKey(code: string): string {
  return Array.from(tokensOf(code), ({ text }) => text).join(" ");
}

/** As much of some code as `codeKey` reads, on one line. */
export function shortCode(code: string): string {
  const last = [...tokensOf(code)][MOST_TOKENS - 1];
  const isLonger = last !== undefined && codeKey(code.slice(last.end)) !== "";
  return (isLonger ? `${code.slice(0, last.end)} …` : code).replace(/\s+/g, " ").trim();
}

export function lastWordOf(code: string): string {
  return code.match(/[\p{L}_$][\p{L}\p{N}_$]*/gu)?.findLast((word) => !PUNCTUATION.has(word)) ?? "";
}
