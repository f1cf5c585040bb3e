import { once } from "../../../../shared/once";
import { isMinifiedCode } from "../../../minified";
import { blankedBut, type Embedding, type Extracted } from "../../../syntax/embedding";
import { contains, type Span, valueOf, type Variable } from "../../../syntax/expression";
import { JAVASCRIPT, TSX, TYPESCRIPT } from "../grammars";
import { lowerComponent } from "../syntax/frameworks/component";
import type { Markup } from "./scanner";
import { type Script, sectionsOf } from "./sections";
import { svelteTemplate } from "./svelteTemplate";
import { TemplateCode } from "./templateCode";
import { vueTemplate } from "./vueTemplate";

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
const OWN_SCOPE = { before: ";()=>{", after: "\n};" };
const SHARED_SCOPE = { before: ";", after: "\n;" };

function extract(text: string, markup: Markup): Extracted {
  const sections = sectionsOf(text, markup);
  const scripts = sections.scripts.filter(
    (script) => grammarOf(script, markup) && !isMinifiedCode(text.slice(script.start, script.end)),
  );
  const code = new TemplateCode(text);
  const templates = sections.templates.map((tokens) =>
    (markup === "vue" ? vueTemplate : svelteTemplate)(tokens, code),
  );
  const pieces = scripts.map((script) => {
    // A page's classic scripts share one scope.
    const hasOwnScope = markup === "html" ? isModule(script, markup) : script.nested;
    const { before, after } = hasOwnScope ? OWN_SCOPE : SHARED_SCOPE;
    return { start: script.start - before.length, text: before + code.textOf(script) + after };
  });
  const unread = markup === "html" ? gapsBetween(scripts, text) : [...sections.unread, ...code.unread];
  // Markup that is not read may assign to the names that it mentions.
  const openNames = once(
    () => new Set(unread.flatMap((span) => code.textOf(span).match(/[\p{ID_Continue}$]+/gu) ?? [])),
  );
  const used = scripts.map((script) => grammarOf(script, markup));
  const blocks = scripts.map((script) => ({
    start: script.start,
    end: script.end,
    takesImports: isModule(script, markup),
  }));
  const instance = scripts.filter((script) => isInstance(script, markup));
  return {
    code: blankedBut(
      [...pieces, ...code.pieces].sort((a, b) => a.start - b.start),
      text.length,
    ),
    mayChange: (variable) => openNames().has(variable.name) && isWithinReach(variable, scripts),
    blocks: [...blocks, ...code.blocks].sort((a, b) => a.start - b.start),
    grammar: [TSX, TYPESCRIPT].find((grammar) => used.includes(grammar)),
    lower:
      markup === "html"
        ? undefined
        : (root, lowering) =>
            lowerComponent(root, { framework: markup, scripts, instance, templates }, lowering),
  };
}

/** `undefined` for data, a template, another language, or content that `src` overrides. */
function grammarOf(script: Script, markup: Markup): string | undefined {
  if (script.attribute("src") !== undefined || !JAVASCRIPT_TYPE.test(typeOf(script))) return undefined;
  const grammar = GRAMMARS.get((markup !== "html" && script.attribute("lang")?.toLowerCase()) || "js");
  return grammar === TSX && markup !== "vue" ? undefined : grammar;
}

function typeOf(script: Script): string {
  return script.attribute("type")?.replace(/;.*/s, "").trim().toLowerCase() ?? "";
}

function isModule(script: Script, markup: Markup): boolean {
  return typeOf(script) === "module" || (markup !== "html" && !script.nested);
}

/** It runs for each instance of a component, and not once for its module. */
function isInstance({ attribute, nested }: Script, markup: Markup): boolean {
  if (markup === "vue") return attribute("setup") !== undefined;
  return !nested && attribute("module") === undefined && attribute("context") !== "module";
}

function gapsBetween(scripts: Span[], text: string): Span[] {
  return [{ end: 0 }, ...scripts].map(({ end }, index) => ({
    start: end,
    end: scripts[index]?.start ?? text.length,
  }));
}

/** A script's variable looks constant where only its markup changes it, as a handler in an attribute does. */
function isWithinReach({ writes, routine, state }: Variable, scripts: Span[]): boolean {
  const write = writes.find(valueOf);
  const value = valueOf(write);
  if (state) return true;
  if (!value || write?.declares === "function") return false;
  const isLocal = write?.declares !== undefined && scripts.some((script) => contains(script, routine));
  return !isLocal && (write?.declares !== "constant" || value.kind === "array");
}
