import type { CallExpression } from "../../../syntax/expression";
import { update } from "../../../syntax/lowering";
import { declaredAs, type Supply, UNKNOWN_SUPPLY } from "../../../syntax/structure/model";
import type { Tree } from "../../../syntax/tree";
import type { TreeNode } from "../../../syntax/treeNode";
import { routineAt } from "./routines";
import { parameterType } from "./sorbet";

const LISTS = /^(left_assignment_list|destructured_(left_assignment|parameter))$/;

export function updateOf(node: TreeNode, tree: Tree): CallExpression | undefined {
  return node.type === "operator_assignment" ? update(node, tree) : undefined;
}

export function supplyOf(target: TreeNode, tree: Tree): { holder: TreeNode; supply: Supply } {
  const parent = target.parent ?? target;
  const valueOf = (node: TreeNode | undefined): Supply =>
    node ? { kind: "value", value: tree.lower(node) } : UNKNOWN_SUPPLY;
  const key = positionOf(target);
  if (LISTS.test(parent.type)) {
    const { holder, supply } = supplyOf(parent, tree);
    const values =
      holder.field("right")?.type === "right_assignment_list" ? holder.field("right") : undefined;
    if (key === undefined) return { holder, supply: UNKNOWN_SUPPLY };
    return { holder, supply: values ? valueOf(values.parts[key]) : { kind: "member", of: supply, key } };
  }
  if (parent.type === "assignment") return { holder: parent, supply: valueOf(parent.field("right")) };
  const value = updateOf(parent, tree);
  if (value) return { holder: parent, supply: { kind: "value", value } };
  if (parent.type === "for")
    return { holder: target, supply: { kind: "element", of: valueOf(parent.field("value")?.parts[0]) } };
  return { holder: target, supply: parameterSupply(target, tree) };
}

/** `undefined` from a splat on. */
function positionOf(node: TreeNode): number | undefined {
  const parts = node.parent?.parts ?? [];
  const position = parts.indexOf(node);
  return parts.slice(0, position + 1).some(({ type }) => /splat|rest/.test(type)) ? undefined : position;
}

function parameterSupply(name: TreeNode, tree: Tree): Supply {
  const parameter = name.parent?.field("name") === name ? name.parent : name;
  const definition = parameter.parent?.type.endsWith("_parameters") ? parameter.parent.parent : undefined;
  const position = parameter.type === "keyword_parameter" ? name.text : positionOf(parameter);
  if (!definition || position === undefined) return UNKNOWN_SUPPLY;
  const given: Supply = { kind: "parameter", routine: routineAt(definition, tree), position };
  const fallback = parameter.field("value");
  return declaredAs(
    parameterType(definition, name.text, tree),
    fallback ? { kind: "default", of: given, fallback: tree.lower(fallback) } : given,
  );
}
