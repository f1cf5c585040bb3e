import { type Import, type Preamble, spanOf } from "../../../syntax/expression";
import { headerEnd } from "../../../syntax/tokens";
import type { Tree } from "../../../syntax/tree";
import type { TreeNode } from "../../../syntax/treeNode";

const MAGIC_COMMENT =
  /^#!|^#.*(coding\s*[:=]|-\*-|\b(frozen[_-]string[_-]literal|warn[_-]indent|shareable[_-]constant[_-]value|typed|rbs_inline)\s*:)/i;
const SEQUENCES = /^(program|body_statement|block_body|then|else|do|begin|ensure|parenthesized_statements)$/;

export function preamble(tree: Tree): Preamble {
  const imports: Import[] = [];
  for (const statement of tree.root.parts) {
    const found = importOf(statement);
    if (!found) break;
    imports.push(found);
  }
  return {
    headerEnd: headerEnd(tree, ({ type, text }) => type === "comment" && MAGIC_COMMENT.test(text)),
    imports,
  };
}

export function importsAt(node: TreeNode): Import[] {
  const imports: Import[] = [];
  for (let inner = node; inner.parent; inner = inner.parent) {
    // A `rescue` runs where what stands above it has failed.
    if (!SEQUENCES.test(inner.parent.type) || /^(rescue|ensure)$/.test(inner.type)) continue;
    imports.unshift(
      ...inner.parent.parts.flatMap(
        (statement) => (statement.end <= node.start && importOf(statement)) || [],
      ),
    );
  }
  return imports;
}

function importOf(statement: TreeNode): Import | undefined {
  const module =
    statement.type === "call"
      ? /^require[\s(]*(["'])([^"'#]*)\1[\s)]*$/.exec(statement.text)?.[2]
      : undefined;
  return module === undefined ? undefined : { ...spanOf(statement), module, style: "require", names: [] };
}
