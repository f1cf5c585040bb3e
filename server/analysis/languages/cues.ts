import { ANY_NUMBER } from "../../syntax/sourceFile";

export type Cue =
  | keyof typeof NUMBER_CUES
  | "rounding"
  | "formatting"
  | "comparison"
  | "branch"
  | "exact-type"
  | "time"
  | "remainder"
  | "loop"
  | "parse"
  | "division";

/**
 * For each kind of token that rules look at, a pattern with a match that starts in every such token. A kind that a
 * language does not have is left out.
 */
export type Cues = Partial<Record<Cue, RegExp>>;

export const NUMBER_CUES = {
  number: ANY_NUMBER,
  /** Fewer than 16 digits, with an exponent under 100, always survive in a double. */
  "long-number": /\d(?:_?\d|\.\d){15}|0x[\da-f_]{14}|[\d.]e[+-]?[\d_]{3}/i,
};
