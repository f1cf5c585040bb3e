// Whether a Ruby quotient that may be of Integers is meant to have a fraction, going by what it is for.
import { titleOf } from "../../project/catalogue";
import type { CallExpression, Expression } from "../../syntax/expression";
import { lastNameIn } from "../../syntax/names";
import { exactOf } from "../evaluation/exactValues";
import { factorsOf } from "../flow/calculation";
import { columnOf } from "../flow/fields";
import type { Following } from "../flow/flow";
import { inputsOf, isRunningTotal, type Term } from "../flow/terms";
import { isHandedOn, type Use } from "../flow/uses";
import { type Arithmetic, keepsEveryDigit, otherSide, placesKept, roundingsIn } from "../library/meaning";
import { type Grading, guessed, shown, weakest } from "./evidence";
import { hidesSubseconds } from "./harms";
import { CLOCK_SCALES } from "./inference";
import { isMoney, namingOf, suggests } from "./names";
import { isSize } from "./origins";
import { isBeforePercentSign, isBesideCurrencySign } from "./printedText";

export interface Quotient extends Arithmetic {
  call: CallExpression;
  /** The ways in which each operand may have come about, less those that are constant. */
  dividends: Term[];
  divisors: Term[];
  /** The divisor, where it is a constant. */
  by: bigint | undefined;
  uses: Use[];
}

export interface Purpose {
  evidence: Grading;
  /** Believable operands, which leave a remainder. */
  dividend: bigint;
  divisor: bigint;
  use: Use;
  /** What becomes of it there, as in "shown with decimals". */
  end: string;
}

const DECIMALS_MEANT = shown("the quotient is used as an amount with decimals");
/** An hour in minutes, and in seconds. */
const HOURS = [60n, 3_600n];
const A_MILLISECOND = 1_700_000_000_750n;

export function purposeOf(quotient: Quotient, subject: Following): Purpose | undefined {
  return (
    asScaledBack(quotient, subject) ??
    asAmount(quotient, subject) ??
    asMajorUnits(quotient, subject) ??
    asRate(quotient, subject) ??
    asPercentage(quotient, subject) ??
    asStepOfPercentage(quotient, subject) ??
    asShare(quotient, subject) ??
    asPriced(quotient, subject) ??
    asRatio(quotient, subject) ??
    asMean(quotient, subject) ??
    asSeconds(quotient, subject)
  );
}

function areIntegers({ dividends, divisors }: Quotient): Grading {
  const untyped = [...dividends, ...divisors].find(({ type }) => type !== "integer");
  return untyped
    ? guessed("that both operands are Integers", untyped.names.at(-1))
    : shown("both operands are Integers");
}

/** Money of no known class is mostly a BigDecimal, and a weight or a mean is a Float. */
function seemsFractional({ dividends, divisors }: Quotient): boolean {
  return [...dividends, ...divisors]
    .flatMap(inputsOf)
    .some((term) => !term.type && suggests(term, "sure-money", "amount", "mean", "quantity"));
}

function seemsCount(term: Term): boolean {
  return term.type === "integer" || (!term.type && suggests(term, "count"));
}

/** Its dividend has not been scaled up first. */
function isBare({ dividends }: Quotient): boolean {
  return dividends.every((term) => factorsOf(term).length === 1);
}

function isKept(use: Use): boolean {
  return use.kind === "printed" || isHandedOn(use);
}

/** `(x * 100).round / 100` is to keep two places, and keeps none. */
function asScaledBack(
  { left, by, dividends, uses: [use] }: Quotient,
  { evaluator }: Following,
): Purpose | undefined {
  const isScaled = (term: Term): boolean =>
    term.kind === "input" &&
    term.roundedFrom !== undefined &&
    factorsOf(term.roundedFrom.term).some(({ expression }) =>
      exactOf(evaluator.valueOf(expression))?.equals(by ?? 0),
    );
  // Cents that have a name of their own may be meant to give whole units.
  if (!use || !by || by < 2n || left.kind !== "call" || !dividends.every(isScaled)) return undefined;
  const evidence = shown("what is scaled up and rounded is scaled back by an Integer");
  return { evidence, dividend: 20n * by - 1n, divisor: by, use, end: "scaled back" };
}

/** `cents / 100`, where `cents * percent / 100` stays in cents. */
function asAmount(quotient: Quotient, subject: Following): Purpose | undefined {
  const { by, dividends, uses, left } = quotient;
  const parts = (term: Term): Term[] => [term, ...inputsOf(term)];
  const isInCents = (term: Term): boolean =>
    (term.type === "integer" && isMoney(namingOf(term))) ||
    parts(term).some(({ names }) => names.some((name) => suggests(lastNameIn(name), "whole-minor-units")));
  const takesRate = dividends.flatMap(parts).some((part) => suggests(part, "rate", "percentage"));
  const isProduct =
    subject.evaluator.meaningOf(left)?.kind === "arithmetic" && "name" in left && left.name === "*";
  if (by !== 100n || takesRate || isProduct) return undefined;
  const isOfMoney = (term: Term): boolean =>
    (isRunningTotal(term) ? parts(term) : [term]).map(namingOf).some(isMoney);
  if (!dividends.every((term) => isInCents(term) || isOfMoney(term))) return undefined;
  const source = dividends.every(isInCents) ? undefined : areIntegers(quotient);
  const ends = uses.flatMap((use) => {
    const [end, harm] = withDecimalsAt(use, subject) ?? [];
    return end && harm ? { evidence: weakest(harm, source), dividend: 1999n, divisor: by, use, end } : [];
  });
  return ends.find(({ evidence }) => evidence.grade === "shown") ?? ends[0];
}

/** `price: row[0] / 10_000`, where only the result is called money. */
function asMajorUnits(quotient: Quotient, { flow }: Following): Purpose | undefined {
  const { call, by = 0n, uses } = quotient;
  const name = flow.nameGivenTo(call) ?? "";
  const use = uses.find(isKept);
  const isCalledAmount = suggests(name, "sure-money", "amount") && !suggests(name, "whole-type");
  if (!use || !isCalledAmount || !/^100+$/.test(String(by)) || !isBare(quotient) || seemsFractional(quotient))
    return undefined;
  const evidence = weakest(areIntegers(quotient), guessed(`that ${name} is meant to have decimals`, name));
  return { evidence, dividend: (1999n * by) / 100n, divisor: by, use, end: "taken as an amount" };
}

function withDecimalsAt(use: Use, subject: Following): [end: string, Grading] | undefined {
  const { kind, meaning, value, field, call, names } = use;
  const roundings = roundingsIn(meaning);
  const hasPlaces = roundings.some(
    (rounding) =>
      rounding.operand === value && (placesKept(rounding) ?? 0) > 0 && !keepsEveryDigit(rounding.precision),
  );
  if (hasPlaces || (meaning?.kind === "display" && roundings.length === 0))
    return ["shown with decimals", DECIMALS_MEANT];
  if (isBesideCurrencySign(use, subject)) return ["shown beside a currency's sign", DECIMALS_MEANT];
  if (meaning?.kind === "conversion" && /float|decimal/.test(meaning.target))
    return [`converted by ${call?.name}`, DECIMALS_MEANT];
  const column = field && columnOf(field, subject);
  if (column && /decimal|float/.test(column.stored))
    return [`put in the ${column.stored} column ${titleOf(column)}`, DECIMALS_MEANT];
  const isMeantWhole = column !== undefined || suggests(names.at(-1) ?? "", "whole-type");
  return isKept(use) && !isMeantWhole
    ? [kind === "printed" ? kind : "handed on", guessed("that the cents are meant to be kept")]
    : undefined;
}

/** What the value is multiplied by there. */
function otherFactorAt({ meaning, value }: Use): Expression | undefined {
  if (meaning?.kind !== "arithmetic" || meaning.operator !== "*") return undefined;
  return otherSide(meaning, value);
}

/** `percent / 100` is 0 for every percentage under 100, also in `1 + percent / 100`. */
function asRate(quotient: Quotient, { flow }: Following): Purpose | undefined {
  const { call, by, dividends } = quotient;
  const isPercentage = (term: Term): boolean =>
    term.kind === "input" && term.type === "integer" && suggests(term.names.at(-1) ?? "", "percentage");
  if (by !== 100n) return undefined;
  const test = quotient.uses.find(
    ({ meaning }) =>
      meaning?.kind === "comparison" &&
      flow.termsOf(otherSide(meaning, call)).some((term) => suggests(term, "rate")),
  );
  if (test && isBare(quotient))
    return {
      evidence: areIntegers(quotient),
      dividend: 99n,
      divisor: by,
      use: test,
      end: "held against a rate",
    };
  if (!dividends.every(isPercentage)) return undefined;
  const use = flow
    .usesOf(call, ({ meaning }) => meaning?.kind === "arithmetic" && /^[-+]$/.test(meaning.operator))
    .find(otherFactorAt);
  return use && { evidence: areIntegers(quotient), dividend: 7n, divisor: by, use, end: "used as a rate" };
}

/** `100 / steps * done` never gets to 100, and nor do columns that are each `100 / columns` percent wide. */
function asStepOfPercentage(quotient: Quotient, subject: Following): Purpose | undefined {
  const { left, divisors, uses } = quotient;
  if (!exactOf(subject.evaluator.valueOf(left))?.equals(100) || !divisors.every(seemsCount)) return undefined;
  const product = uses.find(otherFactorAt);
  const use = product ?? uses.find((each) => isBeforePercentSign(each, subject));
  const evidence = weakest(
    areIntegers(quotient),
    !product && guessed("that the parts are meant to fill the whole"),
  );
  return use && { evidence, dividend: 100n, divisor: 8n, use, end: "made a percentage" };
}

/** `fee * (days_left / days_in_month)` is 0 until the two are equal. */
function asShare(quotient: Quotient, { flow }: Following): Purpose | undefined {
  const { call, dividends, divisors, uses } = quotient;
  const use = uses.find(
    ({ meaning }) =>
      meaning?.kind === "arithmetic" &&
      meaning.operator === "*" &&
      meaning.right === call &&
      flow.termsOf(meaning.left).some((term) => isMoney(namingOf(term))),
  );
  if (!use || divisors.length === 0 || !isBare(quotient) || ![...dividends, ...divisors].every(seemsCount))
    return undefined;
  const evidence = weakest(
    areIntegers(quotient),
    guessed("that a share is meant, and no number of whole lots"),
  );
  return { evidence, dividend: 12n, divisor: 30n, use, end: "taken as a share of an amount" };
}

/** `done / total * 100` is 0 until all is done. */
function asPercentage(quotient: Quotient, { evaluator }: Following): Purpose | undefined {
  const { by, uses } = quotient;
  const use = uses.find((each) => exactOf(evaluator.valueOf(otherFactorAt(each)))?.equals(100));
  return use && by === undefined && isBare(quotient) && !seemsFractional(quotient)
    ? { evidence: areIntegers(quotient), dividend: 3n, divisor: 4n, use, end: "made a percentage" }
    : undefined;
}

/** `minutes / 60 * hourly_rate` bills whole hours alone, and `cents / 100 * percent` only whole units. */
function asPriced(quotient: Quotient, { flow }: Following): Purpose | undefined {
  const { by, dividends, uses } = quotient;
  const isOfCents = by === 100n && dividends.every((term) => suggests(term, "whole-minor-units"));
  if (!isOfCents && (!HOURS.includes(by ?? 0n) || !isBare(quotient) || seemsFractional(quotient)))
    return undefined;
  const isPrice = (term: Term): boolean =>
    isOfCents ? suggests(term, "percentage") : suggests(term, "rate", "sure-money", "minor-units");
  const use = uses.find((each) => {
    const factor = otherFactorAt(each);
    return factor && flow.termsOf(factor).some(isPrice);
  });
  const evidence = weakest(areIntegers(quotient), guessed("that the remainder is meant to count"));
  return use && by
    ? { evidence, dividend: isOfCents ? 1999n : (by * 3n) / 2n, divisor: by, use, end: "multiplied" }
    : undefined;
}

/** What is called a ratio or a percentage, or is a part of a total, is mostly 0 or 1 as a bare quotient. */
function asRatio(quotient: Quotient, { flow }: Following): Purpose | undefined {
  const { call, by, uses, dividends, divisors } = quotient;
  const name = flow.nameGivenTo(call) ?? "";
  const isRatio = suggests(name, "rate", "percentage");
  const use = uses.find(isRatio ? (each) => isKept(each) || otherFactorAt(each) : isKept);
  if (!use || by !== undefined || !isBare(quotient) || seemsFractional(quotient)) return undefined;
  const isTotal = (term: Term): boolean => suggests(term.names.at(-1) ?? "", "total");
  const isPart = divisors.length > 0 && divisors.every(isTotal) && !dividends.some(isTotal);
  if (!isPart && !isRatio) return undefined;
  const evidence = weakest(areIntegers(quotient), guessed("that the ratio is meant to have a fraction"));
  return { evidence, dividend: 3n, divisor: 4n, use, end: "taken as a ratio" };
}

/** `scores.sum / scores.size` */
function asMean(quotient: Quotient, { flow }: Following): Purpose | undefined {
  const { call, dividends, divisors, uses } = quotient;
  const isCalledMean = [call, ...uses.flatMap((use) => (use.kind === "rounded" && use.call) || [])].some(
    (value) => suggests(flow.nameGivenTo(value) ?? "", "mean"),
  );
  const isCount = (term: Term): boolean => isSize(term) || (isCalledMean && suggests(term, "count"));
  const use =
    uses.find((each) => isKept(each) || each.kind === "rounded" || each.kind === "converted") ??
    (isCalledMean ? uses.find(({ kind }) => kind === "calculated") : undefined);
  const changesUnit = quotient.by !== undefined && /^10*$/.test(String(quotient.by));
  const isMean = isCalledMean || (dividends.some(isRunningTotal) && divisors.length > 0);
  if (!use || !isMean || changesUnit || !divisors.every(isCount) || seemsFractional(quotient))
    return undefined;
  // A fraction of a cent or of a millisecond is no loss.
  if (dividends.flatMap(inputsOf).some((term) => suggests(term, "minor-units", "measurement", "duration")))
    return undefined;
  const divisor = quotient.by ?? 2n;
  const harm = isCalledMean ? shown("it is a mean") : guessed("that the mean is meant to have a fraction");
  return {
    evidence: weakest(areIntegers(quotient), harm),
    dividend: 4n * divisor - 1n,
    divisor,
    use,
    end: "taken as a mean",
  };
}

/** `Time.at(millis / 1000)` */
function asSeconds(quotient: Quotient, subject: Following): Purpose | undefined {
  const { by = 0n, uses } = quotient;
  const use = uses.find(
    ({ meaning, value }) =>
      meaning?.kind === "time" && meaning.seconds.length === 1 && meaning.seconds[0] === value,
  );
  if (!use?.call || !CLOCK_SCALES.includes(by) || hidesSubseconds(use.call, subject)) return undefined;
  const evidence = weakest(areIntegers(quotient), guessed("that the fraction of a second matters"));
  return { evidence, dividend: (A_MILLISECOND * by) / 1_000n, divisor: by, use, end: "made into a Time" };
}
