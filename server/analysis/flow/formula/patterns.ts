// How many decimal places the text that a regular expression matches can have. The pattern is read, and never run.

/** An escape, a class in brackets, the start of a group, a count, or one character. */
const TOKEN =
  /\\[pP]\{\w+\}|\\.|\[(?:\[:\w+:\]|\\.|[^\]\\])*\]|\((?:\?(?:<?[=!]|<\w+>|[-\w]*:|>))?|\{\d*,?\d*\}|./gs;
const LITERAL = /^(?:\/(.*)\/|%r.(.*).)[a-z]*$/s;
const LONGEST_PATTERN = 300;

export type Pattern = string[];

/** `undefined` for code that is no literal pattern, or that has other code inside it. */
export function patternOf(code: string): Pattern | undefined {
  const literal = code.length > LONGEST_PATTERN || code.includes("#{") ? null : LITERAL.exec(code);
  return (literal?.[1] ?? literal?.[2])?.match(TOKEN) ?? undefined;
}

function matchesPoint(token: string): boolean {
  if (!token.startsWith("[")) return /^(\.|\\[.DSWpP].*)$/.test(token);
  const listsPoint = /\.|\\[DSW]|\[:(punct|print|graph):\]|[ -,]-[/-~]/.test(token);
  return token.startsWith("[^") !== listsPoint;
}

const isDigit = (token: string | undefined): boolean => token === "\\d" || token === "[0-9]";

/** In the text that it matches. `Infinity` where it sets no limit. */
export function placesIn(pattern: Pattern): number {
  const [point, another] = pattern.flatMap((token, index) => (matchesPoint(token) ? index : []));
  if (point === undefined) return 0;
  const rest = pattern.slice(point + 1);
  if (another !== undefined || /^[*+{]/.test(rest[0] ?? "") || rest.includes("|")) return Infinity;
  let places = 0;
  for (const [index, token] of rest.entries()) {
    const repeats = /^(?:\{(?:\d*,)?(\d*)\}|[*+])$/.exec(token);
    if (isDigit(token)) places++;
    else if (repeats && isDigit(rest[index - 1])) places += (repeats[1] ? Number(repeats[1]) : Infinity) - 1;
    else if (repeats || /^(\[|\\w|[1-9])/.test(token)) return Infinity;
  }
  return places;
}

/** It must match all of the text, and not just some part. */
export function isAnchored(pattern: Pattern): boolean {
  let depth = 0;
  const hasChoice = pattern.some((token) => {
    depth += token.startsWith("(") ? 1 : token === ")" ? -1 : 0;
    return depth === 0 && token === "|";
  });
  return !hasChoice && /^(\^|\\A)$/.test(pattern[0] ?? "") && /^(\$|\\[zZ])$/.test(pattern.at(-1) ?? "");
}

/** Any text with a point in it matches, as with `/\D/`. */
export function findsAnyPoint([first = "", ...rest]: Pattern): boolean {
  return matchesPoint(first) && rest.every((token) => token === "+");
}

/** A capturing group, by its number or its name. Group 0 is the whole pattern. */
export function groupOf(pattern: Pattern, key: string): Pattern | undefined {
  if (key === "0") return pattern;
  const starts = pattern.flatMap((token, index) => (/^\((\?<\w+>)?$/.test(token) ? index : []));
  const start = /^\d+$/.test(key) ? starts[Number(key) - 1] : pattern.indexOf(`(?<${key}>`);
  if (start === undefined || start < 0) return undefined;
  let depth = 0;
  const end = pattern.findIndex(
    (token, index) => index >= start && (depth += token.startsWith("(") ? 1 : token === ")" ? -1 : 0) === 0,
  );
  return end < 0 ? undefined : pattern.slice(start + 1, end);
}
