import { ANY_NUMBER } from "../../syntax/sourceFile";

/** The kinds of token that rules look at. `order` is `<` and `>`; `equality` is every other comparison. */
export type Cue =
  | keyof typeof NUMBER_CUES
  | "rounding"
  | "formatting"
  | "order"
  | "equality"
  | "matcher"
  | "branch"
  | "exact-type"
  | "time"
  | "remainder"
  | "loop"
  | "parse"
  | "division";

export interface CuePattern {
  /** A global pattern that matches every such token. */
  pattern: RegExp;
  /** What a file must mention to have any. */
  onlyIf?: RegExp;
}

/** A kind that a language does not have is left out. */
export type Cues = Partial<Record<Cue, CuePattern>>;

export const NUMBER_CUES = {
  number: { pattern: ANY_NUMBER },
  /** Fewer than 16 digits, with an exponent under 100, always survive in a double. */
  "long-number": { pattern: /\d(?:_?\d|\.\d){15}\d*|0x[\da-f_]{14}|[\d.]e[+-]?[\d_]{3}/gi },
};

/** A global pattern in which `^` and `$` stand for the ends of lines. */
export function anyOf(...patterns: RegExp[]): RegExp {
  return new RegExp(patterns.map(({ source }) => source).join("|"), "gm");
}
