import { blankedBut } from "../../../syntax/embedding";
import type { Span } from "../../../syntax/expression";
import type { Insertion, Tag, Template, TemplateBlock } from "../../../syntax/template";
import { startsWithCssUnit } from "./attributes";
import { codeOfTag, erbTagsIn } from "./erb";
import { endOfBrackets } from "./scanner";

/** What becomes of a piece of code's value. One that is `hidden` is printed where no one reads it, as in a style. */
export type Output = "none" | "hidden" | "shown";

/** What Haml and Slim write differently. */
export interface Notation {
  commentMark: string;
  /** Finds `#{`, and whatever else starts an interpolation or keeps one from starting. */
  interpolation: RegExp;
  /** A line with lines nested under it takes them as its block, even without `do`. */
  impliesDo: boolean;
}

const OPENS_BLOCK =
  /^\s*(?:[@\w]+(?:,\s*[@\w]+)*\s*(?:\|\|)?=\s*)?(?:if|unless|case|begin|while|until|for)\b/;
const ENDS_IN_DO = /\bdo\s*(?:\|[^|]*\|\s*)?(?:#(?!\{).*)?$/;
const ENDS_IN_END = /[\s;]end\s*(?:#(?!\{).*)?$/;
const GOES_ON = /^\s*(else|elsif|when|in|rescue|ensure|end)\b/;
const STYLE_FILTERS = /^(css|s[ac]ss|less)$/;

/** Makes one Ruby program of the code in a template whose blocks are closed by indentation. Give it all in order. */
export class TemplateBuilder {
  readonly #pieces: { start: number; text: string }[] = [];
  readonly #insertions: Insertion[] = [];
  readonly #blocks: TemplateBlock[] = [];
  readonly #shown: Span[] = [];
  readonly #tags: Tag[] = [];
  readonly #scripts: Span[] = [];
  readonly #linesTakingComments = new Set<number>();
  /** The depths of the lines whose blocks are open. */
  readonly #open: number[] = [];
  #depth = 0;
  /** The last piece is a statement that would take a nested line as its block. */
  #awaitsBlock: Insertion | undefined;

  constructor(
    private readonly text: string,
    private readonly notation: Notation,
  ) {}

  /** Starts a line that is no comment. `statement` is the start of its code, where it is a line of code alone. */
  line(start: number, depth: number, statement = ""): void {
    if (this.#awaitsBlock && depth > this.#depth) {
      this.#awaitsBlock.text = " do\n";
      this.#open.push(this.#depth);
    }
    [this.#awaitsBlock, this.#depth] = [undefined, depth];
    const keyword = GOES_ON.exec(statement)?.[1];
    this.#closeFrom(keyword ? depth + 1 : depth);
    if (keyword === "end" && this.#open.at(-1) === depth) this.#open.pop();
    if (!keyword) this.#linesTakingComments.add(start);
  }

  /** The code that ends a line, and so may open a block. */
  statement(span: Span, output: Output): void {
    const code = this.text.slice(span.start, span.end);
    const isKeyword = OPENS_BLOCK.test(code) && !ENDS_IN_END.test(code);
    const goesOn = GOES_ON.test(code) && !/^\s*end\b/.test(code);
    // The grammar takes nothing but a line break between `case` and `when`.
    const separator = this.expression(span, output, { separator: isKeyword ? "\n" : undefined });
    if (isKeyword || (!goesOn && ENDS_IN_DO.test(code.slice(-200)))) this.#open.push(this.#depth);
    else if (!goesOn && this.notation.impliesDo && !/^\s*(#|$)/.test(code)) this.#awaitsBlock = separator;
  }

  /** `code` stands in for the text, and is as long. The `;` keeps half-typed code from running on into the next piece. */
  expression(
    { start, end }: Span,
    output: Output,
    options: { code?: string; separator?: string | undefined } & Pick<TemplateBlock, "brackets"> = {},
  ): Insertion {
    const { code = this.text.slice(start, end), separator = "\n;", brackets } = options;
    this.#pieces.push({ start, text: code });
    this.#blocks.push({ start, end, takesImports: false, isPrinted: output !== "none", brackets });
    if (output === "shown") this.#shown.push({ start, end });
    return this.#insert(/^\s*#/.test(code) ? "\n" : separator);
  }

  /** Its first character is written over, so that a comment that disables a rule is one of Ruby's. */
  comment({ start, end }: Span): void {
    this.#pieces.push({ start, text: `#${this.text.slice(start + 1, end).replace(/[\r\n]/g, " ")}` });
    this.#insert("\n");
  }

  /** Text with `#{…}` in it. */
  interpolated(span: Span, output: Output = "shown"): void {
    const text = this.text.slice(0, span.end);
    const search = this.notation.interpolation;
    search.lastIndex = span.start;
    for (let match = search.exec(text); match; match = search.exec(text)) {
      const { 0: mark, index: start } = match;
      if (mark.startsWith("\\")) continue;
      const isBraced = mark === "#{";
      const end = isBraced ? endOfBrackets(text, { start: start + 1, end: span.end }) : search.lastIndex;
      if (end === undefined) return;
      // Slim leaves `#{{…}}` unescaped.
      const braces = !isBraced ? 0 : /^#\{\{.*\}\}$/s.test(text.slice(start, end)) ? 2 : 1;
      const code = { start: start + 1 + braces, end: end - braces };
      this.expression(code, startsWithCssUnit(text, end) ? "hidden" : output);
      this.#tags.push({ start, end, isPrinted: true });
      search.lastIndex = end;
    }
  }

  /** A block in another language, such as Haml's `:javascript` and Slim's `ruby:`. */
  filter(name: string, body: Span): void {
    if (name === "ruby") this.expression(body, "none");
    else if (name === "erb")
      for (const { block } of erbTagsIn(this.text, body))
        this.expression(block, block.isPrinted ? "shown" : "none", {
          code: codeOfTag(this.text, block),
          separator: "\n",
        });
    else this.interpolated(body, STYLE_FILTERS.test(name) ? "hidden" : "shown");
    if (name === "javascript") this.#scripts.push(body);
  }

  finish(): Template {
    this.#closeFrom(0);
    return {
      code: blankedBut(this.#pieces, this.text.length),
      blocks: this.#blocks,
      insertions: this.#insertions,
      shown: this.#shown,
      tags: this.#tags,
      scripts: this.#scripts,
      commentMarkAbove: (start) =>
        this.#linesTakingComments.has(start) ? this.notation.commentMark : undefined,
    };
  }

  #closeFrom(depth: number): void {
    while ((this.#open.at(-1) ?? -1) >= depth) {
      this.#open.pop();
      this.#insert("end\n");
    }
  }

  /** After the last piece. */
  #insert(text: string): Insertion {
    const last = this.#pieces.at(-1);
    const insertion = { offset: last ? last.start + last.text.length : 0, text };
    this.#insertions.push(insertion);
    return insertion;
  }
}
