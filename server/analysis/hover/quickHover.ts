import { LIMITS } from "../../../shared/limits";
import { lex } from "../../syntax/lexing";
import type { Tokens } from "../../syntax/lexing/tokens";
import type { DocumentKind } from "../documentKinds";
import { LoneLiterals } from "../screening/loneLiterals";
import type { Hover } from "./hover";
import { literalHover } from "./literalHover";

/** A shorter file is parsed in a few milliseconds. */
export const SHORTEST_WORTH_LEXING = 20_000;

const finders = new WeakMap<Tokens, LoneLiterals>();

/** What `hoverAt` gives for a float literal that stands alone, without waiting for the parse of a long file. */
export function quickHoverAt(text: string, kind: DocumentKind, offset: number): Hover | undefined {
  if (kind.embedding || text.length < SHORTEST_WORTH_LEXING || text.length > LIMITS.fileBytes)
    return undefined;
  if (!/[\d.]/.test(text.charAt(offset))) return undefined;
  const { lexicon, numbers } = kind.language;
  const tokens = lex(text, kind.grammar);
  const finder = finders.get(tokens) ?? new LoneLiterals(tokens, lexicon);
  finders.set(tokens, finder);
  const span = finder.at(offset);
  const written = span ? text.slice(span.start, span.end) : "";
  const literal = span && numbers.readLiteral(written);
  if (!span || literal?.type !== "float" || literal.radix !== undefined) return undefined;
  return { span, ...literalHover(literal, written, numbers) };
}
