import { append } from "../../../shared/append";
import { Kind, NONE, type Tokens } from "../../syntax/lexing/tokens";
import type { Lexicon } from "./traits";

/** A place that may give a variable its only value. */
export interface Assignment {
  name: number;
  /** The first token of the value. */
  value: number;
  /** It can be read from above. */
  isHoisted: boolean;
}

const LONGEST_TYPE = 40;
const FARTHEST_REWRITE = 1_000;
const DEEPEST_BLOCK = 100;
const MOST_ASSIGNMENTS = 50;
const BEFORE_STATEMENT = /^([;\n)}]|else|then)$/;

/** Where a file assigns its names. A value counts only within the block that assigns it, so no scope is worked out. */
export class Assignments {
  /** By name, then by the block's opening token. */
  readonly #plain = new Map<string, Map<number, Assignment[]>>();
  /** The first token of every value that is assigned or added to a name. */
  readonly #written = new Map<string, number[]>();
  readonly #lastWrites = new Map<string, number>();

  constructor(
    private readonly tokens: Tokens,
    private readonly lexicon: Lexicon,
  ) {
    for (let token = 1; token < tokens.length; token++) {
      const kind = tokens.kind(token);
      if (kind === Kind.Name && this.#isCountedAt(token)) this.#lastWrites.set(tokens.text(token), token);
      if (tokens.kind(token - 1) !== Kind.Name) continue;
      if (kind === Kind.Assignment) this.#note(token - 1, token);
      else if (lexicon.declarers && (kind === Kind.Postfix || tokens.is(token, ":")))
        this.#noteTyped(token - 1);
    }
  }

  /** Those that a name may read; `undefined` where they are too many to follow. */
  seenBy(token: number, name: string): Assignment[] | undefined {
    const { tokens } = this;
    const byBlock = this.#plain.get(name);
    const seen: Assignment[] = [];
    let block = this.#blockOf(token, name);
    for (let depth = 0; byBlock; depth++, block = tokens.parent(block)) {
      const inBlock = byBlock.get(block) ?? [];
      if (depth > DEEPEST_BLOCK || inBlock.length > MOST_ASSIGNMENTS) return undefined;
      for (const assignment of inBlock)
        if (assignment.isHoisted || assignment.name < token) seen.push(assignment);
      if (block === NONE) break;
    }
    return seen;
  }

  valuesWrittenTo(name: string): readonly number[] {
    return this.#written.get(name) ?? [];
  }

  /** Whether the same variable is surely written again: nothing between the two could declare another of its name. */
  isRewritten({ name, value }: Assignment): boolean {
    const { tokens } = this;
    const text = tokens.text(name);
    if (this.lexicon.fileWideNames?.test(text)) return false;
    const parent = tokens.parent(name);
    const blockEnd = parent === NONE ? tokens.length : tokens.partner(parent);
    const end = Math.min(blockEnd, value + FARTHEST_REWRITE, (this.#lastWrites.get(text) ?? name) + 1);
    for (let token = value; token < end; token++) {
      const kind = tokens.kind(token);
      if (kind === Kind.Name && tokens.is(token, text)) {
        if (this.#isWrite(token)) return !this.#mayBeDeclaredBelow(token, parent);
        if (!this.#isRead(token)) return false;
      } else if ((kind === Kind.Block || kind === Kind.Opaque) && tokens.lookUp(token, this.lexicon.walls)) {
        return false;
      }
    }
    return false;
  }

  /** Whether a write may belong to a variable that a block around it, within `outer`, declares further down. */
  #mayBeDeclaredBelow(write: number, outer: number): boolean {
    const { tokens } = this;
    if (!this.lexicon.declarers) return false;
    let block = write;
    for (let depth = 0; tokens.parent(block) !== outer; depth++, block = tokens.parent(block))
      if (depth > DEEPEST_BLOCK) return true;
    const [text, end] = [tokens.text(write), tokens.partner(block)];
    for (let token = write + 1; token < end; token++) {
      if (token > write + FARTHEST_REWRITE) return true;
      if (
        tokens.is(token, text) &&
        !this.#isRead(token) &&
        !this.#isWrite(token) &&
        tokens.kind(tokens.parent(token)) !== Kind.Call
      )
        return true;
    }
    return false;
  }

  #isWrite(name: number): boolean {
    const { tokens } = this;
    if (this.#isCountedAt(name)) return true;
    if (tokens.kind(name + 1) !== Kind.Assignment) return false;
    if (!tokens.is(name + 1, "=")) return true;
    // Elsewhere it may be a declaration, or a default in a pattern.
    return (
      tokens.kind(tokens.parent(name)) !== Kind.Header &&
      tokens.kind(tokens.parent(name)) !== Kind.Call &&
      (BEFORE_STATEMENT.test(tokens.text(name - 1)) || (tokens.is(name - 1, "{") && tokens.is(name - 2, ")")))
    );
  }

  /** `name++` or `--name` */
  #isCountedAt(name: number): boolean {
    const { tokens } = this;
    if (tokens.kind(name + 1) === Kind.Postfix) return !tokens.is(name + 1, "!");
    const isPrefixed =
      tokens.kind(name - 1) === Kind.Prefix && (tokens.is(name - 1, "++") || tokens.is(name - 1, "--"));
    return isPrefixed && !this.#hasMember(name);
  }

  #isRead(name: number): boolean {
    const { tokens } = this;
    const before = tokens.kind(name - 1);
    return (
      this.#hasMember(name) ||
      before === Kind.Operator ||
      before === Kind.Index ||
      (tokens.kind(name + 1) === Kind.Operator && !tokens.is(name + 1, "in"))
    );
  }

  #hasMember(name: number): boolean {
    const after = this.tokens.kind(name + 1);
    return after === Kind.Dot || after === Kind.Index;
  }

  #note(name: number, sign: number): void {
    const { tokens } = this;
    const text = tokens.text(name);
    append(this.#written, text, sign + 1);
    this.#lastWrites.set(text, name);
    if (!tokens.is(sign, "=")) return;
    const byBlock = this.#plain.get(text) ?? new Map<number, Assignment[]>();
    this.#plain.set(text, byBlock);
    const isHoisted = this.lexicon.fileWideNames?.test(text) ?? this.#isDeclared(name);
    append(byBlock, this.#blockOf(name, text), { name, value: sign + 1, isHoisted });
  }

  /** `const rate: number = …` */
  #noteTyped(name: number): void {
    const { tokens } = this;
    if (!this.#isDeclared(name)) return;
    let openAngles = 0;
    for (let token = name + 1, steps = 0; steps < LONGEST_TYPE; token = tokens.partner(token) + 1, steps++) {
      if (tokens.kind(token) === Kind.Assignment) return this.#note(name, token);
      if (tokens.is(token, "<")) openAngles++;
      if (
        tokens.partner(token) < token ||
        tokens.is(token, ";") ||
        (openAngles === 0 && tokens.is(token, ","))
      )
        return;
    }
  }

  #isDeclared(name: number): boolean {
    const { declarers } = this.lexicon;
    return declarers !== undefined && this.tokens.lookUp(name - 1, declarers) === true;
  }

  /** What a loop's header declares is read in its body, so it counts for the block around both. */
  #blockOf(token: number, name: string): number {
    if (this.lexicon.fileWideNames?.test(name)) return NONE;
    const parent = this.tokens.parent(token);
    return this.tokens.kind(parent) === Kind.Header ? this.tokens.parent(parent) : parent;
  }
}
