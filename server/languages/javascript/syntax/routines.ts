import { once } from "../../../../shared/once";
import type { Expression } from "../../../syntax/expression";
import type { Routine } from "../../../syntax/structure/model";
import type { Tree } from "../../../syntax/tree";
import type { TreeNode } from "../../../syntax/treeNode";
import { tagsOn } from "./jsdoc";
import { constructorOf, definitionOfMember, hasKeyword, nameOfDefinition, soleDefinition } from "./members";
import { localSlot } from "./names";
import { FUNCTIONS, roleOf } from "./scopes";
import { annotatedType, typeIn } from "./types";

export function routineAt(node: TreeNode, tree: Tree): Routine {
  return node.memo("routine", () => {
    const definition = node.field("name") ? node : tree.outermost(node).parent;
    const isNamed = definition === node || /declarator|pair|field_definition/.test(definition?.type ?? "");
    const name = definition && isNamed ? nameOfDefinition(definition) : undefined;
    return {
      start: node.start,
      end: node.end,
      home: node.home,
      name: name?.text,
      isExposed: definition !== undefined && name !== undefined && isExposed(definition, name),
      results: once(() => resultsOf(node, tree)),
      resultType: once(() => {
        const documented = tagsOn(node).find(({ tag }) => /^returns?$/.test(tag));
        return (
          annotatedType(node.field("return_type"), tree) ?? (documented && typeIn(documented.type, tree))
        );
      }),
      parameters: once(() => {
        const list = node.field("parameters") ?? node.field("parameter");
        const names = list ? tree.tokensMatching(/[a-z_$]/i, list) : [];
        return names
          .filter((token) => roleOf(token)?.kind === "declaration")
          .map((token) => tree.lower(token));
      }),
      references: once(() => referencesTo(node, name, tree)),
    };
  });
}

/** The function that a name or a member stands for. */
export function functionNamed(reference: TreeNode, tree: Tree): TreeNode | undefined {
  const definition =
    reference.type === "member_expression"
      ? definitionOfMember(reference, tree)
      : soleDefinition(reference, tree);
  const value = definition?.field("value") ?? definition;
  return value && FUNCTIONS.has(value.type) ? value : undefined;
}

export function functionRunBy(node: TreeNode, tree: Tree): TreeNode | undefined {
  const [callee, made] = [node.field("function"), node.field("constructor")];
  if (callee) return functionNamed(callee, tree);
  if (made) return constructorOf(made, tree);
  const getter = node.type === "member_expression" ? functionNamed(node, tree) : undefined;
  return getter && hasKeyword(getter, "get") ? getter : undefined;
}

function isExposed(definition: TreeNode, name: TreeNode): boolean {
  if (name.type !== "identifier") return !name.text.startsWith("#") && !hasKeyword(definition, "private");
  const statement = definition.type === "variable_declarator" ? definition.parent : definition;
  return statement?.parent?.type === "export_statement";
}

function resultsOf(routine: TreeNode, tree: Tree): Expression[] {
  const body = routine.field("body");
  if (!body || routine.type.startsWith("generator")) return [];
  if (body.type !== "statement_block") return [tree.lower(body)];
  return tree
    .occurrences("return", body)
    .flatMap(({ parent }) =>
      parent?.type === "return_statement" && parent.closest(FUNCTIONS) === routine
        ? parent.parts.slice(0, 1)
        : [],
    )
    .map((value) => tree.lower(value));
}

function referencesTo(routine: TreeNode, name: TreeNode | undefined, tree: Tree): Expression[] {
  const own = name && routine.type !== "function_expression" ? [] : [routine];
  const className = name?.text === "constructor" ? routine.parent?.parent?.field("name") : undefined;
  const variable = className ?? (name?.type === "identifier" ? name : undefined);
  const mentions = variable
    ? (localSlot(variable, tree)?.reads() ?? [])
    : (name ? tree.words(name.text) : []).flatMap(
        (token) => (token.is("member_expression", "property") && token.parent) || [],
      );
  const references = mentions.flatMap((mention) => {
    if (mention.parent && functionRunBy(mention.parent, tree) === routine) return mention.parent;
    return functionNamed(mention, tree) === routine ? mention : [];
  });
  const isAssigned = tree.outermost(routine).parent?.type === "variable_declarator";
  return [...(isAssigned ? [] : own), ...references].map((node) => tree.lower(node));
}
