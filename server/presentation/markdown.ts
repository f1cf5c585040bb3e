import type { Block, Inline } from "../analysis/hover/content";
import { printable } from "./plainText";

export function toMarkdown(blocks: Block[]): string {
  return blocks.map(blockMarkdown).join("\n\n");
}

function blockMarkdown(block: Block): string {
  switch (block.kind) {
    case "line":
      return inlineMarkdown(block.parts, false);
    case "verbatim":
      return `\`\`\`text\n${block.text}\n\`\`\``;
    case "facts": {
      const rows = block.facts.map(({ label, parts }) => `| ${label} | ${inlineMarkdown(parts, true)} |`);
      return ["| | |", "|:--|:--|", ...rows].join("\n");
    }
  }
}

function inlineMarkdown(parts: Inline[], inTable: boolean): string {
  return parts
    .map((part) => {
      if (typeof part === "string") return escape(part);
      if ("code" in part) return codeSpan(part.code, inTable);
      // Editors make links of addresses in running text, so anything but a number or a word is code.
      return `**${/^[\w +./()-]*$/.test(part.strong) && !/www\./i.test(part.strong) ? escape(part.strong) : codeSpan(part.strong, inTable)}**`;
    })
    .join("");
}

function escape(text: string): string {
  return printable(text).replace(/[\\`*[\]<>|~&$]|(?<![a-z])_|_(?![a-z])/gi, "\\$&");
}

function codeSpan(text: string, inTable: boolean): string {
  const longestRun = Math.max(0, ...(text.match(/`+/g) ?? []).map((run) => run.length));
  const fence = "`".repeat(longestRun + 1);
  const padding = longestRun > 0 ? " " : "";
  // A bar ends a cell unless an odd number of backslashes precedes it.
  const body = inTable ? printable(text).replace(/(\\*)\|/g, "$1$1\\|") : printable(text);
  return fence + padding + body + padding + fence;
}
