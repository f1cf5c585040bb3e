import { escapeForRegExp } from "../../../../shared/escapeForRegExp";
import type { Stand, SurroundingsReader } from "../../../syntax/surroundings";
import type { TreeNode } from "../../../syntax/treeNode";
import { enclosingPattern } from "./scopes";

const TYPE_QUERY = new Set(["type_query"]);

export const surroundings: SurroundingsReader = {
  standOf,

  entryOf(node) {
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
    return record && name && isPlain ? { record, key: { type: "string", value: name } } : undefined;
  },

  isTernary: ({ type }) => type === "ternary_expression",

  audienceOf({ name, reach, targets, scope }, { text, tree }) {
    const word = new RegExp(String.raw`(?<![\w$])${escapeForRegExp(name)}(?![\w$])`);
    const isInMarkup = text !== tree.code && text.split(word).length > tree.code.split(word).length;
    const isProperty = targets.some(({ parent }) => parent?.parts[0]?.type === "accessibility_modifier");
    if (isInMarkup || isProperty) return "unseen";
    // A global may be read as a property too.
    const isGlobal = reach === "property" && targets.every(({ type }) => type === "identifier");
    if (reach !== "local") return isGlobal && !tree.code.includes(`.${name}`) ? "other files" : "unseen";
    if (scope !== tree.root && /\barguments\b/.test(scope.text)) return "unseen";
    const isExported = targets.some(({ parent }) => parent?.parent?.parent?.type === "export_statement");
    return isExported && scope.type !== "arrow_function" && !scope.type.includes("function")
      ? "other files"
      : "none";
  },

  isInitialised: ({ targets, reach }) =>
    reach === "local" && targets.every(({ parent }) => parent?.parent?.type !== "variable_declaration"),

  isPlainRoutine(routine) {
    const body = routine.field("body");
    const returnsAtEnd =
      body?.type !== "statement_block" ||
      (body.parts.at(-1)?.type === "return_statement" && body.text.split(/\breturn\b/).length === 2);
    return (
      /^(function_declaration|arrow_function)$/.test(routine.type) &&
      !/^async\b/.test(routine.text) &&
      returnsAtEnd
    );
  },
};

function standOf(node: TreeNode): Stand {
  const { parent } = node;
  const target = enclosingPattern(node);
  if (node.type === "shorthand_property_identifier") return "shorthand";
  if (parent?.type === "export_specifier" || parent?.type === "export_statement") return "exported";
  if (parent?.type === "template_substitution")
    return parent.parent?.is("call_expression", "arguments") ? "other" : "template";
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
