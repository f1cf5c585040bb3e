// What an edit must know of the code around an expression, and a check need not.
import { LIMITS } from "../../shared/limits";
import type { Value } from "../../shared/runtime/value";
import { EmbeddedFile } from "./embeddedFile";
import {
  constructOf,
  contains,
  type Expression,
  type Routine,
  type Span,
  type Supply,
  type Variable,
} from "./expression";
import type { SourceFile } from "./sourceFile";
import type { TreeNode } from "./treeNode";

/**
 * - `discarded`: nothing takes the value
 * - `shorthand`: the name is a key too, as in `{ rate }`
 * - `exported`: other files take it, as in `export default rate`
 * - `template`: it is turned into text, and joined to more
 * - `fixed`: no other code can stand there, as in a type or left of `=`
 */
export type Stand = "discarded" | "shorthand" | "exported" | "template" | "fixed" | "other";

/** Who else reads a variable, or calls a function. `unseen` is code of this very file that cannot be followed. */
export type Audience = "none" | "other files" | "unseen";

export interface SurroundingsReader {
  standOf(node: TreeNode, file: SourceFile): Stand;
  /** The constant key whose value the node is, in a record that nothing else reads or replaces that entry of. */
  keyOf(node: TreeNode): Value | undefined;
  /** `reads` are those that have been found. */
  audienceOf(variable: Variable, reads: Expression[], file: SourceFile): Audience;
  /** Each call gives the value of the routine's one result, at once, and the file has no other calls than these. */
  isPlainRoutine(routine: Routine, calls: Expression[], file: SourceFile): boolean;
  /** For a language in which a line break does not always end a statement. */
  continuesStatement?(token: TreeNode, offset: number, text: string): boolean;
}

export class Surroundings {
  constructor(
    private readonly file: SourceFile,
    private readonly reader: SurroundingsReader,
  ) {}

  standOf(expression: Expression): Stand {
    const { file } = this;
    const node = this.#outerNode(expression);
    const stand = this.reader.standOf(node, file);
    const tag = file instanceof EmbeddedFile ? file.blockAt(node.start) : undefined;
    if (!tag?.isPrinted) return stand;
    const around = file.text.slice(tag.start, node.start) + file.text.slice(node.end, tag.end);
    if (around.trim() === "") return "template";
    return stand === "discarded" ? "other" : stand;
  }

  /** Whether new code that starts with this text would be read as more of the statement before `offset`. */
  continuesStatement(offset: number, text: string): boolean {
    return this.reader.continuesStatement?.(this.file.tree.tokenAt(offset), offset, text) ?? false;
  }

  entryOf(expression: Expression): { record: Expression; key: Value } | undefined {
    const record = expression.parent;
    const key = constructOf(record, "record") && this.reader.keyOf(this.#outerNode(expression));
    return record && key && { record, key };
  }

  audienceOf(variable: Variable, reads: Expression[]): Audience {
    return this.reader.audienceOf(variable, reads, this.file);
  }

  /** What a name is given inside a loop, and so may hold in a later pass. */
  repeatedSupplies(name: Expression): Supply[] {
    const variable = name.kind === "name" && !name.home ? name.variable : undefined;
    const isInLoop = ({ parent }: Expression): boolean =>
      parent !== undefined &&
      parent !== variable?.routine.expression &&
      (constructOf(parent, "loop") !== undefined ||
        constructOf(parent, "routine")?.routine.kind === "block" ||
        isInLoop(parent));
    return (variable?.writes.slice(1, LIMITS.writes) ?? [])
      .filter(({ target }) => isInLoop(target))
      .map(({ supply }) => supply);
  }

  isPlainRoutine(routine: Routine, calls: Expression[]): boolean {
    return (
      !routine.home &&
      routine.code.results.length === 1 &&
      this.reader.isPlainRoutine(routine, calls, this.file)
    );
  }

  /** Whether a comment in the span would be lost if only these parts of it were kept. */
  dropsComment(whole: Span, kept: Span[]): boolean {
    return this.file
      .comments(/#|\/[/*]/, whole)
      .some((comment) => !kept.some((part) => contains(part, comment)));
  }

  #outerNode(expression: Expression): TreeNode {
    return this.file.tree.outermost(this.file.nodeOf(expression));
  }
}
