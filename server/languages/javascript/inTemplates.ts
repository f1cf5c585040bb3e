// JavaScript that a template writes out: a `.js.erb` file, a page's scripts, and Haml's and Slim's filters.
import type { DocumentKind } from "../../analysis/language";
import type { Dialect } from "../../syntax/dialect";
import { blankedBut, type Embedding } from "../../syntax/embedding";
import type { Span, Variable } from "../../syntax/expression";
import type { Tag, Template } from "../../syntax/template";
import { JAVASCRIPT } from "./grammars";
import { javascriptLanguage } from "./language";
import { html } from "./markup/scripts";
import { javascriptDialect } from "./syntax";

/** Written over a tag that prints. It is a letter, so the tag parses as a name wherever a value may stand. */
const PRINTED = "\u1438";
/** Written over any other tag. It is white space. */
const SILENT = "\f";
/** What a tag inside them makes unknown. A loop of the template's may repeat a list's elements. */
const LITERALS = /^(identifier|string|template_string|array|object)$/;

/** Whatever a tag has a part in is an unknown value. */
const templateDialect: Dialect = {
  ...javascriptDialect,
  lower(node, lowering) {
    const { type } = node;
    const isList = type === "array" || type === "object";
    if (!LITERALS.test(type) || !(node.text.includes(SILENT) || (!isList && node.text.includes(PRINTED))))
      return javascriptDialect.lower(node, lowering);
    const isText = type.endsWith("string");
    const parts = isText ? node.parts.flatMap((part) => part.parts) : node.parts;
    return lowering.construct(node, { kind: isText ? "text" : "unknown", parts: lowering.all(parts) });
  },
};

/** The part of a template's markup that is JavaScript. */
type Where = "all" | "script elements" | "filters";

export function scriptsKind(outer: Embedding, where: Where): DocumentKind {
  const embedding = scriptsOf(outer, where);
  return {
    id: "javascript",
    grammar: JAVASCRIPT,
    dialect: templateDialect,
    language: javascriptLanguage,
    embedding,
  };
}

function scriptsOf(outer: Embedding, where: Where): Embedding {
  return {
    grammars: [],
    extract(text): Template {
      if (where !== "all" && !/<script|:javascript|javascript:/i.test(text)) return { code: "", blocks: [] };
      const { tags = [], scripts = [] }: Template = outer.extract(text);
      const markup = withTagsHidden(text, tags);
      const found =
        where === "script elements"
          ? html.extract(markup)
          : only(where === "all" ? [{ start: 0, end: text.length }] : scripts, markup);
      // Whether a script or a part of one is written out may depend on the template's code.
      const forks = [...tags.filter(({ isPrinted }) => !isPrinted), ...found.blocks];
      const isWrittenAcrossFork = ({ writes }: Variable): boolean =>
        forks.some(({ start }) => (writes[0]?.start ?? 0) < start && start <= (writes.at(-1)?.start ?? 0));
      return {
        ...found,
        mayChange: (variable) => isWrittenAcrossFork(variable) || !!found.mayChange?.(variable),
      };
    },
  };
}

function withTagsHidden(text: string, tags: Tag[]): string {
  let hidden = "";
  for (const { start, end, isPrinted } of tags)
    hidden = `${hidden}${text.slice(hidden.length, start)}${isPrinted ? "_" : ""}`.padEnd(
      end,
      isPrinted ? PRINTED : SILENT,
    );
  return hidden + text.slice(hidden.length);
}

function only(scripts: Span[], markup: string): Template {
  const pieces = scripts.map(({ start, end }) => ({ start, text: markup.slice(start, end) }));
  return {
    code: blankedBut(pieces, markup.length),
    blocks: scripts.map((script) => ({ ...script, takesImports: false })),
    insertions: scripts.map(({ end }) => ({ offset: end, text: "\n;" })),
  };
}
