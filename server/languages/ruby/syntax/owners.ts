import { definitionOf } from "../../../syntax/expression";
import type { Tree } from "../../../syntax/tree";
import type { TreeNode } from "../../../syntax/treeNode";

/** A class or a module, or one of its instances. Its name is empty at the top level. */
export interface Self {
  name: string;
  isInstance: boolean;
  /** That of the class, where it is in sight. */
  body?: TreeNode | undefined;
}

const MODULES = new Set(["class", "module"]);
const CONTEXTS = new Set([...MODULES, "method", "singleton_method", "singleton_class"]);

/** What `self` is inside a node, or for a definition, inside its body. */
export function selfAt(node: TreeNode): Self {
  const module = node.closest(MODULES);
  const context = CONTEXTS.has(node.type) ? node : node.closest(CONTEXTS);
  const isInstance = !module || (context?.type === "method" && context.closest(CONTEXTS) === module);
  return { name: lastName(module?.field("name")), isInstance, body: module?.field("body") };
}

/** What a call is sent to, where the file shows it. */
export function receiverOf(call: TreeNode, tree: Tree): Self | undefined {
  const receiver = call.field("receiver");
  if (!receiver || receiver.type === "self") return selfAt(call);
  if (receiver.text === "self.class") return { ...selfAt(call), isInstance: false };
  const value = tree.nodeOf(definitionOf(tree.lower(receiver)));
  const isMade = value.field("method")?.text === "new";
  const module = isMade ? value.field("receiver") : value;
  if (isMade && !module) return { ...selfAt(value), isInstance: true };
  return /^(constant|scope_resolution)$/.test(module?.type ?? "")
    ? { name: lastName(module), isInstance: isMade }
    : undefined;
}

function lastName(constant: TreeNode | undefined): string {
  return (constant?.field("name") ?? constant)?.text ?? "";
}
