import { memoized, once } from "../../shared/once";
import { derive, type Derived, recall } from "../../shared/premises";
import type { NumberLanguage } from "../../shared/languages/numberLanguage";
import type { CallForm } from "../../shared/runtime/runtime";
import type { Value } from "../../shared/runtime/value";
import {
  type ArrayExpression,
  type CallExpression,
  type Expression,
  type Home,
  type NameExpression,
  opaque,
  type Span,
  spanOf,
} from "./expression";
import type { Tree } from "./tree";
import type { TreeNode } from "./treeNode";

export interface CallParts {
  form: CallForm;
  nameNode: TreeNode;
  name?: string;
  receiver?: TreeNode | undefined;
  args?: TreeNode[];
  options?: [string, TreeNode][];
  callee?: TreeNode;
  block?: TreeNode | undefined;
  customised?: () => boolean;
}

const NO_OPTIONS: ReadonlyMap<string, Expression> = new Map();

export class Call implements CallExpression {
  readonly kind = "call";
  readonly start: number;
  readonly end: number;
  readonly form: CallForm;
  readonly name: string;
  readonly #parts: CallParts;
  readonly #tree: Tree;
  #args: Derived<Expression[]> | undefined;
  #customised: Derived<boolean> | undefined;

  constructor(
    node: TreeNode,
    parts: CallParts,
    tree: Tree,
    readonly implicit = false,
  ) {
    this.start = node.start;
    this.end = node.end;
    this.form = parts.form;
    this.name = parts.name ?? parts.nameNode.text;
    this.#parts = parts;
    this.#tree = tree;
  }

  get home(): Home | undefined {
    return this.#tree.root.home;
  }

  get nameSpan(): Span {
    return spanOf(this.#parts.nameNode);
  }

  get receiver(): Expression | undefined {
    return this.#parts.receiver && this.#tree.lower(this.#parts.receiver);
  }

  get args(): Expression[] {
    return recall(
      (this.#args ??= derive(() => this.#parts.args?.map((argument) => this.#tree.lower(argument)) ?? [])),
    );
  }

  get options(): ReadonlyMap<string, Expression> {
    const { options } = this.#parts;
    return options?.length
      ? new Map(options.map(([key, value]) => [key, this.#tree.lower(value)]))
      : NO_OPTIONS;
  }

  get callee(): NameExpression | undefined {
    const callee = this.#parts.callee && this.#tree.lower(this.#parts.callee);
    return callee?.kind === "name" ? callee : undefined;
  }

  get block(): Expression | undefined {
    return this.#parts.block && this.#tree.lower(this.#parts.block);
  }

  get customised(): boolean {
    const { customised } = this.#parts;
    return customised !== undefined && recall((this.#customised ??= derive(customised)));
  }
}

/** A getter in an object literal would keep the whole parse alive until the next full collection. */
class List implements ArrayExpression {
  readonly kind = "array";
  readonly start: number;
  readonly end: number;
  readonly home: Home | undefined;
  readonly #elements: () => Expression[];

  constructor(node: TreeNode, tree: Tree) {
    this.start = node.start;
    this.end = node.end;
    this.home = node.home;
    this.#elements = once(() => node.parts.map((element) => tree.lower(element)));
  }

  get elements(): Expression[] {
    return this.#elements();
  }
}

export function arrayExpression(node: TreeNode, tree: Tree): Expression {
  return new List(node, tree);
}

const MOST_LITERALS = 500;
/** Most literals are the same few. */
const literalsOf = memoized((language: NumberLanguage) =>
  memoized((text: string) => language.readLiteral(text), MOST_LITERALS),
);

export function numberExpression(node: TreeNode, language: NumberLanguage): Expression {
  const { start, end, home, text } = node;
  const literal = literalsOf(language)(text);
  return literal ? { kind: "number", start, end, home, text, literal } : opaque(node);
}

export function valueExpression({ start, end, home }: TreeNode, value: Value): Expression {
  return { kind: "value", start, end, home, value };
}

/** Whether a word runs straight into the token, as in `1.5e` or `12px`, which the parser splits in two. */
export function isCutShort(node: TreeNode, tree: Tree, keywords?: RegExp): boolean {
  const rest = tree.code.slice(node.end, node.end + 10);
  return /^\w/.test(rest) && !keywords?.test(rest);
}

/** The end of the comments at the top of a file, but not of one that documents the first statement. */
export function headerEnd(tree: Tree, mustStayFirst: (node: TreeNode) => boolean): number {
  let end = 0;
  for (const node of tree.root.children) {
    const pinned = mustStayFirst(node);
    if (!pinned && node.type !== "comment") break;
    if (pinned || /^[^\S\n]*\n[^\S\n]*\n/.test(tree.code.slice(node.end, node.end + 200))) end = node.end;
  }
  return end;
}

const SIMPLE_ESCAPES = new Map(Object.entries({ n: "\n", t: "\t", r: "\r", '"': '"', "'": "'", "\\": "\\" }));

/** The escapes that both languages read alike; `undefined` for any other. */
export function readEscape(escape: string): string | undefined {
  if (/^\\u(?!d[89a-f])[\da-f]{4}$/i.test(escape)) return String.fromCharCode(parseInt(escape.slice(2), 16));
  return SIMPLE_ESCAPES.get(escape.slice(1));
}

export function branchTest(subject: TreeNode, value: TreeNode, tree: Tree): CallExpression {
  return value.memo("branch", () => {
    const parts: CallParts = {
      form: "binary",
      nameNode: value,
      name: "===",
      receiver: value,
      args: [subject],
    };
    return new Call(value, parts, tree, true);
  });
}

/** The `a + b` of an assignment such as `a += b`. */
export function update(assignment: TreeNode, tree: Tree): CallExpression | undefined {
  const [nameNode, receiver, right] = ["operator", "left", "right"].map((field) => assignment.field(field));
  if (!nameNode || !right || assignment.hasError) return undefined;
  return assignment.memo("update", () => {
    const parts: CallParts = {
      form: "binary",
      nameNode,
      name: nameNode.text.slice(0, -1),
      receiver,
      args: [right],
    };
    return tree.adopt(new Call(assignment, parts, tree, true), assignment);
  });
}
