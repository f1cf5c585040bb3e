// Whether the two sides of a comparison are meant to meet exactly.
import { type Fraction, ratio } from "../../../shared/numbers/fraction";
import {
  type Calculation,
  chosenIn,
  hasInexactConstant,
  isPowerOfTen,
  isSurelyFloat,
  type Known,
  knownAt,
  multipliedRatio,
  onlyAddsOrSubtracts,
  scaleOf,
  type Unknown,
  unknownAt,
  withTakes,
} from "../flow/calculation";
import { inputsOf, type Term } from "../flow/terms";
import type { Comparison } from "../library/meaning";
import { scalingIn } from "./cuts";
import { guessed, none, shown, strongest, weakest } from "./evidence";
import { isSpelledAsFloat } from "./inference";
import { isMoney, suggests } from "./names";
import {
  decimalsIn,
  type Evidence,
  isOpen,
  measurementIn,
  MOST_CHOSEN,
  NO_DECIMALS,
  quotientIn,
  ratioIn,
  toleranceIn,
} from "./sources";
import { stepIn } from "./steps";

const A_CENT = ratio(1n, 100n);
const AT_THE_EDGE = guessed("that a miss at the very edge of this bound matters");
const ONLY_RANKED = none("a margin, a quotient or a multiple is only ranked against another value");

export function comparisonEvidence(calculation: Calculation, { relation, matcher }: Comparison): Evidence {
  const isExact = relation === "==" || relation === "!=";
  const evidence =
    measurementIn(calculation) ?? harmlessIn(calculation, isExact) ?? sourceIn(calculation, isExact);
  if (!isExact && slackOf(calculation)?.equals(A_CENT))
    return weakest(evidence, guessed("that a difference of just one cent is meant to count"));
  if (!matcher) return weakest(evidence, !isExact && coincidenceAt(calculation));
  return calculation.operations.length === 0
    ? none("a test that passes has shown that its sides are equal")
    : weakest(evidence, guessed("that this test may get other values"));
}

/** A reason for which no miss at the edge matters. */
function harmlessIn(calculation: Calculation, isExact: boolean): Evidence | undefined {
  const { operations, operands, knowns, unknowns } = calculation;
  if (operations.some(({ operator }) => /%|mod|\*\*/.test(operator)))
    return none("a remainder or a power is not judged by its comparison");
  const [left, right] = operands.map(({ expression }) => expression);
  if (left?.start === right?.start && left?.end === right?.end)
    return none("one piece of code works out both sides, so they are equal wherever its inputs are");
  if (isExact || operations.length === 0) return undefined;
  const isAgainstZero = knowns.some(({ paper, parent }) => !parent && paper.n === 0n);
  if (!isAgainstZero && operations.some(({ operator }) => operator === "magnitude"))
    return none("it compares a distance, as a tolerance does");
  if (slackOf(calculation)?.lt(A_CENT))
    return none("a difference is held against less than a cent, as a tolerance");
  const testsSignOfShare =
    isAgainstZero &&
    unknowns.some(({ origin }) => origin.sense === "minor-units") &&
    multipliedRatio(calculation) !== undefined;
  return testsSignOfShare
    ? none("what is left of a share of cents is nothing to speak of, on either side of zero")
    : toleranceIn(calculation);
}

/** The fraction that a difference is compared with, as in `due - paid > 0.005`. */
function slackOf({ operands, knowns }: Calculation): Fraction | undefined {
  const isDifference = operands.some((side) => side.kind === "operation" && side.operator === "-");
  return isDifference
    ? knowns.find(({ parent, paper }) => !parent && paper.n !== 0n)?.paper.abs()
    : undefined;
}

function sourceIn(calculation: Calculation, isExact: boolean): Evidence {
  const { operations, knowns, unknowns } = calculation;
  const byConstant =
    hasInexactConstant(calculation) &&
    isSurelyFloat(calculation) &&
    shown("it has a decimal that no float holds");
  if (operations.length === 0) return (isExact && byConstant) || none("neither side is calculated");
  const structural = stepIn(calculation) ?? sumOfFractionsIn(calculation, isExact) ?? ratioIn(calculation);
  if (structural) return weakest(structural, !isExact && chanceEdgeIn(calculation));
  if (!isCalculatedInFloats(calculation))
    return partsOfWhole(calculation, isExact) ?? none("an operand may be of an exact type");

  const isCounting = knowns.some(isWholeStep) || operations.every(({ operator }) => operator === "/");
  const decimals = isCounting
    ? none("it steps or divides as a count is stepped or divided")
    : writtenIn(calculation, isExact);
  // A bound on an unknown number is mostly a threshold, where a miss at the very edge harms no one.
  const isAllFractions =
    unknowns.length === 1 && knowns.length > 1 && knowns.every(({ isInexact }) => isInexact);
  return (
    (decimals.grade !== "shown" && (isExact || isAllFractions) && byConstant) ||
    strongest(
      weakest(decimals, !isExact && thresholdIn(calculation)),
      partsOfWhole(calculation, isExact),
      isExact && scaledToMatch(calculation),
    )
  );
}

/** `price * 100 === cents` */
function scaledToMatch(calculation: Calculation): Evidence | undefined {
  const scaling = scaleOf(calculation) === 100n ? scalingIn(calculation) : undefined;
  return scaling && weakest(scaling, guessed("that what is scaled by 100 has decimals"));
}

/** As in `page + 1`. */
function isWholeStep({ paper, parent }: Known): boolean {
  return paper.d === 1n && paper.n !== 0n && (parent?.operator === "+" || parent?.operator === "-");
}

function writtenIn(calculation: Calculation, isExact: boolean): Evidence {
  const { unknowns, operands, operations, knowns } = calculation;
  const calculated = isExact ? unknowns : unknowns.filter(({ sites }) => !operands.includes(sites[0]));
  const evidence = decimalsIn(calculation, calculated);
  if (evidence.grade !== "guessed") return evidence;
  const isConverted = calculated.some(
    ({ origin, sites }) => origin.kind === "decimal" && sites[0].shown === "converted",
  );
  const meetsBound =
    isExact ||
    operations.some(({ isAccumulated }) => isAccumulated) ||
    knowns.some(({ paper, parent }) => !parent && paper.d !== 1n);
  // `Number(x)` is as often given an integer, but then a sum is seldom expected to meet a bound exactly.
  if (isConverted && meetsBound)
    return calculated.some((unknown) => suggests(unknown, "stock"))
      ? evidence
      : shown("converted numbers are expected to meet a bound exactly");
  // One name such as `total` says too little even for a guess.
  const named = unknowns.map(({ origin }) => origin).filter(isMoney);
  const isTelling =
    named.some(({ sense }) => sense === "money") ||
    new Set(named.map(({ name }) => name)).size > 1 ||
    calculated.some((unknown) => unknown.origin.kind === "decimal" && suggests(unknown, "quantity", "stock"));
  return isTelling ? evidence : NO_DECIMALS;
}

/**
 * A sum of amounts often meets its bound exactly. What a rate has changed does so only by chance, and a mean or a speed
 * that is ranked against another has no edge at all.
 */
function thresholdIn(calculation: Calculation): Evidence | undefined {
  const { operations, knowns } = calculation;
  const dividesByUnknown = operations.some(
    ({ operator, operands: [, divisor] }) => operator === "/" && divisor?.kind !== "constant",
  );
  const takesRate =
    knowns.some(({ isInexact, parent }) => isInexact && /^[*/]$/.test(parent?.operator ?? "")) ||
    operations.some(
      ({ operator, operands }) =>
        /^[*/]$/.test(operator) &&
        operands.some((term) => suggests(term, "rate", "percentage") || isQuotient(term)),
    );
  // As in `cost > median * 3`.
  const [only, more] = operations;
  const isMultiple =
    !more &&
    only?.operator === "*" &&
    knowns.length === 1 &&
    knowns.every(({ paper, parent }) => parent && !isPowerOfTen(paper));
  if (!takesRate && !dividesByUnknown && !isMultiple)
    return multipliesDecimals(calculation) ? AT_THE_EDGE : undefined;
  return knowns.some(({ parent }) => !parent) ? AT_THE_EDGE : ONLY_RANKED;
}

/** A price times a number of things is an amount like any other. Any other product has more places than its bound. */
function multipliesDecimals(calculation: Calculation): boolean {
  const keepsPlaces = (factor: Term): boolean => {
    const unknown = unknownAt(factor, calculation);
    return unknown
      ? unknown.takes === "scales" || unknown.origin.kind === "count" || suggests(unknown, "count")
      : knownAt(factor, calculation)?.paper.d === 1n;
  };
  return calculation.operations.some(
    ({ operator, operands }) => operator === "*" && !operands.some(keepsPlaces),
  );
}

/** The more values must add up to a bound exactly, the more seldom they do. */
function coincidenceAt(calculation: Calculation): Evidence | undefined {
  return chosenIn(calculation) > MOST_CHOSEN ? AT_THE_EDGE : undefined;
}

/** A count can be just 57 in 100, and shares can fill a whole. A margin, or a sum of shares, meets any other bound by chance. */
function chanceEdgeIn(calculation: Calculation): Evidence | undefined {
  const { unknowns, knowns, operations } = calculation;
  const isMargin = operations.some(
    ({ operator, operands: [dividend, divisor] }) =>
      operator === "/" &&
      dividend?.kind === "operation" &&
      dividend.operator === "-" &&
      divisor?.kind !== "constant",
  );
  const isPartOfSum =
    operations.some(({ isAccumulated }) => isAccumulated) &&
    knowns.some(({ parent, paper }) => !parent && paper.d !== 1n) &&
    !unknowns.some(({ origin }) => isMoney(origin));
  return isMargin ? ONLY_RANKED : isPartOfSum || multipliesDecimals(calculation) ? AT_THE_EDGE : undefined;
}

function isQuotient(term: Term): boolean {
  return term.kind === "operation" && term.operator === "/";
}

/** Parts that must add up to a whole: debits to credits, shares to an amount, percentages to 100. */
function partsOfWhole(calculation: Calculation, isExact: boolean): Evidence | undefined {
  const { operations, operands, unknowns } = calculation;
  const parts = operations.filter(({ isAccumulated }) => isAccumulated).flatMap(inputsOf);
  const isSum = onlyAddsOrSubtracts(calculation);
  const isHundred = operands.some((side) => knownAt(side, calculation)?.paper.equals(100));
  const areShares = isHundred && parts.some((part) => suggests(part, "percentage", "rate"));
  const mayHaveDecimals = (unknown: Unknown): boolean => isOpen(unknown) && (unknown.isFloat || areShares);
  if (parts.length === 0 || !isSum || !(isExact || areShares) || !unknowns.every(mayHaveDecimals))
    return undefined;
  return {
    ...guessed("that the parts which are added up have decimals", parts[0]?.names.at(-1)),
    calculation: withTakes(calculation, "decimals", () => true),
  };
}

/** A side by itself may be of any type, but no BigDecimal can be part of the arithmetic, unless all is a guess anyway. */
function isCalculatedInFloats({ unknowns, operands }: Calculation): boolean {
  return unknowns.every(
    ({ isTyped, origin, sites }) =>
      isTyped ||
      origin.kind === "count" ||
      operands.includes(sites[0]) ||
      (origin.kind === "decimal" && origin.grade === "guessed"),
  );
}

/** A sum that starts from `0.0`, or is held against a fraction or `1.0`, is a sum of fractions. */
function sumOfFractionsIn(calculation: Calculation, isExact: boolean): Evidence | undefined {
  const { operations, knowns, unknowns } = calculation;
  const isFraction = ({ term, paper, parent }: Known): boolean =>
    parent
      ? paper.n === 0n && isSpelledAsFloat(term)
      : paper.lte(1) && (paper.d !== 1n || isSpelledAsFloat(term));
  const mayBeExact = unknowns.some(({ isTyped, origin }) => !isTyped && isMoney(origin));
  if (
    !operations.some(({ isAccumulated }) => isAccumulated) ||
    !knowns.some(isFraction) ||
    mayBeExact ||
    quotientIn(calculation)
  )
    return undefined;
  // Ruby's `0.0 + BigDecimal` is exact, so there the seed alone shows too little.
  const restsOnSeed = !isExact && !isSurelyFloat(calculation) && knowns.every(({ paper }) => paper.n === 0n);
  return restsOnSeed ? guessed("that no BigDecimal is added") : shown("it adds up fractions");
}
