// Vue's directives.
import { LIMITS } from "../../../../shared/limits";
import type { Span } from "../../../syntax/expression";
import { type Attribute, attributeText, type Tag, type Token } from "./scanner";
import { VOID } from "./sections";
import { entryOf, roleOf, type TemplateNode } from "./template";
import { blanked, type TemplateCode } from "./templateCode";

type Holder = TemplateNode & { kind: "if" | "scope" };

interface Open {
  name: string;
  /** Where what stands inside it goes. */
  children: TemplateNode[];
  holders: Holder[];
  /** The condition on the last element inside it, which a `v-else` goes on from. */
  chain?: (Holder & { kind: "if" })[];
  /** With `v-pre`, braces are text. */
  isVerbatim: boolean;
}

const DIRECTIVE = /^(?:v-([\w-]+)|([:.@#])):?(\[.*\]|[^.]*)(.*)/s;
const SHORTHANDS: Record<string, string> = { ":": "bind", ".": "bind", "@": "on", "#": "slot" };
const LOOP = /^(\s*)(\([^]*\)|[^]*?)(\s+(?:in|of)\s)([^]*)$/;

export function vueTemplate(tokens: Token[], code: TemplateCode): TemplateNode[] {
  const root: Open = { name: "", children: [], holders: [], isVerbatim: false };
  const open: Open[] = [];
  const close = (from: number, end: number): void => {
    for (const { holders } of open.splice(from)) for (const holder of holders) holder.end = end;
  };
  for (const token of tokens) {
    const around = open.at(-1) ?? root;
    if (token.kind === "expression") {
      if (!around.isVerbatim)
        around.children.push({ ...token, kind: "value", code: code.add(token, true), role: "shown" });
    } else if (token.closing) {
      const index = open.findLastIndex(({ name }) => name === token.name);
      if (index >= 0) close(index, token.end);
    } else {
      open.push(opened(token, around, code));
      if (token.selfClosing || VOID.test(token.name) || open.length > LIMITS.nesting)
        close(open.length - 1, token.end);
    }
  }
  close(0, tokens.at(-1)?.end ?? 0);
  return root.children;
}

function opened(tag: Tag, around: Open, code: TemplateCode): Open {
  const isVerbatim = around.isVerbatim || tag.attributes.some(({ name }) => name === "v-pre");
  const element: Open = { name: tag.name, children: around.children, holders: [], isVerbatim };
  const nodes = isVerbatim
    ? []
    : tag.attributes.flatMap((attribute) => directiveOf(attribute, tag, code) ?? []);
  const chain = tag.attributes.some(({ name }) => name.startsWith("v-else")) ? (around.chain ?? []) : [];
  element.children = chain.at(-1)?.otherwise ?? element.children;
  element.holders.push(...chain);
  const enter = (holder: Holder | undefined): void => {
    if (!holder) return;
    element.children.push(holder);
    element.holders.push(holder);
    element.children = holder.children;
  };
  const condition = nodes.find((node) => node.kind === "if");
  const scopes = nodes.filter((node) => node.kind === "scope");
  // In Vue 2 a condition can read the names of a loop on its element, and in Vue 3 it does not try to.
  scopes.forEach(enter);
  enter(condition);
  element.children.push(...nodes.filter(({ kind }) => kind !== "if" && kind !== "scope"));
  around.chain =
    condition && scopes.length === 0 && chain.length < LIMITS.nesting ? [...chain, condition] : [];
  return element;
}

function directiveOf({ name, value }: Attribute, tag: Tag, code: TemplateCode): TemplateNode | undefined {
  const [, long, short = "", argument = "", modifiers = ""] = DIRECTIVE.exec(name) ?? [];
  const directive = /^(slot-)?scope$/.test(name) && tag.name !== "th" ? "slot" : (long ?? SHORTHANDS[short]);
  if (!directive || !value || code.textOf(value).trim() === "") return undefined;
  if (name === "scope" && tag.name !== "template") return undefined;
  const whole = { start: tag.start, end: tag.end };
  const written = (key: string): string | undefined => attributeText(tag, key, code.text);
  const type = written("type") ?? (written(":type") === undefined ? "" : "unknown");
  switch (directive) {
    case "if":
    case "else-if":
      return { ...whole, kind: "if", test: code.add(value), children: [], otherwise: [] };
    case "for":
      return { ...whole, kind: "scope", code: loopIn(value, code), children: [] };
    case "slot":
      return { ...whole, kind: "scope", code: code.declare(value), children: [] };
    case "on":
      return { ...value, kind: "handler", code: code.add(value) };
    case "model": {
      const gives = entryOf(tag.name, { type, step: written("step"), isCast: modifiers.includes(".number") });
      return {
        ...value,
        kind: "binding",
        code: code.add(value),
        gives,
        role: roleOf(tag.name, "value", type),
      };
    }
    default: {
      const isText = directive === "text" || directive === "html";
      const role = isText ? "shown" : directive === "bind" ? roleOf(tag.name, argument, type) : "other";
      return { ...value, kind: "value", code: code.add(value, isText), role };
    }
  }
}

/** `(item, index) in items` is parsed as `var item, index, _ = items`. */
function loopIn(value: Span, code: TemplateCode): Span {
  const [, gap = "", names, word = "", list = ""] =
    LOOP.exec(code.textOf(value).slice(0, LIMITS.textLength)) ?? [];
  if (names === undefined) return code.declare(value);
  const bare = names.startsWith("(") ? ` ${names.slice(1, -1)} ` : names;
  return code.declare(value, gap + bare + ",_=" + blanked(word.slice(3)) + list);
}
