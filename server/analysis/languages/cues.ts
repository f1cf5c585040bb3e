import { ANY_NUMBER } from "../../syntax/sourceFile";

export type Cue = "number" | "long-number";

/** For each kind of token that rules look at, a pattern that matches at least wherever one stands. */
export type Cues = Record<Cue, RegExp>;

export const NUMBER_CUES = {
  number: ANY_NUMBER,
  /** Fewer than 16 digits, with an exponent under 100, always survive in a double. */
  "long-number": /\d(?:_?\d|\.\d){15}|0x[\da-f_]{14}|[\d.]e[+-]?[\d_]{3}/i,
};
