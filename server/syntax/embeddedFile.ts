import type { Dialect } from "./dialect";
import type { Expression } from "./expression";
import { SourceFile } from "./sourceFile";
import type { Tree } from "./tree";
import type { CodeBlock } from "./embedding";

/** A document of markup: `text` is all of it, while the tree knows only its code. */
export class EmbeddedFile extends SourceFile {
  constructor(
    tree: Tree,
    dialect: Dialect,
    text: string,
    private readonly blocks: CodeBlock[],
  ) {
    super(tree, dialect, text);
  }

  blockAt(offset: number): CodeBlock | undefined {
    return this.blocks.find(({ start, end }) => start <= offset && offset < end);
  }

  override expressionAt(offset: number): Expression | undefined {
    return this.blockAt(offset) && super.expressionAt(offset);
  }

  override isInText(offset: number): boolean {
    return !this.blockAt(offset) || super.isInText(offset);
  }
}
