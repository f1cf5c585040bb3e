import { abridge } from "../abridge";
import type { NumberLanguage } from "../languages/numberLanguage";
import { LIMITS } from "../limits";
import { isOversized, OVERSIZED_MESSAGE } from "../literal";
import type { Replacement } from "../protocol";

export { abridge };

export type Placement = Omit<Replacement, "range">;

export interface Conversion {
  /** What is shown and copied. */
  text: string;
  /** What to write into a file. Absent where the language has no spelling for it. */
  placement?: Placement;
  /** Tells this result from the others, where the input has more than one. */
  reading?: string;
}

/** Input that has no result. Its message is for the user, and names the cause. */
export class BadInput extends Error {}

export function attempt<T>(work: () => T): T | BadInput {
  try {
    return work();
  } catch (error) {
    if (error instanceof BadInput) return error;
    throw error;
  }
}

export function quote(text: string): string {
  return `“${abridge(text)}”`;
}

/** Trims the input, and bounds its length before any pattern sees it. */
export function checkedInput(text: string): string {
  const trimmed = text.trim();
  if (trimmed === "") throw new BadInput("There is no number here, only blank text.");
  // Separators do not count as digits, but there is at most one for each.
  if (trimmed.length > 2 * LIMITS.literalDigits || isOversized(trimmed))
    throw new BadInput(OVERSIZED_MESSAGE);
  return trimmed;
}

export function asCode(kind: Placement["kind"], text: string): Conversion {
  return { text, placement: { kind, text } };
}

export function doubleAsCode(value: number, language: NumberLanguage): Conversion {
  return asCode(Number.isFinite(value) ? "literal" : "expression", language.spell(value));
}
