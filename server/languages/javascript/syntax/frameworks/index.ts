import type { Expression } from "../../../../syntax/expression";
import type { Lowering } from "../../../../syntax/lowering";
import type { TreeNode } from "../../../../syntax/treeNode";
import { lowerRead, lowerStateCall } from "./access";
import { reactiveStatementIn } from "./declarations";
import { makerOf } from "./makers";
import { lowerProps } from "./props";
import { implied } from "./roles";
import { lowerOptionsRecord } from "./vueOptions";

/** For code that means more under React, Vue or Svelte than it does in the language. `undefined` for all other. */
export function lowerForFramework(node: TreeNode, lowering: Lowering): Expression | undefined {
  if (node.hasError) return undefined;
  switch (node.type) {
    case "identifier":
    case "shorthand_property_identifier":
    case "member_expression":
      return lowerRead(node, lowering);
    case "call_expression": {
      const maker = node.parent?.type === "expression_statement" ? makerOf(node, lowering) : undefined;
      return maker?.makes.startsWith("props")
        ? lowerProps(maker, undefined, node, lowering)
        : lowerStateCall(node, lowering);
    }
    case "object":
      return lowerOptionsRecord(node, lowering);
    case "labeled_statement": {
      const statement = reactiveStatementIn(node, lowering);
      return statement && implied(node, lowering, () => lowering.lower(statement));
    }
    default:
      return undefined;
  }
}
