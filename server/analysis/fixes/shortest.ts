import { shortestDecimal } from "../../../shared/numbers/decimal";
import type { Analysis } from "../analysis";
import type { FloatExpression } from "./arithmetic";
import { type Fix, replace } from "./fix";

/** Rewrites a literal with more digits than its double needs. The value does not change. */
export function shortestFix(number: FloatExpression, { file, language }: Analysis): Fix | undefined {
  const { written, stored, radix, caveat } = number.literal;
  const isRepresented = Number.isFinite(stored) && stored !== 0 && !caveat;
  if (!isRepresented || (radix ?? 10) !== 10 || shortestDecimal(stored).eq(written)) return undefined;
  const shortest = language.shortestLiteral(stored);
  const literal = number.text.startsWith("+") ? `+${shortest}` : shortest;
  // `1.toFixed()` does not parse.
  const code = /^-?\d+$/.test(literal) && file.text[number.end] === "." ? `${literal}.0` : literal;
  return { title: `Write the shortest form, ${shortest}`, edits: [replace(number, code, file)] };
}
