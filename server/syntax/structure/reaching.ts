import { append } from "../../../shared/append";
import { LIMITS } from "../../../shared/limits";
import { derive, type Derived, recall } from "../../../shared/premises";
import { contains } from "../expression";
import type { TreeNode } from "../treeNode";
import type { Control, StructureReader } from "./reader";

/** `holders` are the assignments whose value may still be there; `isCertain` says that one of them has run. */
export interface Found {
  holders: TreeNode[];
  isCertain: boolean;
}

const NONE: Found = { holders: [], isCertain: false };

/** Works out which of one variable's assignments reach a read, from the shape of the code between them. */
export class ReachingSearch {
  readonly #leaving = new Map<TreeNode, Derived<Found>>();

  constructor(
    private readonly holders: TreeNode[],
    private readonly scope: TreeNode,
    private readonly reader: StructureReader,
  ) {}

  /** `undefined` past the nesting limit. */
  before(read: TreeNode): Found | undefined {
    const found = new Set<TreeNode>();
    let isDeferred = false;
    let isCertain = false;
    for (
      let [node, depth] = [read, 0];
      node.parent && node !== this.scope && !isCertain;
      node = node.parent
    ) {
      if (++depth > LIMITS.nesting) return undefined;
      const control = this.reader.controlOf(node.parent);
      const earlier = this.#inOrder(this.#before(node, node.parent, control), depth);
      const start = control?.start;
      const isSetEachPass =
        earlier.isCertain && !earlier.holders.some((holder) => start && contains(start, holder));
      const carried = control?.repeats && !isSetEachPass ? this.#inArms(node.parent, control, depth) : NONE;
      for (const holder of [...earlier.holders, ...carried.holders]) found.add(holder);
      isCertain = earlier.isCertain;
      isDeferred ||= !isCertain && control?.isDeferred === true;
    }
    if (isDeferred) for (const holder of this.#atAnyTime(read)) found.add(holder);
    return { holders: [...found].sort((a, b) => a.start - b.start), isCertain };
  }

  /** The children that have run by the time that `node` does. */
  #before(node: TreeNode, parent: TreeNode, control: Control | undefined): TreeNode[] {
    return this.#childrenWithWrites(parent).filter((child) =>
      control?.arms.includes(node)
        ? !control.arms.includes(child)
        : child.end <= node.start && !control?.arms.includes(child),
    );
  }

  #childrenWithWrites(node: TreeNode): TreeNode[] {
    const children: TreeNode[] = [];
    for (const holder of this.holders) {
      const child = holder !== node && contains(node, holder) ? node.childAt(holder.start) : undefined;
      // The holders are in source order.
      if (child && child !== children.at(-1)) children.push(child);
    }
    return children;
  }

  #inOrder(nodes: TreeNode[], depth: number): Found {
    const holders: TreeNode[] = [];
    for (const node of nodes.toReversed()) {
      const found = this.#after(node, depth + 1);
      holders.push(...found.holders);
      if (found.isCertain) return { holders, isCertain: true };
    }
    return { holders, isCertain: false };
  }

  #after(node: TreeNode, depth: number): Found {
    if (this.holders.includes(node)) return { holders: [node], isCertain: true };
    if (depth > LIMITS.nesting) return NONE;
    const found = this.#leaving.get(node) ?? derive(() => this.#through(node, depth));
    this.#leaving.set(node, found);
    return recall(found);
  }

  #through(node: TreeNode, depth: number): Found {
    const children = this.#childrenWithWrites(node);
    const control = this.reader.controlOf(node);
    if (!control) return this.#inOrder(children, depth);
    const arms = this.#inArms(node, control, depth);
    if (arms.isCertain || control.isDeferred) return arms;
    const header = this.#inOrder(
      children.filter((child) => !control.arms.includes(child)),
      depth,
    );
    return { holders: [...arms.holders, ...header.holders], isCertain: header.isCertain };
  }

  #inArms(node: TreeNode, { arms, isExhaustive = false, isDeferred }: Control, depth: number): Found {
    const written = this.#childrenWithWrites(node);
    // A field keeps its value past a `return`, and a local does not.
    const goesOn = (arm: TreeNode): boolean => isDeferred || !this.reader.exits(arm);
    const ends = arms
      .filter(goesOn)
      .map((arm) => (written.includes(arm) ? this.#after(arm, depth + 1) : NONE));
    return {
      holders: ends.flatMap(({ holders }) => holders),
      isCertain: isExhaustive && ends.every(({ isCertain }) => isCertain),
    };
  }

  /** What a function may find when it is called: all that any function leaves, and all that is assigned further down. */
  #atAnyTime(read: TreeNode): TreeNode[] {
    const byRoutine = new Map<TreeNode | undefined, TreeNode[]>();
    for (const holder of this.holders) append(byRoutine, this.#routineAround(holder), holder);
    return [...byRoutine].flatMap(([routine, holders]) => {
      if (!routine) return holders.filter(({ start }) => start > read.start);
      const last = this.#after(routine, 0).holders;
      return holders.filter((holder) => last.includes(holder) || this.#isLeftBehind(holder, routine));
    });
  }

  #routineAround(holder: TreeNode): TreeNode | undefined {
    for (let node = holder.parent; node && node !== this.scope; node = node.parent)
      if (this.reader.controlOf(node)?.isDeferred) return node;
    return undefined;
  }

  /** It is a parameter, or stands in an arm that returns early. */
  #isLeftBehind(holder: TreeNode, routine: TreeNode): boolean {
    if (!this.reader.controlOf(routine)?.arms.some((body) => contains(body, holder))) return true;
    for (let node = holder; node.parent && node.parent !== routine; node = node.parent)
      if (this.reader.controlOf(node.parent)?.arms.includes(node) && this.reader.exits(node)) return true;
    return false;
  }
}
