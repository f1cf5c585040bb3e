// Loops, since a regular expression runs out of stack on a literal of megabytes.
import { wordEnd } from "./characters";

/** Past the closing quote; `start` itself where its line has none. */
export function stringEnd(code: string, start: number): number {
  const quote = code[start];
  for (let at = start + 1; at < code.length && code[at] !== "\n"; at++) {
    if (code[at] === quote) return at + 1;
    if (code[at] === "\\") at += code[at + 1] === "\r" ? 2 : 1;
  }
  return start;
}

/** Past the flags; `start` itself where its line has no closing slash. */
export function regexEnd(code: string, start: number): number {
  let isInClass = false;
  for (let at = start + 1; at < code.length && code[at] !== "\n"; at++) {
    const character = code[at];
    if (character === "\\") at++;
    else if (character === "[" || character === "]") isInClass = character === "[";
    else if (character === "/" && !isInClass) return wordEnd(code, at + 1);
  }
  return start;
}

/** The offset of the next `${` or of the closing backtick; the end of the code where there is neither. */
export function templateStop(code: string, from: number): number {
  for (let at = from; at < code.length; at++) {
    const character = code[at];
    if (character === "\\") at++;
    else if (character === "`" || (character === "$" && code[at + 1] === "{")) return at;
  }
  return code.length;
}
