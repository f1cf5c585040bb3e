// What an edit must know of the code around an expression, and a check need not.
import { LIMITS } from "../../shared/limits";
import type { Value } from "../../shared/runtime/value";
import { EmbeddedFile } from "./embeddedFile";
import { contains, type Expression, type Span } from "./expression";
import type { SourceFile } from "./sourceFile";
import type { Routine, Supply, Write } from "./structure/model";
import { ReachingSearch } from "./structure/reaching";
import type { Slot } from "./structure/reader";
import type { Tree } from "./tree";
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
  standOf(node: TreeNode, tree: Tree): Stand;
  /** The record in which the node is the value of a constant key. */
  entryOf(node: TreeNode): { record: TreeNode; key: Value } | undefined;
  /** One of its two options always gives its value. */
  isTernary(node: TreeNode): boolean;
  audienceOf(slot: Slot, file: SourceFile): Audience;
  /** It has been given a value before any read, wherever that is. */
  isInitialised(slot: Slot): boolean;
  /** Each call gives the value of the routine's one result, at once, and the file has no other calls than these. */
  isPlainRoutine(routine: TreeNode, calls: TreeNode[], tree: Tree): boolean;
  /** For a choice or a routine: some path through it ends without a value. */
  mayGiveNothing(node: TreeNode, tree: Tree): boolean;
  /** For a language in which a line break does not always end a statement. */
  continuesStatement?(token: TreeNode, offset: number, text: string): boolean;
}

/** A variable that holds a value wherever it is read. */
export interface WholeVariable {
  supplies: Supply[];
  reads: Expression[];
  isShared: boolean;
  /** It is declared with a type, though that may be one that cannot be read. */
  isTyped: boolean;
}

export class Surroundings {
  constructor(
    private readonly file: SourceFile,
    private readonly reader: SurroundingsReader,
  ) {}

  standOf(expression: Expression): Stand {
    return this.#standOf(this.#outerNode(expression));
  }

  #standOf(node: TreeNode): Stand {
    const { file } = this;
    const stand = this.reader.standOf(node, file.tree);
    const tag = file instanceof EmbeddedFile ? file.blockAt(node.start) : undefined;
    if (!tag?.isPrinted) return stand;
    const around = file.text.slice(tag.start, node.start) + file.text.slice(node.end, tag.end);
    if (around.trim() === "") return "template";
    return stand === "discarded" ? "other" : stand;
  }

  /** Whether the code itself has a way to give no value: a branch or a `return` without one, or a variable that is not yet set. */
  mayGiveNothing(expression: Expression): boolean {
    const { tree, dialect } = this.file;
    const node = tree.nodeOf(expression);
    const slot = dialect.structure.slotOf(node, tree);
    if (!slot || slot.targets.length === 0 || slot.targets.length > LIMITS.writes)
      return this.reader.mayGiveNothing(node, tree);
    const writes = slot.targets.map((target) => dialect.structure.supplyOf(target, tree));
    const holders = writes
      .filter(({ supply }) => (supply.kind === "declared" ? supply.of : supply).kind !== "nothing")
      .map(({ holder }) => holder)
      .sort((a, b) => a.start - b.start);
    const isSetFromStart = holders.length === writes.length && this.reader.isInitialised(slot);
    return (
      !isSetFromStart && !new ReachingSearch(holders, slot.scope, dialect.structure).before(node)?.isCertain
    );
  }

  /** Whether some path through it ends without a value. */
  mayReturnNothing(routine: Routine): boolean {
    return this.reader.mayGiveNothing(this.#nodeOf(routine), this.file.tree);
  }

  /** Whether new code that starts with this text would be read as more of the statement before `offset`. */
  continuesStatement(offset: number, text: string): boolean {
    return this.reader.continuesStatement?.(this.file.tree.tokenAt(offset), offset, text) ?? false;
  }

  entryOf(expression: Expression): { record: Expression; key: Value } | undefined {
    const entry = this.reader.entryOf(this.#outerNode(expression));
    return entry && { record: this.file.tree.lower(entry.record), key: entry.key };
  }

  isTernary(expression: Expression): boolean {
    return this.reader.isTernary(this.file.tree.nodeOf(expression));
  }

  /** `undefined` unless every read is in sight, and no assignment's own value is used. */
  variableOf(write: Write): WholeVariable | undefined {
    const { tree, dialect } = this.file;
    const token = write.home ? undefined : tree.tokenAt(write.start);
    const slot = token?.end === write.end ? dialect.structure.slotOf(token, tree) : undefined;
    const audience = slot ? this.reader.audienceOf(slot, this.file) : "unseen";
    if (!slot || audience === "unseen") return undefined;
    const writes = slot.targets.map((target) => ({ target, ...dialect.structure.supplyOf(target, tree) }));
    const holders = writes.map(({ holder }) => holder).sort((a, b) => a.start - b.start);
    const isUsed = (holder: TreeNode): boolean =>
      /assignment(_expression)?$/.test(holder.type) && this.#standOf(holder) !== "discarded";
    const updated = writes.filter(({ holder }) => dialect.structure.updateOf(holder, tree));
    const reads = [...updated.map(({ target }) => target), ...slot.reads()];
    const search = new ReachingSearch(holders, slot.scope, dialect.structure);
    const isAssigned =
      this.reader.isInitialised(slot) || reads.every((read) => search.before(read)?.isCertain);
    if (!isAssigned || holders.some(isUsed)) return undefined;
    return {
      supplies: writes.map(({ supply }) => supply),
      reads: reads.map((read) => tree.lower(read)),
      isTyped: slot.targets.some(({ parent }) => parent?.field("type")),
      isShared:
        audience === "other files" || reads.some((read) => this.reader.standOf(read, tree) === "exported"),
    };
  }

  /** What a name is given inside a loop, and so may hold in a later pass. */
  repeatedSupplies(name: Expression): Supply[] {
    const { tree, dialect } = this.file;
    const slot = name.home ? undefined : dialect.structure.slotOf(tree.nodeOf(name), tree);
    const isInLoop = ({ parent }: TreeNode): boolean =>
      parent !== undefined &&
      (dialect.structure.controlOf(parent)?.repeats === true || (parent !== slot?.scope && isInLoop(parent)));
    return (slot?.targets.slice(1, LIMITS.writes) ?? [])
      .filter(isInLoop)
      .map((target) => dialect.structure.supplyOf(target, tree).supply);
  }

  isPlainRoutine(routine: Routine): boolean {
    const { tree } = this.file;
    const calls = routine.references().map((reference) => tree.nodeOf(reference));
    return (
      !routine.home &&
      routine.results().length === 1 &&
      this.reader.isPlainRoutine(this.#nodeOf(routine), calls, tree)
    );
  }

  #nodeOf(routine: Routine): TreeNode {
    let node = this.file.tree.tokenAt(routine.start);
    while (node.parent && !contains(node, routine)) node = node.parent;
    return node;
  }

  /** Whether a comment in the span would be lost if only these parts of it were kept. */
  dropsComment(whole: Span, kept: Span[]): boolean {
    return this.file
      .comments(/#|\/[/*]/, whole)
      .some((comment) => !kept.some((part) => contains(part, comment)));
  }

  #outerNode(expression: Expression): TreeNode {
    return this.file.tree.outermost(this.file.tree.nodeOf(expression));
  }
}
