// What both languages' grammars leave to be read from a token's text.
import type { Tree } from "./tree";
import type { TreeNode } from "./treeNode";

/** Whether a word runs straight into the token, as in `1.5e` or `12px`, which the parser splits in two. */
export function isCutShort(node: TreeNode, code: string, keywords?: RegExp): boolean {
  const rest = code.slice(node.end, node.end + 10);
  return /^\w/.test(rest) && !keywords?.test(rest);
}

/** The end of the comments at the top of a file, but not of one that documents the first statement. */
export function headerEnd(tree: Tree, mustStayFirst: (node: TreeNode) => boolean): number {
  let end = 0;
  for (const node of tree.root.children) {
    const pinned = mustStayFirst(node);
    if (!pinned && node.type !== "comment") break;
    if (pinned || /^[^\S\n]*\n[^\S\n]*\n/.test(tree.code.slice(node.end, node.end + 200))) end = node.end;
  }
  return end;
}

const SIMPLE_ESCAPES = new Map(Object.entries({ n: "\n", t: "\t", r: "\r", '"': '"', "'": "'", "\\": "\\" }));

/** The escapes that both languages read alike; `undefined` for any other. */
export function readEscape(escape: string): string | undefined {
  if (/^\\u(?!d[89a-f])[\da-f]{4}$/i.test(escape)) return String.fromCharCode(parseInt(escape.slice(2), 16));
  return SIMPLE_ESCAPES.get(escape.slice(1));
}
