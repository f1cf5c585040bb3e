import type { CallExpression } from "../expression";
import type { Tree } from "../tree";
import type { TreeNode } from "../treeNode";
import type { Construct, DeclaredType, Routine, Supply } from "./model";

/** A local, a field or a property. A reader gives the same object for each mention of it. */
export interface Slot {
  name: string;
  /** It holds all the targets. */
  scope: TreeNode;
  /** The nodes that are declared or assigned to. */
  targets: TreeNode[];
  reads(): TreeNode[];
  /**
   * - `local`: no other code can touch it
   * - `field`: other code may read it
   * - `property`: other code may write it too
   */
  reach: "local" | "field" | "property";
}

/** A node that may skip or repeat some of its children. */
export interface Control {
  arms: TreeNode[];
  /** What picks the arm. The first runs where an `if` holds, and where an `unless` does not. */
  test?: { kind: "if" | "unless" | "case"; node: TreeNode | undefined };
  /** One of the arms always runs. */
  isExhaustive?: boolean;
  repeats?: boolean;
  /** The part of a loop that runs only before its first pass. */
  start?: TreeNode | undefined;
  /** It runs at any later time, as a function does. */
  isDeferred?: boolean;
}

/** How one language spells what `Structure` asks about. */
export interface StructureReader {
  slotOf(node: TreeNode, tree: Tree): Slot | undefined;
  /** `holder` is the assignment or declaration, at whose end the target has its new value. */
  supplyOf(target: TreeNode, tree: Tree): { holder: TreeNode; supply: Supply };
  /** The `a + b` that an assignment such as `a += b` works out. */
  updateOf(node: TreeNode, tree: Tree): CallExpression | undefined;
  controlOf(node: TreeNode): Control | undefined;
  /** Whether an arm ends by returning or raising. */
  exits(arm: TreeNode): boolean;
  constructOf(node: TreeNode, tree: Tree): Construct | undefined;
  /** The routine of this file that evaluating the node runs. */
  calleeOf(node: TreeNode, tree: Tree): Routine | undefined;
  /** The routines whose result a node may be, innermost first. */
  routinesAround(node: TreeNode, tree: Tree): Routine[];
  /** The type that a cast around the node asserts. */
  castOf(node: TreeNode, tree: Tree): DeclaredType | undefined;
  isInterpolated(node: TreeNode): boolean;
}
