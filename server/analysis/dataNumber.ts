import { createScanner } from "jsonc-parser";
import type { Span } from "../syntax/expression";

export interface DataNumber extends Span {
  text: string;
}

const JSON_NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?(e[+-]?\d+)?$/i;
const PART_OF_A_WORD = /[\w.+-]/;

/** The number at or just before an offset in JSON, with or without comments, or in JSON Lines. Broken text is fine. */
export function dataNumberAt(source: string, offset: number): DataNumber | undefined {
  const before = source.slice(0, offset);
  const scanner = createScanner(source, true);
  // Only a block comment goes on past the end of a line.
  if (!before.includes("/*"))
    scanner.setPosition(Math.max(before.lastIndexOf("\n"), before.lastIndexOf("\r")) + 1);
  for (scanner.scan(); scanner.getTokenLength() > 0 && scanner.getTokenOffset() <= offset; scanner.scan()) {
    const [start, end] = [scanner.getTokenOffset(), scanner.getPosition()];
    if (end < offset) continue;
    const text = source.slice(start, end);
    const standsAlone = !PART_OF_A_WORD.test(source.charAt(start - 1) + source.charAt(end));
    if (JSON_NUMBER.test(text) && standsAlone) return { start, end, text };
  }
  return undefined;
}
