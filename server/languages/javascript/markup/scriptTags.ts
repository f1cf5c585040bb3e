import type { Span } from "../../../syntax/expression";

export type Markup = "html" | "vue" | "svelte";

/** The span is what lies between the element's tags. */
export interface ScriptTag extends Span {
  attributes: Map<string, string>;
  /** It is inside another element. */
  nested: boolean;
}

/** What these hold is text, even where it looks like tags. */
const RAW_TEXT = /^(script|style|textarea|title|xmp|iframe|noembed|noframes|noscript)$/;
const VOID = /^(area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;

/** The script elements of a document. One that is never closed is left out, as a browser leaves it unrun. */
export function scriptTagsOf(text: string, markup: Markup): ScriptTag[] {
  const scanner = new Scanner(text, markup);
  const scripts: ScriptTag[] = [];
  let depth = 0;
  for (let tag = scanner.nextTag(); tag; tag = scanner.nextTag()) {
    const { name, attributes, closing, selfClosing } = tag;
    // Vue's templates always pair up, while the elements inside them need not.
    const nests = markup === "vue" ? name === "template" : !VOID.test(name);
    if (closing) {
      if (nests) depth = Math.max(0, depth - 1);
      continue;
    }
    if (selfClosing && markup !== "html") continue;
    const isCustomBlock =
      markup === "vue" && depth === 0 && (!nests || (attributes.get("lang") ?? "html") !== "html");
    if (!RAW_TEXT.test(name) && !isCustomBlock) {
      if (nests) depth++;
      continue;
    }
    const content = scanner.rawText(name);
    if (content && name === "script") scripts.push({ ...content, attributes, nested: depth > 0 });
  }
  return scripts;
}

interface Tag {
  name: string;
  attributes: Map<string, string>;
  closing: boolean;
  selfClosing: boolean;
}

const STARTS: Record<Markup, RegExp> = {
  html: /<!--|<(\/?)([a-z][^\s/>]*)/gi,
  vue: /<!--|\{\{|<(\/?)([a-z][^\s/>]*)/gi,
  svelte: /<!--|\{|<(\/?)([a-z][^\s/>]*)/gi,
};

/** Goes through the text once, however broken it is. */
class Scanner {
  #position = 0;
  /** After a brace that is never closed, braces are text: searching again would be quadratic. */
  #bracesPair = true;

  constructor(
    private readonly text: string,
    private readonly markup: Markup,
  ) {}

  nextTag(): Tag | undefined {
    for (let start = this.#take(STARTS[this.markup]); start; start = this.#take(STARTS[this.markup])) {
      const [mark, slash, name] = start;
      // In a component, a capital marks another component: `<Title>` is not `<title>`.
      if (name) return this.#restOfTag(this.markup === "html" ? name.toLowerCase() : name, slash === "/");
      if (mark !== "<!--") this.#skipExpression(mark.length);
      else if (!this.#take(/-?>/y) && !this.#take(/--!?>/g)) return undefined;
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

  #restOfTag(name: string, closing: boolean): Tag | undefined {
    const attributes = new Map<string, string>();
    for (;;) {
      const gap = this.#take(/[\s/]*/y)?.[0] ?? "";
      if (this.#take(/>/y)) return { name, attributes, closing, selfClosing: gap.endsWith("/") };
      if (this.#skipSvelteExpression()) continue;
      const key = this.#take(/[^\s/>][^\s/>=]*/y)?.[0].toLowerCase();
      if (key === undefined) return undefined;
      const value = this.#take(/\s*=\s*/y) ? this.#attributeValue() : "";
      if (!attributes.has(key)) attributes.set(key, value);
    }
  }

  #attributeValue(): string {
    if (this.#skipSvelteExpression()) return "";
    const [, double, single, bare] = this.#take(/"([^"]*)"?|'([^']*)'?|([^\s>]*)/y) ?? [];
    return double ?? single ?? bare ?? "";
  }

  #skipSvelteExpression(): boolean {
    if (this.markup !== "svelte" || !this.#take(/\{/y)) return false;
    this.#skipExpression(1);
    return true;
  }

  #skipExpression(openBraces: number): void {
    const start = this.#position;
    for (let depth = openBraces; depth > 0 && this.#bracesPair;) {
      const token = this.#take(/[{}]|"[^"\n]*"|'[^'\n]*'|`[^`]*`/g)?.[0];
      if (token === "{") depth++;
      else if (token === "}") depth--;
      else if (token === undefined) [this.#position, this.#bracesPair] = [start, false];
    }
  }

  /** Moves past the next match of a global or sticky pattern, if there is one. */
  #take(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.#position;
    const match = pattern.exec(this.text);
    if (match) this.#position = pattern.lastIndex;
    return match ?? undefined;
  }
}
