// The targets of declarations, assignments and parameters.
import type { Expression, LazyType, NameExpression, Supply, Write } from "../../../syntax/expression";
import { declaredAs, type Lowering, type Scope, UNKNOWN } from "../../../syntax/lowering";
import type { TreeNode } from "../../../syntax/treeNode";
import { referredBy, writeTo } from "./frameworks/roles";
import { inside, keyText } from "./nodes";
import { annotatedType } from "./types";

/** How the names of a pattern are declared. Without it, they are assigned to. */
export interface Declaring {
  as: NonNullable<Write["declares"]>;
  scope: Scope;
}

export function readName(node: TreeNode, lowering: Lowering): NameExpression {
  const name = lowering.name(node, node.text);
  lowering.resolveLater(name);
  return name;
}

/** For a target that is one name, property or index. */
export function writeOf(node: TreeNode, supply: Supply, lowering: Lowering, declaring?: Declaring): Write {
  const wrapped = inside(node);
  if (wrapped) return writeOf(wrapped, supply, lowering, declaring);
  const state = lowering.file.keepsState && !declaring ? referredBy(node, lowering) : undefined;
  if (state?.state) return writeTo(state, node, supply, lowering);
  const member = /^(member|subscript)_expression$/.test(node.type) ? lowering.lower(node) : undefined;
  if (member?.kind === "call") {
    const [index] = member.args;
    const key = !index
      ? member.name
      : index.kind === "value" && index.value.type === "string"
        ? index.value.value
        : "";
    return lowering.write(member, key, supply);
  }
  const name = lowering.name(node, node.text);
  if (declaring) name.variable = lowering.declare(name.name, declaring.scope);
  return lowering.write(name, name.name, supply, declaring?.as);
}

export function writesOf(
  pattern: TreeNode,
  supply: Supply,
  lowering: Lowering,
  declaring?: Declaring,
): Write[] {
  const inner = (part: TreeNode | undefined, given: Supply): Write[] =>
    part ? writesOf(part, given, lowering, declaring) : [];
  const member = (key: string | number): Supply => {
    if (typeof key === "string") lowering.unit.keys.push(key);
    return { kind: "member", of: supply, key };
  };
  const withDefault = (
    target: TreeNode | undefined,
    fallback: TreeNode | undefined,
    type?: LazyType,
  ): Write[] => {
    const lowered = lowering.optional(fallback);
    return inner(
      target,
      declaredAs(type, lowered ? { kind: "default", of: supply, fallback: lowered } : supply),
    );
  };
  switch (pattern.type) {
    case "object_pattern":
      return pattern.parts.flatMap((part) => {
        if (part.type === "rest_pattern")
          return inner(part.parts[0], { kind: "rest", of: supply, as: "record" });
        const key = part.field("key") ?? part.field("left") ?? part;
        if (/computed|number/.test(key.type)) lowering.lower(key);
        const given: Supply =
          key.type === "computed_property_name" ? { kind: "element", of: supply } : member(keyText(key));
        return inner(part.type === "pair_pattern" ? part.field("value") : part, given);
      });
    case "array_pattern": {
      let index = 0;
      return pattern.children.flatMap((part) => {
        if (part.text === ",") index++;
        if (/^(token|comment)$/.test(part.type)) return [];
        return part.type === "rest_pattern"
          ? inner(part.parts[0], { kind: "rest", of: supply, as: "list" })
          : inner(part, member(index));
      });
    }
    case "assignment_pattern":
    case "object_assignment_pattern":
      return withDefault(pattern.field("left"), pattern.field("right"));
    case "required_parameter":
    case "optional_parameter": {
      const type = pattern.field("type");
      lowerNumbersIn(type, lowering);
      return withDefault(
        pattern.field("pattern"),
        pattern.field("value"),
        annotatedType(type, lowering.file),
      );
    }
    case "rest_pattern":
      return inner(pattern.parts[0], supply);
    case "this":
      return [];
    default:
      if (!pattern.hasError) return [writeOf(pattern, supply, lowering, declaring)];
      lowering.lower(pattern);
      return [];
  }
}

/** A type is read from its text, but a literal in it has a hover like any other. */
export function lowerNumbersIn(type: TreeNode | undefined, lowering: Lowering): void {
  if (type && /(?<![\w$])\d/.test(type.text)) lowering.lower(type);
}

export function assign(
  node: TreeNode,
  pattern: TreeNode,
  value: TreeNode | undefined,
  lowering: Lowering,
  {
    type,
    declaring,
    otherwise = UNKNOWN,
  }: { type?: LazyType | undefined; declaring?: Declaring; otherwise?: Supply },
): Expression {
  const lowered = lowering.optional(value);
  const supply = declaredAs(type, lowered ? { kind: "value", value: lowered } : otherwise);
  const writes = writesOf(pattern, supply, lowering, declaring);
  return lowering.construct(node, { kind: "assignment", values: lowered ? [lowered] : [], writes });
}
