import type { NumberLanguage } from "../../../shared/languages/numberLanguage";
import { type Literal, OVERSIZED_MESSAGE } from "../../../shared/literal";
import { type HoverContent, line } from "./content";
import { integerHover, rationalHover, wholeFloatHover } from "./exactHover";
import { floatHover } from "./floatHover";

export function literalHover(literal: Literal, text: string, language: NumberLanguage): HoverContent {
  switch (literal.type) {
    case "float":
      return (literal.radix === undefined ? floatHover : wholeFloatHover)(literal, text, language);
    case "integer":
      return integerHover(literal, language);
    case "rational":
      return rationalHover(literal.value, language);
    case "imaginary": {
      const { blocks, copy } = literalHover(literal.part, text.slice(0, -1), language);
      return { blocks: [...blocks, line("This is the imaginary part of a Complex.")], copy };
    }
    case "oversized":
      return { blocks: [line(OVERSIZED_MESSAGE)], copy: [] };
  }
}

/** What the setting for integer hovers hides. An integer that a double changes always has its hover. */
export function isPlainInteger(literal: Literal): boolean {
  return (
    literal.type === "integer" ||
    (literal.type === "float" && literal.radix !== undefined && Number.isSafeInteger(literal.stored))
  );
}
