import {
  type CallExpression,
  type CountingLoop,
  type Place,
  type Span,
  spanOf,
} from "../../../syntax/expression";
import { countingLoop } from "../../../syntax/loops";
import { branchTest } from "../../../syntax/lowering";
import type { Dialect } from "../../../syntax/dialect";
import type { Tree } from "../../../syntax/tree";
import type { TreeNode } from "../../../syntax/treeNode";
import { importsAt, preamble } from "./imports";
import { links } from "./links";
import { anchorOf, lower } from "./lower";
import { usesOf, writesOf } from "./names";
import { structure } from "./structure";

const TYPE_LEVEL = new Set(["literal_type", "enum_body", "ambient_declaration"]);
const ASSERTIONS = new Set(["as_expression", "satisfies_expression", "type_assertion"]);
const WRAPPERS = new Set([...ASSERTIONS, "parenthesized_expression", "non_null_expression"]);
const KEY_FIELDS = ["key", "name", "property"];

export const javascriptDialect: Dialect = {
  inside(node) {
    if (node.type === "type_assertion") return node.parts[1];
    return WRAPPERS.has(node.type) ? node.parts[0] : undefined;
  },
  anchorOf,
  lower,
  structure,
  links,
  placeOf,
  usesOfValue(node, tree) {
    const name = node.is("variable_declarator", "value") ? node.parent?.field("name") : undefined;
    return (name?.type === "identifier" && usesOf(name, tree)) || [];
  },
  annotationOf,
  branchTests: (tree, within) =>
    tree.tokensMatching(/\bswitch\b/, within).flatMap((keyword) => branchesAt(keyword, tree)),
  loops: (tree, within) =>
    tree.tokensMatching(/\b(for|while)\b/, within).flatMap((keyword) => loopAt(keyword, tree) ?? []),
  preamble,
  importsAt,
};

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

function branchesAt(keyword: TreeNode, tree: Tree): CallExpression[] {
  const statement = keyword.parent;
  const subject = statement?.type === "switch_statement" ? statement.field("value") : undefined;
  if (!statement || !subject) return [];
  return (statement.field("body")?.parts ?? [])
    .flatMap((clause) => clause.field("value") ?? [])
    .map((value) => branchTest(subject, value, tree));
}

function loopAt(keyword: TreeNode, tree: Tree): CountingLoop | undefined {
  const loop = keyword.parent;
  if (!loop || !/^(for|while|do)_statement$/.test(loop.type)) return undefined;
  const [condition, body, increment] = ["condition", "body", "increment"].map((field) => loop.field(field));
  if (!condition || !body || loop.hasError) return undefined;
  if ((increment ? /\b(break|return)\b/ : /\b(break|return|continue)\b/).test(body.text)) return undefined;
  const statements = body.type === "statement_block" ? body.parts : [body];
  const everyPass = increment
    ? [increment, ...(increment.type === "sequence_expression" ? increment.parts : [])]
    : statements.flatMap(({ type, parts }) => (type === "expression_statement" ? parts : []));
  return countingLoop(
    {
      loop,
      // The TypeScript grammar makes a statement of a `for` loop's condition.
      condition: (condition.type === "expression_statement" && condition.parts[0]) || condition,
      until: false,
      testsLast: loop.type === "do_statement",
      everyPass,
      writesOf: (name) => writesOf(name, tree).flatMap(({ parent }) => parent ?? []),
    },
    tree,
  );
}
