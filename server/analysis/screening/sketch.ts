import type { Span } from "../../syntax/expression";
import { MONEY_WORD, SCALE_SPELLING } from "../evidence/vocabulary";
import { clauseEnd, clauseStart, LONGEST_CLAUSE } from "./clauses";
import { type CommentStyle, isSelfContained, matchesAt, passageStarts, withoutComments } from "./passages";

/** What the text around a token may hold, itself or through the names that it reads. They add up as bits. */
export const ARITHMETIC = 1;
/** Anything that can give a number other than a small integer. */
export const FRACTION = 2;
/** Parsed text, or money. */
export const WRITTEN = 4;
/** NaN, EPSILON or an exact type. */
export const SPECIAL = 8;
/** A string with a digit in it. */
export const NUMERAL = 16;
export const COUNT = 32;
export const TIME = 64;
/** A power of ten. */
export const SCALE = 128;
const ANYTHING = 255;

/** What a sketch must know of a language. */
export interface Lexicon {
  comments: CommentStyle;
  /** The traits of the words that built-in names are made of. */
  words: ReadonlyMap<string, number>;
  /** Words that can stand next to an operator in a constant expression without being assigned in the file. */
  builtIn: RegExp;
  /** A sticky pattern for what, after a name, shows that the name's own value plays no part. */
  foreignMember?: RegExp;
}

interface Clause {
  traits: number;
  /** Those that it reads and the file may assign. */
  names: string[];
  /** With the traits of those names. */
  reached?: number;
}

export function wordTraits(lists: [words: string, traits: number][]): Lexicon["words"] {
  return new Map(lists.flatMap(([words, traits]) => words.split(" ").map((word) => [word, traits] as const)));
}

const NAME = String.raw`[a-zA-Z_$\u0080-\uffff][\w$\u0080-\uffff]*`;
const NAMES = new RegExp(String.raw`(?<![\w$\u0080-\uffff])${NAME}`, "g");
const TEXT_TRAITS: [RegExp, number][] = [
  [/[*/%]|(?<!\+)\+(?!\+)|(?<!-)-(?![->])|\+\+\+|---/, ARITHMETIC],
  [/\.\d|\d\.?e|\d[\d_]{6}|0x[\w]{6}|\/|\*\*|<</i, FRACTION],
  [MONEY_WORD, WRITTEN],
  [SCALE_SPELLING, SCALE],
  [/(?<![\w.])0(\.0)?\s*\/\s*0/, SPECIAL],
];
/** After the name may come a comment, a type, and the operator of `+=`. */
const ASSIGNMENT = new RegExp(
  String.raw`(?<![\w$.@\u0080-\uffff])${NAME}(?=(?:\s|/\*.{0,200}?\*/|//.*\n)*!?(?::[\w\s.,|<>[\]()-]{0,200})?[-+]?=(?![=~]))`,
  "g",
);
const OPERAND_AHEAD = new RegExp(String.raw`[\s(!~+-]*(${NAME})(?![\w$\u0080-\uffff]|\s*[:(<?!"'])`, "y");
const OPERAND_BEHIND = new RegExp(
  String.raw`(?<=(?<![\w$\u0080-\uffff@%]|[.:/]\s*|\b(?:as|satisfies)\s+|[|&]\s*)(${NAME})(?:\.${NAME}){0,8}[ \t]*)`,
  "y",
);
/** The `<` of `for (…; i < n; i++)`, whatever other variables are called `i`. */
const COUNTER_IN_LOOP = /(?<=; (\w+) )[^;\n]{1,80}; (\1 ?(\+\+|--|[+-]=)|(\+\+|--) ?\1\b)/y;
const PLAIN_ASSIGNMENT = /[ \t]*=/y;
const MOST_NAMES_FOLLOWED = 20;
const NOWHERE: readonly number[] = [];

/**
 * A rough reading of code by text alone, many times cheaper than its tree. It errs one way only: a trait that it
 * denies is surely absent, and an operand that it calls variable is surely not constant.
 */
export class Sketch {
  readonly code: string;
  #starts: number[] | undefined;
  #assignments: Map<string, number[]> | undefined;
  readonly #clauses = new Map<string, Clause>();
  readonly #nameTraits = new Map<string, number>();
  readonly #variables = new Map<string, boolean>();

  constructor(
    code: string,
    private readonly lexicon: Lexicon,
  ) {
    this.code = withoutComments(code, lexicon.comments);
  }

  /** The traits of the operands and arguments around a token. */
  traitsAt(start: number, end: number): number {
    const passage = this.#passageAt(start);
    const reach = /\w/.test(this.code.charAt(start)) ? "arguments" : "operands";
    const clause = this.#read(
      clauseStart(this.code, start, passage),
      clauseEnd(this.code, end, passage, reach),
      passage,
    );
    return (clause.reached ??= clause.names.reduce(
      (sum, name) => sum | this.#traitsOfName(name),
      clause.traits,
    ));
  }

  /** Whether the operand that ends at `start`, or the one that begins at `end`, is surely not constant. */
  hasVariableOperand(start: number, end: number): boolean {
    if (matchesAt(COUNTER_IN_LOOP, this.code, start)) return true;
    const isWord = /\w/.test(this.code.charAt(start));
    const receiverEnd = isWord ? (this.code[start - 1] === "." ? start - 1 : undefined) : start;
    if (receiverEnd !== undefined && this.#isVariableAt(OPERAND_BEHIND, receiverEnd, 0)) return true;
    return (!isWord || this.code[end] === "(") && this.#isVariableAt(OPERAND_AHEAD, end, 0);
  }

  #isVariableAt(operand: RegExp, offset: number, depth: number): boolean {
    operand.lastIndex = offset;
    const name = operand.exec(this.code)?.[1];
    if (name === undefined || this.lexicon.builtIn.test(name) || depth > MOST_NAMES_FOLLOWED) return false;
    let isVariable = this.#variables.get(name);
    if (isVariable === undefined) {
      this.#variables.set(name, false);
      isVariable = this.#assignmentsOf(name).every((end) => {
        PLAIN_ASSIGNMENT.lastIndex = end;
        return (
          PLAIN_ASSIGNMENT.test(this.code) &&
          this.#isVariableAt(OPERAND_AHEAD, PLAIN_ASSIGNMENT.lastIndex, depth + 1)
        );
      });
      this.#variables.set(name, isVariable);
    }
    return isVariable;
  }

  /** Scopes are ignored: a name has the traits of all that is assigned to any variable so called. */
  #traitsOfName(name: string): number {
    let traits = this.#nameTraits.get(name);
    if (traits !== undefined) return traits;
    traits = 0;
    const reached = new Set([name]);
    for (const next of reached) {
      if (reached.size > MOST_NAMES_FOLLOWED * 10) traits = ANYTHING;
      if (traits === ANYTHING) break;
      const settled = this.#nameTraits.get(next);
      for (const offset of settled === undefined ? this.#assignmentsOf(next) : []) {
        const value = this.#valueAt(offset);
        traits |= value.traits;
        for (const read of value.names) reached.add(read);
      }
      traits |= settled ?? 0;
    }
    this.#nameTraits.set(name, traits);
    return traits;
  }

  /** What is assigned to the name that ends at `offset`. */
  #valueAt(offset: number): Clause {
    const passage = this.#passageAt(offset - 1);
    PLAIN_ASSIGNMENT.lastIndex = offset;
    const end = PLAIN_ASSIGNMENT.test(this.code) ? clauseEnd(this.code, offset, passage, "value") : undefined;
    return this.#read(offset, end, passage);
  }

  /** An end that was not found is the passage's. */
  #read(start: number | undefined, end: number | undefined, passage: Span): Clause {
    const key = `${start ?? passage.start} ${end ?? passage.end}`;
    let read = this.#clauses.get(key);
    if (read) return read;
    const text = this.code.slice(start ?? passage.start, end ?? passage.end);
    read = { traits: text.length <= LONGEST_CLAUSE && isSelfContained(text) ? 0 : ANYTHING, names: [] };
    this.#clauses.set(key, read);
    if (read.traits === ANYTHING) return read;
    for (const [pattern, trait] of TEXT_TRAITS) if (pattern.test(text)) read.traits |= trait;
    if (/["'`%]/.test(text) && /\d/.test(text)) read.traits |= NUMERAL;
    for (const { index, 0: name } of text.matchAll(NAMES)) {
      read.traits |= this.lexicon.words.get(name) ?? 0;
      const isProperty = text[index - 1] === "." && text[index - 2] !== ".";
      const { foreignMember } = this.lexicon;
      if (isProperty || (foreignMember && matchesAt(foreignMember, text, index + name.length))) continue;
      if (this.#assignmentsOf(name).length > 0) read.names.push(name);
    }
    return read;
  }

  #passageAt(offset: number): Span {
    const starts = (this.#starts ??= passageStarts(this.code, this.lexicon.comments));
    let [low, high] = [0, starts.length];
    while (high - low > 1) {
      const middle = (low + high) >>> 1;
      if ((starts[middle] ?? 0) <= offset) low = middle;
      else high = middle;
    }
    return { start: starts[low] ?? 0, end: starts[low + 1] ?? this.code.length };
  }

  /** Where the name ends, in each place that may assign it. */
  #assignmentsOf(name: string): readonly number[] {
    if (!this.#assignments) {
      this.#assignments = new Map();
      for (const { index, 0: assigned } of this.code.matchAll(ASSIGNMENT)) {
        const ends = this.#assignments.get(assigned);
        if (ends) ends.push(index + assigned.length);
        else this.#assignments.set(assigned, [index + assigned.length]);
      }
    }
    return this.#assignments.get(name) ?? NOWHERE;
  }
}
