import { ruby } from "../../../../shared/languages/ruby";
import { type Entry, type Expression, wordOf } from "../../../syntax/expression";
import type { Lowering } from "../../../syntax/lowering";
import { isCutShort, readEscape } from "../../../syntax/tokens";
import type { TreeNode } from "../../../syntax/treeNode";
import { isShownAttribute } from "../templates/attributes";
import { lowerCall } from "./calls";
import { isAssignedInFile } from "./constants";
import { lowerDefinition } from "./definitions";
import { lowerStatement, lowerStatements } from "./statements";
import { declareGroups, lowerAssignment, readName } from "./targets";

const NUMBERS = new Set(["integer", "float", "rational", "complex"]);
/** Ruby accepts `1if x`. */
const KEYWORDS_AFTER_NUMBER = /^(if|unless|while|until|and|or|then|else|end|do|rescue|in|when)\b/;
const WORD_OPERATORS = new Map(Object.entries({ and: "&&", or: "||", not: "!" }));

export function isNumber(node: TreeNode): boolean {
  if (node.type !== "unary") return NUMBERS.has(node.type);
  const [sign, operand] = node.children;
  return operand?.start === node.start + 1 && NUMBERS.has(operand.type) && /[+-]/.test(sign?.text ?? "");
}

export function lower(node: TreeNode, lowering: Lowering): Expression {
  return node.isShown ? lowerShown(node, lowering) : lowerNode(node, lowering);
}

/** What a template prints is a part of its text. The pairs among a tag's attributes are printed one by one. */
function lowerShown(node: TreeNode, lowering: Lowering): Expression {
  if (node.hasError) return lowerNode(node, lowering);
  const each = (): Expression[] => node.parts.map((part) => lowerShown(part, lowering));
  if (node.type === "array" || node.type === "hash") return lowering.unknown(node, each());
  const [key, value] = node.type === "pair" ? node.fields("key", "value") : [];
  if (!key || !value) return lowering.construct(node, { kind: "text", parts: [lowerNode(node, lowering)] });
  const isNested = node.parent?.parent?.type === "pair";
  return isNested || isShownAttribute(key.text.replace(/[:"']/g, ""))
    ? lowering.unknown(node, [lowering.lower(key), lowerShown(value, lowering)])
    : lowerNode(node, lowering);
}

function lowerNode(node: TreeNode, lowering: Lowering): Expression {
  if (isNumber(node)) {
    const { code } = lowering.file;
    // `.5` is no Ruby, and the parser recovers from it by reading a 5.
    const followsLoneDot = code[node.start - 1] === "." && code[node.start - 2] !== ".";
    return followsLoneDot || isCutShort(node, code, KEYWORDS_AFTER_NUMBER)
      ? lowering.unknown(node, [])
      : lowering.number(node, ruby);
  }
  // A method or a block keeps its shape around an error, so that the rest of it is still followed.
  return (
    (node.hasError ? undefined : lowerExpression(node, lowering)) ??
    lowerDefinition(node, lowering) ??
    lowerStatement(node, lowering) ??
    lowering.unknown(node)
  );
}

function lowerExpression(node: TreeNode, lowering: Lowering): Expression | undefined {
  switch (node.type) {
    case "identifier":
      // A partial's locals are found as members of its `self`, and Rails gives them under this name too.
      if (node.text === "local_assigns") return lowering.construct(node, { kind: "self" });
      return /^(raise|fail)$/.test(node.text) ? lowering.exit(node, "throw") : readName(node, lowering);
    case "instance_variable":
    case "class_variable":
    case "global_variable":
    case "constant":
      return readName(node, lowering);
    case "call":
      return lowerCall(node, lowering);
    case "simple_symbol":
      return lowering.value(node, { type: "symbol", value: node.text.slice(1) });
    case "string":
      return lowerString(node, lowering);
    case "bare_string":
    case "bare_symbol":
    case "delimited_symbol": {
      const [content, more] = node.parts;
      if (content?.type !== "string_content" || more || content.text.includes("\\")) return undefined;
      return lowering.value(node, {
        type: node.type === "bare_string" ? "string" : "symbol",
        value: content.text,
      });
    }
    case "binary":
    case "unary":
      return lowerOperation(node, lowering);
    case "assignment":
    case "operator_assignment":
      return lowerAssignment(node, lowering);
    case "element_reference": {
      const [receiver, ...args] = lowering.all(node.parts);
      return lowering.call(node, { form: "index", name: "[]", nameSpan: node, receiver, args });
    }
    case "scope_resolution": {
      const [scope, name] = [node.field("scope"), node.field("name")];
      if (!scope || !name || isAssignedInFile(node, lowering)) return readName(node, lowering);
      return lowering.call(node, {
        form: "property",
        name: name.text,
        nameSpan: name,
        receiver: lowering.lower(scope),
      });
    }
    case "true":
    case "false":
      return lowering.value(node, { type: "boolean", value: node.type === "true" });
    case "nil":
      return lowering.value(node, { type: "nil" });
    case "self":
      return lowering.construct(node, { kind: "self" });
    case "array":
    case "string_array":
    case "symbol_array":
    case "right_assignment_list":
      return lowering.array(node, lowering.all(node.parts));
    case "hash":
    case "pair":
      return lowering.construct(node, {
        kind: "record",
        entries: (node.type === "pair" ? [node] : node.parts).map((pair) => lowerEntry(pair, lowering)),
      });
    case "splat_argument":
    case "hash_splat_argument":
    case "block_argument": {
      const of = lowering.optional(node.parts[0]) ?? lowering.unknown(node, []);
      if (node.type === "block_argument" && wordOf(of) !== undefined) return of;
      const as =
        node.type === "splat_argument" ? "list" : node.type === "block_argument" ? "block" : "record";
      return lowering.construct(node, { kind: "spread", of, as });
    }
    case "yield":
      return lowering.construct(node, {
        kind: "invoke",
        callee: "block",
        args: lowering.all(node.parts[0]?.parts ?? []),
      });
    case "super":
      return lowering.construct(node, { kind: "invoke", callee: "super", args: [] });
    case "interpolation":
      return lowering.construct(node, { kind: "text", parts: interpolatedIn(node, lowering) });
    case "string_content":
    case "heredoc_content":
    case "heredoc_end":
      return lowering.unknown(node, []);
    default:
      return undefined;
  }
}

function lowerOperation(node: TreeNode, lowering: Lowering): Expression | undefined {
  const [operator, left, right] = [node.field("operator"), node.field("left"), node.field("right")];
  if (!operator) return undefined;
  const receiver = lowering.optional(left ?? node.field("operand"));
  const args = right && [lowering.lower(right)];
  const name = WORD_OPERATORS.get(operator.text) ?? operator.text;
  if (name === "=~" && left?.type === "regex") declareGroups(left, lowering);
  return lowering.call(node, { form: right ? "binary" : "unary", name, nameSpan: operator, receiver, args });
}

function lowerEntry(pair: TreeNode, lowering: Lowering): Entry {
  const [key, value] = [pair.field("key"), pair.field("value")];
  if (!key) return { key: undefined, value: lowering.optional(pair.parts[0]) ?? lowering.unknown(pair, []) };
  const computed = key.type === "hash_key_symbol" ? undefined : lowering.lower(key);
  return {
    key: computed ? (wordOf(computed) ?? computed) : key.text,
    value: value ? lowering.lower(value) : readName(key, lowering),
  };
}

function interpolatedIn(interpolation: TreeNode, lowering: Lowering): Expression[] {
  const { parts } = interpolation;
  return parts.length > 1 ? [lowerStatements(interpolation, lowering)] : lowering.all(parts);
}

function lowerString(node: TreeNode, lowering: Lowering): Expression {
  const { text: written } = node;
  if (/^(["'])[^\\\r#]*\1$/.test(written))
    return lowering.value(node, { type: "string", value: written.slice(1, -1) });
  // Ruby drops the CR of a line end, and single quotes have escapes of their own.
  const unclear = /^('|%q)/.test(written) ? /[\\\r]/ : /\r|#[@$]/;
  const pieces = node.parts.map(({ type, text }) =>
    type === "string_content" && !unclear.test(text)
      ? text
      : type === "escape_sequence"
        ? readEscape(text)
        : undefined,
  );
  if (!pieces.includes(undefined)) return lowering.value(node, { type: "string", value: pieces.join("") });
  const parts = node.parts.flatMap((part) =>
    part.type === "interpolation" ? interpolatedIn(part, lowering) : [],
  );
  return lowering.construct(node, { kind: "text", parts }, "text");
}
