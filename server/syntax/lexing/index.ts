import type { GrammarName } from "../grammars";
import { withPlainLineEnds } from "../lineEnds";
import { lexJavaScript, lexJsx } from "./javascript";
import { lexRuby } from "./ruby";
import type { Tokens } from "./tokens";

const LEXERS: Record<GrammarName, (code: string) => Tokens> = {
  ruby: lexRuby,
  javascript: lexJsx,
  typescript: lexJavaScript,
  tsx: lexJsx,
};

let last: { text: string; grammar: GrammarName; tokens: Tokens } | undefined;

/** Many times as fast as a parse, and needs no grammar loaded. Asked for the same text again, it does no work. */
export function lex(text: string, grammar: GrammarName): Tokens {
  if (last?.text === text && last.grammar === grammar) return last.tokens;
  last = undefined;
  last = { text, grammar, tokens: LEXERS[grammar](withPlainLineEnds(text)) };
  return last.tokens;
}
