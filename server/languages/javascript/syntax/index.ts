import type { Dialect } from "../../../syntax/dialect";
import { type CallExpression, type Place, type Span, spanOf } from "../../../syntax/expression";
import type { FileIr } from "../../../syntax/fileIr";
import type { TreeNode } from "../../../syntax/treeNode";
import { linksAmong } from "./links";
import { isNumber, lower } from "./lower";
import { ASSERTIONS, inside } from "./nodes";
import { importsAt, preamble } from "./preamble";

const TYPE_LEVEL = new Set(["literal_type", "enum_body", "ambient_declaration"]);
const KEY_FIELDS = ["key", "name", "property"];
const BUILT_IN = /^(Math|Number|JSON|Object|BigInt|prototype)$/;

export const javascriptDialect: Dialect = {
  lower,
  isNumber,
  customises,
  inside,
  linksAmong,
  placeOf,
  annotationOf,
  preamble,
  importsAt,
};

function customises({ form, name, callee }: CallExpression, file: FileIr): boolean {
  if (callee) return callee.binding.kind !== "undeclared";
  if (form === "binary" || form === "unary" || form === "index") return false;
  return file.memberWrites.named(name).some(({ target }) => {
    const owner = target.kind === "call" ? target.receiver : undefined;
    return (owner?.kind === "name" || owner?.kind === "call") && BUILT_IN.test(owner.name);
  });
}

function placeOf(expression: TreeNode): Place {
  if (expression.closest(TYPE_LEVEL)) return "type";
  let node = expression;
  while (node.parent?.type === "parenthesized_expression") node = node.parent;
  const { parent } = node;
  if (!parent) return "value";
  if (KEY_FIELDS.some((field) => parent.field(field) === node)) return "key";
  const staysNumber =
    ASSERTIONS.has(parent.type) ||
    parent.type === "computed_property_name" ||
    node.is("switch_case", "value") ||
    node.is("subscript_expression", "index") ||
    (node.is("augmented_assignment_expression", "right") &&
      !/\?\?|\|\||&&/.test(parent.field("operator")?.text ?? ""));
  return staysNumber ? "number" : "value";
}

function annotationOf(node: TreeNode): Span | undefined {
  const type = node.parent?.field("value") === node ? node.parent.field("type")?.parts[0] : undefined;
  return type?.text === "number" ? spanOf(type) : undefined;
}
