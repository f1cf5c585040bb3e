import type { Cursor } from "./cursor";
import type { Home, Span } from "./expression";

/** What the nodes of one tree share. */
export interface TreeContext {
  code: string;
  home: Home | undefined;
  cursor: Cursor;
  hasError: boolean;
  /** For code with insertions: the document's offset for one of the parser's. */
  offsetOf: ((parsed: number) => number) | undefined;
  /** For a template: whether it shows the code with just this span. */
  isShown: ((span: Span) => boolean) | undefined;
  /** By the grammar's ids. */
  typeNames: readonly string[];
  fieldNames: readonly (string | null)[];
}

/** The type of every keyword and punctuation mark. Grammars reuse the names of real nodes for them. */
export const TOKEN = "token";

/** Most nodes are of these types, and need not be visited again to learn that they have no children. */
const LEAVES = new Set([
  TOKEN,
  "identifier",
  "property_identifier",
  "constant",
  "number",
  "integer",
  "float",
  "comment",
  "simple_symbol",
  "hash_key_symbol",
  "string_fragment",
  "string_content",
]);
const NO_CHILDREN: TreeNode[] = [];

export type NodeTypes = Pick<ReadonlySet<string>, "has">;

/**
 * A parser node, mirrored on demand from the root down. It is read through a cursor, since the parser's own node
 * objects are several times its size, and find their parents by a search from the root.
 */
export class TreeNode implements Span {
  readonly start: number;
  readonly end: number;
  readonly type: string;
  /** Its place among all the tree's nodes, by which the cursor finds it again. */
  readonly #index: number;
  readonly #fieldName: string | null | undefined;
  #children: TreeNode[] | undefined;
  #hasError: boolean | undefined;

  /** Mirrors the node that the cursor is on. */
  constructor(
    readonly parent: TreeNode | undefined,
    private readonly context: TreeContext,
  ) {
    const { cursor, typeNames, fieldNames, offsetOf } = context;
    this.start = offsetOf ? offsetOf(cursor.start()) : cursor.start();
    this.end = offsetOf ? offsetOf(cursor.end()) : cursor.end();
    this.type = typeNames[cursor.typeId()] ?? "ERROR";
    const isLeaf = LEAVES.has(this.type) && !context.hasError;
    this.#index = isLeaf ? 0 : cursor.index();
    if (isLeaf) this.#children = NO_CHILDREN;
    this.#fieldName = fieldNames[cursor.fieldId()];
  }

  get home(): Home | undefined {
    return this.context.home;
  }

  /** The field that it fills. */
  get fieldName(): string | null | undefined {
    return this.#fieldName;
  }

  get text(): string {
    return this.context.code.slice(this.start, this.end);
  }

  /** A template prints its value for someone to read. Of several nodes with one span, the innermost is. */
  get isShown(): boolean {
    const { isShown } = this.context;
    return isShown !== undefined && isShown(this) && !this.parts.some(isShown);
  }

  get hasError(): boolean {
    if (!this.context.hasError) return false;
    return (this.#hasError ??=
      !(this.parent && this.parent.#hasError === false) && this.context.cursor.hasErrorAt(this.#index));
  }

  get children(): TreeNode[] {
    return this.#children ?? this.#mirrorChildren();
  }

  #mirrorChildren(): TreeNode[] {
    const { context } = this;
    return (this.#children = context.cursor.children(this.#index, () => new TreeNode(this, context)));
  }

  /** The children without keywords, punctuation and comments. */
  get parts(): TreeNode[] {
    return this.children.filter(
      ({ type }) => type !== TOKEN && type !== "comment" && type !== "heredoc_body",
    );
  }

  field(name: string): TreeNode | undefined {
    for (const child of this.children) if (child.#fieldName === name) return child;
    return undefined;
  }

  /** Those that it has. */
  fields(...names: string[]): TreeNode[] {
    return names.map((name) => this.field(name)).filter((child) => child !== undefined);
  }

  /** Whether this node is the named field of a parent of the given type. */
  is(parentType: string, field: string): boolean {
    return this.#fieldName === field && this.parent?.type === parentType && this.parent.field(field) === this;
  }

  /** The nearest ancestor of one of these types. */
  closest(types: NodeTypes): TreeNode | undefined {
    let node = this.parent;
    while (node && !types.has(node.type)) node = node.parent;
    return node;
  }

  /** Lets go of the nodes below it. They are mirrored again if they are asked for. */
  release(): void {
    if (this.#children !== NO_CHILDREN) this.#children = undefined;
  }

  /** The smallest node over the character at `offset`, looked for outward from this one. */
  nodeAt(offset: number): TreeNode {
    let node = this.#covers(offset) ? this : (this.parent ?? this);
    while (node.parent && !node.#covers(offset)) node = node.parent;
    for (let child = node.childAt(offset); child; child = node.childAt(offset)) node = child;
    return node;
  }

  #covers(offset: number): boolean {
    return this.start <= offset && offset < this.end;
  }

  childAt(offset: number): TreeNode | undefined {
    const child = this.#lastChildFrom(offset);
    return child && offset < child.end ? child : undefined;
  }

  childBefore(child: TreeNode): TreeNode | undefined {
    return this.#lastChildFrom(child.start - 1);
  }

  /** The last child that starts at `offset` or before it. */
  #lastChildFrom(offset: number): TreeNode | undefined {
    const children = this.#children ?? this.#mirrorChildren();
    let low = 0;
    let high = children.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((children[middle]?.start ?? 0) <= offset) low = middle + 1;
      else high = middle;
    }
    // An index of -1 would be looked up as a name, and slow every later call.
    return low > 0 ? children[low - 1] : undefined;
  }
}
