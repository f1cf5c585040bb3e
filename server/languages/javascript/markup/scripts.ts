import { once } from "../../../../shared/once";
import { blankedBut, type Embedding, type Extracted } from "../../../syntax/embedding";
import { contains, type Span, valueOf, type Variable } from "../../../syntax/expression";
import { JAVASCRIPT, TSX, TYPESCRIPT } from "../grammars";
import { type Markup, type ScriptTag, scriptTagsOf } from "./scriptTags";

export const html: Embedding = { grammars: [], extract: (text) => extract(text, "html") };
export const vue: Embedding = { grammars: [TYPESCRIPT, TSX], extract: (text) => extract(text, "vue") };
export const svelte: Embedding = { grammars: [TYPESCRIPT], extract: (text) => extract(text, "svelte") };

const JAVASCRIPT_TYPE = /^(|module|(text|application)\/(x-)?(java|ecma)script|text\/(babel|jsx))$/;
const GRAMMARS = new Map([
  ["js", JAVASCRIPT],
  ["javascript", JAVASCRIPT],
  ["jsx", JAVASCRIPT],
  ["ts", TYPESCRIPT],
  ["typescript", TYPESCRIPT],
  ["tsx", TSX],
]);

/** Written over the tags, to give a script a scope of its own. The line break ends a last comment. */
const OWN_SCOPE = { before: "()=>{", after: "\n};" };
const SHARED_SCOPE = { before: "", after: "\n;" };

function extract(text: string, markup: Markup): Extracted {
  const scripts = scriptTagsOf(text, markup).filter((script) => grammarOf(script, markup));
  const pieces = scripts.map((script) => {
    const { before, after } = hasOwnScope(script, markup) ? OWN_SCOPE : SHARED_SCOPE;
    return {
      start: script.start - before.length,
      text: before + text.slice(script.start, script.end) + after,
    };
  });
  const isOpenName = openNames(text, scripts, markup);
  const used = scripts.map((script) => grammarOf(script, markup));
  return {
    code: blankedBut(pieces, text.length),
    mayChange: (variable) => isOpenName(variable.name) && isWithinReach(variable, scripts),
    blocks: scripts.map((script) => ({
      start: script.start,
      end: script.end,
      takesImports: isModule(script, markup),
    })),
    grammar: [TSX, TYPESCRIPT].find((grammar) => used.includes(grammar)),
  };
}

/** `undefined` for data, a template, another language, or content that `src` overrides. */
function grammarOf({ attributes }: ScriptTag, markup: Markup): string | undefined {
  if (attributes.has("src") || !JAVASCRIPT_TYPE.test(typeOf(attributes))) return undefined;
  const grammar = GRAMMARS.get((markup !== "html" && attributes.get("lang")?.toLowerCase()) || "js");
  return grammar === TSX && markup !== "vue" ? undefined : grammar;
}

function typeOf(attributes: Map<string, string>): string {
  return attributes.get("type")?.replace(/;.*/s, "").trim().toLowerCase() ?? "";
}

function isModule(script: ScriptTag, markup: Markup): boolean {
  return typeOf(script.attributes) === "module" || (markup !== "html" && !script.nested);
}

/** A page's classic scripts share one scope, and a component's instance sees the names of its module. */
function hasOwnScope(script: ScriptTag, markup: Markup): boolean {
  const { attributes, nested } = script;
  if (markup === "html") return isModule(script, markup);
  if (markup === "vue") return nested || attributes.has("setup");
  return nested || !(attributes.has("module") || attributes.get("context") === "module");
}

/** Those that the markup mentions, as a binding or a handler may assign to them; and Svelte's props. */
function openNames(text: string, scripts: ScriptTag[], markup: Markup): (name: string) => boolean {
  const words = once(() => {
    const gaps = [{ end: 0 }, ...scripts].map(({ end }, index) => text.slice(end, scripts[index]?.start));
    const props = markup === "svelte" ? (text.match(/\bexport\s+((let|var)\s[^;<]*|\{[^{}]*)/g) ?? []) : [];
    return new Set([...gaps, ...props].join(" ").match(/[\p{ID_Continue}$]+/gu));
  });
  return (name) => words().has(name);
}

/** A script's variable looks constant where only its markup changes it, as `bind:value` does. */
function isWithinReach({ writes, routine }: Variable, scripts: Span[]): boolean {
  const write = writes.find(valueOf);
  const value = valueOf(write);
  if (!value || write?.declares === "function") return false;
  const isLocal = write?.declares !== undefined && scripts.some((script) => contains(script, routine));
  return !isLocal && (write?.declares !== "constant" || value.kind === "array");
}
