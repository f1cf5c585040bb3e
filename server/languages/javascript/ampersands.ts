import type { Node } from "web-tree-sitter";

/** Not one of `&&`, `&=` or an entity such as `&amp;`. */
const BARE_AMPERSAND = /(?<!&)&(?![&=]|#?\w+;)/g;

/** JSX allows "Terms & fees" and href="?a=1&b=2", where the grammars stumble. This blanks each `&` that they could not place. */
export function withoutStrayAmpersands(code: string, root: Node): string {
  const isInError = (offset: number): boolean => {
    let node = root.descendantForIndex(offset, offset + 1);
    while (node && !node.isError) node = node.parent;
    return node !== null;
  };
  return code.replace(BARE_AMPERSAND, (ampersand, offset: number) => (isInError(offset) ? " " : ampersand));
}
