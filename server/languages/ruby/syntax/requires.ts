import { type Import, type Preamble, spanOf } from "../../../syntax/expression";
import { headerEnd } from "../../../syntax/lowering";
import type { Tree } from "../../../syntax/tree";
import type { TreeNode } from "../../../syntax/treeNode";
import { runsBefore } from "./locals";

const MAGIC_COMMENT =
  /^#!|^#.*(coding\s*[:=]|-\*-|\b(frozen[_-]string[_-]literal|warn[_-]indent|shareable[_-]constant[_-]value|typed|rbs_inline)\s*:)/i;

export function preamble(tree: Tree): Preamble {
  const imports: Import[] = [];
  for (const statement of tree.root.parts) {
    const found = importOf(statement, tree);
    if (!found) break;
    imports.push(found);
  }
  return {
    headerEnd: headerEnd(tree, ({ type, text }) => type === "comment" && MAGIC_COMMENT.test(text)),
    imports,
  };
}

export function importsAt(node: TreeNode, tree: Tree): Import[] {
  return tree
    .occurrences("require", { start: 0, end: node.start })
    .flatMap(({ parent }) => (parent && runsBefore(parent, node) && importOf(parent, tree)) || []);
}

function importOf(statement: TreeNode, tree: Tree): Import | undefined {
  const call = tree.lower(statement);
  if (call.kind !== "call" || call.form !== "function" || call.name !== "require") return undefined;
  const [path] = call.args;
  if (path?.kind !== "value" || path.value.type !== "string") return undefined;
  return { ...spanOf(statement), module: path.value.value, style: "require", names: [] };
}
