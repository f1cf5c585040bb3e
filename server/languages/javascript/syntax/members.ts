import { LIMITS } from "../../../../shared/limits";
import { isEverAssigned, memberSlot, type Mention, type Owner } from "../../../syntax/structure/members";
import type { Slot } from "../../../syntax/structure/reader";
import type { Tree } from "../../../syntax/tree";
import type { TreeNode } from "../../../syntax/treeNode";
import { localSlot } from "./names";
import { enclosingPattern, FUNCTIONS } from "./scopes";

/** A class, one of its instances, or an object literal. */
interface Holder {
  body: TreeNode;
  isStatic: boolean;
}

const FIELDS = /^(public_)?field_definition$/;
const CLASSES = /^((abstract_)?class_declaration|class)$/;
const BINDS_THIS = {
  has: (type: string) => type !== "arrow_function" && (FUNCTIONS.has(type) || FIELDS.test(type)),
};

/** For `this.total`, `cart.total` and `totals["net"]`, and for a field where it is declared. */
export function propertySlot(node: TreeNode, tree: Tree): Slot | undefined {
  const token = keyOf(node) ?? node;
  if (!isEverAssigned(token.text, tree) && !holderOf(node.field("object"), tree) && !isField(node))
    return undefined;
  const mention = mentionAt(token, tree);
  return mention && memberSlot(token.text, mention.owner, (other) => mentionAt(other, tree), tree);
}

/** The method, getter or field that `this.name`, `Class.name` or `instance.name` stands for. */
export function definitionOfMember(member: TreeNode, tree: Tree): TreeNode | undefined {
  const holder = holderOf(member.field("object"), tree);
  const name = member.field("property")?.text;
  return holder && name !== undefined ? definitionIn(holder, name, tree) : undefined;
}

export function constructorOf(name: TreeNode, tree: Tree): TreeNode | undefined {
  const body = classNamed(name, tree);
  return body && definitionIn({ body, isStatic: false }, "constructor", tree);
}

export function nameOfDefinition(definition: TreeNode): TreeNode | undefined {
  return definition.field("name") ?? definition.field("property") ?? definition.field("key");
}

/** The node that a variable is given once and for all, or the function or class that declares it. */
export function soleDefinition(name: TreeNode, tree: Tree): TreeNode | undefined {
  const [target, another] =
    (/^(shorthand_property_)?identifier$/.test(name.type) && localSlot(name, tree)?.targets) || [];
  if (!target || another || target.parent?.field("name") !== target) return undefined;
  const value = target.is("variable_declarator", "name") ? target.parent.field("value") : target.parent;
  return value && tree.nodeOf(tree.lower(value));
}

function definitionIn({ body, isStatic }: Holder, name: string, tree: Tree): TreeNode | undefined {
  return body.memo(`definition ${name} ${isStatic}`, () =>
    tree
      .occurrences(name, body)
      .map(({ parent }) => parent)
      .findLast(
        (part) =>
          part?.parent === body &&
          nameOfDefinition(part)?.text === name &&
          part.type !== "method_signature" &&
          !hasKeyword(part, "set") &&
          hasKeyword(part, "static") === isStatic,
      ),
  );
}

export function hasKeyword(definition: TreeNode, keyword: string): boolean {
  const name = nameOfDefinition(definition) ?? definition.field("pattern");
  return definition.children.some((child) => child.end <= (name?.start ?? 0) && child.text === keyword);
}

function classNamed(name: TreeNode | undefined, tree: Tree): TreeNode | undefined {
  const definition = name && soleDefinition(name, tree);
  return definition && CLASSES.test(definition.type) ? definition.field("body") : undefined;
}

function holderOf(object: TreeNode | undefined, tree: Tree): Holder | undefined {
  if (object?.type === "this") {
    const member = object.closest(BINDS_THIS);
    const body = member?.parent?.type === "pair" ? member.parent.parent : member?.parent;
    const isHeld = body?.type === "class_body" || body?.type === "object";
    return member && body && isHeld ? { body, isStatic: hasKeyword(member, "static") } : undefined;
  }
  const definition = object?.type === "identifier" ? soleDefinition(object, tree) : object;
  if (definition?.type === "object") return { body: definition, isStatic: false };
  const isInstance = definition?.type === "new_expression";
  const body = classNamed(isInstance ? definition.field("constructor") : object, tree);
  return body && { body, isStatic: !isInstance };
}

function keyOf(node: TreeNode): TreeNode | undefined {
  if (node.type === "member_expression") return node.field("property");
  const index = node.type === "subscript_expression" ? node.field("index") : undefined;
  return index?.type === "string" ? index.parts[0] : undefined;
}

/** A field's definition, or a constructor's parameter that declares one. */
function isField(name: TreeNode): boolean {
  const definition = name.parent;
  if (!definition) return false;
  if (FIELDS.test(definition.type)) return nameOfDefinition(definition) === name;
  const isParameter = definition.type.endsWith("_parameter") && definition.field("pattern") === name;
  return (
    isParameter && ["private", "protected", "public", "readonly"].some((word) => hasKeyword(definition, word))
  );
}

function fieldOwner({ body, isStatic }: Holder, tree: Tree): Owner {
  return { key: `class ${body.start} ${isStatic}`, scope: tree.root, reach: "field" };
}

function mentionAt(token: TreeNode, tree: Tree): Mention | undefined {
  if (isField(token)) {
    const body = token.closest(new Set(["class_body"]));
    const isStatic = token.parent !== undefined && hasKeyword(token.parent, "static");
    return body && { node: token, owner: fieldOwner({ body, isStatic }, tree), isTarget: true };
  }
  const node = token.type === "string_fragment" ? token.parent?.parent : token.parent;
  const object = node && keyOf(node) === token ? node.field("object") : undefined;
  if (!node || !object) return undefined;
  const holder = holderOf(object, tree);
  const owner = holder?.body.type === "class_body" ? fieldOwner(holder, tree) : pathOwner(object, tree);
  const target = enclosingPattern(node);
  const isTarget =
    target.is("assignment_expression", "left") ||
    target.is("augmented_assignment_expression", "left") ||
    target.parent?.type === "update_expression";
  return owner && { node, owner, isTarget };
}

/** Any other object is known only by how its path is spelled. */
function pathOwner(object: TreeNode, tree: Tree): Owner | undefined {
  let root: TreeNode | undefined = object;
  for (let steps = 0; root?.type === "member_expression" && steps < LIMITS.nesting; steps++)
    root = root.field("object");
  const scope =
    root?.type === "this"
      ? (holderOf(root, tree)?.body ?? root.closest(BINDS_THIS))
      : root?.type === "identifier"
        ? localSlot(root, tree)?.scope
        : undefined;
  return scope && { key: `path ${scope.start} ${object.text}`, scope, reach: "property" };
}
