import { LIMITS } from "../../shared/limits";
import { withCommas } from "../../shared/withCommas";
import type { Dialect } from "./dialect";
import {
  type CallExpression,
  contains,
  type CountingLoop,
  type Expression,
  type Import,
  type NameExpression,
  type NumberExpression,
  operandsOf,
  type Place,
  type Preamble,
  type Span,
  spanOf,
} from "./expression";
import { withPlainLineEnds } from "./lineEnds";
import { notePassedLimit } from "./passedLimit";
import { Structure } from "./structure/structure";
import type { Tree } from "./tree";
import { TOKEN, type TreeNode } from "./treeNode";

/** Where any number may start or go on. */
const ANY_NUMBER = /(?<![\w$])\d/g;

/** How many parser nodes may lie between an operand and its call: an argument list, and a pair. */
const OPERAND_DEPTH = 3;
const TOO_DEEP = `Code that is nested deeper than the limit of ${withCommas(LIMITS.syntaxDepth)} levels is not checked.`;
const LONGEST_ARGUMENTS = 1_000;
const QUOTE_SAMPLE_LENGTH = 50_000;
const HOLDS_RESULT =
  /^((expression|export)_statement|(lexical|variable)_declaration|variable_declarator|assignment(_expression)?)$/;
const TEXT_NODES = /string|heredoc|comment|regex|jsx_(text|element)|symbol_array|subshell/;

/**
 * The questions that analysis may ask about a file. Nothing is lowered until it is asked for. The matches
 * of a `pattern` start in the tokens of interest, which spares a walk of the tree.
 */
export class SourceFile {
  readonly structure: Structure;

  constructor(
    readonly tree: Tree,
    readonly dialect: Dialect,
    readonly text: string,
  ) {
    this.structure = new Structure(tree, dialect.structure);
  }

  /** Counted from 1. */
  lineOf({ start, home }: Span): number {
    if (!home) this.tree.restOnText(this.tree.root);
    return (home ?? this).text.slice(0, start).split(/\r\n?|\n/).length;
  }

  textOf(span: Span): string {
    const { start, end, home } = span;
    if (!home) this.tree.restOnText(span);
    return (home ?? this).text.slice(start, end);
  }

  mentions(pattern: RegExp): boolean {
    return this.tree.mentions(pattern);
  }

  get hasSyntaxError(): boolean {
    return this.tree.root.hasError;
  }

  /** False for an expression of another file, and for one that was put together from others. */
  spells(expression: Expression): boolean {
    return this.tree.nodeOf(expression) !== this.tree.root;
  }

  /** The expression whose literal, name or operator covers the character at `offset`. */
  expressionAt(offset: number): Expression | undefined {
    const anchor = this.dialect.anchorOf(this.tree.tokenAt(offset), this.tree);
    return anchor && this.tree.lower(anchor);
  }

  /** The literal under a cursor, or just before it. */
  numberAt(offset: number): NumberExpression | undefined {
    return [offset, offset - 1].map((at) => this.expressionAt(at)).find((found) => found?.kind === "number");
  }

  expressions(pattern: RegExp, within?: Span): Expression[] {
    const anchors = this.tree
      .tokensMatching(pattern, within)
      .map((token) => this.dialect.anchorOf(token, this.tree));
    return [...new Set(anchors.flatMap((anchor) => (anchor ? [this.tree.lower(anchor)] : [])))];
  }

  numbers(within?: Span, pattern: RegExp = ANY_NUMBER): NumberExpression[] {
    return this.expressions(pattern, within).filter((expression) => expression.kind === "number");
  }

  /** The calls whose names or operators match, with the operations in assignments such as `a %= b`. */
  calls(pattern: RegExp, within?: Span): CallExpression[] {
    const { tree, dialect } = this;
    const tokens = tree.tokensMatching(pattern, within);
    const isTooDeep = ({ depth }: TreeNode): boolean => depth > LIMITS.syntaxDepth;
    const skipped = tokens.find(isTooDeep);
    if (skipped) notePassedLimit(skipped, TOO_DEEP);
    const found = tokens.map((token) => {
      if (isTooDeep(token)) return undefined;
      const anchor = dialect.anchorOf(token, tree);
      const isOperator = token.type === TOKEN && token.parent;
      return anchor ? tree.lower(anchor) : isOperator && dialect.structure.updateOf(isOperator, tree);
    });
    return [...new Set(found.flatMap((call) => (call && call.kind === "call" ? call : [])))];
  }

  /** The comparisons that the branches of each `case` or `switch` make. */
  branchTests(within?: Span): CallExpression[] {
    return this.dialect.branchTests(this.tree, within);
  }

  loops(within?: Span): CountingLoop[] {
    return this.dialect.loops(this.tree, within);
  }

  /** The calls that may run a function of another file, of those whose text in brackets `isWanted`. */
  callsOut(isWanted: (args: string) => boolean, within?: Span): CallExpression[] {
    const { tree } = this;
    const pattern = this.dialect.links.callsOut(tree);
    const tokens = pattern
      ? tree.tokensMatching(pattern, within, (end) => isWanted(this.textOf(bracketedFrom(end, tree.code))))
      : [];
    return tokens
      .flatMap(({ parent }) => (parent?.type === "member_expression" ? parent.parent : parent) ?? [])
      .map((node) => tree.lower(node))
      .filter((call) => call.kind === "call");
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
    let node = this.tree.root.parts.at(-1);
    while (
      node &&
      HOLDS_RESULT.test(node.type) &&
      (node.type !== "variable_declarator" || node.field("value"))
    ) {
      node = node.parts.at(-1);
    }
    return node && this.tree.lower(node);
  }

  /** The call or array that has this expression as an operand. */
  parentOf(expression: Expression): Expression | undefined {
    let node = this.tree.outermost(this.tree.nodeOf(expression)).parent;
    for (let level = 0; node && level < OPERAND_DEPTH; level++, node = node.parent) {
      const candidate = this.tree.lower(node);
      if (candidate.kind === "array") return level === 0 ? candidate : undefined;
      if (candidate.kind === "call")
        return operandsOf(candidate).includes(expression) ? candidate : undefined;
    }
    return undefined;
  }

  /** The span with the brackets and type assertions around it. */
  outerSpan(expression: Expression): Span {
    const outer = this.tree.outermost(this.tree.nodeOf(expression));
    return spanOf(contains(outer, expression) ? outer : expression);
  }

  placeOf(expression: Expression): Place {
    return this.dialect.placeOf(this.tree.nodeOf(expression));
  }

  /** The reads of the variable, if any, that this expression is assigned to. */
  usesOf(expression: Expression): NameExpression[] {
    return this.dialect.usesOfValue(this.tree.outermost(this.tree.nodeOf(expression)), this.tree);
  }

  /** The `number` in `const x: number = <expression>`. */
  annotationOf(expression: Expression): Span | undefined {
    return this.dialect.annotationOf(this.tree.outermost(this.tree.nodeOf(expression)));
  }

  preamble(): Preamble {
    return this.tree.memo("preamble", () => this.dialect.preamble(this.tree));
  }

  importsAt(offset: number): Import[] {
    return this.dialect.importsAt(this.tree.tokenAt(offset), this.tree);
  }

  /** The quote that most of the file's first plain strings use. */
  quote(): string {
    return this.tree.memo("quote", () => {
      const quotes = this.tree
        .tokensMatching(/['"]/, { start: 0, end: QUOTE_SAMPLE_LENGTH })
        .flatMap(({ parent, start }) =>
          parent?.type === "string" && parent.start === start && parent.parent?.type !== "jsx_attribute"
            ? (/^(['"])(?:(?!#\{)[^'"\\])*\1$/.exec(parent.text)?.[1] ?? [])
            : [],
        );
      return quotes.filter((quote) => quote === "'").length * 2 > quotes.length ? "'" : '"';
    });
  }

  lineEnd(): string {
    return /\r\n|\r|\n/.exec(this.text)?.[0] ?? "\n";
  }
}

/** What follows an opening bracket, as far as its partner. */
function bracketedFrom(start: number, code: string): Span {
  let end = start;
  for (let depth = 1; depth > 0 && end < Math.min(code.length, start + LONGEST_ARGUMENTS); end++)
    depth += code[end] === "(" ? 1 : code[end] === ")" ? -1 : 0;
  return { start, end };
}
