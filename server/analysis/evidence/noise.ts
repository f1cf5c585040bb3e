// Whether the last digits of a calculation's result are noise that matters.
import type { Semantics } from "../evaluation/semantics";
import {
  belowOne,
  type Calculation,
  isPowerOfTen,
  isSurelyFloat,
  type Known,
  knownAt,
  onlyAddsOrSubtracts,
  scaleOf,
  type Unknown,
  withTakes,
} from "../flow/calculation";
import { inputsOf, type Operation, type Term } from "../flow/terms";
import { fractionWords } from "../fractionWords";
import { type Grading, guessed, none, quotedName, shown, strongest, weakest } from "./evidence";
import { isMoney, suggests } from "./names";
import {
  decimalsIn,
  dividesMinorUnits,
  type Evidence,
  guessedDecimals,
  isOpen,
  mayBeExact,
  mayBeFractional,
  measurementIn,
  quotientIn,
  roleOf,
  titleOf,
  toleranceIn,
} from "./sources";
import { steppedIn, tickIn } from "./steps";
import { roundedThenScaled, roundedThenShifted, workaroundIn } from "./workarounds";

/** What becomes of the result. */
export interface Outlet {
  /** Whether its digits are seen. */
  harm: Grading;
  isPrinted: boolean;
  /** A percent sign follows it. */
  isPercentage: boolean;
  /** A currency's sign stands beside it. */
  isAmount: boolean;
  /** A unit of weight, volume, length or time follows it. */
  isQuantity: boolean;
  /** It is called an amount in minor units. */
  isInMinorUnits: boolean;
  /** It stands among words or on a page, and so is no style. */
  isProse: boolean;
  /** It is stored or returned. */
  isKept: boolean;
  /** The name of the function that returns it to callers that are out of sight. */
  returnedAs: string | undefined;
}

/** Smaller scales, and 1e9, also turn one whole unit of time into another. */
const SMALLEST_COIN_SCALE = 10n ** 7n;
const NANOSECONDS = 10n ** 9n;

export function noiseEvidence(calculation: Calculation, outlet: Outlet, language: Semantics): Evidence {
  const [result] = calculation.operands;
  if (result?.kind !== "operation") return none("nothing is calculated");
  const { harm } = outlet;
  // Code that is written for decimals goes wrong on them wherever its result goes.
  const workaround =
    harm.grade === "none" && !outlet.isKept ? undefined : workaroundIn(result, calculation, language);
  if (workaround?.calculation && outlet.isPercentage)
    return { ...workaround, calculation: belowOne(workaround.calculation) };
  if (workaround) return workaround;
  const source = asShare(sourceOfNoise(calculation, outlet, language), calculation, outlet);
  const { returnedAs } = outlet;
  // A Ruby amount that is made a Float for a sum could have stayed exact. In JavaScript, every sum is one of floats.
  const isSumOfMoney =
    !language.everyNumberIsFloat &&
    result.isAccumulated &&
    calculation.unknowns.some(({ origin }) => isMoney(origin));
  // Otherwise every getter of a project that keeps decimals would be reported.
  const isShownHere =
    source.grade === "shown" && !calculation.unknowns.every(({ sites }) => sites[0].isByHabit);
  const leaves =
    returnedAs !== undefined &&
    (isShownHere || shareOfAmount(calculation) !== undefined) &&
    (isSumOfMoney ||
      suggests(returnedAs, "money") ||
      (result.isAccumulated && suggests(returnedAs, "quantity")));
  return strongest(
    weakest(source, harm),
    leaves && weakest(source, guessed(`that the callers of ${quotedName(returnedAs)} do not round it`)),
    outlet.isKept && !outlet.isPrinted && percentageKept(calculation),
    (harm.grade !== "none" || outlet.isKept) && roundedThenShifted(result, calculation),
    outlet.isKept && scaledAfterRounding(result, calculation),
    steppedIn(result, calculation, outlet.isKept || outlet.isPrinted),
    (outlet.isPrinted || returnedAs !== undefined) && tickIn(result, calculation),
  );
}

/** What is made a percentage is under 1, or no one would believe the witness. */
function asShare(source: Evidence, given: Calculation, { isPercentage }: Outlet): Evidence {
  const calculation = source.calculation ?? given;
  const isShare = isPercentage && calculation.operations.length === 1 && scaleOf(calculation) === 100n;
  return isShare ? { ...source, calculation: belowOne(calculation) } : source;
}

/** Whoever rounds a number wants few digits, also of what is made of it. */
function scaledAfterRounding(result: Operation, calculation: Calculation): Evidence | undefined {
  const source = calculation.unknowns.length === 1 ? roundedThenScaled(result, calculation, true) : undefined;
  return source && weakest(source, guessed("that the result is shown as it is"));
}

/** For a quotient that is printed. A scale, or a constant out of sight, may leave few digits. */
export function endlessEvidence(
  calculation: Calculation,
  { harm, isPercentage, isProse, isAmount }: Outlet,
): Evidence | undefined {
  const isEndless = ({ operator, operands: [, divisor] }: Operation): boolean =>
    operator === "/" && divisor !== undefined && !inputsOf(divisor).some(({ isFixed }) => isFixed);
  const { operations, unknowns } = calculation;
  if (!operations.some(isEndless) || unknowns.some(({ origin }) => origin.kind === "scale")) return undefined;
  const dividesByUnknown = unknowns.some(({ isDivisor }) => isDivisor);
  const isShare = isPercentage && isProse && scaleOf(calculation) === 100n;
  const source =
    dividesByUnknown && isShare
      ? shown("a part of a whole is made a percentage")
      : dividesByUnknown && isAmount
        ? shown("a quotient is printed beside a currency's sign")
        : guessed("that the division can leave a remainder");
  return measurementIn(calculation) ?? weakest(source, harm);
}

function sourceOfNoise(calculation: Calculation, outlet: Outlet, language: Semantics): Evidence {
  if (outlet.isPrinted && addsFractionToWhole(calculation))
    return {
      ...shown("a fraction of a power of ten is added to a whole number"),
      calculation: withTakes(calculation, "wholes", () => true),
    };

  // People read a zoom or an opacity too, once it is a percentage among words.
  const isRead =
    outlet.isPercentage &&
    outlet.isProse &&
    calculation.unknowns.every(({ origin }) => origin.kind !== "measured");
  return (
    quotientIn(calculation) ??
    (isRead ? undefined : measurementIn(calculation)) ??
    toleranceIn(calculation) ??
    strongest(
      writtenDecimalsIn(calculation, outlet, language),
      scaledForShow(calculation, outlet),
      outlet.isAmount && amountShown(calculation),
      outlet.isQuantity && quantityShown(calculation),
      outlet.isProse && quantityConverted(calculation),
      shareOfAmount(calculation),
      percentageOfAmount(calculation, outlet),
      outlet.isPercentage && outlet.isProse && restOfPercentage(calculation),
      outlet.isProse && writtenFractionIn(calculation),
      outlet.isPrinted && scaledDownFirst(calculation),
    )
  );
}

function writtenDecimalsIn(calculation: Calculation, outlet: Outlet, language: Semantics): Evidence {
  const { unknowns, knowns, operations } = calculation;
  const evidence = decimalsIn(calculation);
  if (evidence.grade === "none") return evidence;
  const [last] = operations;
  const isScaledDown =
    operations.every(({ operator }) => operator === "/") ||
    (last?.operator === "/" &&
      evidence.grade === "guessed" &&
      !operations.some(({ operator }) => operator === "*"));
  const dividend = unknowns[0]?.sites[0];
  if (isScaledDown && dividend?.shown === "parsed" && outlet.isProse && suggests(dividend, "quantity"))
    return evidence;
  if (isScaledDown && (dividend?.shown !== "decimal" || dividend.isByHabit))
    return none("it is mostly whole minor units that are divided so, which leaves no noise");
  // In Ruby, a BigDecimal among the amounts would make the result exact.
  const untyped = isSurelyFloat(calculation)
    ? undefined
    : unknowns.find(({ isTyped, origin }) => !isTyped && isMoney(origin));
  if (untyped)
    return weakest(
      evidence,
      guessed(`that ${titleOf(untyped)} is of no exact type`, untyped.sites[0].names.at(-1)),
    );
  const isWeak =
    !dividesMinorUnits(calculation) &&
    unknowns.every(
      ({ origin, sites: [{ shown }] }) =>
        origin.grade === "guessed" ||
        ((shown === "converted" || shown === "coerced") && !isMoney(origin) && language.everyNumberIsFloat),
    );
  const isAmount = (unknown: Unknown): boolean =>
    unknown.origin.sense === "money" ||
    (outlet.isPrinted && suggests(unknown, "amount")) ||
    (isMoney(unknown.origin) && unknowns.some(({ isPercentage }) => isPercentage)) ||
    (unknown.origin.kind === "decimal" && suggests(unknown, "quantity", "stock"));
  const isCounted = knowns.some(
    ({ paper, parent }) => paper.d === 1n && paper.n !== 0n && /[-+]/.test(parent?.operator ?? ""),
  );
  // No one prints an id as a percentage or in basis points.
  const isShownScaled = outlet.isPrinted && [100n, 10_000n].includes(scaleOf(calculation) ?? 0n);
  if (!isWeak || (!isCounted && (isShownScaled || unknowns.some(isAmount)))) return evidence;
  // No one adds up ids, and few multiply them by a power of ten. A form that adds up its fields is mostly for amounts.
  const isTotal = operations.some(({ isAccumulated }) => isAccumulated);
  const converted = unknowns.find(
    (unknown) =>
      unknown.sites[0].shown === "converted" &&
      (isTotal
        ? isMoney(unknown.origin) ||
          (outlet.isProse && unknown.sites[0].isFromText && mayBeFractional(unknown))
        : scaleOf(calculation) && suggests(unknown, "about-money", "rate", "percentage")),
  );
  return converted && !isCounted
    ? guessedDecimals(converted)
    : none("its numbers may as well be ids or counts");
}

/** What is printed beside a currency's sign is in its major unit, and so has cents. */
function amountShown(calculation: Calculation): Evidence | undefined {
  const { unknowns, operations } = calculation;
  const open = unknowns.filter((unknown) => isOpen(unknown) && mayBeFractional(unknown));
  const money = open.filter(({ origin }) => isMoney(origin));
  const isSum = onlyAddsOrSubtracts(calculation);
  const amounts = isSum ? open : money;
  const [first] = amounts;
  if (!first || operations.some(({ operator }) => operator === "/")) return undefined;
  return {
    ...(first.isFloat ? shown("it is printed beside a currency's sign") : mayBeExact(first)),
    calculation: withTakes(calculation, "decimals", (unknown) => amounts.includes(unknown)),
  };
}

/** What is added up or taken apart before a unit, as in `${end - start} km`, is in that unit. */
function quantityShown(calculation: Calculation): Evidence | undefined {
  const { unknowns, knowns } = calculation;
  const isSum = onlyAddsOrSubtracts(calculation) && knowns.every(({ paper }) => paper.n === 0n);
  return isSum && unknowns.every((unknown) => unknown.isFloat && isOpen(unknown))
    ? {
        ...guessed("that what is printed before a unit has decimals"),
        calculation: withTakes(calculation, "decimals", () => true),
      }
    : undefined;
}

/** `hours * 60` and `hours * rate` */
function quantityConverted(calculation: Calculation): Evidence | undefined {
  const { unknowns, operations } = calculation;
  const quantity = unknowns.find(
    (unknown) =>
      unknown.isFloat && isOpen(unknown) && roleOf(unknown) === "quantity" && !suggests(unknown, "duration"),
  );
  return quantity && operations.every(({ operator }) => operator === "*")
    ? {
        ...guessedDecimals(quantity),
        calculation: withTakes(calculation, "decimals", (each) => each === quantity),
      }
    : undefined;
}

/** `volume + 0.1` and `miles * 1.6` go wrong on whole numbers too. */
function writtenFractionIn({ knowns, unknowns }: Calculation): Evidence | undefined {
  const fraction = knowns.find(
    ({ isInexact, parent }) => isInexact && /^[-+*]$/.test(parent?.operator ?? ""),
  );
  const untyped = unknowns.find(({ isTyped }) => !isTyped);
  return (
    fraction && (untyped ? mayBeExact(untyped) : shown(`no float holds ${fractionWords(fraction.paper)}`))
  );
}

/** `millis / 1000 % 60` and `tenths / 10 - 40`: the quotient has decimals, and the next step brings out their error. */
function scaledDownFirst(calculation: Calculation): Evidence | undefined {
  const { operands, unknowns, operations } = calculation;
  const [result] = operands;
  const [quotient, shift] =
    result?.kind === "operation" && /^([-+%]|mod)$/.test(result.operator) ? result.operands : [];
  const divisor =
    quotient?.kind === "operation" && quotient.operator === "/" ? quotient.operands[1] : undefined;
  const scale = divisor && knownAt(divisor, calculation)?.paper;
  const isPlain = operations.length === 2 && unknowns.length === 1 && shift?.kind === "constant";
  return isPlain && scale && isPowerOfTen(scale)
    ? guessed("that the division leaves a remainder")
    : undefined;
}

/** Ruby's `price * 0.15` and `price * percent / 100.0` are Floats, unless the price is a BigDecimal. */
function shareOfAmount({ unknowns, knowns }: Calculation): Evidence | undefined {
  const amount = unknowns.find(({ origin, isTyped }) => origin.sense === "money" && !isTyped);
  const isRate = ({ term, paper, parent, isInexact }: Known): boolean =>
    term.type === "float" &&
    (parent?.operator === "*"
      ? isInexact
      : parent?.operator === "/" && paper.equals(100) && unknowns.length > 1);
  return amount && knowns.some(isRate) ? mayBeExact(amount) : undefined;
}

/** `100 - usedPercent` shows an error where the percentage has a place. */
function restOfPercentage(calculation: Calculation): Evidence | undefined {
  const { unknowns, knowns, operations } = calculation;
  const [first] = unknowns;
  const isRest = knowns.some(({ term, paper, parent }) => paper.equals(100) && parent?.operands[0] === term);
  const arePercentages = unknowns.every(
    (each) => each.isFloat && isOpen(each) && (isRest || suggests(each, "percentage")),
  );
  return first && arePercentages && operations.every(({ operator }) => /^[-+]$/.test(operator))
    ? { ...guessedDecimals(first), calculation: withTakes(calculation, "decimals", () => true) }
    : undefined;
}

/** `price * (discount / 100)` goes wrong on whole prices too. */
function percentageOfAmount({ unknowns }: Calculation, { isAmount }: Outlet): Evidence | undefined {
  const percentage = unknowns.find((unknown) => unknown.isPercentage);
  const amount = unknowns.find(
    ({ origin, isFloat }) => isFloat && isMoney(origin) && origin.kind !== "whole",
  );
  if (!percentage || !amount) return undefined;
  return isAmount
    ? shown("a percentage of an amount is printed beside a currency's sign")
    : guessed(`that ${titleOf(amount)} is money, from its name`, amount.origin.name);
}

/** A fraction times 100 before a percent sign, or coins times the number of their smallest unit. */
function scaledForShow(calculation: Calculation, outlet: Outlet): Evidence | undefined {
  const [only, another] = calculation.unknowns;
  const [result] = calculation.operands;
  if (!only || another || !mayBeFractional(only) || result?.kind !== "operation" || result.operator !== "*")
    return undefined;
  const scale = scaleOf(calculation) ?? 0n;
  const supposed = withTakes(calculation, "decimals", () => true);
  // No one shows a hundred times an integer either, though money is so shown in cents.
  const isShownScaled = outlet.isProse && !isMoney(only.origin) && !only.sites[0].isFixed;
  const isTyped = only.sites[0].isFromText && !suggests(only, "stock") && !outlet.isPercentage;
  if (scale === 100n && isTyped && outlet.isProse)
    return { ...shown(`${titleOf(only)} is read from text, and scaled by 100`), calculation: supposed };
  if (scale === 100n && (outlet.isPercentage || isShownScaled || (only.isFloat && suggests(only, "rate"))))
    return {
      // No one writes a hundred times an integer before a percent sign.
      ...(outlet.isPercentage && outlet.isProse && only.isFloat
        ? shown(`${titleOf(only)} is made a percentage`)
        : guessedDecimals(only)),
      calculation: belowOne(supposed),
    };
  if (scale >= 100n && outlet.isInMinorUnits && only.origin.kind === "decimal" && only.sites[0].shown)
    return { ...shown(`${titleOf(only)} is scaled to minor units`), calculation: supposed };
  const isOfCoins = scale >= SMALLEST_COIN_SCALE && scale !== NANOSECONDS;
  return isOfCoins && !suggests(only, "duration")
    ? { ...guessedDecimals(only), calculation: supposed }
    : undefined;
}

/** `{ vat: vatRate * 100 }`, as a form is given it. Such a rate is one that someone has written, as 0.07. */
function percentageKept(calculation: Calculation): Evidence | undefined {
  const { unknowns, operations } = calculation;
  const [rate, another] = unknowns;
  const isOfMoney = rate && suggests(rate, "rate") && suggests(rate, "about-money");
  if (!isOfMoney || another || operations.length > 1 || scaleOf(calculation) !== 100n) return undefined;
  if (!rate.isFloat || !mayBeFractional(rate)) return undefined;
  return {
    ...guessed("that the percentage is shown as it is"),
    calculation: belowOne(withTakes(calculation, "decimals", () => true)),
  };
}

/** As in `seconds + millis / 1000`. */
function addsFractionToWhole(calculation: Calculation): boolean {
  const [sum] = calculation.operands;
  const [whole, fraction] = sum?.kind === "operation" && sum.operator === "+" ? sum.operands : [];
  const [part, scale] = fraction?.kind === "operation" && fraction.operator === "/" ? fraction.operands : [];
  const paper = scale && knownAt(scale, calculation)?.paper;
  const isPlain = (term: Term | undefined): boolean => term?.kind === "input" && term.shown !== "measured";
  return paper !== undefined && isPowerOfTen(paper) && isPlain(whole) && isPlain(part);
}
