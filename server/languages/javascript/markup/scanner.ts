// Splits a page or a component into tags and expressions. It goes through the text once, however broken that is.
import type { Span } from "../../../syntax/expression";
import { endOfCode } from "./brackets";

export type Markup = "html" | "vue" | "svelte";

export interface Attribute {
  /** Empty for Svelte's `{name}` and `{...props}`. */
  name: string;
  start: number;
  /** Without its quotes. */
  value: Span | undefined;
  /** In Svelte, what stands in braces there. */
  expressions: Span[];
}

export interface Tag extends Span {
  kind: "tag";
  name: string;
  attributes: Attribute[];
  closing: boolean;
  selfClosing: boolean;
}

/** The span of an expression is what lies between its braces. */
export type Token = Tag | ({ kind: "expression" } & Span);

const STARTS: Record<Markup, RegExp> = {
  html: /<!--|<(\/?)([a-z][^\s/>]*)/gi,
  vue: /<!--|\{\{|<(\/?)([a-z][^\s/>]*)/gi,
  svelte: /<!--|\{|<(\/?)([a-z][^\s/>]*)/gi,
};
const VALUE_ENDS = { '"': /["{]/g, "'": /['{]/g, "": /[\s>{]|\/>/g };

export class Scanner {
  #position = 0;
  /** After a brace that is never closed, braces are text: searching again would be quadratic. */
  #bracesPair = true;

  constructor(
    private readonly text: string,
    private readonly markup: Markup,
  ) {}

  next(): Token | undefined {
    for (let found = this.#take(STARTS[this.markup]); found; found = this.#take(STARTS[this.markup])) {
      const { 0: mark, 1: slash, 2: name, index } = found;
      // In a component, a capital marks another component: `<Title>` is not `<title>`.
      if (name)
        return this.#restOfTag(index, this.markup === "html" ? name.toLowerCase() : name, slash === "/");
      const expression = mark === "<!--" ? undefined : this.#restOfExpression();
      if (expression) return { kind: "expression", ...expression };
      if (mark === "<!--" && !this.#take(/-?>/y) && !this.#take(/--!?>/g)) return undefined;
    }
    return undefined;
  }

  /** Moves past an element's closing tag, and gives what came before it. */
  rawText(name: string): Span | undefined {
    const start = this.#position;
    const closer = this.#take(new RegExp(`</${name.replace(/\W/g, "\\$&")}(?=[\\s/>])`, "gi"));
    if (!closer) this.#position = this.text.length;
    return closer && { start, end: closer.index };
  }

  #restOfTag(start: number, name: string, closing: boolean): Tag | undefined {
    const attributes: Attribute[] = [];
    for (;;) {
      const selfClosing = this.#take(/[\s/]*/y)?.[0].endsWith("/") ?? false;
      if (this.#take(/>/y))
        return { kind: "tag", start, end: this.#position, name, attributes, closing, selfClosing };
      const attribute: Attribute = { name: "", start: this.#position, value: undefined, expressions: [] };
      attributes.push(attribute);
      if (this.markup === "svelte" && this.#take(/\{/y)) {
        this.#addExpression(attribute);
        continue;
      }
      const key = this.#take(/[^\s/>][^\s/>=]*/y)?.[0];
      if (key === undefined) return undefined;
      attribute.name = key;
      if (this.#take(/\s*=\s*/y)) this.#addValue(attribute);
    }
  }

  #addValue(attribute: Attribute): void {
    const quote = (this.#take(/["']/y)?.[0] ?? "") as keyof typeof VALUE_ENDS;
    const start = this.#position;
    let stop = this.#take(VALUE_ENDS[quote]);
    for (; stop?.[0] === "{"; stop = this.#take(VALUE_ENDS[quote]))
      if (this.markup === "svelte") this.#addExpression(attribute);
    attribute.value = { start, end: stop?.index ?? this.text.length };
    if (!stop || !quote) this.#position = attribute.value.end;
  }

  #addExpression({ expressions }: Attribute): void {
    const expression = this.#restOfExpression();
    if (expression) expressions.push(expression);
  }

  #restOfExpression(): Span | undefined {
    const { text, markup } = this;
    const start = this.#position;
    if (!this.#bracesPair) return undefined;
    // The slash in `{/if}` starts no pattern.
    const isPlain = markup === "vue" || /^\/\w/.test(text.slice(start, start + 2));
    const end = isPlain ? text.indexOf(markup === "vue" ? "}}" : "}", start) : endOfCode(text, start);
    this.#bracesPair = end !== undefined && end >= 0 && end < text.length;
    if (end === undefined || text[end] !== "}") return undefined;
    this.#position = end + (markup === "vue" ? 2 : 1);
    return { start, end };
  }

  /** Moves past the next match of a global or sticky pattern, if there is one. */
  #take(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.#position;
    const match = pattern.exec(this.text);
    if (match) this.#position = pattern.lastIndex;
    return match ?? undefined;
  }
}

/** Empty for an attribute without a value. */
export function attributeText({ attributes }: Tag, name: string, text: string): string | undefined {
  const found = attributes.find((each) => each.name.toLowerCase() === name);
  return found && (found.value ? text.slice(found.value.start, found.value.end) : "");
}
