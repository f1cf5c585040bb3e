import type { Block, Inline } from "../analysis/hover/content";
import { printable } from "./plainText";

/** Editors make links of these in running text, whatever is escaped, but not in code. */
const ADDRESS = /\/\/|www\.|@/i;

export function toMarkdown(blocks: Block[]): string {
  return blocks.map(blockMarkdown).join("\n\n");
}

function blockMarkdown(block: Block): string {
  switch (block.kind) {
    case "line":
      return asParagraph(inlineMarkdown(block.parts, false));
    case "verbatim": {
      const fence = fenceAround(block.text, 3);
      return [`${fence}text`, ...block.text.split("\n").map(printable), fence].join("\n");
    }
    case "facts": {
      const rows = block.facts.map(({ label, parts }) => `| ${label} | ${inlineMarkdown(parts, true)} |`);
      return ["| | |", "|:--|:--|", ...rows].join("\n");
    }
  }
}

function inlineMarkdown(parts: Inline[], inTable: boolean): string {
  return parts
    .map((part) => {
      if (typeof part === "string") return prose(part, inTable);
      if ("code" in part) return codeSpan(part.code, inTable);
      const isPlain = /^[\w(-]([\w +./()-]*[\w)])?$/.test(part.strong) && !ADDRESS.test(part.strong);
      return `**${isPlain ? escape(part.strong) : codeSpan(part.strong, inTable)}**`;
    })
    .join("");
}

function prose(text: string, inTable: boolean): string {
  if (!ADDRESS.test(text)) return escape(text);
  return printable(text)
    .split(/( +)/)
    .map((word) => (ADDRESS.test(word) ? codeSpan(word, inTable) : escape(word)))
    .join("");
}

/** Keeps a line from starting a heading, a list or a code block. */
function asParagraph(markdown: string): string {
  return markdown.trimStart().replace(/^[#+=-]|(?<=^\d+)[.)](?= |$)/, "\\$&");
}

function escape(text: string): string {
  return printable(text).replace(/[\\`*[\]<>|~&$]|(?<![a-z])_|_(?![a-z])/gi, "\\$&");
}

function codeSpan(text: string, inTable: boolean): string {
  const fence = fenceAround(text, 1);
  const padding = fence.length > 1 ? " " : "";
  // A bar ends a cell unless an odd number of backslashes precedes it.
  const body = inTable ? printable(text).replace(/(\\*)\|/g, "$1$1\\|") : printable(text);
  return fence + padding + body + padding + fence;
}

/** A run of backticks longer than any in the text. */
function fenceAround(text: string, shortest: number): string {
  if (!text.includes("`")) return "`".repeat(shortest);
  return "`".repeat(
    (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), shortest),
  );
}
