import { append } from "../../../../shared/append";
import type { ImportedName } from "../../../syntax/expression";
import type { Tree } from "../../../syntax/tree";
import type { TreeNode } from "../../../syntax/treeNode";
import { sourceOf } from "./imports";

/** The name or the value that a file exports, or the name in another file that it hands on. */
export type Export = TreeNode | ImportedName;

export interface Exports {
  byName: Map<string, Export[]>;
  /** The modules of each `export * from`. */
  stars: string[];
  /** What `module.exports` is given. */
  wholes: TreeNode[];
}

export function exportsOf(tree: Tree): Exports {
  return tree.memo("exports", () => {
    const exports: Exports = { byName: new Map(), stars: [], wholes: [] };
    for (const token of tree.tokensMatching(/\bexports?\b/)) {
      if (token.parent?.type === "export_statement") addStatement(token.parent, exports, tree);
      else if (token.text === "exports")
        addAssignment(token.is("member_expression", "property") ? token.parent : token, exports);
    }
    return exports;
  });
}

function addStatement(statement: TreeNode, { byName, stars, wholes }: Exports, tree: Tree): void {
  // Those inside a namespace are not the file's.
  if (statement.parent !== tree.root) return;
  const module = sourceOf(statement, tree);
  const declaration = statement.field("declaration");
  const [first] = statement.parts.filter(({ type }) => type !== "decorator");
  const keywords = statement.children.map(({ text }) => text);
  if (keywords.includes("default") && first) return append(byName, "default", first.field("name") ?? first);
  if (keywords.includes("=") && first) return void wholes.push(first);
  if (first?.type === "export_clause") {
    for (const specifier of first.parts) {
      const name = specifier.field("name");
      if (name)
        append(
          byName,
          (specifier.field("alias") ?? name).text,
          module === undefined ? name : { module, name: name.text },
        );
    }
  } else if (module !== undefined) {
    if (first?.type === "namespace_export") append(byName, first.parts[0]?.text ?? "", { module, name: "*" });
    else stars.push(module);
  }
  const declared = declaration?.field("name") ? [declaration] : (declaration?.parts ?? []);
  for (const name of declared.flatMap((each) => each.field("name") ?? [])) append(byName, name.text, name);
}

/** `exports.name = value` and `module.exports = value`. One that may not run, or may run again, counts twice. */
function addAssignment(object: TreeNode | undefined, { byName, wholes }: Exports): void {
  const member = object?.is("member_expression", "object") ? object.parent : undefined;
  const assignment = (member ?? object)?.parent;
  const value =
    assignment?.field("left") === (member ?? object) && /assignment/.test(assignment?.type ?? "")
      ? assignment?.field("right")
      : undefined;
  // Compilers first set every export to `void 0`.
  if (
    !value ||
    /^(exports\.\w+ = )*void 0$/.test(value.text) ||
    !/^(module\.)?exports$/.test(object?.text ?? "")
  )
    return;
  const isOnce =
    assignment?.type === "assignment_expression" && assignment.parent?.parent?.type === "program";
  for (const each of isOnce ? [value] : [value, value]) {
    if (member) append(byName, member.field("property")?.text ?? "", each);
    else wholes.push(each);
  }
}
