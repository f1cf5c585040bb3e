// Makes a statement of each piece of a template's code, by writing over the markup on either side of it.
import type { CodeBlock } from "../../../syntax/embedding";
import type { Span } from "../../../syntax/expression";
import { isBalanced } from "./brackets";

const ENTITIES: Record<string, string> = { lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" };

export class TemplateCode {
  readonly pieces: { start: number; text: string }[] = [];
  readonly blocks: CodeBlock[] = [];
  /** What is too broken to be parsed. */
  readonly unread: Span[] = [];

  constructor(readonly text: string) {}

  textOf({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  /** Gives the span in which its statement starts. */
  add(span: Span, isPrinted = false): Span {
    const code = this.textOf(span);
    // At the start of a statement, a brace would open a block.
    const isRecord = /^\s*(\{|function\b|async\s+function\b)/.test(code);
    return isRecord
      ? this.#write(span, ";(", code, ")", isPrinted)
      : this.#write(span, ";", code, "\n", isPrinted);
  }

  /** For names that the markup declares. `code` is as long as the span, and goes on from `before`. */
  declare(span: Span, code = this.textOf(span), before = "var "): Span {
    return this.#write(span, before, code, ";", false);
  }

  #write(span: Span, before: string, code: string, after: string, isPrinted: boolean): Span {
    const start = span.start - before.length;
    const last = this.pieces.at(-1);
    const isClear = !last || last.start + last.text.length <= start;
    const isWhole = isBalanced(code);
    // An open bracket would swallow all that follows. A stray mark is an error that stays where it is.
    if (isClear) this.pieces.push({ start, text: isWhole ? before + decoded(code) + after : ";#" });
    if (isClear && isWhole) this.blocks.push({ ...span, takesImports: false, isInTemplate: true, isPrinted });
    else this.unread.push(span);
    return { start, end: span.end };
  }
}

/** Spaces go before each run of entities, so that `&lt;=` and `&amp;&amp;` stay one operator. */
function decoded(code: string): string {
  return code.replace(/(&(lt|gt|amp|quot|apos);)+/g, (run) =>
    run.replace(/&(\w+);/g, (_, name: string) => ENTITIES[name] ?? "").padStart(run.length),
  );
}

export function blanked(text: string): string {
  return " ".repeat(text.length);
}
