import { memoized, once } from "../../shared/once";
import type { Dialect } from "./dialect";
import type { Extracted } from "./embedding";
import {
  constructOf,
  contains,
  type Expression,
  type Import,
  type NumberExpression,
  operandsOf,
  type Place,
  type Preamble,
  type Span,
  spanOf,
} from "./expression";
import { FileIr, type Unit } from "./fileIr";
import { withPlainLineEnds } from "./lineEnds";
import { Definition, Lowering } from "./lowering";
import type { Tree } from "./tree";
import type { TreeNode } from "./treeNode";

const QUOTE_SAMPLE_LENGTH = 50_000;
const TEXT_NODES = /string|heredoc|comment|regex|jsx_(text|element)|symbol_array|subshell/;

/** One version of a file: its text, its IR, and what an edit must know of how it is written. */
export class SourceFile {
  readonly ir: FileIr;

  constructor(
    readonly tree: Tree,
    readonly dialect: Dialect,
    readonly text: string,
    { mayChange, lower }: Pick<Extracted, "mayChange" | "lower"> = {},
  ) {
    const span = { start: 0, end: text.length, home: tree.root.home };
    const root = new Definition(span, { kind: "file", name: undefined }, undefined);
    this.ir = new FileIr(tree.code, span.home, root, mayChange);
    root.expression = { kind: "opaque", ...span, construct: { kind: "routine", routine: root } };
    this.ir.outline.routines.push(root);
    const lowering = new Lowering(
      this.ir,
      this.ir.outline,
      root,
      { variables: undefined, outer: undefined, span, routine: root },
      dialect,
    );
    const body = lower ? lower(tree.root, lowering) : lowering.lower(tree.root);
    root.source = lowering.finish(root, { parameters: [], arity: 0, body });
  }

  /** Counted from 1. */
  lineOf({ start, home }: Span): number {
    return (home ?? this).text.slice(0, start).split(/\r\n?|\n/).length;
  }

  textOf({ start, end, home }: Span): string {
    return (home ?? this).text.slice(start, end);
  }

  mentions(pattern: RegExp): boolean {
    const isMentioned = this.#mentions.get(pattern.source) ?? pattern.test(this.tree.code);
    this.#mentions.set(pattern.source, isMentioned);
    return isMentioned;
  }

  readonly #mentions = new Map<string, boolean>();

  get hasSyntaxError(): boolean {
    return this.tree.root.hasError;
  }

  /** False for an expression of another file, and for one that was put together from others. */
  spells({ home, parent }: Expression): boolean {
    return parent !== undefined && home === this.ir.home;
  }

  /** The expression whose literal, name or operator covers the character at `offset`. */
  expressionAt(offset: number): Expression | undefined {
    for (const unit of this.ir.unitsIn({ start: offset, end: offset })) {
      const anchors = this.#anchorsIn(unit);
      let [low, high] = [0, anchors.length];
      while (low < high) {
        const middle = (low + high) >>> 1;
        if ((anchors[middle]?.start ?? 0) <= offset) low = middle + 1;
        else high = middle;
      }
      const anchor = anchors[low - 1];
      if (anchor && offset < anchor.end) return anchor.of;
    }
    return undefined;
  }

  /** In source order. A call comes after the name that it is called by, and so is the one that is found. */
  readonly #anchorsIn = memoized((unit: Unit) =>
    unit.expressions
      .filter(
        (part) =>
          part.kind !== "value" && !(part.kind === "call" && (part.implicit || part.form === "index")),
      )
      .map((of) => ({ ...spanOf(of.kind === "call" ? of.nameSpan : of), of }))
      .sort((a, b) => a.start - b.start),
  );

  /** The literal under a cursor, or just before it. */
  numberAt(offset: number): NumberExpression | undefined {
    return [offset, offset - 1].map((at) => this.expressionAt(at)).find((found) => found?.kind === "number");
  }

  /** The numbers, values, names and calls that overlap a span, in the order in which they start. */
  expressions(within: Span = this.ir.root): Expression[] {
    return this.ir
      .unitsIn(within)
      .flatMap(({ expressions }) =>
        expressions.filter(({ start, end }) => start < within.end && within.start < end),
      )
      .sort((a, b) => a.start - b.start);
  }

  numbers(within?: Span): NumberExpression[] {
    return this.expressions(within).filter((expression) => expression.kind === "number");
  }

  comments(pattern: RegExp, within?: Span): Span[] {
    return this.tree
      .tokensMatching(pattern, within)
      .filter(({ type }) => type === "comment")
      .map(spanOf);
  }

  /** False where the span holds any of the markup around embedded code. */
  isAllCode({ start, end }: Span): boolean {
    return this.tree.code.slice(start, end) === withPlainLineEnds(this.text.slice(start, end));
  }

  /** Whether a comment put in just before `offset` would become part of a string or other text. */
  isInText(offset: number): boolean {
    let node = this.tree.tokenAt(offset);
    while (node.parent && node.start >= offset) node = node.parent;
    return TEXT_NODES.test(node.type);
  }

  /** The value of the file's last statement, or the value that it assigns. */
  lastStatement(): Expression | undefined {
    for (let last = this.ir.root.code.body; ;) {
      const steps = constructOf(last, "sequence")?.steps.toSorted((a, b) => a.start - b.start);
      const inner = (steps ?? constructOf(last, "assignment")?.values)?.at(-1);
      if (!inner || (inner.kind === "call" && inner.implicit)) return steps?.length === 0 ? undefined : last;
      last = inner;
    }
  }

  /** The call or array that has this expression as an operand. */
  parentOf(expression: Expression): Expression | undefined {
    const { parent } = expression;
    if (parent?.kind === "array") return parent;
    return parent?.kind === "call" && !parent.implicit && operandsOf(parent).includes(expression)
      ? parent
      : undefined;
  }

  nodeOf(expression: Expression): TreeNode {
    return this.spells(expression) ? this.tree.nodeOf(expression) : this.tree.root;
  }

  /** The span with the brackets and type assertions around it. */
  outerSpan(expression: Expression): Span {
    const outer = this.tree.outermost(this.nodeOf(expression));
    return spanOf(contains(outer, expression) ? outer : expression);
  }

  placeOf(expression: Expression): Place {
    return this.dialect.placeOf(this.nodeOf(expression));
  }

  /** The `number` in `const x: number = <expression>`. */
  annotationOf(expression: Expression): Span | undefined {
    return this.dialect.annotationOf(this.tree.outermost(this.nodeOf(expression)));
  }

  readonly preamble = once((): Preamble => this.dialect.preamble(this.tree, this.ir));

  importsAt(offset: number): Import[] {
    return this.dialect.importsAt(this.tree.tokenAt(offset), this.ir);
  }

  /** The quote that most of the file's first plain strings use. */
  readonly quote = once((): string => {
    const quotes = this.tree
      .tokensMatching(/['"]/, { start: 0, end: QUOTE_SAMPLE_LENGTH })
      .flatMap(({ parent, start }) =>
        parent?.type === "string" && parent.start === start && parent.parent?.type !== "jsx_attribute"
          ? (/^(['"])(?:(?!#\{)[^'"\\])*\1$/.exec(parent.text)?.[1] ?? [])
          : [],
      );
    return quotes.filter((quote) => quote === "'").length * 2 > quotes.length ? "'" : '"';
  });

  lineEnd(): string {
    return /\r\n|\r|\n/.exec(this.text)?.[0] ?? "\n";
  }
}
