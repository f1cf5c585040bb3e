import { restOn } from "../../shared/premises";
import { type Change, changeBetween } from "./change";
import { contains, type Span } from "./expression";
import { Lasting, type Part, Search } from "./part";
import type { TreeNode } from "./treeNode";

/** A longer node is taken apart, down to `DEEPEST_PART`. */
const LONGEST_PART = 1_500;
const DEEPEST_PART = 24;
/** How far from a change the match of a pattern may begin or end. */
const LONGEST_MATCH = 200;

/** One new version, while its parts are matched with the old. */
interface Revision extends Change {
  code: string;
  /** The leaves that are new so far. */
  added: Span[];
}

/** Follows one document through its parses, and tells which premises about its text each edit leaves standing. */
export class History {
  /** The parts that are not taken apart, in source order. */
  leaves: Part[] = [];
  #version = 0;
  #code = "";
  #root: Part | undefined;
  readonly #changes: Change[] = [];
  /** The searches of the whole text for whether it has a match. */
  readonly #tests = new Map<string, Search>();

  holds({ version }: Lasting): boolean {
    return version === this.#version;
  }

  /** It holds until the next edit. */
  get wholeText(): Lasting {
    return this.#root?.text ?? new Lasting();
  }

  /** Those since the last call. */
  takeChanges(): Change[] {
    return this.#changes.splice(0);
  }

  /** Call it before anything else reads the new parse. */
  follow(root: TreeNode, code: string): void {
    // The same text has changed only past its end, which touches no part.
    const past = code.length + 1;
    const change =
      code === this.#code ? { start: past, oldEnd: past, newEnd: past } : changeBetween(this.#code, code);
    this.#version++;
    this.leaves = [];
    this.#root = this.#partAt(root, this.#root, { ...change, code, added: [] }, 0);
    const { start, oldEnd, newEnd } = change;
    const before = linesOf({ start: start - LONGEST_MATCH, end: oldEnd + LONGEST_MATCH }, this.#code);
    const after = linesOf({ start: start - LONGEST_MATCH, end: newEnd + LONGEST_MATCH }, code);
    this.#renew(this.#tests, ({ findsIn }) => findsIn(before) === findsIn(after));
    this.#code = code;
    this.#changes.push(change);
  }

  restOnTest(key: string, findsIn: Search["findsIn"]): Search {
    return this.#restOnOneOf(this.#tests, key, findsIn);
  }

  restOnSearch({ searches, text }: Part, key: string, findsIn: Search["findsIn"]): void {
    if (searches) this.#restOnOneOf(searches, key, findsIn);
    else restOn(text);
  }

  /** On the tokens in a span, though not on there being no more of them. */
  restOnTokens({ start, end }: Span): void {
    let index = firstEndingAfter(start, this.leaves);
    for (let leaf = this.leaves[index]; leaf && leaf.start < end; leaf = this.leaves[++index])
      restOn(leaf.text);
  }

  restOnText(span: Span): void {
    let around = this.#root;
    while (around?.parts) {
      const inner = around.parts[firstEndingAfter(span.start, around.parts)];
      if (!inner || !contains(inner, span)) break;
      around = inner;
    }
    restOn(around?.text);
  }

  #restOnOneOf(searches: Map<string, Search>, key: string, findsIn: Search["findsIn"]): Search {
    const search = searches.get(key) ?? this.#stamped(new Search(findsIn));
    searches.set(key, search);
    restOn(search);
    return search;
  }

  #renew(searches: Map<string, Search>, stands: (search: Search) => boolean): void {
    for (const [key, search] of searches) {
      if (stands(search)) this.#stamped(search);
      else searches.delete(key);
    }
  }

  /** `earlier` stood in the same role and the same place. */
  #partAt(node: TreeNode, earlier: Part | undefined, revision: Revision, depth: number): Part {
    const { added } = revision;
    const addedBefore = added.length;
    const { start, end, type, fieldName, hasError } = node;
    const isSplit =
      depth === 0 || (end - start > LONGEST_PART && depth < DEEPEST_PART && node.children.length > 0);
    const twin = isSplit === (earlier?.parts !== undefined) ? earlier : undefined;
    // Recovery from an error can read the same text in another way.
    let isSame =
      twin !== undefined &&
      twin.end - twin.start === end - start &&
      (end < revision.start || start > revision.newEnd) &&
      (isSplit || (!hasError && !twin.hasError));
    const parts = isSplit ? this.#partsIn(node, twin?.parts ?? [], revision, depth) : undefined;
    const agrees = (test: (now: Part, then: Part) => boolean): boolean =>
      parts?.length === twin?.parts?.length &&
      hasError === twin?.hasError &&
      (parts ?? []).every((each, index) => twin.parts?.[index] && test(each, twin.parts[index]));
    isSame &&= agrees((now, then) => now.text === then.text);
    const text = this.#stamped(isSame ? twin?.text : undefined);
    const shape = parts && this.#stamped(agrees(haveOneRole) ? twin?.shape : undefined);
    const searches = parts && (twin?.searches ?? new Map());
    if (searches?.size) {
      // Tokens that were found before need no look: a result rests on their parts.
      const newCode = isSame ? "" : newLinesOf(added.slice(addedBefore), revision);
      this.#renew(searches, ({ findsIn }) => isSame || !findsIn(newCode));
    }
    const part = {
      start,
      end,
      type,
      fieldName,
      hasError,
      parts,
      searches,
      text,
      shape: shape ?? text,
      place: text,
    };
    if (!isSplit) this.leaves.push(part);
    if (!isSplit && !isSame) added.push(part);
    return (node.part = part);
  }

  #partsIn(node: TreeNode, earlier: Part[], change: Revision, depth: number): Part[] {
    const growth = change.newEnd - change.oldEnd;
    const byStart = new Map<number, number>();
    earlier.forEach(({ start }, index) => {
      if (start <= change.start) byStart.set(start, index);
      if (start >= change.oldEnd) byStart.set(start + growth, index);
    });
    const parts: Part[] = [];
    let last = -1;
    for (const child of node.children) {
      // A body starts with its first statement, and so moves with an edit there.
      const isInChange = child.start >= change.start && child.start <= change.newEnd;
      const index = byStart.get(child.start) ?? (isInChange ? last + 1 : -1);
      const twin = index > last && haveOneRole(child, earlier[index]) ? earlier[index] : undefined;
      const part = this.#partAt(child, twin, change, depth + 1);
      const followsSame = twin && parts.at(-1)?.shape === earlier[index - 1]?.shape;
      part.place = this.#stamped(followsSame ? twin.place : undefined);
      if (twin && (part.parts || part.text === twin.text)) last = index;
      parts.push(part);
    }
    return parts;
  }

  #stamped<Kind extends Lasting>(premise: Kind): Kind;
  #stamped(premise: Lasting | undefined): Lasting;
  #stamped(premise = new Lasting()): Lasting {
    premise.version = this.#version;
    return premise;
  }
}

type Role = Pick<Part, "type" | "fieldName">;

function haveOneRole({ type, fieldName }: Role, other: Role | undefined): boolean {
  return type === other?.type && fieldName === other.fieldName;
}

function firstEndingAfter(offset: number, parts: Part[]): number {
  let [low, high] = [0, parts.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((parts[middle]?.end ?? 0) <= offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Whole lines, since a match may run from one token into the next. */
function newLinesOf(added: Span[], { start, newEnd, code }: Revision): string {
  let lines = linesOf({ start, end: newEnd }, code);
  let reached = 0;
  for (const span of added) {
    if (span.end <= reached) continue;
    lines += linesOf(span, code);
    reached = endOfLine(span.end, code);
  }
  return lines;
}

function endOfLine(offset: number, code: string): number {
  return code.indexOf("\n", offset) + 1 || code.length;
}

function linesOf({ start, end }: Span, code: string): string {
  return code.slice(code.lastIndexOf("\n", start - 1) + 1, endOfLine(end, code));
}
