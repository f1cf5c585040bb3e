import { LIMITS } from "../../../../shared/limits";
import { spanOf } from "../../../syntax/expression";
import type { DeclaredType } from "../../../syntax/structure/model";
import type { Tree } from "../../../syntax/tree";
import type { TreeNode } from "../../../syntax/treeNode";

function typeAt(node: TreeNode | undefined, tree: Tree, depth = 0): DeclaredType | undefined {
  if (!node || depth > LIMITS.typeAliases) return undefined;
  const plain = { ...spanOf(node), names: [], member: () => undefined, element: () => undefined };
  if (node.type === "call") {
    const inner = node.field("arguments")?.parts[0] ?? node.field("block")?.field("body")?.parts[0];
    return /^T\.(nilable|type_alias)\b/.test(node.text) ? typeAt(inner, tree, depth + 1) : undefined;
  }
  if (node.type === "element_reference") {
    const [generic, first, second] = node.parts;
    return generic?.text.endsWith("Hash")
      ? { ...plain, member: () => typeAt(second, tree) }
      : { ...plain, element: () => typeAt(first, tree) };
  }
  if (node.type === "hash") return { ...plain, member: (name) => typeAt(valueAt(name, node), tree) };
  if (node.type !== "constant" && node.type !== "scope_resolution") return undefined;
  const name = (node.field("name") ?? node).text;
  const reference = tree.lower(node);
  const binding = reference.kind === "name" ? reference.binding : undefined;
  const meant =
    binding?.kind === "assigned-once" ? typeAt(tree.nodeOf(binding.value), tree, depth + 1) : undefined;
  return {
    ...(meant ?? { ...plain, member: (key) => propertyType(name, key, tree) }),
    ...spanOf(node),
    names: [name, ...(meant?.names ?? [])],
  };
}

/** `definition` is a method, or a call such as `attr_reader`. */
export function parameterType(definition: TreeNode, name: string, tree: Tree): DeclaredType | undefined {
  return typeAt(valueAt(name, clauseOf("params", definition, tree)), tree);
}

export function resultType(definition: TreeNode, tree: Tree): DeclaredType | undefined {
  return typeAt(clauseOf("returns", definition, tree)?.parts[0], tree);
}

/** The `Float` of `T.let(value, Float)`. */
export function assertedType(call: TreeNode, tree: Tree): DeclaredType | undefined {
  const isAssertion =
    call.field("receiver")?.text === "T" && /^(let|cast)$/.test(call.field("method")?.text ?? "");
  return isAssertion ? typeAt(call.field("arguments")?.parts[1], tree) : undefined;
}

/** The type that a class gives an attribute: by `const` or `prop`, or by the `sig` of its reader. */
export function attributeType(
  body: TreeNode | undefined,
  name: string,
  tree: Tree,
): DeclaredType | undefined {
  for (const statement of body?.parts ?? []) {
    const macro = statement.field("method")?.text ?? "";
    const [first, second] = statement.field("arguments")?.parts ?? [];
    if (/^(const|prop)$/.test(macro) && first?.text === `:${name}`) return typeAt(second, tree);
    const isReader = /^attr_(reader|accessor)$/.test(macro) && first?.text === `:${name}`;
    if (isReader || (statement.type === "method" && statement.field("name")?.text === name))
      return resultType(statement, tree);
  }
  return undefined;
}

function propertyType(className: string, name: string, tree: Tree): DeclaredType | undefined {
  const definition = tree.memo(`class ${className}`, () =>
    tree.occurrences(className, tree.root).find((token) => token.is("class", "name")),
  );
  return attributeType(definition?.parent?.field("body"), name, tree);
}

function valueAt(name: string, pairs: TreeNode | undefined): TreeNode | undefined {
  return pairs?.parts.find((pair) => pair.field("key")?.text === name)?.field("value");
}

/** The arguments of one call in the chain of the `sig` above a definition. */
function clauseOf(name: string, definition: TreeNode, tree: Tree): TreeNode | undefined {
  // To look above it would make each method rest on the one before.
  if (!tree.mentions(/\bsig\b/)) return undefined;
  // As in `private def`.
  const statement = definition.parent?.type === "argument_list" ? definition.parent.parent : definition;
  let sig = statement?.parent?.childBefore(statement);
  while (sig?.type === "comment") sig = sig.parent?.childBefore(sig);
  let call = sig?.field("method")?.text === "sig" ? sig.field("block")?.field("body")?.parts[0] : undefined;
  while (call && call.field("method")?.text !== name) call = call.field("receiver");
  return call?.field("arguments");
}
