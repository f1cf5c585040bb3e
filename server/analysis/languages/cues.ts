export type NumberCue = "number" | "long-number";

/** The kinds of token that rules look at. `order` is `<` and `>`; `equality` is every other comparison. */
export type Cue =
  | NumberCue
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

/** Some of the ways in which a language spells a cue. */
export interface CueWords {
  cue: Exclude<Cue, NumberCue>;
  /** Operators, keywords and the names of calls, with spaces between. Without it, any function may be one. */
  words?: string;
  isPrefix?: boolean;
  /** What a file must mention to have any. */
  onlyIf?: RegExp;
}

/** Where in a file the rules should look. */
export interface Candidates {
  /** An offset within each token of this kind on which a rule could report. */
  offsetsOf(cue: Cue): number[];
  readonly isDoubtful?: boolean;
}

/** Fewer than 16 digits, with an exponent under 100, always survive in a double. */
export const LONG_NUMBER = /\d(?:_?\d|\.\d){15}\d*|0x[\da-f_]{14}|(?<!x\w{1,13})[\d.]e[+-]?[\d_]{3}/i;
