import { spells, type Words } from "./words";

/** A token's part in an expression. Those from `Name` to `Postfix` end an operand. */
export enum Kind {
  /** Whatever no operand reaches across: a comma, a keyword, the end of a statement. */
  Break,
  Name,
  /** A name after a dot. */
  Member,
  Number,
  /** A string without interpolation, or a symbol. */
  Text,
  /** An operand that is never constant, such as `this` or a regular expression. */
  Opaque,
  Close,
  Postfix,
  Prefix,
  Operator,
  Assignment,
  Dot,
  /** Stands, with no width, before arguments that have no brackets. */
  Command,
  /** What it does to its neighbours takes a parser to tell. */
  Unsure,
  /** The kinds from here on open a bracket. This one groups, or makes an array. */
  Group,
  Call,
  Index,
  /** Statements, an object, or text with code in it. */
  Block,
  /** A block that is given to a call. */
  Attached,
  /** The condition of a statement, or parameters. */
  Header,
}

export const NONE = -1;

const KIND = 0;
const START = 1;
const END = 2;
const PARENT = 3;
const PARTNER = 4;
const FIELDS = 5;

/** Room for a file of some 15,000 lines. Fresh memory for each file would cost a fifth of the lexing. */
const ROOM = new Int32Array(FIELDS * 2 ** 17);

/**
 * A file's tokens without its comments, and with its brackets paired. A token is its index, so that a long file makes
 * no work for the garbage collector. They are good until the next file is lexed.
 */
export class Tokens {
  length = 0;
  /** The brackets and quotes did not all pair up: either the code is broken, or the lexer misread it. */
  isDoubtful = false;
  /** The innermost bracket that is still open. */
  open = NONE;
  #fields = ROOM;

  constructor(readonly code: string) {}

  /** Before the first token and after the last, it is `Break`. */
  kind(token: number): Kind {
    return token >= 0 && token < this.length ? this.#field(token, KIND) : Kind.Break;
  }

  start(token: number): number {
    return this.#field(token, START);
  }

  end(token: number): number {
    return this.#field(token, END);
  }

  text(token: number): string {
    return token >= 0 && token < this.length ? this.code.slice(this.start(token), this.end(token)) : "";
  }

  is(token: number, text: string): boolean {
    if (token < 0 || token >= this.length) return false;
    const start = this.start(token);
    return this.end(token) - start === text.length && spells(this.code, start, text);
  }

  lookUp<Value>(token: number, words: Words<Value>): Value | undefined {
    return token >= 0 && token < this.length
      ? words.at(this.code, this.start(token), this.end(token))
      : undefined;
  }

  /** The token over a character, or `NONE`. Near a heredoc, whose tokens are out of order, it may miss one. */
  at(offset: number): number {
    let low = 0;
    for (let high = this.length; high - low > 1;) {
      const middle = (low + high) >>> 1;
      if (this.start(middle) <= offset) low = middle;
      else high = middle;
    }
    return low < this.length && this.start(low) <= offset && offset < this.end(low) ? low : NONE;
  }

  mentions(text: string, start: number, end: number): boolean {
    for (let token = start; token < end; token++) if (this.is(token, text)) return true;
    return false;
  }

  /** The opening bracket that it stands within, or `NONE`. */
  parent(token: number): number {
    return this.#field(token, PARENT);
  }

  /** A bracket's other end. Any other token is its own. */
  partner(token: number): number {
    return token >= 0 && token < this.length ? this.#field(token, PARTNER) : token;
  }

  endsOperand(token: number): boolean {
    const kind = this.kind(token);
    return kind >= Kind.Name && kind <= Kind.Postfix;
  }

  /** Whether arguments may follow it. */
  mayBeCalled(token: number): boolean {
    const next = this.kind(token + 1);
    return next === Kind.Call || next === Kind.Command || next === Kind.Unsure;
  }

  add(kind: Kind, start: number, end: number): void {
    const token = this.length++;
    const at = token * FIELDS;
    if (at === this.#fields.length) this.#grow();
    const fields = this.#fields;
    fields[at + KIND] = kind;
    fields[at + START] = start;
    fields[at + END] = end;
    fields[at + PARENT] = this.open;
    fields[at + PARTNER] = token;
    if (kind >= Kind.Group) this.open = token;
  }

  /** Closes the innermost bracket. */
  close(kind: Kind.Close | Kind.Break, start: number, end: number): void {
    const opener = this.open;
    const closer = this.length;
    if (opener === NONE) return this.doubt(start, end);
    this.open = this.parent(opener);
    this.add(kind, start, end);
    this.#fields[opener * FIELDS + PARTNER] = closer;
    this.#fields[closer * FIELDS + PARTNER] = opener;
  }

  /** Marks a place where the text makes no sense. */
  doubt(start: number, end = start): void {
    this.isDoubtful = true;
    this.add(Kind.Unsure, start, end);
  }

  /** Closes what the end of the file left open. */
  finish(): this {
    for (const { length } = this.code; this.open !== NONE; this.close(Kind.Break, length, length))
      this.isDoubtful = true;
    return this;
  }

  #field(token: number, field: number): number {
    return this.#fields[token * FIELDS + field] ?? NONE;
  }

  #grow(): void {
    const fields = new Int32Array(this.#fields.length * 2);
    fields.set(this.#fields);
    this.#fields = fields;
  }
}
