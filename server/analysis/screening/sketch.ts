import type { Span } from "../../syntax/expression";
import { Assignments, PLAIN_ASSIGNMENT } from "./assignments";
import { clauseEnd, clauseStart, LONGEST_CLAUSE } from "./clauses";
import { matchesAt, passageStarts, withoutComments } from "./passages";
import { ANYTHING, type Lexicon, readClause, type Reading } from "./traits";

/** The `<` of `for (…; i < n; i++)`, whatever other variables are called `i`. */
const COUNTER_IN_LOOP = /(?<=; (\w+) )[^;\n]{1,80}; (\1 ?(\+\+|--|[+-]=)|(\+\+|--) ?\1\b)/y;
const MOST_NAMES_REACHED = 200;

/** Which assignments a name's traits come from. */
export type Through = "any" | "constants";

/**
 * A rough reading of code by text alone, many times cheaper than its tree. It errs one way only: a trait that it
 * denies is surely absent, and an operand that it calls variable is surely not constant.
 */
export class Sketch {
  readonly code: string;
  #starts: number[] | undefined;
  #assigned: Assignments | undefined;
  readonly #readings = new Map<string, Reading>();
  readonly #nameTraits = { any: new Map<string, number>(), constants: new Map<string, number>() };

  constructor(
    code: string,
    private readonly lexicon: Lexicon,
  ) {
    this.code = withoutComments(code, lexicon.comments);
  }

  /** The traits of the operands and arguments around a token, and of the names that they read. */
  traitsAt(start: number, end: number, through: Through): number {
    const passage = this.#passageAt(start);
    const reach = /\w/.test(this.code.charAt(start)) ? "arguments" : "operands";
    const from = clauseStart(this.code, start, passage) ?? passage.start;
    return this.#withNames(
      this.#read(from, start, clauseEnd(this.code, end, passage, reach) ?? passage.end),
      through,
    );
  }

  /** Whether an operator's left operand may be constant, or may have any of these traits. */
  isConstantOrHasBehind(start: number, traits: number): boolean {
    if (!this.#assignments().isVariableBehind(start)) return true;
    const passage = this.#passageAt(start);
    return (
      (this.#withNames(this.#read(clauseStart(this.code, start, passage) ?? passage.start, start, start)) &
        traits) !==
      0
    );
  }

  /** Whether an operand of the token is surely not constant. */
  hasVariableOperand(start: number, end: number): boolean {
    const { code } = this;
    const assignments = this.#assignments();
    if (/\w/.test(code.charAt(start))) {
      return (
        (code[start - 1] === "." && assignments.isVariableBehind(start - 1)) ||
        (code[end] === "(" && assignments.isVariableAhead(end + 1, true))
      );
    }
    return (
      matchesAt(COUNTER_IN_LOOP, code, start) ||
      assignments.isVariableBehind(start) ||
      assignments.isVariableAhead(end, false)
    );
  }

  #withNames({ traits, names }: Reading, through: Through = "any"): number {
    return names.reduce((sum, name) => sum | this.#traitsOfName(name, through), traits);
  }

  /** A name has the traits of all that is assigned to any variable so called. */
  #traitsOfName(name: string, through: Through): number {
    const known = this.#nameTraits[through];
    let traits = known.get(name);
    if (traits !== undefined) return traits;
    traits = 0;
    const reached = new Set([name]);
    for (const next of reached) {
      const settled = reached.size > MOST_NAMES_REACHED ? ANYTHING : known.get(next);
      traits |= settled ?? 0;
      for (const offset of settled === undefined ? this.#assignments().of(next) : []) {
        if (traits === ANYTHING) break;
        if (through === "constants" && this.#assignments().assignsVariable(offset)) continue;
        const value = this.#valueAt(offset);
        traits |= value.traits;
        for (const read of value.names) reached.add(read);
      }
    }
    known.set(name, traits);
    return traits;
  }

  /** What is assigned to the name that ends at `offset`. */
  #valueAt(offset: number): Reading {
    const passage = this.#passageAt(offset - 1);
    const isPlain = matchesAt(PLAIN_ASSIGNMENT, this.code, offset);
    return this.#read(
      offset,
      offset,
      (isPlain ? clauseEnd(this.code, offset, passage, "value") : undefined) ?? passage.end,
    );
  }

  /** Of a long stretch, only what is near `middle` is read. */
  #read(start: number, middle: number, end: number): Reading {
    const text = this.code.slice(
      Math.max(start, middle - LONGEST_CLAUSE),
      Math.min(end, middle + LONGEST_CLAUSE),
    );
    if (text.length < end - start) return readClause(text, false, this.lexicon);
    const reading = this.#readings.get(text) ?? readClause(text, true, this.lexicon);
    this.#readings.set(text, reading);
    return reading;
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

  #assignments(): Assignments {
    return (this.#assigned ??= new Assignments(this.code, this.lexicon));
  }
}
