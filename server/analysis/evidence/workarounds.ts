// Code that is written to cope with decimals, and fails to. It shows a fraction whatever its names are.
import type { Semantics } from "../evaluation/semantics";
import {
  type Calculation,
  factorsOf,
  isPowerOfTen,
  isSurelyFloat,
  knownAt,
  scaleOf,
  unknownAt,
  withTakes,
} from "../flow/calculation";
import type { Operation, Term } from "../flow/terms";
import { guessed, shown } from "./evidence";
import { type Evidence, mayBeFractional, measurementIn } from "./sources";
import { snapped } from "./steps";

export function workaroundIn(
  result: Operation,
  calculation: Calculation,
  language: Semantics,
): Evidence | undefined {
  return (
    roundedThenScaled(result, calculation) ??
    (language.everyNumberIsFloat ? scaledAndBack(result, calculation) : undefined) ??
    snapped(result, calculation)
  );
}

/** `ratio.round(2) * 100` is whole on paper. With `isPartly`, some places may be left, as by `ratio.round(4) * 100`. */
export function roundedThenScaled(
  { operator, operands }: Operation,
  calculation: Calculation,
  isPartly = false,
): Evidence | undefined {
  const [rounded] = operands.filter((term) => term.kind === "input");
  const isRounded =
    rounded && (rounded.shown ?? "decimal") === "decimal" && !rounded.isColumn && !rounded.demoted;
  const places = isRounded ? (rounded.bounds?.places ?? 0) : 0;
  const [scale, whole] = [scaleOf(calculation), 10n ** BigInt(Math.max(places, 0))];
  if (operator !== "*" || !scale || (isPartly ? scale > whole : scale !== whole)) return undefined;
  const evidence = rounded?.shown
    ? shown("it is rounded first, and scaled afterwards")
    : guessed("that what is rounded here is of no exact type");
  return {
    ...evidence,
    calculation: withTakes(calculation, "decimals", ({ sites }) => sites[0] === rounded),
  };
}

/** `round(x * 100) / 100 + min` brings back the error that the rounding was to take off. */
export function roundedThenShifted(
  { operator, operands }: Operation,
  calculation: Calculation,
): Evidence | undefined {
  const isRoundedToPlaces = (term: Term | undefined): boolean => {
    if (term?.kind !== "operation")
      return term?.kind === "input" && (term.bounds?.places ?? 0) > 0 && !!term.roundedFrom;
    const [dividend] = term.operator === "/" ? term.operands : [];
    const scaled = dividend?.kind === "input" ? dividend.roundedFrom?.term : undefined;
    return scaled?.kind === "operation" && scaled.operator === "*";
  };
  const [rounded, shift] = isRoundedToPlaces(operands[0]) ? operands : operands.toReversed();
  const isShifted = operator === "+" && rounded && isRoundedToPlaces(rounded) && shift?.kind === "input";
  if (!isShifted || !isSurelyFloat(calculation) || measurementIn(calculation)) return undefined;
  return {
    ...guessed("that the sum is meant to be as round as its first part"),
    calculation: withTakes(calculation, "scales", ({ isDivisor }) => isDivisor),
  };
}

/** `(a * 100 + b * 100) / 100` */
function scaledAndBack(
  { operator, operands: [scaled, divisor] }: Operation,
  calculation: Calculation,
): Evidence | undefined {
  const isScale = (term: Term): boolean => {
    const paper = knownAt(term, calculation)?.paper;
    return paper ? isPowerOfTen(paper) : unknownAt(term, calculation)?.takes === "scales";
  };
  const isScaled = (term: Term): boolean =>
    term.kind === "operation" && factorsOf(term).length === 2 && factorsOf(term).filter(isScale).length === 1;
  if (operator !== "/" || !divisor || !isScale(divisor) || scaled?.kind !== "operation") return undefined;
  const isProduct = factorsOf(scaled).length === 4 && factorsOf(scaled).filter(isScale).length === 2;
  if (!isProduct && !(/^[-+]$/.test(scaled.operator) && scaled.operands.every(isScaled))) return undefined;
  return {
    ...shown("its terms are scaled up and back, which is only done to decimals and cures nothing"),
    calculation: withTakes(
      calculation,
      "decimals",
      (unknown) => unknown.takes !== "scales" && mayBeFractional(unknown),
    ),
  };
}
