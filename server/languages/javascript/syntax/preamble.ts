// The imports of a file as they are written, for a fix that adds one.
import { contains, type Import, type Preamble, spanOf } from "../../../syntax/expression";
import type { FileIr } from "../../../syntax/fileIr";
import { headerEnd } from "../../../syntax/tokens";
import type { Tree } from "../../../syntax/tree";
import type { TreeNode } from "../../../syntax/treeNode";
import { importedNames, sourceOf } from "./modules";

/** These count only at the very top of a file. */
const PRAGMA =
  /^\/\/\/\s*<|@(ts-nocheck|ts-check|flow|jsx\w*|(jest|vitest)-environment)\b|^\/\*\s*eslint[\s-]/;

export function preamble(tree: Tree, file: FileIr): Preamble {
  const end = headerEnd(tree, mustStayFirst);
  const imports: Import[] = [];
  for (const statement of tree.root.parts.filter(({ start }) => start >= end)) {
    const found = importsOf(statement, file);
    if (found.length === 0) break;
    imports.push(...found);
  }
  return { headerEnd: end, imports };
}

export function importsAt(node: TreeNode, file: FileIr): Import[] {
  const imports: Import[] = [];
  for (let block = node.parent; block; block = block.parent) {
    if (block.type !== "program" && block.type !== "statement_block") continue;
    const found = block.parts.flatMap((statement) => importsOf(statement, file));
    imports.push(...found.filter(({ style, end }) => style === "import" || end <= node.start));
  }
  return imports;
}

function mustStayFirst({ type, parts, text }: TreeNode): boolean {
  const directive = type === "expression_statement" && parts[0]?.type === "string";
  return directive || type === "hash_bang_line" || (type === "comment" && PRAGMA.test(text));
}

function importsOf(statement: TreeNode, file: FileIr): Import[] {
  if (statement.type === "import_statement") {
    const module = sourceOf(statement);
    return module === undefined
      ? []
      : [{ ...spanOf(statement), module, style: "import", names: valueNames(statement) }];
  }
  if (!statement.type.endsWith("_declaration") || !/^(const|let|var)\b.*\brequire\b/s.test(statement.text))
    return [];
  return statement.parts.flatMap((declarator): Import[] => {
    const pattern = declarator.field("name") ?? declarator;
    const declared = file
      .unitsIn(pattern)
      .flatMap(({ expressions }) => expressions.filter((part) => contains(pattern, part)))
      .flatMap((part) =>
        part.kind === "name" && part.variable?.imported
          ? { name: part.name, module: part.variable.imported.module }
          : [],
      );
    const [first] = declared;
    return first
      ? [
          {
            ...spanOf(statement),
            module: first.module,
            style: "require",
            names: declared.map(({ name }) => name),
          },
        ]
      : [];
  });
}

/** Leaves out types and `* as name`, which cannot be called. */
function valueNames(statement: TreeNode): string[] {
  const isTypeOnly = (node?: TreeNode): boolean => /^(import\s+)?type\s+[\w{*]/.test(node?.text ?? "");
  return (isTypeOnly(statement) ? [] : importedNames(statement))
    .filter(({ local: { parent } }) => parent?.type !== "namespace_import" && !isTypeOnly(parent))
    .map(({ local }) => local.text);
}
