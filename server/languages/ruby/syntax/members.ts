import { LIMITS } from "../../../../shared/limits";
import { isEverAssigned, memberSlot, type Mention, type Owner } from "../../../syntax/structure/members";
import type { Slot } from "../../../syntax/structure/reader";
import type { Tree } from "../../../syntax/tree";
import type { TreeNode } from "../../../syntax/treeNode";
import { isLocal, isTarget, localSlot } from "./locals";
import { receiverOf, type Self, selfAt } from "./owners";

const ACCESSORS = /\battr_(reader|accessor|writer)\b/;

/** For `@total`, its accessor, `cart.total` and `totals[:net]`. */
export function attributeSlot(node: TreeNode, tree: Tree): Slot | undefined {
  const token = tokenOf(node);
  const name = token?.text.replace(/^[@:]/, "") ?? "";
  const mention = token && isEverAssigned(name, tree) ? mentionAt(token, name, tree) : undefined;
  return mention && memberSlot(name, mention.owner, (other) => mentionAt(other, name, tree), tree);
}

function tokenOf(node: TreeNode): TreeNode | undefined {
  if (node.type === "call") return node.field("arguments") ? undefined : node.field("method");
  if (node.type !== "element_reference") return node;
  const [, key, another] = node.parts;
  return another
    ? undefined
    : key?.type === "string"
      ? key.parts[0]
      : key?.type === "simple_symbol"
        ? key
        : undefined;
}

/** The kinds of accessor that each class declares, as "Class name". */
function accessorsIn(tree: Tree): Map<string, string[]> {
  return tree.memo("accessors", () => {
    const accessors = new Map<string, string[]>();
    for (const macro of tree.tokensMatching(ACCESSORS).filter((token) => token.is("call", "method"))) {
      for (const symbol of macro.parent?.field("arguments")?.parts ?? []) {
        const key = `${selfAt(macro).name} ${symbol.text.slice(1)}`;
        accessors.set(key, [...(accessors.get(key) ?? []), macro.text]);
      }
    }
    return accessors;
  });
}

function fieldOwner(self: Self, name: string, tree: Tree): Owner {
  const hasWriter = accessorsIn(tree)
    .get(`${self.name} ${name}`)
    ?.some((macro) => macro !== "attr_reader");
  return {
    key: `self ${self.name} ${self.isInstance}`,
    scope: tree.root,
    reach: hasWriter ? "property" : "field",
  };
}

function mentionAt(token: TreeNode, name: string, tree: Tree): Mention | undefined {
  const mention = (node: TreeNode, owner: Owner | undefined): Mention | undefined =>
    owner && { node, owner, isTarget: isTarget(node) };
  if (token.type === "instance_variable") return mention(token, fieldOwner(selfAt(token), name, tree));
  const whole = token.type === "string_content" ? token.parent?.parent : token.parent;
  const node = whole && tokenOf(whole) === token ? whole : token;
  if (node.type === "element_reference") return mention(node, pathOwner(node, tree));
  if (token.type !== "identifier" || token.parent?.field("name") === token) return undefined;
  if (node === token && (isLocal(token, tree) || token.is("call", "method"))) return undefined;
  const self = receiverOf(node, tree);
  const isAccessor = self?.isInstance && accessorsIn(tree).has(`${self.name} ${name}`);
  return mention(node, isAccessor ? fieldOwner(self, name, tree) : pathOwner(node, tree));
}

/** Any other object is known only by how its path is spelled. */
function pathOwner(member: TreeNode, tree: Tree): Owner | undefined {
  const objectOf = (node: TreeNode): TreeNode | undefined => node.field("receiver") ?? node.field("object");
  const object = objectOf(member);
  let root = object;
  for (let steps = 0; root && objectOf(root) && steps < LIMITS.nesting; steps++) root = objectOf(root);
  const scope =
    (root && localSlot(root, tree)?.scope) ?? member.closest(new Set(["method", "singleton_method"]));
  const path = object?.text ?? "self";
  return (
    scope && {
      key: `path ${scope.start} ${member.type === "element_reference"} ${path}`,
      scope,
      reach: "property",
    }
  );
}
