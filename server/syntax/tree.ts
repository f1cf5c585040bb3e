import { LIMITS } from "../../shared/limits";
import { memoized } from "../../shared/once";
import { derive, type Derived, recall, restOn } from "../../shared/premises";
import {
  type Binding,
  type Expression,
  type Home,
  type NameExpression,
  opaque,
  type Span,
} from "./expression";
import type { History } from "./history";
import type { Search } from "./part";
import { findsKey, findsMatch, findsWord, isUsedAs, type WordUse } from "./search";
import { indexBy } from "./textIndex";
import { TreeNode } from "./treeNode";
import { WordIndex } from "./wordIndex";

/** How one language's parse tree becomes expressions. */
export interface Lowering {
  /** What brackets or a type assertion wrap. */
  inside(node: TreeNode): TreeNode | undefined;
  /** The node that a token stands for: an operator's operation, a method name's call, a signed number. */
  anchorOf(token: TreeNode, tree: Tree): TreeNode | undefined;
  lower(node: TreeNode, tree: Tree): Expression;
}

const MOST_PATTERNS = 500;
const globalOf = memoized(
  (pattern: RegExp) => new RegExp(pattern, `${pattern.flags.replace("g", "")}g`),
  MOST_PATTERNS,
);

/** One parse, with all that has been lowered from it so far. */
export class Tree {
  readonly #nodes = new Map<Expression, TreeNode>();
  readonly #mentions = new Map<string, Derived<boolean>>();
  readonly #indexes = new Map<RegExp, Map<string, number[]>>();
  readonly #words: WordIndex;
  #finger: TreeNode;
  #history: History | undefined;

  constructor(
    readonly root: TreeNode,
    readonly code: string,
    readonly lowering: Lowering,
  ) {
    this.#words = new WordIndex(code);
    this.#finger = root;
  }

  /** From here on, what is read of this parse is noted in the document's history. */
  join(history: History): void {
    this.#history = history;
    history.follow(this.root, this.code);
  }

  restOnText(span: Span): void {
    this.#history?.restOnText(span);
  }

  /** Starts from the last answer, so that a scan in source order is linear however deep the tree is. */
  tokenAt(offset: number): TreeNode {
    return (this.#finger = this.#finger.nodeAt(offset));
  }

  /** The token at the start of each match within a span, once each. `isWanted` is told where a match ends. */
  tokensMatching(pattern: RegExp, within: Span = this.root, isWanted?: (end: number) => boolean): TreeNode[] {
    if (this.#history) this.#restOnSearch(within, `tokens ${pattern}`, findsMatch(pattern));
    const search = globalOf(pattern);
    const text = this.code.slice(within.start, within.end);
    const tokens: TreeNode[] = [];
    for (let next = 0; ;) {
      search.lastIndex = next;
      const match = search.exec(text);
      if (!match) return tokens;
      next = search.lastIndex;
      if (isWanted && !isWanted(within.start + next)) continue;
      const token = this.tokenAt(within.start + match.index);
      tokens.push(token);
      next = Math.max(match.index + 1, token.children.length === 0 ? token.end - within.start : 0);
    }
  }

  /** The token at the start of each match of a global pattern whose first group is `key`. */
  tokensKeyed(pattern: RegExp, key: string): TreeNode[] {
    if (this.#history) this.#restOnSearch(this.root, `key ${key} ${pattern.source}`, findsKey(pattern, key));
    return (
      this.#indexOf(pattern)
        .get(key)
        ?.map((start) => this.tokenAt(start)) ?? []
    );
  }

  hasKey(pattern: RegExp, key: string): boolean {
    const search = this.#history?.restOnTest(`key ${key} ${pattern.source}`, findsKey(pattern, key));
    return hasFound(search, () => this.#indexOf(pattern).has(key));
  }

  /** Every token in which `name` stands as a whole word. */
  occurrences(name: string, within: Span, use: WordUse = "variable"): TreeNode[] {
    if (this.#history) this.#restOnSearch(within, `${use} ${name}`, findsWord(name, use));
    const tokens: TreeNode[] = [];
    for (const start of this.#words.offsetsOf(name, within)) {
      if (!isUsedAs(use, { start, end: start + name.length }, this.code)) continue;
      const token = this.tokenAt(start);
      if (token !== tokens.at(-1)) tokens.push(token);
    }
    return tokens;
  }

  /** Properties and methods too. */
  words(name: string, within = this.root): TreeNode[] {
    return [...new Set(this.occurrences(name, within, "any"))];
  }

  /** The expression for a node, looking through brackets. A node always gives the same object. */
  lower(node: TreeNode): Expression {
    return recall(node.lowered ?? this.#lower(node));
  }

  #lower(node: TreeNode): Derived<Expression> {
    return (node.lowered = derive(() => {
      restOn(node.part?.shape);
      let core = node;
      let depth = 0;
      for (let inner = this.lowering.inside(core); inner; inner = this.lowering.inside(core)) {
        if (++depth > LIMITS.nesting) return this.#remember(node, opaque(node, "nesting"));
        if (core.hasError) return this.#remember(node, opaque(node));
        core = inner;
      }
      return core === node ? this.#remember(node, this.lowering.lower(node, this)) : this.lower(core);
    }));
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
    return this.root.memo(key, compute);
  }

  mentions(pattern: RegExp): boolean {
    return recall(this.#mentions.get(pattern.source) ?? this.#lookFor(pattern));
  }

  #lookFor(pattern: RegExp): Derived<boolean> {
    const derived = derive(() => {
      const search = this.#history?.restOnTest(`match ${pattern}`, findsMatch(pattern));
      return hasFound(search, () => pattern.test(this.code));
    });
    this.#mentions.set(pattern.source, derived);
    return derived;
  }

  #indexOf(pattern: RegExp): Map<string, number[]> {
    const index = this.#indexes.get(pattern) ?? indexBy(pattern, this.code);
    this.#indexes.set(pattern, index);
    return index;
  }

  #restOnSearch(within: Span, key: string, findsIn: (text: string) => boolean): void {
    if (within instanceof TreeNode && within.part) this.#history?.restOnSearch(within.part, key, findsIn);
    else this.#history?.restOnTokens(within);
  }

  #remember(node: TreeNode, expression: Expression): Expression {
    if (!this.#nodes.has(expression)) this.#nodes.set(expression, node);
    return expression;
  }
}

/** To search the whole text after each edit would take longer than the edit's own lines do. */
function hasFound(search: Search | undefined, look: () => boolean): boolean {
  return search ? (search.hasFound ??= look()) : look();
}

class Name implements NameExpression {
  readonly kind = "name";
  readonly start: number;
  readonly end: number;
  readonly home: Home | undefined;
  name: string;
  readonly #resolve: () => Binding;
  #binding: Derived<Binding> | undefined;

  constructor(node: TreeNode, resolve: () => Binding) {
    this.start = node.start;
    this.end = node.end;
    this.home = node.home;
    this.name = node.text;
    this.#resolve = resolve;
  }

  get binding(): Binding {
    return recall((this.#binding ??= derive(this.#resolve)));
  }
}

/** `resolve` runs when the binding is first read. */
export function nameExpression(node: TreeNode, resolve: () => Binding): NameExpression {
  return new Name(node, resolve);
}
