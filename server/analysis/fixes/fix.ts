import type { Expression, Preamble, Span } from "../../syntax/expression";
import type { SourceFile } from "../../syntax/sourceFile";

export interface Edit extends Span {
  text: string;
}

export interface Fix {
  title: string;
  /** They never overlap. */
  edits: Edit[];
  /** It keeps the value and hides no bug, so it may be applied unasked. */
  safe?: boolean;
}

/** Replaces a span, with a space wherever the new text would run into its neighbour, as after `return-0.1`. */
export function replace({ start, end }: Span, code: string, { text }: SourceFile): Edit {
  const joins = (left = "", right = ""): boolean =>
    (/[\w$?]/.test(left) && /[\w$]/.test(right)) || (/[+-]/.test(left) && left === right);
  const becomesSymbol = text[start - 1] === ":" && /^[a-z]/i.test(code);
  const before = joins(text[start - 1], code[0]) || becomesSymbol ? " " : "";
  return { start, end, text: before + code + (joins(code.at(-1), text[end]) ? " " : "") };
}

export function insert(offset: number, text: string): Edit {
  return { start: offset, end: offset, text };
}

/** Adds a line below the last of the leading imports, or else below the file's header. */
export function addImport(
  line: string,
  { headerEnd, imports }: Preamble,
  before: number,
  file: SourceFile,
): Edit {
  const newline = file.lineEnd();
  const last = imports.findLast(({ end }) => end <= before);
  if (!last && headerEnd === 0) return insert(0, line + newline + (/^[\r\n]/.test(file.text) ? "" : newline));
  const anchor = last?.end ?? headerEnd;
  // The Ruby grammar counts the CR of a line end as part of a comment.
  const end = file.text[anchor - 1] === "\r" ? anchor - 1 : anchor;
  const rest = /^[^\r\n]*/.exec(file.text.slice(end))?.[0] ?? "";
  if (!/^[\s;]*(#.*|\/\/.*)?$/.test(rest)) return insert(end, newline + line + newline);
  return insert(end + rest.length, (last ? newline : newline + newline) + line);
}

export function applyEdits(text: string, edits: Edit[]): string {
  let [result, position] = ["", 0];
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    result += text.slice(position, edit.start) + edit.text;
    position = edit.end;
  }
  return result + text.slice(position);
}

/** Whether brackets or a type assertion already surround the expression. */
export function isBracketed(expression: Expression, file: SourceFile): boolean {
  return file.outerSpan(expression).start < expression.start;
}

const LONGEST_QUOTATION = 48;

/** Source on one line, shortened in the middle to fit a title or a message. */
export function quotation(source: string, limit = LONGEST_QUOTATION): string {
  const half = Math.floor(limit / 2);
  const fitted =
    source.length > limit * 4 ? `${source.slice(0, limit * 2)} ${source.slice(-limit * 2)}` : source;
  const line = fitted.replace(/\s+/g, " ");
  return line.length <= limit && fitted === source ? line : `${line.slice(0, half)}…${line.slice(1 - half)}`;
}
