import { escapeForRegExp } from "../../../../shared/escapeForRegExp";
import { ruby } from "../../../../shared/languages/ruby";
import { memoized } from "../../../../shared/once";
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
import { isAssignedInFile, resolveConstant } from "./constants";
import { isLocal, isTarget, resolveLocal } from "./locals";

const NUMBERS = new Set(["integer", "float", "rational", "complex"]);
/** Ruby accepts `1if x`. */
const KEYWORDS_AFTER_NUMBER = /^(if|unless|while|until|and|or|then|else|end|do|rescue|in|when)\b/;
const REOPENED_CORE =
  /\b(class|module|refine)[\s(]+(::)?(Float|Integer|Numeric|Rational|BigDecimal|String|Array|Time|Kernel|Object)\b/;
const WORD_OPERATORS = new Map(Object.entries({ and: "&&", or: "||", not: "!" }));

export function anchorOf(token: TreeNode, tree: Tree): TreeNode | undefined {
  let node = token;
  while (node.parent && NUMBERS.has(node.parent.type)) node = node.parent;
  const { parent, type } = node;
  if (!parent) return undefined;
  if (NUMBERS.has(type)) return isSignedNumber(parent, tree) ? parent : node;
  if (node.is("call", "method") || node.is("scope_resolution", "name")) return parent;
  if (type === "identifier" || type === "constant" || type === "instance_variable") return node;
  if (node.is("unary", "operator")) return subtractionFromLocal(parent, tree) ?? parent;
  return type === TOKEN && node.is("binary", "operator") ? parent : undefined;
}

export function lower(node: TreeNode, tree: Tree): Expression {
  if (NUMBERS.has(node.type) || isSignedNumber(node, tree)) {
    const broken = isCutShort(node, tree, KEYWORDS_AFTER_NUMBER) || followsLoneDot(node, tree);
    return broken ? opaque(node) : numberExpression(node, ruby);
  }
  if (node.hasError) return opaque(node);
  switch (node.type) {
    case "identifier":
      return nameExpression(node, () => resolveLocal(node, tree));
    case "instance_variable":
      return nameExpression(node, () => ({ kind: "varying" }));
    case "constant":
      return nameExpression(node, () => resolveConstant(node, tree));
    case "true":
    case "false":
      return valueExpression(node, { type: "boolean", value: node.type === "true" });
    case "nil":
      return valueExpression(node, { type: "nil" });
    case "simple_symbol":
      return valueExpression(node, { type: "symbol", value: node.text.slice(1) });
    case "block_argument":
      return node.parts[0]?.type === "simple_symbol" ? tree.lower(node.parts[0]) : opaque(node);
    case "string":
      return lowerString(node);
    case "array":
      return arrayExpression(node, tree);
    case "scope_resolution":
      if (!node.field("scope") || isAssignedInFile(node, tree)) {
        return lowerQualified(node, tree);
      }
  }
  const parts = callParts(node, tree);
  return parts ? new Call(node, parts, tree) : opaque(node);
}

function lowerQualified(node: TreeNode, tree: Tree): Expression {
  const name = nameExpression(node, () => resolveConstant(node, tree));
  name.name = node.text.replace(/^::/, "");
  return name;
}

/** `.5` is no Ruby, and the parser recovers from it by reading a 5. */
function followsLoneDot({ start }: TreeNode, { code }: Tree): boolean {
  return code[start - 1] === "." && code[start - 2] !== ".";
}

function isSignedNumber(node: TreeNode, tree: Tree): boolean {
  if (node.type !== "unary") return false;
  const operand = node.field("operand");
  return (
    operand?.start === node.start + 1 &&
    NUMBERS.has(operand.type) &&
    /[+-]/.test(tree.code.charAt(node.start)) &&
    !commandOnLocal(node, tree)
  );
}

/** The grammar reads `a -1.5` as a call even where `a` is a local. Gives that call, from the `-1.5`. */
function commandOnLocal(unary: TreeNode, tree: Tree): TreeNode | undefined {
  if (!/[ \t]/.test(tree.code.charAt(unary.start - 1))) return undefined;
  let list: TreeNode | undefined = unary;
  while (list && list.type !== "argument_list")
    list = list.parent?.start === unary.start ? list.parent : undefined;
  const call = list?.parent;
  const method = call?.field("method");
  return method && !call?.field("receiver") && isLocal(method, tree) ? call : undefined;
}

/** As `commandOnLocal`, but only where nothing follows, so that the call is one plain subtraction. */
function subtractionFromLocal(unary: TreeNode, tree: Tree): TreeNode | undefined {
  const call = commandOnLocal(unary, tree);
  return call?.end === unary.end && unary.parent?.parent === call ? call : undefined;
}

function callParts(node: TreeNode, tree: Tree): CallParts | undefined {
  switch (node.type) {
    case "binary":
    case "unary": {
      const [nameNode, right] = [node.field("operator"), node.field("right")];
      if (!nameNode || (node.type === "unary" && commandOnLocal(node, tree))) return undefined;
      const name = WORD_OPERATORS.get(nameNode.text) ?? nameNode.text;
      const receiver = node.field("left") ?? node.field("operand");
      const customised = (): boolean => tree.mentions(REOPENED_CORE) && defines(name, tree);
      return { form: node.type, nameNode, name, receiver, args: right ? [right] : [], customised };
    }
    case "scope_resolution": {
      const nameNode = node.field("name");
      return nameNode && { form: "property", nameNode, receiver: node.field("scope") };
    }
    case "element_reference": {
      const [receiver, ...args] = node.parts;
      return isTarget(node) ? undefined : { form: "index", nameNode: node, name: "[]", receiver, args };
    }
    case "call":
      return methodCallParts(node, tree);
    default:
      return undefined;
  }
}

function methodCallParts(node: TreeNode, tree: Tree): CallParts | undefined {
  const [nameNode, receiver] = [node.field("method"), node.field("receiver")];
  if (!nameNode || nameNode.start === nameNode.end) return undefined;
  const written = node.field("arguments")?.parts ?? [];
  const [first] = written;
  if (!receiver && first?.type === "unary" && subtractionFromLocal(first, tree)) {
    const [operator, operand] = [first.field("operator"), first.field("operand")];
    return operator && operand && { form: "binary", nameNode: operator, receiver: nameNode, args: [operand] };
  }
  const args: TreeNode[] = [];
  const options: [string, TreeNode][] = [];
  for (const argument of written) {
    const [key, value] = argument.type === "pair" ? [argument.field("key"), argument.field("value")] : [];
    if (key && value && /^(hash_key|simple)_symbol$/.test(key.type))
      options.push([key.text.replace(":", ""), value]);
    else args.push(argument);
  }
  const customised = (): boolean =>
    (!receiver || tree.mentions(REOPENED_CORE)) && defines(nameNode.text, tree);
  const block = node.field("block");
  return { form: receiver ? "method" : "function", nameNode, receiver, args, options, block, customised };
}

const DEFINER = String.raw`\b(def\s+(\w+\.)?|(alias|alias_method|define_method)[\s(]+:?)`;
const MOST_NAMES = 2_000;
const patternDefining = memoized(
  (name: string) => new RegExp(`${DEFINER}${escapeForRegExp(name)}(?![\\w?!=])`),
  MOST_NAMES,
);

function defines(name: string, tree: Tree): boolean {
  return tree.mentions(patternDefining(name));
}

function lowerString(node: TreeNode): Expression {
  const raw = /^('|%q)/.test(node.text);
  let value = "";
  for (const { type, text } of node.parts) {
    // Ruby drops the CR of a line end, and single quotes have escapes of their own.
    const plain = type === "string_content" && !(raw ? /[\\\r]/ : /\r|#[@$]/).test(text);
    const piece = plain ? text : type === "escape_sequence" ? readEscape(text) : undefined;
    if (piece === undefined) return opaque(node, "text");
    value += piece;
  }
  return valueExpression(node, { type: "string", value });
}
