import type { Node } from "web-tree-sitter";
import type { Expression, Span } from "./expression";

/** What the nodes of one tree share. */
export interface TreeContext {
  code: string;
  /** By the grammar's type id. */
  typeNames: readonly string[];
}

/** The type of every keyword and punctuation mark. Grammars reuse the names of real nodes for them. */
export const TOKEN = "token";

/**
 * A parser node, mirrored on demand from the root down. Each read of a real node crosses into
 * WebAssembly, and its `parent` searches from the root, so both are remembered here.
 */
export class TreeNode implements Span {
  readonly start: number;
  expression: Expression | undefined;
  #end: number | undefined;
  #type: string | undefined;
  #children: TreeNode[] | undefined;
  #fields: Map<string, TreeNode | undefined> | undefined;

  constructor(
    private readonly raw: Node,
    readonly parent: TreeNode | undefined,
    private readonly context: TreeContext,
  ) {
    this.start = raw.startIndex;
  }

  get end(): number {
    return (this.#end ??= this.raw.endIndex);
  }

  get type(): string {
    return (this.#type ??= this.context.typeNames[this.raw.typeId] ?? "ERROR");
  }

  get text(): string {
    return this.context.code.slice(this.start, this.end);
  }

  get hasError(): boolean {
    return this.raw.hasError;
  }

  get children(): TreeNode[] {
    return (this.#children ??= this.raw.children.map((child) => new TreeNode(child, this, this.context)));
  }

  /** The children without keywords, punctuation and comments. */
  get parts(): TreeNode[] {
    return this.children.filter(
      ({ type }) => type !== TOKEN && type !== "comment" && type !== "heredoc_body",
    );
  }

  field(name: string): TreeNode | undefined {
    this.#fields ??= new Map();
    if (!this.#fields.has(name)) {
      const id = this.raw.childForFieldName(name)?.id;
      this.#fields.set(name, id === undefined ? undefined : this.children.find(({ raw }) => raw.id === id));
    }
    return this.#fields.get(name);
  }

  /** Whether this node is the named field of a parent of the given type. */
  is(parentType: string, field: string): boolean {
    return this.parent?.type === parentType && this.parent.field(field) === this;
  }

  /** The nearest ancestor of one of these types. */
  closest(types: ReadonlySet<string>): TreeNode | undefined {
    let node = this.parent;
    while (node && !types.has(node.type)) node = node.parent;
    return node;
  }

  /** The smallest node over the character at `offset`, looked for outward from this one. */
  nodeAt(offset: number): TreeNode {
    let node = this.#covers(offset) ? this : (this.parent ?? this);
    while (node.parent && !node.#covers(offset)) node = node.parent;
    for (let child = node.#childAt(offset); child; child = node.#childAt(offset)) node = child;
    return node;
  }

  #covers(offset: number): boolean {
    return this.start <= offset && offset < this.end;
  }

  #childAt(offset: number): TreeNode | undefined {
    const { children } = this;
    let [low, high] = [0, children.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((children[middle]?.start ?? 0) <= offset) low = middle + 1;
      else high = middle;
    }
    const child = children[low - 1];
    return child && offset < child.end ? child : undefined;
  }
}
