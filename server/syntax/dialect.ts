import type { Import, Place, Preamble, Span } from "./expression";
import type { FileIr } from "./fileIr";
import type { Links, OtherIrs } from "./links";
import type { Lowerer } from "./lowering";
import type { Tree } from "./tree";
import type { TreeNode } from "./treeNode";

/** How one language's parse tree is read. */
export interface Dialect extends Lowerer {
  /** What brackets or a type assertion wrap. */
  inside(node: TreeNode): TreeNode | undefined;
  linksAmong(others: OtherIrs): Links;
  placeOf(node: TreeNode): Place;
  /** A type annotation that says this node is a number. */
  annotationOf(node: TreeNode): Span | undefined;
  preamble(tree: Tree, file: FileIr): Preamble;
  /** The imports that are sure to have run, or to be hoisted, before this node. */
  importsAt(node: TreeNode, file: FileIr): Import[];
}
