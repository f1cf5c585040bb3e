import type {
  CallExpression,
  CountingLoop,
  Import,
  NameExpression,
  Place,
  Preamble,
  Span,
} from "./expression";
import type { Links } from "./links";
import type { StructureReader } from "./structure/reader";
import type { Lowering, Tree } from "./tree";
import type { TreeNode } from "./treeNode";

/** How one language's parse tree is read. */
export interface Dialect extends Lowering {
  structure: StructureReader;
  links: Links;
  placeOf(node: TreeNode): Place;
  /** The uses of the variable that this node is the first value of. */
  usesOfValue(node: TreeNode, tree: Tree): NameExpression[];
  /** A type annotation that says this node is a number. */
  annotationOf(node: TreeNode): Span | undefined;
  /** The comparisons that the branches of each `case` or `switch` make. */
  branchTests(tree: Tree, within?: Span): CallExpression[];
  loops(tree: Tree, within?: Span): CountingLoop[];
  preamble(tree: Tree): Preamble;
  /** The imports that are sure to have run, or to be hoisted, before this node. */
  importsAt(node: TreeNode, tree: Tree): Import[];
}
