import type { Span } from "../../syntax/expression";
import { Kind, NONE, type Tokens } from "../../syntax/lexing/tokens";
import { Operands } from "./operands";
import type { Lexicon } from "./traits";

const DEEPEST_BRACKET = 10;
const LONGEST_STATEMENT = 200;

/** Finds, without a parse, the unsigned literals that are surely part of no constant expression. */
export class LoneLiterals {
  readonly #operands: Operands;

  constructor(
    private readonly tokens: Tokens,
    private readonly lexicon: Lexicon,
  ) {
    this.#operands = new Operands(tokens, lexicon);
  }

  at(offset: number): Span | undefined {
    const { tokens } = this;
    const token = tokens.at(offset);
    if (tokens.isDoubtful || tokens.kind(token) !== Kind.Number) return undefined;
    const span = { start: tokens.start(token), end: tokens.end(token) };
    const isCutShort = /[\w.]/.test(tokens.code.charAt(span.start - 1) + tokens.code.charAt(span.end));
    return !isCutShort && this.#isLone(token, token, 0) ? span : undefined;
  }

  /** Whether the call that these tokens are an operand of, if any, is surely not constant. */
  #isLone(first: number, last: number, depth: number): boolean {
    const { tokens } = this;
    const sides = [first - 1, last + 1];
    const operators = sides.filter((side) => tokens.kind(side) === Kind.Operator);
    if (!sides.every((side) => operators.includes(side) || this.#delimits(side, first))) return false;
    if (operators.length > 0) return this.#isVariableOperation(operators, first);
    if (depth > DEEPEST_BRACKET || this.#mayFollowCommand(first)) return false;
    const opener = tokens.parent(first);
    switch (tokens.kind(opener)) {
      case Kind.Group:
        return this.#isLone(opener, tokens.partner(opener), depth + 1);
      case Kind.Call:
        return this.#isVariableCall(opener - 1);
      default:
        return tokens.kind(opener) !== Kind.Index;
    }
  }

  #delimits(side: number, first: number): boolean {
    const { tokens } = this;
    const kind = tokens.kind(side);
    const opener = tokens.parent(first);
    return (
      kind === Kind.Break ||
      kind === Kind.Assignment ||
      (opener !== NONE && (side === opener || side === tokens.partner(opener)))
    );
  }

  #isVariableOperation(operators: number[], first: number): boolean {
    const { tokens } = this;
    const precedences = operators.map((operator) => tokens.lookUp(operator, this.lexicon.precedences) ?? -1);
    const tightest = Math.max(...precedences);
    const operator = operators[precedences.indexOf(tightest)] ?? NONE;
    // A logical operator may never reach its right side, and a power groups from the right.
    if (tightest < 0 || tokens.is(operator, "**")) return false;
    const start = this.#operands.startBefore(operator);
    return this.#startsUnknown(start === first && operator === first + 1 ? operator + 1 : start);
  }

  #isVariableCall(name: number): boolean {
    const { tokens } = this;
    if (tokens.kind(name) === Kind.Member) return this.#startsUnknown(this.#operands.startBefore(name));
    if (tokens.kind(name) !== Kind.Name || tokens.lookUp(name, this.lexicon.globals) !== undefined)
      return false;
    // The function is unknown, but an argument that calculates could raise before it is called.
    for (let token = name + 2; token < tokens.partner(name + 1); token++) {
      const kind = tokens.kind(token);
      if (kind === Kind.Member || kind > Kind.Opaque || token > name + LONGEST_STATEMENT) return false;
    }
    return true;
  }

  /** Evaluation stops at the first operand that is unknown, but only the very first is sure to come before any raise. */
  #startsUnknown(start: number | undefined): boolean {
    return start !== undefined && this.#operands.isVariable(start);
  }

  /** Arguments without brackets run on through commas. */
  #mayFollowCommand(first: number): boolean {
    const { tokens } = this;
    if (!this.lexicon.hasCommands) return false;
    for (
      let token = first - 1, steps = 0;
      token > tokens.parent(first);
      token = tokens.partner(token) - 1, steps++
    ) {
      const kind = tokens.kind(token);
      if (kind === Kind.Command || kind === Kind.Unsure || steps > LONGEST_STATEMENT) return true;
      if (tokens.is(token, "\n") || tokens.is(token, ";")) break;
    }
    return false;
  }
}
