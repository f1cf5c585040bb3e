import type { ImaginaryLiteral, Literal } from "../literal";
import type { Fraction } from "../numbers/fraction";
import type { Runtime } from "../runtime/runtime";
import type { Outcome, Value } from "../runtime/value";

/** A kind of file that holds a language's code. */
export interface FileType {
  /** The language id in VS Code. */
  id: string;
  /** Matches a path. */
  names?: RegExp;
  /** Matches the program in a shebang line. Only code that runs by itself has one. */
  interpreters?: RegExp;
}

export interface RoundingTask {
  /** The number as source code, and its value. */
  code: string;
  value: Value;
  places: number;
  /** Present where significant digits were asked for. `places` is then what leaves that many. */
  digits?: number | undefined;
}

export interface RoundingMethod {
  name: string;
  code: string;
  outcome: Outcome;
}

/** How a language spells, prints, names and computes numbers. */
export interface NumberLanguage {
  id: string;
  name: string;
  fileTypes: FileType[];
  runtime: Runtime;
  words: {
    float: string;
    integer: string;
    previous: string;
    next: string;
    exactFraction: string;
    simplestFraction: string;
    decimalClass: string;
  };
  /** Reads one literal with an optional sign; `undefined` where the language would refuse it. */
  readLiteral(text: string): Literal | undefined;
  /** As the language prints a double. Where it is finite, this is also its shortest literal. */
  print(value: number): string;
  /** Source code for any double, Infinity and NaN included. */
  spell(value: number): string;
  /** For a language with imaginary literals. */
  printImaginary?(literal: ImaginaryLiteral): string;
  printFraction(fraction: Fraction): string;
  /** A fraction with a small denominator that gives this finite double. */
  simplestFraction(value: number): Fraction;
  /** A float's literal, from plain digits with an optional sign and point. */
  spellDigits(digits: string): string;
  /** Source code for a fraction; `undefined` where no code has its value. */
  spellFraction(fraction: Fraction): string | undefined;
  spellDecimal(digits: string): string;
  /** The usual ways to round. */
  roundings(task: RoundingTask): RoundingMethod[];
}
