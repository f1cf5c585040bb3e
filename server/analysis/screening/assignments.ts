import { matchesAt } from "./passages";
import { type Lexicon, NAME, NAMES } from "./traits";

/** After the name may come a comment, a type, and the operator of `+=`. */
const ASSIGNMENT = new RegExp(
  String.raw`(?<![\w$.@\u0080-\uffff])${NAME}(?=(?:[\s\\]|/\*.{0,200}?\*/|//.*\n)*!?(?::[\w\s.,|<>[\]()-]{0,200})?[-+]?=(?![=~]))`,
  "g",
);
export const PLAIN_ASSIGNMENT = /[ \t]*=/y;
/** An object, a function, or an instance variable. */
const NEVER_CONSTANT = / ?([{@]|function\b|->)/y;
const UPDATE = /[ \t]*[-+]=/y;

/** Names, numbers, arithmetic and closed brackets on one line: all of it surely belongs to one value. */
const TERM = String.raw`(?:[\w$. \t*+-]|(?<=[\w)\]] )/(?= ))`;
const CALCULATION = String.raw`(?:${TERM}|\(${TERM}{0,80}\)|\[${TERM}{0,80}\]){1,120}`;
const VALUE_AHEAD = new RegExp(`(${CALCULATION})`, "y");
const OPERAND_AHEAD = new RegExp(String.raw`[\s(!~+-]*(${NAME})`, "y");
const MEMBERS = String.raw`(?:\.${NAME}(?:\(${TERM}{0,40}\))?|\[${TERM}{0,40}\]){0,8}[ \t]*`;
const OPERAND_BEHIND = new RegExp(
  String.raw`(?<=(?<![\w$\u0080-\uffff@%:/)\]]|(?:\.|::|[^|&][|&])\s*|\b(?:as|satisfies)\s+)(${NAME}|\(${TERM}{1,80}\))${MEMBERS})`,
  "dy",
);
/** After a word, this shows a key or a namespace, not a value. */
const NO_VALUE = /:|\s*::/y;
const MOST_NAMES_FOLLOWED = 20;
const NOWHERE: readonly number[] = [];

/** Where the text may assign each name, scopes ignored, and so which names can never be constant. */
export class Assignments {
  readonly #ends = new Map<string, number[]>();
  readonly #variables = new Map<string, boolean>();

  constructor(
    private readonly code: string,
    private readonly lexicon: Lexicon,
  ) {
    for (const { index, 0: name } of code.matchAll(ASSIGNMENT)) {
      const ends = this.#ends.get(name);
      if (ends) ends.push(index + name.length);
      else this.#ends.set(name, [index + name.length]);
    }
  }

  /** Where the name ends, in each place that may assign it. */
  of(name: string): readonly number[] {
    return this.#ends.get(name) ?? NOWHERE;
  }

  /** Whether the operand that ends at `offset` is surely not constant. */
  isVariableBehind(offset: number): boolean {
    OPERAND_BEHIND.lastIndex = offset;
    const match = OPERAND_BEHIND.exec(this.code);
    const start = match?.indices?.[1]?.[0];
    return start !== undefined && this.#readsVariable(match?.[1] ?? "", start, 0);
  }

  /** The same for an operator's right operand, or for a call's first argument. */
  isVariableAhead(offset: number, isArgument: boolean): boolean {
    return this.#startsVariable(isArgument ? VALUE_AHEAD : OPERAND_AHEAD, offset, 0);
  }

  /** The same for what is assigned to the name that ends at `end`. */
  assignsVariable(end: number, depth = 0): boolean {
    if (!matchesAt(PLAIN_ASSIGNMENT, this.code, end)) return matchesAt(UPDATE, this.code, end);
    return (
      matchesAt(NEVER_CONSTANT, this.code, PLAIN_ASSIGNMENT.lastIndex) ||
      this.#startsVariable(VALUE_AHEAD, PLAIN_ASSIGNMENT.lastIndex, depth)
    );
  }

  #startsVariable(pattern: RegExp, offset: number, depth: number): boolean {
    pattern.lastIndex = offset;
    const text = pattern.exec(this.code)?.[1];
    return text !== undefined && this.#readsVariable(text, pattern.lastIndex - text.length, depth);
  }

  #readsVariable(text: string, start: number, depth: number): boolean {
    for (const { index, 0: name } of text.matchAll(NAMES)) {
      // What follows these is a type, or may never run.
      if (/^(as|satisfies|and|or)$/.test(name)) return false;
      const isValue = text[index - 1] !== "." && !matchesAt(NO_VALUE, this.code, start + index + name.length);
      if (isValue && this.#isVariable(name, depth)) return true;
    }
    return false;
  }

  #isVariable(name: string, depth: number): boolean {
    let isVariable = this.#variables.get(name);
    if (isVariable !== undefined) return isVariable;
    if (depth > MOST_NAMES_FOLLOWED) return false;
    this.#variables.set(name, false);
    isVariable =
      !this.lexicon.builtIn.test(name) && this.of(name).every((end) => this.assignsVariable(end, depth + 1));
    this.#variables.set(name, isVariable);
    return isVariable;
  }
}
