// TypeScript and JSDoc spell types alike, and JSDoc's are in no parse tree, so both are read from their text.
import { escapeForRegExp } from "../../../../shared/escapeForRegExp";
import { LIMITS } from "../../../../shared/limits";
import { append } from "../../../../shared/append";
import { type ImportedName, type Span, spanOf } from "../../../syntax/expression";
import type { DeclaredType } from "../../../syntax/structure/model";
import type { Tree } from "../../../syntax/tree";
import type { TreeNode } from "../../../syntax/treeNode";
import { importedNames } from "./imports";
import { type Tag, tagsOf } from "./jsdoc";

const LISTS = /^(Array|ReadonlyArray|Set|Iterable)$/;
const WRAPPERS = /^(Promise|Readonly|Partial|Required|NonNullable|Pick|Omit|Awaited|Maybe|Nullable)$/;
const DECLARATIONS = /^(type_alias|interface|(abstract_)?class)_declaration$/;
const LONGEST_TYPE = 20_000;

/** For the `: T` after a name or a parameter list. */
export function annotatedType(annotation: TreeNode | undefined, tree: Tree): DeclaredType | undefined {
  const [type] = annotation?.parts ?? [];
  return type && typeIn(type, tree);
}

export function typeIn(span: Span, tree: Tree, depth = 0): DeclaredType | undefined {
  if (depth > LIMITS.typeAliases || span.end - span.start > LONGEST_TYPE) return undefined;
  const options = split(span, /\|/g, tree).filter((part) => !/^(null|undefined)$/.test(textOf(part, tree)));
  const [first, ...others] = options.map((option) => singleType(split(option, /&/g, tree), tree, depth));
  const isOne = first && others.every((other) => other?.names.at(-1) === first.names.at(-1));
  return isOne ? { ...first, home: tree.root.home } : undefined;
}

/** A type with these members alone. */
export function recordType(span: Span, member: DeclaredType["member"]): DeclaredType {
  return { ...spanOf(span), names: [], member, element: () => undefined };
}

/** Of an intersection such as a branded number, the first part says what it is, and any part may give a member. */
function singleType(parts: Span[], tree: Tree, depth: number): DeclaredType | undefined {
  const types = parts.flatMap((part) => plainType(part, tree, depth) ?? []);
  const [first] = types;
  return first && { ...first, member: (name) => firstMember(types, name) };
}

function plainType(written: Span, tree: Tree, depth: number): DeclaredType | undefined {
  const [, marks = "", text = ""] = /^((?:readonly\s+|[?!])?)(.*?)[?!=]?$/s.exec(textOf(written, tree)) ?? [];
  const span = { start: written.start + marks.length, end: written.start + marks.length + text.length };
  const inner = (from: number, to: number): Span => ({ start: span.start + from, end: span.end - to });
  const listOf = (element: Span): DeclaredType => ({
    ...recordType(span, () => undefined),
    element: () => typeIn(element, tree),
  });
  if (text.endsWith("[]")) return listOf(inner(0, 2));
  const key = /\[["'](\w+)["']\]$/.exec(text);
  if (key) return typeIn(inner(0, key[0].length), tree, depth + 1)?.member(key[1] ?? "");
  if (/^\(.*\)$/s.test(text)) return typeIn(inner(1, 1), tree, depth + 1);
  if (/^\{.*\}$/s.test(text)) return recordType(span, (name) => memberIn(inner(1, 1), name, tree));
  const [, head = "", name, generics] = /^((?:[\w$]+\.)*([\w$]+)\.?)(<.*>)?$/s.exec(text) ?? [];
  if (!name) return undefined;
  const [first, second] = generics ? split(inner(head.length + 1, 1), /,/g, tree) : [];
  if (first && LISTS.test(name)) return listOf(first);
  if (first && WRAPPERS.test(name)) return typeIn(first, tree, depth + 1);
  if (second && /^(Record|Map)$/.test(name)) return recordType(span, () => typeIn(second, tree));
  const meant = namedType(name, tree, depth + 1) ?? {
    ...recordType(span, () => undefined),
    imported: importedType(head, tree),
  };
  return { ...meant, ...span, names: [name, ...meant.names] };
}

/** For `Cents`, and for `money.Cents` where `money` is a module. */
function importedType(path: string, tree: Tree): ImportedName | undefined {
  const [local = "", member] = path.split(".");
  const imported = importedNames(tree).get(local);
  return imported && member ? { ...imported, name: member } : imported;
}

/** What the file declares under a name, if it declares one thing. */
export function namedType(name: string, tree: Tree, depth = 0): DeclaredType | undefined {
  const [declaration, another] = declarationsIn(tree).get(name) ?? [];
  if (!declaration || another || depth > LIMITS.typeAliases) return undefined;
  if ("tag" in declaration) return typedefType(declaration, tree, depth);
  const [value, body] = [declaration.field("value"), declaration.field("body")];
  if (value || !body) return value && typeIn(value, tree, depth);
  const own = recordType(body, (key) => {
    const member = body.parts.find((part) => part.field("name")?.text === key && part.field("type"));
    return annotatedType(member?.field("type"), tree);
  });
  const parents = declaration.parts.find(({ type }) => type === "extends_type_clause")?.parts ?? [];
  const inherited = parents.flatMap((parent) => typeIn(parent, tree, depth) ?? []);
  return { ...own, member: (key) => firstMember([own, ...inherited], key) };
}

function firstMember(types: DeclaredType[], name: string): DeclaredType | undefined {
  return types.map((type) => type.member(name)).find(Boolean);
}

function typedefType({ type, siblings }: Tag, tree: Tree, depth: number): DeclaredType | undefined {
  const properties = siblings.filter(({ tag }) => /^prop(erty)?$/.test(tag));
  if (properties.length === 0) return typeIn(type, tree, depth);
  return recordType(type, (key) => {
    const property = properties.find(({ name }) => name === key);
    return property && typeIn(property.type, tree);
  });
}

function declarationsIn(tree: Tree): Map<string, (TreeNode | Tag)[]> {
  return tree.memo("types", () => {
    const byName = new Map<string, (TreeNode | Tag)[]>();
    for (const token of tree.tokensMatching(/\b(type|interface|class)\s+[\w$]|@typedef\b/)) {
      const name = DECLARATIONS.test(token.parent?.type ?? "") ? token.parent?.field("name") : undefined;
      if (token.type === "comment")
        for (const tag of tagsOf(token).filter(({ tag }) => tag === "typedef")) append(byName, tag.name, tag);
      else if (name && token.parent) append(byName, name.text, token.parent);
    }
    return byName;
  });
}

function memberIn(body: Span, name: string, tree: Tree): DeclaredType | undefined {
  const label = new RegExp(String.raw`^(readonly\s+)?["']?${escapeForRegExp(name)}["']?\??\s*:`);
  const members = tree.memo(`members of type ${body.start} ${body.end}`, () =>
    split(body, /[;,]|(?<![:|&]\s{0,40})\n(?!\s*[|&])/g, tree),
  );
  for (const member of members) {
    const length = label.exec(textOf(member, tree))?.[0].length;
    if (length) return typeIn({ start: member.start + length, end: member.end }, tree);
  }
  return undefined;
}

function textOf(span: Span, tree: Tree): string {
  tree.restOnText(span);
  return tree.code.slice(span.start, span.end);
}

/** The parts between separators that stand in no brackets, without the blanks and comments around them. */
function split(span: Span, separator: RegExp, tree: Tree): Span[] {
  const outline = outlineOf(
    textOf(span, tree).replace(/\/\/.*|\/\*[^]*?\*\//g, ({ length }) => " ".repeat(length)),
  );
  let start = span.start;
  return outline.split(separator).flatMap((part) => {
    const trimmed = { start: start + part.search(/\S/), end: start + part.trimEnd().length };
    start += part.length + 1;
    return part.trim() === "" ? [] : trimmed;
  });
}

/** With `_` for each bracket and all that it holds. */
function outlineOf(code: string): string {
  let [outline, depth] = ["", 0];
  for (const { 0: mark, index } of code.matchAll(/[<([{)\]}]|(?<!=)>/g)) {
    if (!"<([{".includes(mark)) {
      if (depth-- === 1) outline = outline.padEnd(index + 1, "_");
    } else if (++depth === 1) outline += code.slice(outline.length, index);
  }
  return depth > 0 ? outline.padEnd(code.length, "_") : outline + code.slice(outline.length);
}
