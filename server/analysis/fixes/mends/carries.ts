// Rounds a number before it is split into units, so that every unit sees the same number.
import type { Fraction } from "../../../../shared/numbers/fraction";
import type { Expression } from "../../../syntax/expression";
import type { Analysis } from "../../analysis";
import { roundsToNearest } from "../../evaluation/ties";
import type { Rounding } from "../../library/meaning";
import { isRepeatable, seemsNumber } from "../certainty";
import { binary, type Code, numeral, skipsOnNil, wrap } from "../code";
import type { Fix } from "../fix";

/** `reads` are the places where the number is split, and `unit` is the smallest amount of it that is kept. */
export function carryFixes(
  reads: Expression[],
  unit: Fraction,
  { mode }: Rounding,
  analysis: Analysis,
): Fix[] {
  const { file, language } = analysis;
  const places = [...new Set(reads)];
  const isPlain = (read: Expression): boolean =>
    !read.home && !skipsOnNil(read, file) && seemsNumber(read, analysis) && isRepeatable(read, analysis);
  const spellings = new Set(places.map((read) => file.textOf(read)));
  if (!roundsToNearest(mode) || (unit.n !== 1n && unit.d !== 1n) || spellings.size > 1) return [];
  if (!places.every(isPlain) || places.some((read) => isReadOtherwise(read, analysis))) return [];
  const { whole } = language.remedies;
  const point = language.everyNumberIsFloat ? "" : ".0";
  const rounded = (code: Code): Code => {
    if (unit.equals(1)) return whole(code);
    return unit.d === 1n
      ? binary(whole(binary(code, "/", numeral(`${unit.n}${point}`))), "*", numeral(`${unit.n}${point}`))
      : binary(whole(binary(code, "*", numeral(unit.d))), "/", numeral(`${unit.d}${point}`));
  };
  return [{ title: "Round before splitting", edits: places.map((read) => wrap(read, rounded, file)) }];
}

/** A write may come between the reads, or a name for a multiple of the number may be wanted unrounded. */
function isReadOtherwise(read: Expression, { flow }: Analysis): boolean {
  const uses = flow.usesOf(read, ({ kind }) => kind === "calculated" || kind === "converted");
  const isChanged = read.kind === "name" && (read.variable?.writes.length ?? 0) > 1;
  return (
    isChanged ||
    uses.some(
      ({ kind, through }) =>
        /printed|serialised|stored|out of sight/.test(kind) &&
        !through.some(({ name }) => /^(div(mod)?|%|-)$/.test(name)),
    )
  );
}
