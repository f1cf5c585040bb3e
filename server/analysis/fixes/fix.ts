import { abridge } from "../../../shared/abridge";
import type { Expression, Span } from "../../syntax/expression";
import type { SourceFile } from "../../syntax/sourceFile";

export interface Edit extends Span {
  text: string;
}

export interface Fix {
  title: string;
  /** They never overlap. */
  edits: Edit[];
  /** Why it would break the code. It then has no edits. */
  refusal?: string;
  /** It is never preferred: it leaves the fault in place, or changes what other code gets. */
  isPartial?: boolean;
  /** What the user should know of it. The title ends with them too. */
  notes?: string[];
  /** It converts a value that the program turns into text, which then has the exact digits. */
  printsDigits?: boolean;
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
/** Only the ends are shown, however long the source is. */
const END_READ = 500;

/** Source on one line, shortened in the middle to fit a title or a message. */
export function quotation(source: string, limit = LONGEST_QUOTATION): string {
  const ends = source.length > 2 * END_READ ? source.slice(0, END_READ) + source.slice(-END_READ) : source;
  return abridge(ends.replace(/\s+/g, " "), limit);
}
