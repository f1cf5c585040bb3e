import type { TreeNode } from "../../../syntax/treeNode";

export type Role = { kind: "declaration"; scope: TreeNode } | { kind: "assignment" } | { kind: "read" };

export const FUNCTIONS = new Set([
  "function_declaration",
  "function_expression",
  "generator_function",
  "generator_function_declaration",
  "arrow_function",
  "method_definition",
  "class_static_block",
]);
const VAR_SCOPES = new Set([...FUNCTIONS, "internal_module", "program"]);
const BLOCKS = new Set(["statement_block", "switch_body", "for_statement", "for_in_statement", "program"]);
export const NAMES = new Set([
  "identifier",
  "shorthand_property_identifier",
  "shorthand_property_identifier_pattern",
]);
const BLOCK_DECLARATIONS = /^((abstract_)?class_declaration|enum_declaration|internal_module)$/;
const HOISTED_DECLARATIONS = /^((generator_)?function_declaration|function_signature)$/;
const NAMED_EXPRESSIONS = /^(function_expression|generator_function|class)$/;
const IMPORTS = new Set([
  "import_clause",
  "namespace_import",
  "import_require_clause",
  "import_alias",
  "import_specifier",
]);

/** What one occurrence of a name does; `undefined` where it is no variable, as in a property or a comment. */
export function roleOf(name: TreeNode): Role | undefined {
  const member = name.parent?.type === "enum_body" || name.is("enum_assignment", "name");
  if (member) return declared(name.closest(new Set(["enum_body"])));
  const isType = name.type === "type_identifier";
  if (!(isType || NAMES.has(name.type)) || !name.parent) return undefined;
  const owner = name.parent;
  if (owner.field("name") === name) {
    if (BLOCK_DECLARATIONS.test(owner.type)) return declared(owner.closest(BLOCKS));
    // Sloppy mode hoists a function out of its block.
    if (HOISTED_DECLARATIONS.test(owner.type)) return declared(owner.closest(VAR_SCOPES));
    if (NAMED_EXPRESSIONS.test(owner.type)) return declared(owner);
    if (owner.type === "import_specifier" && owner.field("alias")) return undefined;
  }
  if (isType) return undefined;
  if (IMPORTS.has(owner.type)) return declared(owner.closest(BLOCKS));
  return roleOfTarget(enclosingPattern(name));
}

function roleOfTarget(target: TreeNode): Role | undefined {
  const holder = target.parent;
  if (!holder) return undefined;
  if (holder.type === "formal_parameters") return declared(holder.parent);
  if (target.is("arrow_function", "parameter") || target.is("catch_clause", "parameter"))
    return declared(holder);
  if (target.is("variable_declarator", "name")) {
    return declared(holder.closest(holder.parent?.type === "variable_declaration" ? VAR_SCOPES : BLOCKS));
  }
  if (target.is("for_in_statement", "left")) {
    const keyword = holder.field("kind")?.text;
    if (keyword) return declared(keyword === "var" ? holder.closest(VAR_SCOPES) : holder);
    return { kind: "assignment" };
  }
  const assigned =
    target.is("assignment_expression", "left") ||
    target.is("augmented_assignment_expression", "left") ||
    holder.type === "update_expression";
  return { kind: assigned ? "assignment" : "read" };
}

function declared(scope: TreeNode | undefined): Role | undefined {
  return scope && { kind: "declaration", scope };
}

/** The whole destructuring pattern or parameter in which a name is bound, or else the name itself. */
export function enclosingPattern(name: TreeNode): TreeNode {
  let node = name;
  while (node.parent && bindsThrough(node, node.parent)) node = node.parent;
  return node;
}

function bindsThrough(node: TreeNode, parent: TreeNode): boolean {
  switch (parent.type) {
    case "array_pattern":
    case "object_pattern":
    case "rest_pattern":
    case "parenthesized_expression":
    case "non_null_expression":
    case "as_expression":
      return true;
    case "pair_pattern":
      return parent.field("value") === node;
    case "assignment_pattern":
    case "object_assignment_pattern":
      return parent.field("left") === node;
    case "required_parameter":
    case "optional_parameter":
      return parent.field("pattern") === node;
    default:
      return false;
  }
}
