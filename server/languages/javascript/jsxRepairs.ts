/** Not one of `&&`, `&=` or an entity such as `&amp;`. */
const BARE_AMPERSAND = /(?<!&)&(?![&=]|#?\w+;)/g;
const KEYWORD_ATTRIBUTE = /(?<=\s)(?:class|for)(?==["'{])/g;

/**
 * JSX allows "Terms & fees", href="?a=1&b=2" and class="total", where the grammars stumble. This blanks each `&` that
 * they could not place, and spells such an attribute as a name that is no keyword.
 */
export function repairedJsx(code: string, isRejected: (offset: number) => boolean): string {
  return code
    .replace(BARE_AMPERSAND, (ampersand, offset: number) => (isRejected(offset) ? " " : ampersand))
    .replace(KEYWORD_ATTRIBUTE, (keyword) => keyword.toUpperCase());
}
