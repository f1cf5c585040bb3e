// Whether a value that is cut to an integer is meant to have decimals, of which the last would be missed.
import {
  belowOne,
  type Calculation,
  factorsOf,
  hasInexactConstant,
  isPowerOfTen,
  knownAt,
  multipliedRatio,
  scaleOf,
  type Unknown,
  unknownAt,
  withTakes,
} from "../flow/calculation";
import { isContainer } from "../flow/graph/nodes";
import type { Term } from "../flow/terms";
import { fractionWords } from "../fractionWords";
import { doubted, guessed, none, quotedName, shown, strongest, weakest } from "./evidence";
import { CLOCK_SCALES } from "./inference";
import { isForMachines, nameSuggesting, suggests } from "./names";
import {
  decimalsIn,
  type Evidence,
  guessedDecimals,
  isOpen,
  makesMinorUnits,
  mayBeExact,
  measurementIn,
  moneyIn,
  ratioIn,
  roleOf,
  scaledByUnknown,
  titleOf,
} from "./sources";
import { stepIn, stepsInRange } from "./steps";

/** What the code around a cut shows. */
export interface Setting {
  /** What the integer is called. */
  resultName: string;
  /** The functions out of sight that it is given to. */
  takers: string[];
  /** It is only held against constants, so that most misses change nothing. */
  isOnlyTested: boolean;
  /** It ends up in text, and in nothing that is kept. */
  isOnlyShown: boolean;
  /** It is printed before a percent sign. */
  isPercentage: boolean;
  /** What the integer is then divided by, as it is spelled. */
  dividedBy: string | undefined;
  /** On another path, code in sight gives it its value, and is judged by itself. */
  isGivenInSight: boolean;
}

export function cutEvidence(
  calculation: Calculation,
  { resultName, takers, isOnlyTested, isOnlyShown, isPercentage, dividedBy, isGivenInSight }: Setting,
): Evidence {
  const measured = measurementIn(calculation);
  // Money is shared out by durations too.
  const isOfCents = calculation.unknowns.some(({ origin }) => origin.sense === "minor-units");
  const evidence = measured
    ? (isOfCents && ratioIn(calculation)) || measured
    : strongest(
        decimalsIn(calculation),
        rateOfAmount(calculation),
        stepIn(calculation),
        ratioIn(calculation),
        scalingIn(calculation, isGivenInSight),
        smallerUnitIn(calculation),
        minorUnitsIn(calculation),
        scaledBackIn(calculation, dividedBy),
        stepsInRange(calculation),
        shareIn(calculation),
      );
  const graded = doubted(
    weakest(
      evidence,
      isOnlyTested && guessed("that a miss by one changes what the test says"),
      isOnlyShown &&
        isShareOfWhole(calculation) &&
        guessed("that anyone misses one point of a share that is only shown"),
      picksSize(calculation, resultName) &&
        guessed("that anyone misses one of a number that is picked by a share"),
    ),
    isForMachines(resultName) ? resultName : [resultName, ...takers].find((name) => suggests(name, "wait")),
  );
  const read = evidence.calculation ?? calculation;
  const seemsFraction =
    isPercentage || read.unknowns.some((unknown) => /rate|percentage/.test(roleOf(unknown) ?? ""));
  const isOfFraction =
    seemsFraction && read.unknowns.length === 1 && read.operations.length === 1 && scaleOf(read) === 100n;
  return isOfFraction ? { ...graded, calculation: belowOne(read) } : graded;
}

/** `done / all * 100` */
function isShareOfWhole(calculation: Calculation): boolean {
  const divisor = multipliedRatio(calculation)?.quotient.operands[1];
  return divisor !== undefined && divisor.kind !== "constant" && scaleOf(calculation) === 100n;
}

/** `limit * utilisation`, where nothing is money, and no constant says which places are to be kept. */
function picksSize(calculation: Calculation, resultName: string): boolean {
  const { unknowns, operations, knowns } = calculation;
  return (
    operations.every(({ operator }) => operator === "*") &&
    knowns.every(({ term }) => term.isDefault) &&
    unknowns.every(({ origin }) => origin.kind !== "scale" && !suggests(origin.name ?? "", "quantity")) &&
    moneyIn(calculation, resultName).grade === "none"
  );
}

/** `cents * 0.034`. The same share of a length or a count only picks a size. */
function rateOfAmount(calculation: Calculation): Evidence | undefined {
  const { unknowns } = calculation;
  const amount = unknowns.find(({ origin }) => origin.kind === "whole" || origin.sense === "money");
  if (!amount) return undefined;
  if (!hasInexactConstant(calculation)) {
    const rate = unknowns.find(
      (unknown) => roleOf(unknown) === "rate" && !unknown.isDivisor && isOpen(unknown),
    );
    return (
      rate && {
        ...guessedDecimals(rate),
        calculation: withTakes(calculation, "decimals", (unknown) => unknown === rate),
      }
    );
  }
  const untyped = unknowns.find(({ origin, isTyped }) => !isTyped && origin.kind !== "whole");
  return untyped
    ? mayBeExact(untyped)
    : shown(`${titleOf(amount)} is an amount, and no float holds its rate`);
}

/** The operation shows a fraction: no one cuts `x * 100` or `x / 0.01` where `x` is whole. */
export function scalingIn(calculation: Calculation, isGivenInSight = false): Evidence | undefined {
  for (const operation of calculation.operations) {
    const { operator, operands } = operation;
    const [scaled, how] =
      operator === "*"
        ? byPowerOfTen(operation, calculation)
        : operator === "/"
          ? byFraction(operands, calculation)
          : [];
    const open = (scaled ?? [])
      .flatMap(addendsOf)
      .flatMap((term) => unknownAt(term, calculation) ?? [])
      .filter(isOpen);
    const [first] = open;
    if (!first || calculation.unknowns.some(({ isDivisor }) => isDivisor)) continue;
    const evidence = open.every(({ isTyped }) => isTyped)
      ? shown(`${titleOf(first)} is ${how} before it is cut`)
      : mayBeExact(first);
    // The same scales make milliseconds of seconds, and one millisecond harms no one.
    const mayBeTime =
      CLOCK_SCALES.includes(scaleOf(calculation) ?? 0n) && (!roleOf(first) || suggests(first, "duration"));
    return {
      ...weakest(
        evidence,
        isGivenInSight &&
          first.sites[0].parameterOf &&
          guessed("that a caller out of sight gives decimals, since those in sight do not"),
        isChangedUnseen(first) && guessed(`that the code which changes ${titleOf(first)} gives it decimals`),
        first.sites[0].isColumn &&
          first.sites[0].isByHabit &&
          guessed(`that ${titleOf(first)} is not the integer column of that name`),
        mayBeTime && guessed(`that ${titleOf(first)} is no measured time`, first.sites[0].names.at(-1)),
      ),
      calculation: withTakes(calculation, "decimals", (unknown) => unknown === first),
    };
  }
  return undefined;
}

/** `price * currency.subunit_to_unit`, where only a name says that the factor is a power of ten. */
function minorUnitsIn(calculation: Calculation): Evidence | undefined {
  const amount = scaledByUnknown(calculation);
  const isOfMoney = calculation.unknowns.some((unknown) => suggests(unknown, "money", "minor-scale"));
  if (!amount || !isOfMoney) return undefined;
  return {
    ...(makesMinorUnits(calculation)
      ? shown(`${titleOf(amount)} is scaled to minor units before it is cut`)
      : guessedDecimals(amount)),
    calculation: withTakes(calculation, "decimals", (unknown) => unknown === amount),
  };
}

/** `floor(x * factor) / factor` keeps some decimal places of `x`, whatever the factor is called. */
function scaledBackIn(calculation: Calculation, dividedBy: string | undefined): Evidence | undefined {
  const { unknowns, operations } = calculation;
  const factor = unknowns.find(({ sites }) => dividedBy !== undefined && sites[0].names.at(-1) === dividedBy);
  const [value, another] = unknowns.filter((unknown) => unknown !== factor);
  const isProduct = operations.length === 1 && operations[0]?.operator === "*";
  if (!factor || factor.sites[0].isFixed || !value || another || !isProduct || !isOpen(value))
    return undefined;
  const supposed = withTakes(calculation, "decimals", (unknown) => unknown === value);
  return {
    ...guessed(`that ${titleOf(factor)} is a power of ten`),
    calculation: withTakes(supposed, "scales", (unknown) => unknown === factor),
  };
}

/** `hours * 60` */
function smallerUnitIn(calculation: Calculation): Evidence | undefined {
  const { unknowns, knowns, operations } = calculation;
  const [only, another] = unknowns;
  const isScaled =
    operations.every(({ operator }) => operator === "*") && knowns.every(({ paper }) => paper.d === 1n);
  if (
    !only ||
    another ||
    !isScaled ||
    !isOpen(only) ||
    roleOf(only) !== "quantity" ||
    suggests(only, "duration")
  )
    return undefined;
  return {
    ...guessed(`that ${titleOf(only)} has decimals, from its name`, only.sites[0].names.at(-1)),
    calculation: withTakes(calculation, "decimals", () => true),
  };
}

/**
 * A call that gets no fraction is not followed, so its whole number is lost from sight. It may have gone to a setter, or
 * into an object that is made in sight.
 */
function isChangedUnseen({ sites: [{ places = [], parameterOf }] }: Unknown): boolean {
  if (parameterOf?.accessor === "set") return true;
  return places.some(
    ({ origin }) =>
      origin.kind === "part" && origin.detail.isChanged && isContainer(origin.detail.object.origin),
  );
}

function byPowerOfTen(product: Term, calculation: Calculation): [scaled?: Term[], how?: string] {
  const factors = factorsOf(product);
  const isScale = (factor: Term): boolean => {
    const paper = knownAt(factor, calculation)?.paper;
    return paper
      ? isPowerOfTen(paper) && paper.n >= 100n
      : factor.kind === "input" && factor.shown === "scale";
  };
  const others = factors.filter((factor) => !isScale(factor));
  return others.length === 1 && factors.length === 2 ? [others, "scaled by a power of ten"] : [];
}

function byFraction([dividend, divisor]: Term[], calculation: Calculation): [scaled?: Term[], how?: string] {
  const step = divisor && knownAt(divisor, calculation);
  // Steps of 0.01 or 0.05 go into 1 evenly. Any other fraction is as likely a rate or a factor between units.
  return dividend && step?.isInexact && step.paper.n === 1n
    ? [[dividend], `divided by ${fractionWords(step.paper)}`]
    : [];
}

function addendsOf(term: Term): Term[] {
  const isSum =
    term.kind === "operation" && /^([-+]|sum|negation|magnitude|least|middle|greatest)$/.test(term.operator);
  return isSum ? term.operands.flatMap(addendsOf) : [term];
}

/** `seats * (votes / allVotes)`. The same arithmetic on an index or a coordinate only spreads things out. */
function shareIn(calculation: Calculation): Evidence | undefined {
  const { unknowns, operations } = calculation;
  const isPlain =
    unknowns.length === 3 && operations.length === 2 && multipliedRatio(calculation) !== undefined;
  if (!isPlain) return undefined;
  const index = unknowns.map((unknown) => nameSuggesting(unknown, "index", "coordinate")).find(Boolean);
  if (index !== undefined) return none(`the name ${quotedName(index)} suggests a position`);
  // With the names gone, nothing tells a share from any other product and quotient.
  const isNamed = unknowns.every(
    (unknown) => unknown.sites[0].names.length > 0 && !suggests(unknown, "duration"),
  );
  return isNamed ? shown("a quotient is rounded to a float, and then multiplied") : undefined;
}
