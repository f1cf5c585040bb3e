// What an edit must know of the code around an expression, and a check need not.
import { LIMITS } from "../../shared/limits";
import type { Value } from "../../shared/runtime/value";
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
    return this.reader.standOf(this.#outerNode(expression), this.file.tree);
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
      /assignment(_expression)?$/.test(holder.type) && this.reader.standOf(holder, tree) !== "discarded";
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
    let node = tree.tokenAt(routine.start);
    while (node.parent && !contains(node, routine)) node = node.parent;
    const calls = routine.references().map((reference) => tree.nodeOf(reference));
    return !routine.home && routine.results().length === 1 && this.reader.isPlainRoutine(node, calls, tree);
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
