import type { ImaginaryLiteral, Literal } from "../literal";
import type { Fraction } from "../numbers/fraction";

export type NumberLanguageId = "ruby" | "javascript";

/** How a language spells, prints and names numbers. */
export interface NumberLanguage {
  id: NumberLanguageId;
  name: string;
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
}
