import type { CallExpression } from "../../../syntax/expression";
import { update } from "../../../syntax/lowering";
import { isEverAssigned } from "../../../syntax/structure/members";
import { declaredAs, type DeclaredType, type Supply, UNKNOWN_SUPPLY } from "../../../syntax/structure/model";
import type { Tree } from "../../../syntax/tree";
import type { TreeNode } from "../../../syntax/treeNode";
import { tagsOn } from "./jsdoc";
import { routineAt } from "./routines";
import { enclosingPattern } from "./scopes";
import { annotatedType, recordType, typeIn } from "./types";

export function updateOf(node: TreeNode, tree: Tree): CallExpression | undefined {
  return node.type === "augmented_assignment_expression" ? update(node, tree) : undefined;
}

export function supplyOf(target: TreeNode, tree: Tree): { holder: TreeNode; supply: Supply } {
  const pattern = enclosingPattern(target);
  const parent = pattern.parent ?? pattern;
  // A parameter and a loop's variable have their values before the body runs.
  const isHeader = /^(formal_parameters|arrow_function|for_in_statement|catch_clause)$/.test(parent.type);
  const isHoisted = /function|class/.test(parent.type);
  let supply = wholeSupply(pattern, parent, tree);
  const path: TreeNode[] = [];
  for (let node = target; node !== pattern && node.parent; node = node.parent) path.unshift(node);
  for (const part of path) supply = partSupply(part, supply, tree);
  return { holder: isHeader || isHoisted ? pattern : parent, supply };
}

function wholeSupply(pattern: TreeNode, parent: TreeNode, tree: Tree): Supply {
  const valueOf = (node: TreeNode | undefined): Supply =>
    node ? { kind: "value", value: tree.lower(node) } : { kind: "nothing" };
  switch (parent.type) {
    case "variable_declarator":
    case "field_definition":
    case "public_field_definition": {
      const value = parent.field("value");
      // A field that nothing here assigns to gets its value out of sight, as `declare const` does.
      const isGivenElsewhere =
        !value &&
        (parent.type === "variable_declarator"
          ? parent.parent?.parent?.type === "ambient_declaration"
          : !isEverAssigned(pattern.text, tree));
      const type = annotatedType(parent.field("type"), tree) ?? documentedType(parent, tree);
      return declaredAs(type, isGivenElsewhere ? UNKNOWN_SUPPLY : valueOf(value));
    }
    case "assignment_expression":
      return declaredAs(documentedType(parent, tree), valueOf(parent.field("right")));
    case "augmented_assignment_expression": {
      const value = updateOf(parent, tree);
      return value ? { kind: "value", value } : UNKNOWN_SUPPLY;
    }
    case "for_in_statement":
      return parent.field("operator")?.text === "of"
        ? { kind: "element", of: valueOf(parent.field("right")) }
        : UNKNOWN_SUPPLY;
    case "formal_parameters":
      return parameterSupply(pattern, parent.parent ?? parent, parent.parts.indexOf(pattern), tree);
    case "arrow_function":
      return parameterSupply(pattern, parent, 0, tree);
    default:
      return UNKNOWN_SUPPLY;
  }
}

function documentedType(declaration: TreeNode, tree: Tree): DeclaredType | undefined {
  const tag = tagsOn(declaration).find(({ tag }) => tag === "type");
  return tag && typeIn(tag.type, tree);
}

function parameterSupply(parameter: TreeNode, routine: TreeNode, position: number, tree: Tree): Supply {
  const tags = tagsOn(routine).filter(({ tag }) => /^(param|arg(ument)?)$/.test(tag));
  const name = /^[\w$]+/.exec(parameter.text)?.[0];
  const wholes = tags.filter((tag) => !tag.name.includes("."));
  // A destructured parameter has no name but the one that its tag gives it.
  const own = name === undefined ? wholes[position] : wholes.find((tag) => tag.name === name);
  const documented = own && (typeIn(own.type, tree) ?? recordType(own.type, () => undefined));
  const member = (key: string): DeclaredType | undefined => {
    const tag = tags.find((candidate) => candidate.name === `${own?.name}.${key}`);
    return tag ? typeIn(tag.type, tree) : documented?.member(key);
  };
  const supply: Supply = { kind: "parameter", routine: routineAt(routine, tree), position };
  return declaredAs(documented && { ...documented, member }, supply);
}

/** What one part of a pattern gets, where the pattern around it gets `whole`. */
function partSupply(part: TreeNode, whole: Supply, tree: Tree): Supply {
  const pattern = part.parent ?? part;
  const withDefault = (fallback: TreeNode | undefined): Supply =>
    fallback ? { kind: "default", of: whole, fallback: tree.lower(fallback) } : whole;
  switch (pattern.type) {
    case "array_pattern": {
      const key = pattern.children.filter(({ text, end }) => text === "," && end <= part.start).length;
      return { kind: "member", of: whole, key };
    }
    case "object_pattern": {
      const key = part.field("key") ?? part.field("left") ?? part;
      return { kind: "member", of: whole, key: key.text.replace(/["']/g, "") };
    }
    case "assignment_pattern":
    case "object_assignment_pattern":
      return withDefault(pattern.field("right"));
    case "required_parameter":
    case "optional_parameter":
      return declaredAs(annotatedType(pattern.field("type"), tree), withDefault(pattern.field("value")));
    case "rest_pattern":
      return UNKNOWN_SUPPLY;
    default:
      return whole;
  }
}
