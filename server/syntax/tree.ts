import { memoized } from "../../shared/once";
import type { Span } from "./expression";
import { TOKEN, type TreeNode } from "./treeNode";

const MOST_PATTERNS = 500;
const globalOf = memoized(
  (pattern: RegExp) => new RegExp(pattern, `${pattern.flags.replace("g", "")}g`),
  MOST_PATTERNS,
);

/** One parse. The analysis reads the IR; this is for what an edit must know of the text: brackets, comments, strings. */
export class Tree {
  #finger: TreeNode;

  constructor(
    readonly root: TreeNode,
    readonly code: string,
    /** What brackets or a type assertion wrap. */
    private readonly inside: (node: TreeNode) => TreeNode | undefined,
  ) {
    this.#finger = root;
  }

  /** Starts from the last answer, so that a scan in source order is linear however deep the tree is. */
  tokenAt(offset: number): TreeNode {
    return (this.#finger = this.#finger.nodeAt(offset));
  }

  /** The token at the start of each match within a span, once each. */
  tokensMatching(pattern: RegExp, within: Span = this.root): TreeNode[] {
    const search = globalOf(pattern);
    const text = this.code.slice(within.start, within.end);
    const tokens: TreeNode[] = [];
    for (let next = 0; ;) {
      search.lastIndex = next;
      const match = search.exec(text);
      if (!match) return tokens;
      const token = this.tokenAt(within.start + match.index);
      tokens.push(token);
      next = Math.max(match.index + 1, token.children.length === 0 ? token.end - within.start : 0);
    }
  }

  /** The innermost node with just this span, or else the root. */
  nodeOf({ start, end }: Span): TreeNode {
    let node = this.tokenAt(start);
    while (node.parent && (node.end < end || node.type === TOKEN)) node = node.parent;
    return node.start === start && node.end === end ? node : this.root;
  }

  /** The node with any brackets and type assertions around it. */
  outermost(node: TreeNode): TreeNode {
    let outer = node;
    while (outer.parent && this.inside(outer.parent) === outer) outer = outer.parent;
    return outer;
  }
}
