import { blankedBut, type CodeBlock, type Embedding } from "../../../syntax/embedding";
import type { Span } from "../../../syntax/expression";
import type { Tag, Template } from "../../../syntax/template";
import { isShownAttribute, startsWithCssUnit } from "./attributes";

export interface ErbTag extends Tag {
  block: CodeBlock;
}

const STYLE_OR_ATTRIBUTE = /<style\b[^]*?(?:<\/style|$)|\s([\w:-]+)=(?:"[^"]*"|'[^']*')/gi;

export const erb: Embedding = {
  grammars: [],
  extract(text): Template {
    const tags = erbTagsIn(text, { start: 0, end: text.length });
    // The line break, in the place of the closing mark, ends both a statement and a comment.
    const pieces = tags.map(({ block }) => ({ start: block.start, text: `${codeOfTag(text, block)}\n` }));
    return {
      code: blankedBut(pieces, text.length),
      blocks: tags.map(({ block }) => block),
      shown: shownAmong(tags, text).map(({ block }) => block),
      tags,
    };
  },
};

/** All of a comment tag is one comment, though it may run over several lines. */
export function codeOfTag(text: string, { start, end }: Span): string {
  const code = text.slice(start, end);
  return code.startsWith("#") ? code.replace(/[\r\n]/g, " ") : code;
}

export function erbTagsIn(document: string, within: Span): ErbTag[] {
  const text = document.slice(0, within.end);
  const tags: ErbTag[] = [];
  const opener = /<%(%|={1,2}|-)?/g;
  opener.lastIndex = within.start;
  for (let open = opener.exec(text); open; open = opener.exec(text)) {
    // `<%%` prints the mark itself.
    if (open[1] === "%") continue;
    const start = opener.lastIndex;
    const close = text.indexOf("%>", start);
    if (close < 0) break;
    const end = close > start && /[-=]/.test(text.charAt(close - 1)) ? close - 1 : close;
    const isPrinted = open[1]?.startsWith("=") ?? false;
    opener.lastIndex = close + "%>".length;
    const block = { start, end, takesImports: false, isPrinted };
    tags.push({ start: open.index, end: opener.lastIndex, isPrinted, block });
  }
  return tags;
}

function shownAmong(tags: ErbTag[], text: string): ErbTag[] {
  const markup = [{ end: 0 }, ...tags].map(({ end }, index) => ({
    start: end,
    text: text.slice(end, tags[index]?.start),
  }));
  const hidden = [...blankedBut(markup, text.length).matchAll(STYLE_OR_ATTRIBUTE)]
    .filter(([, name]) => !isShownAttribute(name ?? "style"))
    .map(({ 0: found, index }) => ({ start: index, end: index + found.length }))
    .reverse();
  return tags.filter(({ start, end, isPrinted }) => {
    while ((hidden.at(-1)?.end ?? Infinity) <= start) hidden.pop();
    return isPrinted && (hidden.at(-1)?.start ?? Infinity) > start && !startsWithCssUnit(text, end);
  });
}
