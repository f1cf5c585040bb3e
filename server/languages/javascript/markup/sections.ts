// Splits a document into its scripts and the markup around them.
import type { Span } from "../../../syntax/expression";
import { attributeText, type Markup, Scanner, type Token } from "./scanner";

/** The span is what lies between the element's tags. */
export interface Script extends Span {
  attribute(name: string): string | undefined;
  /** It is inside another element. */
  nested: boolean;
}

export interface Sections {
  /** One that is never closed is left out, as a browser leaves it unrun. */
  scripts: Script[];
  /** Each stretch of markup between two scripts. */
  templates: Token[][];
  /** Templates in another language, such as Pug. */
  unread: Span[];
}

/** What these hold is text, even where it looks like tags. */
const RAW_TEXT = /^(script|style|textarea|title|xmp|iframe|noembed|noframes|noscript)$/;
const RAW_IN_COMPONENTS = /^(script|style)$/;
export const VOID = /^(area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;

export function sectionsOf(text: string, markup: Markup): Sections {
  const scanner = new Scanner(text, markup);
  const sections: Sections = { scripts: [], templates: [[]], unread: [] };
  let depth = 0;
  for (let token = scanner.next(); token; token = scanner.next()) {
    if (markup === "svelte" || (markup === "vue" && depth > 0)) sections.templates.at(-1)?.push(token);
    if (token.kind !== "tag") continue;
    const { name, closing, selfClosing } = token;
    const attribute = attributeText.bind(undefined, token);
    // Vue's templates always pair up, while the elements inside them need not.
    const nests = markup === "vue" ? name === "template" : !VOID.test(name);
    if (closing) {
      if (nests) depth = Math.max(0, depth - 1);
      continue;
    }
    if (selfClosing && markup !== "html") continue;
    const isCustomBlock =
      markup === "vue" && depth === 0 && (!nests || (attribute("lang", text) ?? "html") !== "html");
    if (!(markup === "html" ? RAW_TEXT : RAW_IN_COMPONENTS).test(name) && !isCustomBlock) {
      if (nests) depth++;
      continue;
    }
    const content = scanner.rawText(name);
    if (sections.templates.at(-1)?.at(-1) === token) sections.templates.at(-1)?.pop();
    if (content && name === "template") sections.unread.push(content);
    if (!content || name !== "script") continue;
    sections.scripts.push({ ...content, attribute: (key) => attribute(key, text), nested: depth > 0 });
    sections.templates.push([]);
  }
  return sections;
}
