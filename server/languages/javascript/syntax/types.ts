// TypeScript and JSDoc spell types alike, and JSDoc's are in no parse tree, so both are read from their text.
import { escapeForRegExp } from "../../../../shared/escapeForRegExp";
import { LIMITS } from "../../../../shared/limits";
import { once } from "../../../../shared/once";
import {
  type ClassDefinition,
  type DeclaredType,
  type ImportedName,
  type LazyType,
  type Span,
  spanOf,
} from "../../../syntax/expression";
import type { FileIr } from "../../../syntax/fileIr";
import type { Lowering } from "../../../syntax/lowering";
import { literalType } from "../../../syntax/numberTypes";
import type { TreeNode } from "../../../syntax/treeNode";
import { commentOn, type Tag, tagsIn } from "./jsdoc";

const LISTS = /^(Array|ReadonlyArray|Set|Iterable)$/;
const WRAPPERS = /^(Promise|Readonly|Partial|Required|NonNullable|Pick|Omit|Awaited|Maybe|Nullable)$/;
/** What a library infers from a schema: `z.infer<typeof Order>`, `InferEntity<typeof Order>`, `typeof orders.$inferSelect`. */
const INFERRED =
  /^(?:\w+\.)?(?:[iI]nfer\w*|output|TypeOf)<\s*typeof\s+([\w$]+)\s*>$|^typeof\s+([\w$]+)\.\$infer\w+$/;
const LONGEST_TYPE = 20_000;

export function typeAt({ start, end }: Span, file: FileIr): LazyType {
  return once(() => typeIn({ start, end }, file));
}

/** For the `: T` after a name or a parameter list. */
export function annotatedType(annotation: TreeNode | undefined, file: FileIr): LazyType | undefined {
  return annotation && typeAt({ start: annotation.start + 1, end: annotation.end }, file);
}

function taggedType(node: TreeNode, tag: RegExp, file: FileIr): LazyType | undefined {
  const found = tagsIn(commentOn(node), file).find((each) => tag.test(each.tag));
  return found && typeAt(found.type, file);
}

export function documentedType(declaration: TreeNode, file: FileIr): LazyType | undefined {
  return taggedType(declaration, /^type$/, file);
}

export function documentedResult(routine: TreeNode, file: FileIr): LazyType | undefined {
  const comment = commentOn(routine);
  const tag = (): Tag | undefined => tagsIn(comment, file).find((each) => /^returns?$/.test(each.tag));
  return comment && once(() => typeIn(tag()?.type ?? { start: 0, end: 0 }, file));
}

/** Gives the type that a function's comment has for a parameter, by how that is written and where it stands. */
export function documentedParameters(
  routine: TreeNode,
  file: FileIr,
): ((written: string, position: number) => LazyType | undefined) | undefined {
  const tags = tagsIn(commentOn(routine), file).filter(({ tag }) => /^(param|arg(ument)?)$/.test(tag));
  if (tags.length === 0) return undefined;
  const wholes = tags.filter((tag) => !tag.name.includes("."));
  return (written, position) => {
    const name = /^[\w$]+/.exec(written)?.[0];
    // A destructured parameter has no name but the one that its tag gives it.
    const own = name === undefined ? wholes[position] : wholes.find((tag) => tag.name === name);
    return (
      own &&
      once(() => {
        const documented = typeIn(own.type, file) ?? {
          ...recordType(own.type, () => undefined),
          home: file.home,
        };
        const member = (key: string): DeclaredType | undefined => {
          const tag = tags.find((candidate) => candidate.name === `${own.name}.${key}`);
          return tag ? typeIn(tag.type, file) : documented.member(key);
        };
        return { ...documented, member };
      })
    );
  };
}

/** An alias or an interface. */
export function declareType(node: TreeNode, { file, unit }: Lowering): void {
  const [name, value, body] = ["name", "value", "body"].map((field) => node.field(field));
  const [span, parents] = [
    spanOf(value ?? body ?? node),
    node.parts.find(({ type }) => type === "extends_type_clause")?.parts.map(spanOf) ?? [],
  ];
  const type = (depth: number): DeclaredType | undefined => {
    if (value) return typeIn(span, file, depth);
    const own = recordType(span, (key) => memberIn({ start: span.start + 1, end: span.end - 1 }, key, file));
    const inherited = parents.flatMap((parent) => typeIn(parent, file, depth) ?? []);
    return { ...own, member: (key) => firstMember([own, ...inherited], key) };
  };
  if (name) file.types.add(name.text, { ...span, type }, unit);
}

export function declareClassType(definition: ClassDefinition, { file, unit }: Lowering): void {
  const type = recordType(definition, (key) => definition.fieldTypes.get(key)?.());
  file.types.add(definition.name, { ...spanOf(definition), type: () => type }, unit);
}

export function declareTypedefs(comment: TreeNode, { file, unit }: Lowering): void {
  for (const tag of comment.text.includes("@typedef") ? tagsIn(comment, file) : [])
    if (tag.tag === "typedef")
      file.types.add(tag.name, { ...tag.type, type: (depth) => typedefType(tag, file, depth) }, unit);
}

function typeIn(span: Span, file: FileIr, depth = 0): DeclaredType | undefined {
  if (depth > LIMITS.typeAliases || span.end - span.start > LONGEST_TYPE) return undefined;
  const options = split(span, /\|/g, file).filter((part) => !/^(null|undefined)$/.test(textOf(part, file)));
  const literals = literalType(
    options.map((option) => textOf(option, file)),
    span,
  );
  if (literals) return { ...literals, home: file.home };
  const [first, ...others] = options.map((option) => singleType(split(option, /&/g, file), file, depth));
  const isOne = first && others.every((other) => other?.names.at(-1) === first.names.at(-1));
  return isOne ? { ...first, home: file.home } : undefined;
}

/** A type with these members alone. */
function recordType(span: Span, member: DeclaredType["member"]): DeclaredType {
  return { ...spanOf(span), names: [], member, element: () => undefined };
}

/** Of an intersection such as a branded number, the first part says what it is, and any part may give a member. */
function singleType(parts: Span[], file: FileIr, depth: number): DeclaredType | undefined {
  const types = parts.flatMap((part) => plainType(part, file, depth) ?? []);
  const [first] = types;
  return first && { ...first, member: (name) => firstMember(types, name) };
}

function plainType(written: Span, file: FileIr, depth: number): DeclaredType | undefined {
  const [, marks = "", text = ""] = /^((?:readonly\s+|[?!])?)(.*?)[?!=]?$/s.exec(textOf(written, file)) ?? [];
  const span = { start: written.start + marks.length, end: written.start + marks.length + text.length };
  const inner = (from: number, to: number): Span => ({ start: span.start + from, end: span.end - to });
  const listOf = (element: Span): DeclaredType => ({
    ...recordType(span, () => undefined),
    element: () => typeIn(element, file),
  });
  if (text.endsWith("[]")) return listOf(inner(0, 2));
  const key = /\[["'](\w+)["']\]$/.exec(text);
  if (key) return typeIn(inner(0, key[0].length), file, depth + 1)?.member(key[1] ?? "");
  if (/^\(.*\)$/s.test(text)) return typeIn(inner(1, 1), file, depth + 1);
  if (/^\{.*\}$/s.test(text)) return recordType(span, (name) => memberIn(inner(1, 1), name, file));
  const inferred = INFERRED.exec(text)?.slice(1).find(Boolean);
  if (inferred)
    return { ...recordType(span, () => undefined), inferredFrom: file.outline.byName().get(inferred)?.[0] };
  const [, head = "", name, generics] = /^((?:[\w$]+\.)*([\w$]+)\.?)(<.*>)?$/s.exec(text) ?? [];
  if (!name) return undefined;
  const [first, second] = generics ? split(inner(head.length + 1, 1), /,/g, file) : [];
  if (first && LISTS.test(name)) return listOf(first);
  if (first && WRAPPERS.test(name)) return typeIn(first, file, depth + 1);
  if (second && /^(Record|Map)$/.test(name)) return recordType(span, () => typeIn(second, file));
  const meant = namedType(name, file, depth + 1) ?? {
    ...recordType(span, () => undefined),
    imported: importedType(head, file),
  };
  return { ...meant, ...span, names: [name, ...meant.names] };
}

/** For `Cents`, and for `money.Cents` where `money` is a module. */
function importedType(path: string, file: FileIr): ImportedName | undefined {
  const [local = "", member] = path.split(".");
  const imported = file.variables.get(local)?.imported;
  return imported && member ? { ...imported, name: member } : imported;
}

/** What the file declares under a name, if it declares one thing. */
export function namedType(name: string, file: FileIr, depth = 0): DeclaredType | undefined {
  const [declaration, another] = file.types.named(name);
  return another || depth > LIMITS.typeAliases ? undefined : declaration?.type(depth);
}

function firstMember(types: DeclaredType[], name: string): DeclaredType | undefined {
  return types.map((type) => type.member(name)).find(Boolean);
}

function typedefType({ type, siblings }: Tag, file: FileIr, depth: number): DeclaredType | undefined {
  const properties = siblings.filter(({ tag }) => /^prop(erty)?$/.test(tag));
  if (properties.length === 0) return typeIn(type, file, depth);
  return recordType(type, (key) => {
    const property = properties.find(({ name }) => name === key);
    return property && typeIn(property.type, file);
  });
}

function memberIn(body: Span, name: string, file: FileIr): DeclaredType | undefined {
  const label = new RegExp(String.raw`^(readonly\s+)?["']?${escapeForRegExp(name)}["']?\??\s*:`);
  const members =
    body.end - body.start > LONGEST_TYPE ? [] : split(body, /[;,]|(?<![:|&]\s{0,40})\n(?!\s*[|&])/g, file);
  for (const member of members) {
    const length = label.exec(textOf(member, file))?.[0].length;
    if (length) return typeIn({ start: member.start + length, end: member.end }, file);
  }
  return undefined;
}

function textOf(span: Span, file: FileIr): string {
  return file.code.slice(span.start, span.end);
}

/** The parts between separators that stand in no brackets, without the blanks and comments around them. */
function split(span: Span, separator: RegExp, file: FileIr): Span[] {
  const outline = outlineOf(
    textOf(span, file).replace(/\/\/.*|\/\*[^]*?\*\//g, ({ length }) => " ".repeat(length)),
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
