// What several parts of the lowering ask of a parser node.
import type { TreeNode } from "../../../syntax/treeNode";

export const ASSERTIONS = new Set(["as_expression", "satisfies_expression", "type_assertion"]);
const WRAPPERS = new Set([...ASSERTIONS, "parenthesized_expression", "non_null_expression"]);

/** What brackets or a type assertion wrap. */
export function inside(node: TreeNode): TreeNode | undefined {
  return WRAPPERS.has(node.type) ? node.parts[node.type === "type_assertion" ? 1 : 0] : undefined;
}

export function keyText(key: TreeNode): string {
  return key.type === "string" ? key.text.slice(1, -1) : key.text;
}

export function nameOfDefinition(definition: TreeNode): TreeNode | undefined {
  return definition.field("name") ?? definition.field("property") ?? definition.field("key");
}

/** The words before a definition's name, such as `static` and `private`. */
export function keywordsOf(definition: TreeNode): string[] {
  const name = nameOfDefinition(definition) ?? definition.field("pattern");
  return definition.children
    .filter(({ end, type }) => end <= (name?.start ?? 0) && type !== "decorator")
    .map(({ text }) => text);
}
