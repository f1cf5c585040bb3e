// Whether the two sides of a comparison are meant to meet exactly.
import {
  type Calculation,
  decimalEvidence,
  type Evidence,
  guessed,
  hasFractionalStep,
  hasInexactConstant,
  isMeasured,
  isSurelyFloat,
  type Known,
  multipliedRatio,
  ratioEvidence,
  SHOWN,
} from "../../flow/calculation";
import { isSpelledAsFloat } from "../../evidence/inference";
import { isMoney } from "../../flow/origins";
import { saysTolerance } from "../../../vocabulary";
import type { Comparison } from "../../library/meaning";
import { isEquality } from "./comparing";

/** A constant this small is no amount. */
const LARGEST_TOLERANCE = 0.001;

export function boundaryEvidence(calculation: Calculation, comparison: Comparison): Evidence | undefined {
  const { operations, knowns, unknowns } = calculation;
  const isExact = isEquality(comparison);
  if (isMeasured(calculation) || operations.some(({ operator }) => /%|mod|\*\*/.test(operator)))
    return undefined;
  // Values that are worked out by one piece of code are equal wherever its inputs are.
  const [left, right] = calculation.operands.map(({ expression }) => expression);
  if (left?.start === right?.start && left?.end === right?.end) return undefined;
  if (operations.length === 0)
    return isExact && !comparison.matcher && hasInexactConstant(calculation) && isSurelyFloat(calculation)
      ? SHOWN
      : undefined;
  if (!isExact && (allowsForError(calculation) || testsSignOfShare(calculation))) return undefined;
  // A test runs on its own few values, and passes on them.
  const byConstants = comparison.matcher ? guessed("that this test may get other values") : SHOWN;
  if (hasFractionalStep(calculation)) return byConstants;
  if (addsUpFractions(calculation)) {
    // Ruby's `0.0 + BigDecimal` is exact, so there the seed alone shows too little.
    const restsOnSeed =
      !isExact && !isSurelyFloat(calculation) && knowns.every(({ paper }) => paper.n === 0n);
    return restsOnSeed ? guessed("that no BigDecimal is added") : byConstants;
  }
  if (ratioEvidence(calculation)) return byConstants;
  if (!isCalculatedInFloats(calculation)) return undefined;

  const decimals = decimalsIn(calculation, isExact);
  const isLoneQuotient = operations.every(({ operator }) => operator === "/");
  if (decimals?.grade === "shown" && !knowns.some(isWholeStep) && !isLoneQuotient) return decimals;
  // A bound on an unknown number is mostly a threshold, where a miss at the very edge harms no one.
  const isAllFractions =
    unknowns.length === 1 && knowns.length > 1 && knowns.every(({ isInexact }) => isInexact);
  if (hasInexactConstant(calculation) && isSurelyFloat(calculation) && (isExact || isAllFractions))
    return byConstants;
  return knowns.some(isWholeStep) || isLoneQuotient ? undefined : decimals;
}

/** What is left of a share of cents is nothing to speak of on either side of zero. */
function testsSignOfShare(calculation: Calculation): boolean {
  return (
    calculation.knowns.some(({ paper, parent }) => !parent && paper.n === 0n) &&
    calculation.unknowns.some(({ origin }) => origin.sense === "minor-units") &&
    multipliedRatio(calculation) !== undefined
  );
}

/** As in `page + 1`. */
function isWholeStep({ paper, parent }: Known): boolean {
  return paper.d === 1n && paper.n !== 0n && (parent?.operator === "+" || parent?.operator === "-");
}

function decimalsIn(calculation: Calculation, isExact: boolean): Evidence | undefined {
  const { unknowns, operands, operations, knowns } = calculation;
  const calculated = isExact ? unknowns : unknowns.filter(({ sites }) => !operands.includes(sites[0]));
  const evidence = decimalEvidence(calculation, calculated);
  if (evidence?.grade !== "guessed") return evidence;
  const isConverted = calculated.some(
    ({ origin, sites }) => origin.kind === "decimal" && sites[0].shown === "converted",
  );
  // `Number(x)` is as often given an integer, but then a sum is seldom expected to meet a bound exactly.
  if (
    isConverted &&
    (isExact ||
      operations.some(({ isAccumulated }) => isAccumulated) ||
      knowns.some(({ paper, parent }) => !parent && paper.d !== 1n))
  )
    return SHOWN;
  // One name such as `total` says too little even for a guess.
  const named = unknowns.map(({ origin }) => origin).filter(isMoney);
  return named.some(({ sense }) => sense === "money") || new Set(named.map(({ name }) => name)).size > 1
    ? evidence
    : undefined;
}

/** A side by itself may be of any type, but no BigDecimal can be part of the arithmetic. */
function isCalculatedInFloats({ unknowns, operands }: Calculation): boolean {
  return unknowns.every(
    ({ isTyped, origin, sites }) => isTyped || origin.kind === "count" || operands.includes(sites[0]),
  );
}

function allowsForError({ operations, knowns, unknowns }: Calculation): boolean {
  const isSmall = ({ paper, parent }: Known): boolean =>
    paper.n !== 0n && paper.abs().lte(LARGEST_TOLERANCE) && parent?.operator !== "*";
  return (
    operations.some(({ operator }) => operator === "magnitude") ||
    knowns.some((known) => isSmall(known) || known.term.names.some(saysTolerance)) ||
    unknowns.some(({ sites: [{ names }] }) => names.some(saysTolerance))
  );
}

/** A sum that starts from `0.0`, or is held against a fraction or `1.0`, is a sum of fractions. */
function addsUpFractions(calculation: Calculation): boolean {
  const { operations, knowns, unknowns } = calculation;
  const isFraction = ({ term, paper, parent }: Known): boolean =>
    parent
      ? paper.n === 0n && isSpelledAsFloat(term)
      : paper.lte(1) && (paper.d !== 1n || isSpelledAsFloat(term));
  const mayBeExact = unknowns.some(({ isTyped, origin }) => !isTyped && isMoney(origin));
  return operations.some(({ isAccumulated }) => isAccumulated) && knowns.some(isFraction) && !mayBeExact;
}
