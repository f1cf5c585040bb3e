// Imports and exports, as they are lowered.
import { append } from "../../../../shared/append";
import { constructOf, type Expression, type Supply, withoutType, wordOf } from "../../../syntax/expression";
import { type Export, noExports } from "../../../syntax/fileIr";
import type { Lowering } from "../../../syntax/lowering";
import type { TreeNode } from "../../../syntax/treeNode";
import { keyText } from "./nodes";
import { readName } from "./patterns";

export function sourceOf(statement: TreeNode): string | undefined {
  const path = statement.field("source") ?? statement.parts[0]?.field("source");
  return path?.type === "string" ? keyText(path) : undefined;
}

/** Each local name of an `import`, with the name that the module exports it by. */
export function importedNames(statement: TreeNode): { local: TreeNode; name: string }[] {
  const [clause] = statement.parts;
  if (clause?.type === "import_require_clause")
    return clause.parts.slice(0, 1).map((local) => ({ local, name: "*" }));
  return (clause?.type === "import_clause" ? clause.parts : []).flatMap((part) => {
    if (part.type === "identifier") return { local: part, name: "default" };
    if (part.type === "namespace_import") return part.parts.map((local) => ({ local, name: "*" }));
    return part.parts.flatMap((specifier) => {
      const name = specifier.field("name");
      return name ? { local: specifier.field("alias") ?? name, name: keyText(name) } : [];
    });
  });
}

export function lowerImport(node: TreeNode, lowering: Lowering): Expression {
  const module = sourceOf(node) ?? "";
  for (const { local, name } of importedNames(node)) {
    const declared = lowering.name(local, local.text);
    declared.variable = lowering.declare(local.text);
    declared.variable.imported = { module, name };
  }
  return lowering.unknown(node, []);
}

/** The module of `require("a")`, and of `import("a")`, whose promise stands for it. */
export function requiredBy(call: Expression | undefined): string | undefined {
  const isLoader =
    call?.kind === "call" && call.form === "function" && (call.name === "require" || call.name === "import");
  return isLoader ? wordOf(call.args[0]) : undefined;
}

/** Marks the variables that a declaration takes from `require`. */
export function noteRequire(declaration: Expression): void {
  const { values: [value] = [], writes = [] } = constructOf(declaration, "assignment") ?? {};
  const member = value?.kind === "call" && value.form === "property" ? value : undefined;
  const loader = member?.receiver ?? value;
  const module = loader?.kind === "call" && loader.name === "require" ? requiredBy(loader) : undefined;
  if (module === undefined) return;
  // It is empty for a part of an export, as in `const { a: { b } } = require("c")`.
  const nameOf = (supply: Supply): string => {
    if (supply.kind === "value") return member?.name ?? "*";
    return supply.kind === "member" && !member && withoutType(supply.of).kind === "value"
      ? String(supply.key)
      : "";
  };
  for (const { target, supply } of writes)
    if (target.kind === "name" && target.variable)
      target.variable.imported = { module, name: nameOf(withoutType(supply)) };
}

export function lowerExport(
  node: TreeNode,
  lowerDeclared: (node: TreeNode | undefined, lowering: Lowering) => Expression | undefined,
  lowering: Lowering,
): Expression {
  // Those inside a namespace are not the file's.
  const { byName, stars, wholes } = node.parent?.type === "program" ? lowering.file.exports : noExports();
  const module = sourceOf(node);
  const first = node.parts.find(({ type }) => type !== "decorator");
  const keywords = node.children.filter(({ type }) => type === "token").map(({ text }) => text);
  lowering.all(
    node.parts.filter((part) => part !== first && (part.type === "decorator" || part.type === "ERROR")),
  );
  if (first?.type === "export_clause") {
    const names = first.parts.flatMap((specifier) => {
      const name = specifier.field("name");
      if (!name) return [];
      const exported = module === undefined ? readName(name, lowering) : { module, name: keyText(name) };
      append<string, Export>(byName, keyText(specifier.field("alias") ?? name), exported);
      return "kind" in exported ? exported : [];
    });
    return lowering.unknown(node, names);
  }
  if (module !== undefined) {
    if (first?.type === "namespace_export") append(byName, first.parts[0]?.text ?? "", { module, name: "*" });
    else stars.push(module);
    return lowering.unknown(node, []);
  }
  const lowered = lowerDeclared(first, lowering);
  if (!lowered) return lowering.unknown(node, []);
  const declarations = node.field("declaration")
    ? (constructOf(lowered, "sequence")?.steps ?? [lowered])
    : [];
  const targets = declarations.flatMap((each) => constructOf(each, "assignment")?.writes ?? []);
  if (keywords.includes("default")) append(byName, "default", targets[0]?.target ?? lowered);
  else if (keywords.includes("=")) wholes.push(lowered);
  else for (const { name, target } of targets) append(byName, name, target);
  return node.field("declaration") ? lowered : lowering.unknown(node, [lowered]);
}
