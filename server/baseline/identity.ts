// What tells one finding from another, whatever its line, its formatting and its message. Baselines that users have
// committed are compared through `codeKey`, so it may come to ignore more, and never less.
import { once } from "../../shared/once";

export interface Identity {
  rule: string;
  /** The class and function around it, as in "Invoice.total". It is empty outside any function. */
  scope: string;
  /** The code that is reported, on one line and without comments. */
  code: string;
  /** The word before that code, such as the name that it is assigned to. It only tells equal findings apart. */
  after: string;
}

const NUMBER = String.raw`(?:\d[\d_]*\.?[\d_]*|\.\d[\d_]*)(?:[eE][+-]?\d+)?`;
/** Beyond ASCII, all but spaces and punctuation counts as a letter. `\p{L}` would add milliseconds to every run's start. */
const LETTER = String.raw`A-Za-z_$\u00a1-\u1fff\u2070-\u2fff\u3001-\ufefe\uff00-\uffff`;
const WORD = String.raw`[${LETTER}][${LETTER}\d]{0,99}`;
/** Brackets, quotes, commas, colons and dots are left out, since formatters add and remove them. */
const TOKEN = new RegExp(`(${NUMBER})|${WORD}|=>|[-+*/%<>=!&|^~]`, "g");
/** These are other spellings of a brace or a colon. */
const PUNCTUATION = new Set(["do", "end", "=>"]);
const COMMENT = /(?:#(?!\{)|\/\/).*|\/\*[^*]{0,999}\*\//g;
/** Longer code is known by its start. */
const MOST_TOKENS = 40;

function* tokensOf(code: string, most = MOST_TOKENS): Generator<{ text: string; end: number }> {
  let count = 0;
  for (const { 0: token, 1: number, index } of code.matchAll(TOKEN)) {
    if (PUNCTUATION.has(token)) continue;
    yield { text: (number ? plainNumber(number) : token).toLowerCase(), end: index + token.length };
    if (++count === most) return;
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

/** Whether one key is the other with something added, such as an argument, and is at most twice as long. */
export function isEditOf(key: string, other: string): boolean {
  const [short = [], long = []] = [key.split(" "), other.split(" ")].sort((a, b) => a.length - b.length);
  const found = long.reduce((count, token) => count + Number(token === short[count]), 0);
  return found === short.length && long.length <= 2 * short.length;
}

/** Gives how often some code stands in a text, however it is formatted there. */
export function placeCounter(text: string): (code: string) => number {
  // Without a parser it is not sure what is a comment, so the text is read both ways.
  const readings = once(() =>
    [text, text.replace(COMMENT, "")].map(
      (reading) => `  ${Array.from(tokensOf(reading, Infinity), (token) => token.text).join("  ")}  `,
    ),
  );
  return (code) => {
    const key = ` ${codeKey(code).replaceAll(" ", "  ")} `;
    return Math.max(...readings().map((reading) => reading.split(key).length - 1));
  };
}

/** As much of some code as `codeKey` reads, on one line. */
export function shortCode(code: string): string {
  const last = [...tokensOf(code)][MOST_TOKENS - 1];
  const isLonger = last !== undefined && codeKey(code.slice(last.end)) !== "";
  return (isLonger ? `${code.slice(0, last.end)} …` : code).replace(/\s+/g, " ").trim();
}

export function lastWordOf(code: string): string {
  return code.match(/\p{L}[\p{L}\p{N}_]*/gu)?.findLast((word) => !PUNCTUATION.has(word)) ?? "";
}
