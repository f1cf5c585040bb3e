import { escapeForRegExp } from "../../../../shared/escapeForRegExp";
import { constructOf } from "../../../syntax/expression";
import type { Stand, SurroundingsReader } from "../../../syntax/surroundings";
import type { TreeNode } from "../../../syntax/treeNode";

const TYPE_QUERY = new Set(["type_query"]);
const STATEMENT_LISTS = /^(program|statement_block|switch_(case|default))$/;
const ENDS_WITH_BLOCK = /^((function|class|interface)_declaration|(try|switch)_statement)$/;

export const surroundings: SurroundingsReader = {
  standOf,

  keyOf(node) {
    const isShorthand = node.type === "shorthand_property_identifier";
    const entry = isShorthand ? node : node.is("pair", "value") ? node.parent : undefined;
    const [record, key] = [entry?.parent, entry?.field("key") ?? entry];
    const name = /^["']?([a-z_$][\w$]*)["']?$/i.exec(key?.text ?? "")?.[1];
    // A method may read the field, and a spread or a second key may replace it.
    const isPlain = record?.parts.every(
      (part) =>
        part.type === "shorthand_property_identifier" ||
        (part.type === "pair" && !/\bthis\b/.test(part.text)),
    );
    return name && isPlain ? { type: "string", value: name } : undefined;
  },

  audienceOf({ name, kind, writes, routine, state }, _, { text, tree, ir }) {
    const word = new RegExp(String.raw`(?<![\w$])${escapeForRegExp(name)}(?![\w$])`);
    const isInMarkup = text !== tree.code && text.split(word).length > tree.code.split(word).length;
    const isProperty = ir.memberWrites.named(name).some(({ start }) => start === writes[0]?.start);
    if (isInMarkup || isProperty || state) return "unseen";
    // A global may be read as a property too.
    if (kind === "global") return tree.code.includes(`.${name}`) ? "unseen" : "other files";
    if (routine.kind !== "file" && /\barguments\b/.test(tree.code.slice(routine.start, routine.end)))
      return "unseen";
    const isExported = [...ir.exports.byName.values()]
      .flat()
      .some((each) => writes.some(({ target }) => target === each));
    return isExported ? "other files" : "none";
  },

  isPlainRoutine(routine, _, file) {
    const { body, results } = routine.code;
    const last = constructOf(constructOf(body, "sequence")?.steps.at(-1), "exit");
    const text = file.textOf(routine);
    const returnsAtEnd =
      results[0] === body || (last?.to === "return" && text.split(/\breturn\b/).length === 2);
    const { type } = file.tree.nodeOf(routine);
    return /^(function_declaration|arrow_function)$/.test(type) && !/^async\b/.test(text) && returnsAtEnd;
  },

  continuesStatement(token, offset, text) {
    if (!/^[([`+\-/]/.test(text)) return false;
    let statement = token;
    while (statement.type !== "expression_statement" && statement.parent?.start === offset)
      statement = statement.parent;
    const siblings = STATEMENT_LISTS.test(statement.parent?.type ?? "")
      ? (statement.parent?.parts ?? [])
      : [];
    const previous = statement.start === offset ? siblings[siblings.indexOf(statement) - 1] : undefined;
    const isEnded =
      !previous ||
      previous.fieldName === "value" ||
      statement.parent?.childBefore(statement)?.text === ";" ||
      previous.text.endsWith(";") ||
      (previous.text.endsWith("}") && ENDS_WITH_BLOCK.test(previous.type));
    return !isEnded;
  },
};

/** The whole pattern in which a name is bound, or else the name itself. */
function enclosingPattern(name: TreeNode): TreeNode {
  let node = name;
  const binds = ({ type }: TreeNode): boolean =>
    /^((array|object|rest)_pattern|(parenthesized|non_null|as)_expression)$/.test(type) ||
    (type.endsWith("_pattern") && /^(value|left)$/.test(node.fieldName ?? ""));
  while (node.parent && binds(node.parent)) node = node.parent;
  return node;
}

function standOf(node: TreeNode): Stand {
  const { parent } = node;
  const target = enclosingPattern(node);
  if (node.type === "shorthand_property_identifier") return "shorthand";
  if (parent?.type === "export_specifier" || parent?.type === "export_statement") return "exported";
  if (parent?.type === "template_substitution")
    return parent.parent?.is("call_expression", "arguments") ? "other" : "template";
  // A component may take its child as a number.
  if (parent?.type === "jsx_expression" && parent.parent?.type === "jsx_element")
    return /^<[a-z][\w-]*[\s>]/.test(parent.parent.text) ? "template" : "other";
  if (parent?.type === "sequence_expression")
    return parent.parts.at(-1) === node ? standOf(parent) : "discarded";
  const isWritten =
    target.is("assignment_expression", "left") ||
    target.is("augmented_assignment_expression", "left") ||
    target.is("for_in_statement", "left") ||
    parent?.type === "update_expression" ||
    parent?.field("operator")?.text === "delete";
  if (isWritten || node.closest(TYPE_QUERY)) return "fixed";
  if (parent?.type === "expression_statement")
    return parent.is("for_statement", "condition") ? "other" : "discarded";
  return node.is("for_statement", "increment") || node.is("for_statement", "initializer")
    ? "discarded"
    : "other";
}
