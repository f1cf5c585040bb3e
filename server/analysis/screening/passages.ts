/**
 * Splits code into passages of whole lines, such that no calculation runs from one into the next. It needs no
 * lexer: inside an expression, a line break always has an operator, a bracket or a comma on one side.
 */

/** How one language writes comments. */
export interface CommentStyle {
  /** Stretches that are surely no code. */
  certain: RegExp;
  /** What may start a comment part-way through a line. */
  start: RegExp;
}

const ENDS_OPERAND = /[\w$)\]}{"'`;]/;
const STARTS_STATEMENT = /[\w$@}]/;
const WORD_OPERATOR_AHEAD = /(as|satisfies|in|instanceof)\b/y;
const WORD_OPERATOR_BEHIND =
  /(?<=\b(as|satisfies|new|not|and|or|const|let|var|while|until|for|switch|case|when|in))/y;
const SIMPLE_STRINGS = /"[^"\\\n]*"|'[^'\\\n]*'|`[^`\\\n]*`/g;

/** The code with those comments that are certain turned to spaces, so that every offset stays. */
export function withoutComments(code: string, { certain }: CommentStyle): string {
  return code.replace(certain, (comment) => " ".repeat(comment.length));
}

/** The offset at which each passage starts. */
export function passageStarts(code: string, style: CommentStyle): number[] {
  const starts = [0];
  const commentStart = new RegExp(style.start, "g");
  let marker = commentStart.exec(code)?.index ?? Infinity;
  let mayEnd = false;
  for (const { index, 0: line } of code.matchAll(/\S[^\r\n]*/g)) {
    if (mayEnd && STARTS_STATEMENT.test(line.charAt(0)) && !matchesAt(WORD_OPERATOR_AHEAD, code, index))
      starts.push(index);
    const end = index + line.length;
    mayEnd = endsOperand(code, index, end);
    // Any marker may be the one that starts a comment, and so ends the code.
    for (; marker < end; marker = commentStart.exec(code)?.index ?? Infinity)
      mayEnd &&= endsOperand(code, index, marker);
  }
  return starts;
}

function endsOperand(code: string, start: number, end: number): boolean {
  let last = end - 1;
  while (last >= start && code.charCodeAt(last) <= 32) last--;
  return (
    last >= start && ENDS_OPERAND.test(code.charAt(last)) && !matchesAt(WORD_OPERATOR_BEHIND, code, last + 1)
  );
}

export function matchesAt(sticky: RegExp, code: string, offset: number): boolean {
  sticky.lastIndex = offset;
  return sticky.test(code);
}

/** False where an operand may hold statements of its own, as a callback does, and so reach past the passage. */
export function isSelfContained(passage: string): boolean {
  return isBalanced(passage) && (!/["'`]/.test(passage) || isBalanced(passage.replace(SIMPLE_STRINGS, "")));
}

function isBalanced(text: string): boolean {
  let depth = 0;
  for (let index = 0; index < text.length && depth >= 0; index++) {
    const character = text[index];
    if (character === "(" || character === "[") depth++;
    else if (character === ")" || character === "]") depth--;
  }
  return depth === 0;
}
