import type { GrammarName } from "../grammars";
import { lexJavaScript, lexJsx } from "./javascript";
import { lexRuby } from "./ruby";
import type { Tokens } from "./tokens";

const LEXERS: Record<GrammarName, (code: string) => Tokens> = {
  ruby: lexRuby,
  javascript: lexJsx,
  typescript: lexJavaScript,
  tsx: lexJsx,
};

/** Some twenty times as fast as a parse, and needs no grammar loaded. */
export function lex(code: string, grammar: GrammarName): Tokens {
  return LEXERS[grammar](code);
}
