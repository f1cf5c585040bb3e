import type { CallExpression, CountingLoop, Place } from "../../../syntax/expression";
import { countingLoop } from "../../../syntax/loops";
import { branchTest } from "../../../syntax/lowering";
import type { Dialect } from "../../../syntax/dialect";
import type { Tree } from "../../../syntax/tree";
import { TOKEN, type TreeNode } from "../../../syntax/treeNode";
import { constantUses } from "./constants";
import { links } from "./links";
import { localUses, localWrites } from "./locals";
import { anchorOf, lower } from "./lower";
import { importsAt, preamble } from "./requires";
import { structure } from "./structure";

const PATTERN_PARTS = /_pattern$|^(range|unary)$/;
const PATTERN_HOLDERS = ["in_clause", "test_pattern", "match_pattern"];

export const rubyDialect: Dialect = {
  inside(node) {
    if (node.type !== "parenthesized_statements") return undefined;
    const { parts } = node;
    return parts.length === 1 ? parts[0] : undefined;
  },
  anchorOf,
  lower,
  structure,
  links,
  placeOf,
  usesOfValue(node, tree) {
    const target = node.is("assignment", "right") ? node.parent?.field("left") : undefined;
    if (target?.type === "constant") return constantUses(target, tree) ?? [];
    return (target?.type === "identifier" && localUses(target, tree)) || [];
  },
  annotationOf: () => undefined,
  branchTests: (tree, within) =>
    tree.tokensMatching(/\bcase\b/, within).flatMap((keyword) => branchesAt(keyword, tree)),
  loops: (tree, within) =>
    tree.tokensMatching(/\b(while|until)\b/, within).flatMap((keyword) => loopAt(keyword, tree) ?? []),
  preamble,
  importsAt,
};

function placeOf(expression: TreeNode): Place {
  for (let node = expression; node.parent; node = node.parent) {
    if (PATTERN_HOLDERS.some((holder) => node.is(holder, "pattern"))) return "pattern";
    // `^(…)` holds ordinary code.
    if (!PATTERN_PARTS.test(node.parent.type) || node.parent.type === "expression_reference_pattern") break;
  }
  return "value";
}

function branchesAt(keyword: TreeNode, tree: Tree): CallExpression[] {
  const statement = keyword.type === TOKEN ? keyword.parent : undefined;
  const subject = /^case(_match)?$/.test(statement?.type ?? "") ? statement?.field("value") : undefined;
  if (!statement || !subject) return [];
  return statement.parts
    .flatMap((clause) =>
      clause.type === "in_clause"
        ? (clause.field("pattern") ?? [])
        : clause.parts.filter(({ type }) => type === "pattern").flatMap(({ parts }) => parts),
    )
    .map((value) => branchTest(subject, value, tree));
}

function loopAt(keyword: TreeNode, tree: Tree): CountingLoop | undefined {
  const loop = keyword.parent;
  if (!loop || !/^(while|until)(_modifier)?$/.test(loop.type)) return undefined;
  const [condition, body] = [loop.field("condition"), loop.field("body")];
  if (!condition || !body || loop.hasError || /\b(break|next|redo|return)\b/.test(body.text))
    return undefined;
  return countingLoop(
    {
      loop,
      condition,
      until: loop.type.startsWith("until"),
      everyPass: body.type === "do" ? body.parts : [body],
      writesOf: (name) => localWrites(name, tree).flatMap(({ parent }) => parent ?? []),
    },
    tree,
  );
}
