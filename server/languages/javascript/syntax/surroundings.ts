import { escapeForRegExp } from "../../../../shared/escapeForRegExp";
import type { Stand, SurroundingsReader } from "../../../syntax/surroundings";
import type { TreeNode } from "../../../syntax/treeNode";
import { enclosingPattern, FUNCTIONS } from "./scopes";

const TYPE_QUERY = new Set(["type_query"]);
const STATEMENT_LISTS = /^(program|statement_block|switch_(case|default))$/;
const ENDS_WITH_BLOCK = /^((function|class|interface)_declaration|(try|switch)_statement)$/;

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

  mayGiveNothing(node, tree) {
    const body = FUNCTIONS.has(node.type) ? node.field("body") : undefined;
    if (body?.type !== "statement_block") return false;
    const isBare = ({ parent }: TreeNode): boolean =>
      parent?.type === "return_statement" && parent.parts.length === 0 && parent.closest(FUNCTIONS) === node;
    return !alwaysLeaves(body) || tree.occurrences("return", body).some(isBare);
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

function alwaysLeaves(statement: TreeNode | undefined): boolean {
  switch (statement?.type) {
    case "statement_block":
    case "else_clause":
    case "catch_clause":
      return alwaysLeaves(statement.parts.at(-1));
    case "if_statement":
      return alwaysLeaves(statement.field("consequence")) && alwaysLeaves(statement.field("alternative"));
    case "try_statement":
      return statement.fields("body", "handler").every(alwaysLeaves);
    default:
      return statement?.type === "return_statement" || statement?.type === "throw_statement";
  }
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
