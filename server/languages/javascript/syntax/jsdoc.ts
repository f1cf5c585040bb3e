import type { Span } from "../../../syntax/expression";
import type { FileIr } from "../../../syntax/fileIr";
import type { TreeNode } from "../../../syntax/treeNode";

/** `@param {number} price` */
export interface Tag {
  tag: string;
  type: Span;
  /** Empty where there is none. */
  name: string;
  /** All the tags of its comment. */
  siblings: Tag[];
}

const TAG = /@(\w+)[ \t]+\{((?:[^{}\n]|\{[^{}]*\})+)\}[ \t]*\[?([\w$.]*)/dg;
/** A comment on one of these documents the function or the variable inside. */
const HOLDERS =
  /^(variable_declarator|(lexical|variable)_declaration|(export|expression)_statement|pair|assignment_expression|(public_)?field_definition)$/;

export function tagsIn(comment: Span | undefined, { code }: FileIr): Tag[] {
  const tags: Tag[] = [];
  if (!comment) return tags;
  for (const { 1: tag = "", 3: name = "", indices } of code.slice(comment.start, comment.end).matchAll(TAG)) {
    const [start = 0, end = 0] = indices?.[2] ?? [];
    tags.push({
      tag,
      name,
      type: { start: comment.start + start, end: comment.start + end },
      siblings: tags,
    });
  }
  return tags;
}

/** The comment that documents a function or a declaration. */
export function commentOn(declaration: TreeNode): Span | undefined {
  for (let node = declaration; node.parent; node = node.parent) {
    const before = node.parent.childBefore(node);
    if (before?.type === "comment")
      return before.text.startsWith("/**") ? { start: before.start, end: before.end } : undefined;
    if (!HOLDERS.test(node.parent.type)) break;
  }
  return undefined;
}
