import { LIMITS } from "../../shared/limits";
import {
  type Binding,
  type Expression,
  type Home,
  type NameExpression,
  type OpaqueExpression,
  type Span,
  spanOf,
} from "./expression";
import type { TreeNode } from "./treeNode";
import { WordIndex } from "./wordIndex";

/** How one language's parse tree becomes expressions. */
export interface Lowering {
  /** What brackets or a type assertion wrap. */
  inside(node: TreeNode): TreeNode | undefined;
  /** The node that a token stands for: an operator's operation, a method name's call, a signed number. */
  anchorOf(token: TreeNode, tree: Tree): TreeNode | undefined;
  lower(node: TreeNode, tree: Tree): Expression;
}

/** One parse, with all that has been lowered from it so far. */
export class Tree {
  readonly #nodes = new Map<Expression, TreeNode>();
  readonly #memos = new Map<string, unknown>();
  readonly #words: WordIndex;
  #finger: TreeNode;

  constructor(
    readonly root: TreeNode,
    readonly code: string,
    readonly lowering: Lowering,
  ) {
    this.#words = new WordIndex(code);
    this.#finger = root;
  }

  /** Starts from the last answer, so that a scan in source order is linear however deep the tree is. */
  tokenAt(offset: number): TreeNode {
    return (this.#finger = this.#finger.nodeAt(offset));
  }

  /** The token at the start of each match within a span, once each. */
  tokensMatching(pattern: RegExp, within: Span = this.root): TreeNode[] {
    const search = new RegExp(pattern, `${pattern.flags.replace("g", "")}g`);
    const text = this.code.slice(within.start, within.end);
    const tokens: TreeNode[] = [];
    for (let match = search.exec(text); match; match = search.exec(text)) {
      const token = this.tokenAt(within.start + match.index);
      tokens.push(token);
      const next = token.children.length === 0 ? token.end - within.start : 0;
      search.lastIndex = Math.max(match.index + 1, next);
    }
    return tokens;
  }

  /** Every token in which `name` stands as a whole word, and not after a dot. */
  occurrences(name: string, within: Span, isWanted?: (span: Span) => boolean): TreeNode[] {
    const { code } = this;
    const tokens: TreeNode[] = [];
    for (const start of this.#words.offsetsOf(name, within)) {
      // `a.name` is a property or a method, but `...name` and `1..name` are not.
      if (code[start - 1] === "." && code[start - 2] !== ".") continue;
      if (isWanted?.({ start, end: start + name.length }) === false) continue;
      const token = this.tokenAt(start);
      if (token !== tokens.at(-1)) tokens.push(token);
    }
    return tokens;
  }

  /** Every token in which `name` stands as a whole word. */
  words(name: string): TreeNode[] {
    return [...new Set(this.#words.offsetsOf(name, this.root).map((start) => this.tokenAt(start)))];
  }

  /** The expression for a node, looking through brackets. A node always gives the same object. */
  lower(node: TreeNode): Expression {
    if (node.expression) return node.expression;
    let core = node;
    let depth = 0;
    for (let inner = this.lowering.inside(core); inner; inner = this.lowering.inside(core)) {
      if (++depth > LIMITS.nesting) return this.#remember(node, opaque(node, "nesting"));
      if (core.hasError) return this.#remember(node, opaque(node));
      core = inner;
    }
    return (node.expression = core.expression ?? this.#remember(core, this.lowering.lower(core, this)));
  }

  /** Ties a second expression to a node, which goes on being lowered to its own. */
  adopt<Adopted extends Expression>(expression: Adopted, node: TreeNode): Adopted {
    this.#nodes.set(expression, node);
    return expression;
  }

  nodeOf(expression: Expression): TreeNode {
    return this.#nodes.get(expression) ?? this.root;
  }

  /** The node with any brackets and type assertions around it. */
  outermost(node: TreeNode): TreeNode {
    let outer = node;
    while (outer.parent && this.lowering.inside(outer.parent) === outer) outer = outer.parent;
    return outer;
  }

  /** Computes something about this tree once. Each key must always be used with the same type. */
  memo<Result>(key: string, compute: () => Result): Result {
    if (!this.#memos.has(key)) this.#memos.set(key, compute());
    return this.#memos.get(key) as Result;
  }

  mentions(pattern: RegExp): boolean {
    return this.memo(`mentions ${pattern.source}`, () => pattern.test(this.code));
  }

  #remember(node: TreeNode, expression: Expression): Expression {
    if (!this.#nodes.has(expression)) this.#nodes.set(expression, node);
    return (node.expression = expression);
  }
}

export function opaque(span: Span, hint?: OpaqueExpression["hint"]): OpaqueExpression {
  return hint ? { kind: "opaque", ...spanOf(span), hint } : { kind: "opaque", ...spanOf(span) };
}

class Name implements NameExpression {
  readonly kind = "name";
  readonly start: number;
  readonly end: number;
  readonly home: Home | undefined;
  name: string;
  #binding: Binding | (() => Binding);

  constructor(node: TreeNode, resolve: () => Binding) {
    this.start = node.start;
    this.end = node.end;
    this.home = node.home;
    this.name = node.text;
    this.#binding = resolve;
  }

  get binding(): Binding {
    return typeof this.#binding === "function" ? (this.#binding = this.#binding()) : this.#binding;
  }
}

/** `resolve` runs when the binding is first read. */
export function nameExpression(node: TreeNode, resolve: () => Binding): NameExpression {
  return new Name(node, resolve);
}
