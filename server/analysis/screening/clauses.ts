import type { Span } from "../../syntax/expression";

/**
 * Narrows a passage to the operands around one token. At anything that might open a string, a comment or a
 * regular expression, a delimiter can no longer be trusted, and the answer is `undefined`.
 */

/** What a clause runs through: a call without brackets runs through commas, and an assignment through `&&`. */
export type Reach = "operands" | "arguments" | "value";

/** Past this, reading on for each token of one long line would take quadratic time. */
export const LONGEST_CLAUSE = 300;

const UNSURE = "\"'`/%#\\{}";

const SPACED_OPERATOR = /^[\w)\]] [/%] [\w(]$/;

function isUnsure(code: string, index: number): boolean {
  return UNSURE.includes(code.charAt(index)) && !SPACED_OPERATOR.test(code.slice(index - 2, index + 3));
}

function isDelimiter(code: string, index: number, reach: Reach): boolean {
  const character = code[index];
  if (character === ";") return true;
  if (character === ":") return code[index - 1] !== ":" && /[\r\n]/.test(code.charAt(index + 1));
  if (character === ",") return reach !== "arguments";
  if (character === "?") return code[index - 1] === " " && code[index + 1] === " ";
  return (
    reach === "operands" &&
    (character === "&" || character === "|") &&
    (code[index + 1] === character || code[index - 1] === character)
  );
}

/** A string with nothing in it that could be mistaken for code. */
const PLAIN_STRING_AHEAD = /(["'])[\w .:-]*\1/y;
const PLAIN_STRING_BEHIND = /(?<=[\s(,[](?:("[\w .:-]*")|('[\w .:-]*')))/y;

export function clauseEnd(code: string, from: number, passage: Span, reach: Reach): number | undefined {
  for (let index = from, depth = 0; index < Math.min(passage.end, from + LONGEST_CLAUSE); index++) {
    const character = code.charAt(index);
    if (character === "(" || character === "[") depth++;
    else if (character === ")" || character === "]") {
      if (--depth < 0) return index;
    } else if (depth === 0 && isDelimiter(code, index, reach)) return index;
    else if (isUnsure(code, index)) {
      PLAIN_STRING_AHEAD.lastIndex = index;
      if (!PLAIN_STRING_AHEAD.test(code)) return undefined;
      index = PLAIN_STRING_AHEAD.lastIndex - 1;
    }
  }
  return undefined;
}

export function clauseStart(code: string, from: number, passage: Span): number | undefined {
  for (let index = from - 1, depth = 0; index >= Math.max(passage.start, from - LONGEST_CLAUSE); index--) {
    const character = code.charAt(index);
    // The line above may end in a comment, which cannot be told from behind.
    if (character === "\n") return undefined;
    if (character === ")" || character === "]") depth++;
    else if (character === "(" || character === "[") {
      if (--depth < 0) return index + 1;
    } else if (depth === 0 && (isDelimiter(code, index, "operands") || isAssignment(code, index)))
      return index + 1;
    else if (isUnsure(code, index)) {
      PLAIN_STRING_BEHIND.lastIndex = index + 1;
      const [, double, single] = PLAIN_STRING_BEHIND.exec(code) ?? [];
      const string = double ?? single;
      if (string === undefined) return undefined;
      index -= string.length - 1;
    }
  }
  return undefined;
}

function isAssignment(code: string, index: number): boolean {
  return code[index] === "=" && code[index - 1] === " " && code[index + 1] === " ";
}
