import { LIMITS } from "../../../../shared/limits";
import type { Loop, Node } from "../graph/model";
import type { Term } from "../terms";

const LONGEST_NAME = 100;

/** One pass of a loop that is unrolled, or one element of a list. Inputs that are made in a loop differ by pass. */
export class Pass {
  readonly terms = new Map<Node, Term[]>();
  readonly name: string;
  readonly depth: number;
  /** Shared by all the passes that one running total sets off. */
  readonly budget: { stepsLeft: number };
  /** What it carries over from the pass before has been read. */
  isFedBack = false;

  constructor(
    readonly outer?: Pass,
    name = "",
    /** The loop around the one that is unrolled. What is made there is the same in every pass. */
    private readonly around?: Loop,
    readonly carried?: { node: Node; terms: Term[] },
    /** The element of a written-out list that it is about. */
    readonly pick?: { point: number; index: number },
    budget = { stepsLeft: LIMITS.unrollingSteps },
  ) {
    this.budget = outer?.outer ? outer.budget : budget;
    this.name = ((outer?.name ?? "") + name).slice(-LONGEST_NAME);
    this.depth = outer ? outer.depth + 1 : 0;
  }

  /** The outermost pass in which a node has the value that it has in this one. */
  of(node: Node): Pass {
    if (
      !this.outer ||
      this.carried?.node === node ||
      (node.kind === "merge" && node.detail.point === this.pick?.point)
    )
      return this;
    let loop = this.around;
    while (loop && loop !== node.loop) loop = loop.outer;
    const isSteady = loop === node.loop || (node.kind === "merge" && node.detail.is === "any time");
    return isSteady ? this.outer.of(node) : this;
  }

  /** The pass, this one or one around it, that says what a node holds. */
  binding(node: Node): Pass | undefined {
    const binds =
      this.carried?.node === node || (node.kind === "merge" && node.detail.point === this.pick?.point);
    return binds ? this : this.outer?.binding(node);
  }
}

/** How a formula asks for the terms of a node. */
export type TermsAt = (node: Node, pass: Pass) => Term[];
