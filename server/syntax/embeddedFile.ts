import type { Dialect } from "./dialect";
import type { CodeBlock, Extracted } from "./embedding";
import type { Expression } from "./expression";
import { SourceFile } from "./sourceFile";
import type { Tree } from "./tree";

/** A document of markup: `text` is all of it, while the tree knows only its code. */
export class EmbeddedFile extends SourceFile {
  private readonly blocks: CodeBlock[];

  constructor(tree: Tree, dialect: Dialect, text: string, extracted: Extracted) {
    super(tree, dialect, text, extracted);
    this.blocks = extracted.blocks;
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
