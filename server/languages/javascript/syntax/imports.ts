import { contains, type Import, type ImportedName, type Preamble, spanOf } from "../../../syntax/expression";
import { headerEnd } from "../../../syntax/lowering";
import type { Tree } from "../../../syntax/tree";
import type { TreeNode } from "../../../syntax/treeNode";
import { roleOf } from "./scopes";

const LOADERS = new Set(["import_statement", "variable_declarator"]);
/** These count only at the very top of a file. */
const PRAGMA =
  /^\/\/\/\s*<|@(ts-nocheck|ts-check|flow|jsx\w*|(jest|vitest)-environment)\b|^\/\*\s*eslint[\s-]/;

export function preamble(tree: Tree): Preamble {
  const end = headerEnd(tree, mustStayFirst);
  const imports: Import[] = [];
  for (const statement of tree.root.parts.filter(({ start }) => start >= end)) {
    const found = importsOf(statement, tree);
    if (found.length === 0) break;
    imports.push(...found);
  }
  return { headerEnd: end, imports };
}

export function importsAt(node: TreeNode, tree: Tree): Import[] {
  const imports: Import[] = [];
  for (let block = node.parent; block; block = block.parent) {
    if (block.type !== "program" && block.type !== "statement_block") continue;
    const found = block.parts.flatMap((statement) => importsOf(statement, tree));
    imports.push(...found.filter(({ style, end }) => style === "import" || end <= node.start));
  }
  return imports;
}

/** What a declared name stands for in the module that it comes from. */
export function importOf(declaration: TreeNode, tree: Tree): ImportedName | undefined {
  const loader = declaration.closest(LOADERS);
  const binds =
    loader?.type === "import_statement" || (loader && contains(loader.field("name") ?? loader, declaration));
  const module = loader && binds ? sourceOf(loader, tree) : undefined;
  return loader && module !== undefined ? { module, name: exportedName(declaration, loader) } : undefined;
}

/** It is empty for a part of an export, as in `const { a: { b } } = require("c")`. */
function exportedName(declaration: TreeNode, loader: TreeNode): string {
  const { parent } = declaration;
  if (parent?.type === "import_specifier") return parent.field("name")?.text ?? "";
  if (loader.type === "import_statement") return parent?.type === "import_clause" ? "default" : "*";
  const member = loader.field("value")?.field("property")?.text;
  if (parent === loader) return member ?? "*";
  const entry = parent?.type === "pair_pattern" ? parent : declaration;
  return member === undefined && entry.parent?.parent === loader ? (entry.field("key") ?? entry).text : "";
}

/** Those at the top level, types too, by their local names. */
export function importedNames(tree: Tree): Map<string, ImportedName> {
  return tree.memo("imported names", () => {
    const loaders = tree
      .tokensMatching(/\b(import(?!\s*[(.])|require(?=\s*\())\b/)
      .flatMap((keyword) => (keyword.type === "comment" ? [] : (keyword.closest(LOADERS) ?? [])));
    const isAtTop = ({ type, parent }: TreeNode): boolean =>
      (type === "import_statement" ? parent : parent?.parent) === tree.root;
    const names = [...new Set(loaders)]
      .filter((loader) => isAtTop(loader) && sourceOf(loader, tree) !== undefined)
      .flatMap((loader) => tree.tokensMatching(/[a-z_$]/i, loader.field("name") ?? loader))
      .filter((name) => roleOf(name)?.kind === "declaration");
    return new Map(
      names.flatMap((name) => {
        const imported = importOf(name, tree);
        return imported ? [[name.text, imported]] : [];
      }),
    );
  });
}

function mustStayFirst({ type, parts, text }: TreeNode): boolean {
  const directive = type === "expression_statement" && parts[0]?.type === "string";
  return directive || type === "hash_bang_line" || (type === "comment" && PRAGMA.test(text));
}

function importsOf(statement: TreeNode, tree: Tree): Import[] {
  const declares = statement.type === "lexical_declaration" || statement.type === "variable_declaration";
  const loaders = declares ? statement.parts : statement.type === "import_statement" ? [statement] : [];
  return loaders.flatMap((loader) => {
    const module = sourceOf(loader, tree);
    if (module === undefined) return [];
    return {
      ...spanOf(statement),
      module,
      style: declares ? "require" : "import",
      names: valueNames(loader, tree),
    };
  });
}

export function sourceOf(loader: TreeNode, tree: Tree): string | undefined {
  let path = loader.field("source") ?? loader.parts[0]?.field("source");
  if (loader.type === "variable_declarator") {
    const value = loader.field("value");
    const call = value?.type === "member_expression" ? value.field("object") : value;
    path = call?.field("function")?.text === "require" ? call.field("arguments")?.parts[0] : undefined;
  }
  const text = path && tree.lower(path);
  return text?.kind === "value" && text.value.type === "string" ? text.value.value : undefined;
}

/** Leaves out types and `* as name`, which cannot be called. */
function valueNames(loader: TreeNode, tree: Tree): string[] {
  const isTypeOnly = (node?: TreeNode): boolean => /^(import\s+)?type\s+[\w{*]/.test(node?.text ?? "");
  if (isTypeOnly(loader)) return [];
  return tree
    .tokensMatching(/[a-z_$]/i, loader)
    .filter((name) => roleOf(name)?.kind === "declaration")
    .filter(({ parent }) => parent?.type !== "namespace_import" && !isTypeOnly(parent))
    .map(({ text }) => text);
}
