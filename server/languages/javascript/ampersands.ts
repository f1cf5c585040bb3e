/** Not one of `&&`, `&=` or an entity such as `&amp;`. */
const BARE_AMPERSAND = /(?<!&)&(?![&=]|#?\w+;)/g;

/** JSX allows "Terms & fees" and href="?a=1&b=2", where the grammars stumble. This blanks each `&` that they could not place. */
export function withoutStrayAmpersands(code: string, isRejected: (offset: number) => boolean): string {
  return code.replace(BARE_AMPERSAND, (ampersand, offset: number) => (isRejected(offset) ? " " : ampersand));
}
