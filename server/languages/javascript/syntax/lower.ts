import { escapeForRegExp } from "../../../../shared/escapeForRegExp";
import { javascript } from "../../../../shared/languages/javascript";
import { type Expression, opaque } from "../../../syntax/expression";
import {
  arrayExpression,
  Call,
  type CallParts,
  isCutShort,
  numberExpression,
  readEscape,
  valueExpression,
} from "../../../syntax/lowering";
import { nameExpression, type Tree } from "../../../syntax/tree";
import { TOKEN, type TreeNode } from "../../../syntax/treeNode";
import { resolveName } from "./names";
import { NAMES } from "./scopes";

const OPERATIONS = new Set(["binary_expression", "unary_expression"]);
const PATCHED_BUILTIN = /\b(Math|Number|JSON|Object|BigInt|prototype)\.\w+\s*=[^=]/;

export function anchorOf(token: TreeNode, tree: Tree): TreeNode | undefined {
  const { parent, type } = token;
  if (!parent) return undefined;
  if (type === "number") return isSignedNumber(parent, tree) ? parent : token;
  if (type === TOKEN) return OPERATIONS.has(parent.type) ? parent : undefined;
  const named = token.is("member_expression", "property") ? parent : token;
  if (isCallee(named)) return named.parent;
  return named === parent || NAMES.has(type) ? named : undefined;
}

export function lower(node: TreeNode, tree: Tree): Expression {
  if (node.type === "number" || isSignedNumber(node, tree)) {
    return isCutShort(node, tree) ? opaque(node) : numberExpression(node, javascript);
  }
  if (node.hasError) return opaque(node);
  if (NAMES.has(node.type)) return nameExpression(node, () => resolveName(node, tree));
  switch (node.type) {
    case "true":
    case "false":
      return valueExpression(node, { type: "boolean", value: node.type === "true" });
    case "null":
      return valueExpression(node, { type: "nil" });
    case "string":
    case "template_string":
      return lowerString(node);
    case "array":
      return hasHole(node) ? opaque(node) : arrayExpression(node, tree);
  }
  const parts = callParts(node, tree);
  return parts ? new Call(node, parts, tree) : opaque(node);
}

function isCallee(node: TreeNode): boolean {
  return node.is("call_expression", "function") || node.is("new_expression", "constructor");
}

function hasHole(array: TreeNode): boolean {
  const marks = array.children.filter(({ type }) => type !== "comment");
  return marks.some((mark, index) => index % 2 === 1 && mark.type === TOKEN && mark.text === ",");
}

function isSignedNumber(node: TreeNode, tree: Tree): boolean {
  if (node.type !== "unary_expression" || tree.code[node.start] !== "-") return false;
  const operand = node.field("argument");
  return operand?.type === "number" && operand.start === node.start + 1;
}

/** The TypeScript grammar reads `a + b! * c` as `(a + b)! * c`. */
function isMisgrouped(operation: TreeNode): boolean {
  let node = operation;
  while (node.parent?.end === operation.end) node = node.parent;
  const assertion = node.parent;
  return (
    assertion?.type === "non_null_expression" &&
    assertion.parent?.start === assertion.start &&
    /^(binary|member|subscript|call)_expression$/.test(assertion.parent.type)
  );
}

function callParts(node: TreeNode, tree: Tree): CallParts | undefined {
  switch (node.type) {
    case "binary_expression":
    case "unary_expression": {
      const [nameNode, right] = [node.field("operator"), node.field("right")];
      if (!nameNode || (tree.code[node.end] === "!" && isMisgrouped(node))) return undefined;
      return right
        ? { form: "binary", nameNode, receiver: node.field("left"), args: [right] }
        : { form: "unary", nameNode, receiver: node.field("argument") };
    }
    case "member_expression":
      return isCallee(node) ? undefined : memberParts(node, tree, "property");
    case "subscript_expression": {
      const index = node.field("index");
      return (
        index && { form: "index", nameNode: node, name: "[]", receiver: node.field("object"), args: [index] }
      );
    }
    case "call_expression":
    case "new_expression": {
      const callee = node.field("function") ?? node.field("constructor");
      const list = node.field("arguments");
      if (!callee || list?.type === "template_string") return undefined;
      const isNew = node.type === "new_expression";
      const args = list?.parts ?? [];
      if (callee.type === "member_expression")
        return memberParts(callee, tree, isNew ? "new" : "method", args);
      if (callee.type !== "identifier") return undefined;
      const customised = (): boolean => resolveName(callee, tree).kind !== "undeclared";
      return { form: isNew ? "new" : "function", nameNode: callee, callee, args, customised };
    }
    default:
      return undefined;
  }
}

function memberParts(
  member: TreeNode,
  tree: Tree,
  form: CallParts["form"],
  args?: TreeNode[],
): CallParts | undefined {
  const nameNode = member.field("property");
  if (!nameNode) return undefined;
  const customised = (): boolean =>
    tree.mentions(PATCHED_BUILTIN) &&
    tree.mentions(
      new RegExp(
        String.raw`\b(Math|Number|JSON|Object|BigInt|prototype)\.${escapeForRegExp(nameNode.text)}\s*=[^=]`,
      ),
    );
  return { form, nameNode, receiver: member.field("object"), args, customised };
}

function lowerString(node: TreeNode): Expression {
  let value = "";
  for (const { type, text } of node.parts) {
    const plain = type === "string_fragment" && !text.includes("\r");
    const piece = plain ? text : type === "escape_sequence" ? readEscape(text) : undefined;
    if (piece === undefined) return opaque(node, "text");
    value += piece;
  }
  return valueExpression(node, { type: "string", value });
}
