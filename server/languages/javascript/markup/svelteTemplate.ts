// Svelte's blocks and directives.
import { LIMITS } from "../../../../shared/limits";
import type { Span } from "../../../syntax/expression";
import { endOfCode } from "./brackets";
import { type Attribute, attributeText, type Tag, type Token } from "./scanner";
import { entryOf, roleOf, type TemplateNode } from "./template";
import { blanked, type TemplateCode } from "./templateCode";

type Holder = TemplateNode & { kind: "if" | "scope" };

/** A block such as `{#if}`, or an element whose `let:` directives declare names. */
interface Open {
  name: string;
  children: TemplateNode[];
  /** Where the block itself stands. */
  siblings: TemplateNode[];
  holders: Holder[];
}

const MARK = /^\s*([#:/@]\w+(?:\s+if\b)?)\s?/;

export function svelteTemplate(tokens: Token[], code: TemplateCode): TemplateNode[] {
  const reader = new Reader(code);
  for (const token of tokens) {
    if (token.kind === "tag") reader.tag(token);
    else reader.expression(token);
  }
  reader.close(0, tokens.at(-1)?.end ?? 0);
  return reader.root;
}

class Reader {
  readonly root: TemplateNode[] = [];
  readonly #open: Open[] = [];

  constructor(private readonly code: TemplateCode) {}

  tag(tag: Tag): void {
    const { code } = this;
    if (tag.closing) return this.#end(tag.name, tag.end);
    const declares = tag.attributes.some(({ name }) => name.startsWith("let:"));
    if (declares) this.#begin(tag.name);
    for (const attribute of tag.attributes) {
      const { name, start, expressions } = attribute;
      const own = { start: start + name.indexOf(":") + 1, end: start + name.length };
      if (name.startsWith("let:")) this.#scope(tag, code.declare(expressions[0] ?? own));
      else if (name.startsWith("bind:")) this.#add(bindingOf(attribute, expressions[0] ?? own, tag, code));
      else for (const expression of expressions) this.#add(valueOf(attribute, expression, tag, code));
    }
    if (declares && tag.selfClosing) this.#end(tag.name, tag.end);
  }

  expression(token: Span): void {
    const { code } = this;
    const [written = "", spelled = ""] = MARK.exec(code.textOf(token)) ?? [];
    const mark = spelled.replace(/\s+/, " ");
    const rest = { start: token.start + written.length, end: token.end };
    const text = code.textOf(rest);
    if (mark.startsWith("/")) return this.#end(`#${mark.slice(1)}`, token.end);
    if (mark.startsWith("#")) this.#begin(mark);
    if (mark.startsWith(":")) this.#nextArm();
    if (text.trim() === "") return;
    switch (mark) {
      case "#if":
      case ":else if":
        return this.#enter({ ...token, kind: "if", test: code.add(rest), children: [], otherwise: [] });
      case "#each":
        return this.#each(token, rest);
      case "#await": {
        const arm = /\s(then|catch)\s+(?=\S)/.exec(text);
        const promise = {
          start: rest.start,
          end: rest.start + (arm?.index ?? text.replace(/\s(then|catch)\s*$/, "").length),
        };
        this.#add({ ...promise, kind: "value", code: code.add(promise), role: "other" });
        const names = arm && { start: promise.end + arm[0].length, end: rest.end };
        return names ? this.#scope(names, code.declare(names)) : undefined;
      }
      case ":then":
      case ":catch":
        return this.#scope(token, code.declare(rest));
      case "#snippet": {
        const names = { start: rest.start + text.indexOf("(") + 1, end: rest.start + text.lastIndexOf(")") };
        return names.start < names.end ? this.#scope(token, code.declare(names)) : undefined;
      }
      case "@const":
        return this.#add({ ...token, kind: "statement", code: code.declare(rest, text, "const ") });
      default: {
        const isShown = mark === "" || mark === "@html";
        return this.#add({
          ...token,
          kind: "value",
          code: code.add(rest, isShown),
          role: isShown ? "shown" : "other",
        });
      }
    }
  }

  close(from: number, end: number): void {
    for (const { holders } of this.#open.splice(from)) for (const holder of holders) holder.end = end;
  }

  /** `items as item, index (key)` is parsed as `var _ = items, item, index`, and then its key. */
  #each(token: Span, rest: Span): void {
    const { code } = this;
    const text = code.textOf(rest);
    const word = [...text.matchAll(/\sas\s(?!const\b)/g)].at(-1);
    const from = word ? word.index + word[0].length : text.length;
    const keyStart = [...text.matchAll(/\(/g)].find(
      ({ index }) => index > from && endOfCode(text, index + 1) === text.trimEnd().length - 1,
    )?.index;
    const head = { start: rest.start, end: rest.start + (keyStart ?? text.length) };
    const names = word ? `,${blanked(word[0].slice(1))}${text.slice(from, keyStart)}` : "";
    const hasKey = keyStart !== undefined;
    this.#scope(token, code.declare(head, text.slice(0, word?.index) + names, "var _="));
    const key = { start: head.end + 1, end: rest.start + text.trimEnd().length - 1 };
    if (hasKey)
      this.#add({ ...key, kind: "value", code: code.declare(key, code.textOf(key), ""), role: "other" });
  }

  #add(node: TemplateNode): void {
    (this.#open.at(-1)?.children ?? this.root).push(node);
  }

  #begin(name: string): void {
    if (this.#open.length >= LIMITS.nesting) this.#open.pop();
    const siblings = this.#open.at(-1)?.children ?? this.root;
    this.#open.push({ name, children: siblings, siblings, holders: [] });
  }

  #scope({ start, end }: Span, code: Span): void {
    this.#enter({ start, end, kind: "scope", code, children: [] });
  }

  #enter(holder: Holder): void {
    const block = this.#open.at(-1);
    this.#add(holder);
    if (!block || block.holders.length >= LIMITS.nesting) return;
    block.holders.push(holder);
    block.children = holder.children;
  }

  #nextArm(): void {
    const block = this.#open.at(-1);
    const last = block?.holders.at(-1);
    if (block) block.children = last?.kind === "if" ? last.otherwise : block.siblings;
  }

  #end(name: string, end: number): void {
    const index = this.#open.findLastIndex((block) => block.name === name);
    if (index >= 0) this.close(index, end);
  }
}

function bindingOf({ name }: Attribute, span: Span, tag: Tag, code: TemplateCode): TemplateNode {
  const [type = "", step] = ["type", "step"].map((key) => attributeText(tag, key, code.text));
  const isValue = name === "bind:value";
  const gives = isValue ? entryOf(tag.name, { type, step, isCast: false }) : undefined;
  return {
    ...span,
    kind: "binding",
    code: code.add(span),
    gives,
    role: isValue ? roleOf(tag.name, "value", type) : "other",
  };
}

function valueOf({ name }: Attribute, span: Span, tag: Tag, code: TemplateCode): TemplateNode {
  const text = code.textOf(span);
  const prefix = name === "" ? (/^\s*(\.\.\.|@attach\s)/.exec(text)?.[0] ?? "") : "";
  const key = name === "" && prefix === "" ? text.trim() : name;
  const role = roleOf(tag.name, key, attributeText(tag, "type", code.text));
  return {
    ...span,
    kind: "value",
    code: code.add({ start: span.start + prefix.length, end: span.end }),
    role,
  };
}
