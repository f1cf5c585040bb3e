import { derive, type Derived, recall, restOn } from "../../shared/premises";
import type { Cursor } from "./cursor";
import type { Expression, Home, Span } from "./expression";
import type { Part } from "./part";

/** What the nodes of one tree share. */
export interface TreeContext {
  code: string;
  home: Home | undefined;
  cursor: Cursor;
  hasError: boolean;
  /** By the grammar's ids. */
  typeNames: readonly string[];
  fieldNames: readonly (string | null)[];
  /** How many nodes there are so far. */
  mirrored: number;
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

/** Among more, a field is remembered rather than looked for again. */
const FEW_CHILDREN = 16;
/** A longer one leaves its answer along the way, or each term of a long sum would climb it all. */
const SHORT_CLIMB = 32;

export type NodeTypes = Pick<ReadonlySet<string>, "has">;

/**
 * A parser node, mirrored on demand from the root down. It is read through a cursor, since the parser's own node
 * objects are several times its size, and find their parents by a search from the root.
 */
export class TreeNode implements Span {
  readonly start: number;
  readonly end: number;
  readonly type: string;
  readonly depth: number;
  lowered: Derived<Expression> | undefined;
  /** In a document whose edits are followed, the part that it is or lies in. Reading the node rests on that. */
  part: Part | undefined;
  /** Its place among all the tree's nodes, by which the cursor finds it again. */
  readonly #index: number;
  readonly #fieldName: string | null | undefined;
  #children: TreeNode[] | undefined;
  #fields: Map<string | null | undefined, TreeNode> | undefined;
  #closest: Map<NodeTypes, TreeNode | undefined> | undefined;
  #memos: Map<string, Derived<unknown>> | undefined;
  #hasError: boolean | undefined;

  /** Mirrors the node that the cursor is on. */
  constructor(
    readonly parent: TreeNode | undefined,
    private readonly context: TreeContext,
  ) {
    const { cursor, typeNames, fieldNames } = context;
    this.start = cursor.start();
    this.end = cursor.end();
    this.type = typeNames[cursor.typeId()] ?? "ERROR";
    this.depth = parent ? parent.depth + 1 : 0;
    this.part = parent?.part;
    const isLeaf = LEAVES.has(this.type) && !context.hasError;
    this.#index = isLeaf ? 0 : cursor.index();
    if (isLeaf) this.#children = NO_CHILDREN;
    this.#fieldName = fieldNames[cursor.fieldId()];
    context.mirrored++;
  }

  /** How many nodes of the whole tree have been mirrored. */
  get treeSize(): number {
    return this.context.mirrored;
  }

  get home(): Home | undefined {
    return this.context.home;
  }

  /** The field that it fills. */
  get fieldName(): string | null | undefined {
    return this.#fieldName;
  }

  get text(): string {
    restOn(this.part?.text);
    return this.context.code.slice(this.start, this.end);
  }

  get hasError(): boolean {
    restOn(this.part?.shape);
    return this.context.hasError && (this.#hasError ??= this.context.cursor.hasErrorAt(this.#index));
  }

  get children(): TreeNode[] {
    restOn(this.part?.shape);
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
    const { children } = this;
    if (children.length > FEW_CHILDREN) return this.#fieldAmongMany(name);
    for (const child of children) if (child.#fieldName === name) return child;
    return undefined;
  }

  #fieldAmongMany(name: string): TreeNode | undefined {
    const fields = (this.#fields ??= new Map(
      this.children.toReversed().map((child) => [child.#fieldName, child]),
    ));
    return fields.get(name);
  }

  /** Those that it has. */
  fields(...names: string[]): TreeNode[] {
    return names.map((name) => this.field(name)).filter((child) => child !== undefined);
  }

  /** Whether this node is the named field of a parent of the given type. */
  is(parentType: string, field: string): boolean {
    return this.#fieldName === field && this.parent?.type === parentType && this.parent.field(field) === this;
  }

  /** Computes something about this node once. Each key must always be used with the same type. */
  memo<Result>(key: string, compute: () => Result): Result {
    let derived = this.#memos?.get(key);
    if (!derived) (this.#memos ??= new Map()).set(key, (derived = derive(compute)));
    return recall(derived) as Result;
  }

  /** The nearest ancestor of one of these types. */
  closest(types: NodeTypes): TreeNode | undefined {
    let passed: TreeNode[] | undefined;
    let node = this.parent;
    for (let steps = 1; node && !types.has(node.type); steps++) {
      if (node.#closest?.has(types)) {
        node = node.#closest.get(types);
        break;
      }
      if (steps % SHORT_CLIMB === 0) (passed ??= []).push(node);
      node = node.parent;
    }
    if (passed) for (const stop of passed) (stop.#closest ??= new Map()).set(types, node);
    return node;
  }

  /** The smallest node over the character at `offset`, looked for outward from this one. */
  nodeAt(offset: number): TreeNode {
    let node = this.#covers(offset) ? this : (this.parent ?? this);
    while (node.parent && !node.#covers(offset)) node = node.parent;
    for (let child = node.childAt(offset); child; child = node.childAt(offset)) node = child;
    restOn(node.part?.shape);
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
    restOn(child.part === this.part ? this.part?.text : child.part?.place);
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
