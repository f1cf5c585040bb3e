import { isSpace, lineEnd } from "./characters";

/** The rest of a string, a regular expression or a heredoc, from one piece of code in it to the next. */
export interface Quoting {
  interpolates: boolean;
  /** For a heredoc: where its body ends, and where the line that announced it goes on. */
  heredoc?: { end: number; resumesAt: number };
  opening?: string;
  closing?: string;
  /** Brackets of its own kind that are open within it. */
  depth: number;
}

const CLOSING = new Map(Object.entries({ "(": ")", "[": "]", "{": "}", "<": ">" }));

export function quotedBy(opening: string, interpolates: boolean): Quoting {
  return { interpolates, opening, closing: CLOSING.get(opening) ?? opening, depth: 0 };
}

/** The offset of the next `#{` or of the closing mark; the end of the code where there is neither. */
export function nextStop(code: string, from: number, quoting: Quoting): number {
  const { interpolates, opening, closing, heredoc } = quoting;
  const end = heredoc?.end ?? code.length;
  for (let at = from; at < end; at++) {
    const character = code[at];
    if (character === closing) {
      if (quoting.depth-- === 0) return at;
    } else if (character === "\\") at++;
    else if (character === opening) quoting.depth++;
    else if (character === "#" && interpolates && code[at + 1] === "{") return at;
  }
  return end;
}

/** Where the line that ends a heredoc starts, for a body that starts at `from`. */
export function terminatorOf(
  code: string,
  from: number,
  word: string,
  isIndented: boolean,
): number | undefined {
  for (let start = from; start < code.length; start = lineEnd(code, start) + 1) {
    const line = code.slice(start, lineEnd(code, start));
    if ((isIndented ? line.trim() : line.trimEnd()) === word) return start;
  }
  return undefined;
}

/** The dot, if any, with which the next line of code carries on the one above. */
export function leadingDot(code: string, lineStart: number): number | undefined {
  let at = lineStart;
  while (at < code.length && (isSpace(code.charCodeAt(at)) || code[at] === "#"))
    at = code[at] === "#" ? lineEnd(code, at) : at + 1;
  const isDot = code[at] === "." ? code[at + 1] !== "." : code[at] === "&" && code[at + 1] === ".";
  return isDot ? at : undefined;
}
