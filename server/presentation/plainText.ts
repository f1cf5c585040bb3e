import type { Block, Inline } from "../analysis/hover/content";

/** Control and direction characters could drive a terminal or reorder a line, so they are shown as escapes. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu, unicodeEscape);
}

export function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

export function toPlainText(blocks: Block[]): string {
  return blocks.flatMap(linesOf).join("\n");
}

function linesOf(block: Block): string[] {
  switch (block.kind) {
    case "line":
      return [inlineText(block.parts)];
    case "verbatim":
      return block.text.split("\n").map(printable);
    case "facts": {
      const width = Math.max(...block.facts.map(({ label }) => label.length));
      return block.facts.map(({ label, parts }) => `${label.padEnd(width)}  ${inlineText(parts)}`);
    }
  }
}

function inlineText(parts: Inline[]): string {
  return printable(
    parts
      .map((part) => (typeof part === "string" ? part : "code" in part ? part.code : part.strong))
      .join(""),
  );
}
