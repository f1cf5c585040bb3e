/** What the extension and the server say to each other beyond standard LSP. */

export interface Position {
  line: number;
  character: number;
}

export interface Range {
  start: Position;
  end: Position;
}

export interface Copyable {
  /** As in "Copy exact value". */
  label: string;
  text: string;
}

/** Extra fields on a hover. The extension turns them into links; other editors ignore them. */
export interface HoverExtras {
  floatlens?: { copy: Copyable[] };
}

export const LITERALS_AT = "floatlens/literalsAt";

export interface LiteralsAtParams {
  uri: string;
  positions: Position[];
}

/** For each position, the literal there with its sign, or `null`. */
export type LiteralsAtResult = (Range | null)[];

export const PLACE_NUMBERS = "floatlens/placeNumbers";

export interface Replacement {
  range: Range;
  /**
   * - `literal`: `text` is one literal, perhaps signed.
   * - `expression`: `text` is any other source code, such as `Rational(1, 3)` or `1 / 3`.
   * - `decimal`: `text` is a decimal's digits, to be wrapped in the language's decimal class.
   */
  kind: "literal" | "expression" | "decimal";
  text: string;
}

/** Asks for edits that put new numbers in place: with brackets and imports where they are needed. */
export interface PlaceNumbersParams {
  uri: string;
  replacements: Replacement[];
}

/** `refusal` says why the result would not be valid there. */
export type PlaceNumbersResult =
  { version: number; edits: { range: Range; newText: string }[] } | { refusal: string };

export const EVALUATE = "floatlens/evaluate";

export interface EvaluateParams {
  /** An editor language id, such as "ruby" or "typescript". */
  languageId: string;
  expression: string;
}

export interface EvaluateResult {
  /** The result as the language shows it, or `null` where it is not known or it raises. */
  value: string | null;
  /** What a hover would say, as plain text; or why there is no result. */
  explanation: string;
}
