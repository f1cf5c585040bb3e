import type { Expression, ImportedName, Span } from "./expression";
import type { DeclaredType, Routine } from "./structure/model";
import type { Tree } from "./tree";
import type { TreeNode } from "./treeNode";

export interface OtherTrees {
  imported(specifier: string, from: Tree): Tree | undefined;
  /** The files whose summaries have this key. */
  definersOf(key: string): Tree[];
  treeOf(span: Span): Tree;
}

/** What an imported name, a constant of another file or a member of a frozen object stands for. */
export interface Definition {
  value: Expression;
  /** No code can have changed it. */
  isSure: boolean;
}

/** How one language's files lead into one another. */
export interface Links {
  definitionOf(node: TreeNode, tree: Tree, others: OtherTrees): Definition | undefined;
  calleeOf(node: TreeNode, tree: Tree, others: OtherTrees): Routine | undefined;
  typeOf(imported: ImportedName, tree: Tree, others: OtherTrees): DeclaredType | undefined;
  /** The class of which `self` or `this` is an instance at a node. It is empty in a mixin. */
  selfAt(node: TreeNode): string | undefined;
  /** Matches a call that may run a function of another file, from its name to its opening bracket. */
  callsOut(tree: Tree): RegExp | undefined;
}
