// Whether a calculation has a source of fractions, whatever is then done with it.
import { ratio } from "../../../shared/numbers/fraction";
import {
  type Calculation,
  isPowerOfTen,
  type Known,
  knownAt,
  multipliedRatio,
  type Unknown,
} from "../flow/calculation";
import { inputsOf, type Term } from "../flow/terms";
import { fractionWords } from "../fractionWords";
import { type Grading, guessed, none, quotedName, shown } from "./evidence";
import { isMoney, nameSuggesting, namingOf, type Sense, suggests } from "./names";

export interface Evidence extends Grading {
  /** The calculation as it must be read for this to hold, where its unknowns then take other values. */
  calculation?: Calculation | undefined;
}

/** What part a number plays, which says what values are believable for it. */
export type Role = "money" | "minor-units" | "count" | "rate" | "percentage" | "step" | "quantity";

/** A constant this small is no amount. */
const LARGEST_TOLERANCE = 0.001;

/** A witness chooses each value freely. The more it needs, the less it shows that they can occur together. */
export const MOST_CHOSEN = 3;

export const NO_DECIMALS = none("nothing shows or suggests that a value here has decimals");

export function roleOf(unknown: Unknown): Role | undefined {
  const { origin } = unknown;
  if (origin.sense === "minor-units") return "minor-units";
  if (isMoney(origin)) return origin.kind === "whole" ? "minor-units" : "money";
  if (unknown.isPercentage || suggests(unknown, "percentage")) return "percentage";
  if (suggests(unknown, "rate")) return "rate";
  if (origin.kind === "count") return "count";
  return (["step", "quantity"] as const).find((role) => suggests(unknown, role));
}

/** What a reason calls an unknown. */
export function titleOf({ origin, sites: [{ names }] }: Unknown): string {
  return quotedName(origin.name ?? names.at(-1) ?? "");
}

/** As in `cents / 100`. */
export function dividesMinorUnits({ knowns }: Calculation): boolean {
  return knowns.some(
    ({ term, paper, parent }) =>
      parent?.operator === "/" &&
      parent.operands[1] === term &&
      isPowerOfTen(paper) &&
      inputsOf(parent).some(
        (cents) =>
          namingOf(cents).sense === "minor-units" ||
          (cents.isColumn && cents.shown === "whole" && paper.equals(100)),
      ),
  );
}

/** The best evidence that it holds a written decimal: an unknown, or cents divided by 100. */
export function decimalsIn(calculation: Calculation, unknowns = calculation.unknowns): Evidence {
  if (dividesMinorUnits(calculation)) return shown("minor units are divided into an amount with decimals");
  const decimals = unknowns.filter(({ origin }) => origin.kind === "decimal");
  const sure = decimals.find(({ origin }) => origin.grade === "shown");
  if (sure) {
    const how = sure.origin.inferred ?? `is ${sure.sites[0].why?.message ?? "a decimal"}`;
    return shown(`${titleOf(sure)} ${how}`);
  }
  const named = decimals.find(({ origin }) => origin.sense === "money") ?? decimals[0];
  return named ? guessedDecimals(named) : NO_DECIMALS;
}

export function guessedDecimals(unknown: Unknown): Evidence {
  const { origin, sites } = unknown;
  const name = origin.name ?? sites[0].names.at(-1);
  return guessed(
    `that ${titleOf(unknown)} has decimals${origin.name === undefined ? "" : ", from its name"}`,
    name,
  );
}

/** A reason for silence, where it is about clocks, chance, colours or geometry. */
export function measurementIn({ unknowns, operations }: Calculation): Evidence | undefined {
  const measured = unknowns.find(({ origin }) => origin.kind === "measured" && origin.grade === "shown");
  if (measured)
    return none(
      `${titleOf(measured)} ${measured.origin.inferred ?? "is measured or drawn"}, so no one wrote its digits`,
    );
  const named =
    unknowns.find(({ origin }) => origin.kind === "measured" || origin.seemsMeasured) ??
    operations.find((operation) => namingOf(operation).seemsMeasured);
  const name = named && nameSuggesting(named, "measurement", "moment");
  return named && none(`the name ${quotedName(name ?? "")} suggests a measurement`);
}

/** Whether it is about money. `resultName` is what its result is called. */
export function moneyIn({ unknowns, operations }: Calculation, resultName = ""): Evidence {
  const namings = [...unknowns.map(({ origin }) => origin), ...[...operations, resultName].map(namingOf)];
  const money = namings.filter(isMoney);
  const sure = money.find(({ sense }) => sense !== "perhaps-money");
  if (sure) return shown(`${quotedName(sure.name ?? "")} is money`);
  const name = money[0]?.name;
  return name === undefined
    ? none("nothing suggests that it is money")
    : guessed(`that ${quotedName(name)} is money, from its name`);
}

/** Whether it multiplies by a rate: a written fraction, a percentage over 100, or a number that is called a rate. */
export function rateIn({ knowns, unknowns, operations }: Calculation): Evidence {
  const written = knowns.find(({ isInexact, parent }) => isInexact && parent !== undefined);
  if (written) return shown(`no float holds ${fractionWords(written.paper)}`);
  const rate = unknowns.find((unknown) => /rate|percentage/.test(roleOf(unknown) ?? ""));
  if (!rate || operations.length === 0) return none("nothing here is a rate");
  const isShown =
    rate.isPercentage === true || (rate.origin.kind === "decimal" && rate.origin.grade === "shown");
  return isShown
    ? shown(`${titleOf(rate)} is a rate`)
    : guessed(`that ${titleOf(rate)} is a rate, from its name`, rate.sites[0].names.at(-1));
}

/** A percentage, or a share of an amount. The same arithmetic on an index only spreads things out. */
export function ratioIn(calculation: Calculation): Evidence | undefined {
  const { quotient, multipliers = [] } = multipliedRatio(calculation) ?? {};
  const [dividend, divisor] = quotient?.operands ?? [];
  if (!dividend || !divisor || calculation.unknowns.some((unknown) => suggests(unknown, "index")))
    return undefined;
  const senses = (terms: Term[]): (Sense | undefined)[] =>
    terms.flatMap((term) => [term, ...inputsOf(term)]).map((term) => namingOf(term).sense);
  const isOfMoney =
    senses(multipliers).some((sense) => isMoney({ sense })) ||
    senses([dividend]).some((sense) => sense === "money" || sense === "minor-units");
  const isPercentage =
    divisor.kind !== "constant" &&
    multipliers.some((multiplier) => isPowerOfTen(knownAt(multiplier, calculation)?.paper ?? ratio(0n)));
  return isOfMoney || isPercentage
    ? shown("a quotient is rounded to a float, and then multiplied")
    : undefined;
}

/** A reason for silence, where a small margin is added or compared with: the code allows for its own error. */
export function toleranceIn({ knowns, unknowns }: Calculation): Evidence | undefined {
  const isMargin = ({ term, paper, parent }: Known): boolean =>
    suggests(term, "tolerance") ||
    (paper.n !== 0n && paper.abs().lte(LARGEST_TOLERANCE) && !/^[*/]$/.test(parent?.operator ?? ""));
  // What someone has typed is no margin, whatever it is called.
  const isGivenMargin = (unknown: Unknown): boolean =>
    suggests(unknown, "tolerance") && !/parsed|converted/.test(unknown.sites[0].shown ?? "");
  const allows = knowns.some(isMargin) || unknowns.some(isGivenMargin);
  return allows ? none("it has a tolerance") : undefined;
}

/** Whether the code leaves open that it has a fraction. */
export function mayBeFractional(unknown: Unknown): boolean {
  const { origin, sites } = unknown;
  const isMisnamed = origin.grade === "guessed" && (origin.kind === "scale" || suggests(unknown, "step"));
  return (
    sites[0].type !== "integer" && (origin.kind === "decimal" || origin.kind === "unknown" || isMisnamed)
  );
}

/** A reason for silence, where it divides by what is not constant. */
export function quotientIn({ operations }: Calculation): Evidence | undefined {
  const divides = operations.some(
    ({ operator, operands: [, divisor] }) =>
      operator === "/" && divisor && inputsOf(divisor).some(({ shown }) => shown !== "scale"),
  );
  return divides ? none("a quotient has endless digits on paper too") : undefined;
}

/** In Ruby, an operand of unknown class may be a BigDecimal or an Integer. */
export function mayBeExact(unknown: Unknown): Evidence {
  return guessed(`that ${titleOf(unknown)} is of no exact type`, unknown.sites[0].names.at(-1));
}

/** Only a name, or the project's habit under that name, says what it is. */
export function isOpen({ origin, sites: [{ type, isByHabit, isFixed, isAbsent }] }: Unknown): boolean {
  return (
    type !== "integer" &&
    !isFixed &&
    !isAbsent &&
    (origin.kind === "unknown" || origin.kind === "decimal" || isByHabit === true)
  );
}

/** The `amount` in `amount * 10 ** places` or `amount * precision`. */
export function scaledByUnknown({ operations, unknowns, knowns }: Calculation): Unknown | undefined {
  const isPowerOfTen = (unknown: Unknown): boolean =>
    unknown.origin.kind === "scale" &&
    (unknown.origin.grade === "shown" || suggests(unknown, "minor-scale", "precision"));
  const [scaled, another] = unknowns.filter((unknown) => !isPowerOfTen(unknown));
  const isProduct = operations.length === 1 && operations[0]?.operator === "*" && knowns.length === 0;
  return isProduct && unknowns.length === 2 && !another && scaled && isOpen(scaled) ? scaled : undefined;
}

/** That amount is money, and no exact type can be at work. */
export function makesMinorUnits(calculation: Calculation): boolean {
  const amount = scaledByUnknown(calculation);
  return amount !== undefined && amount.isTyped && isMoney(amount.origin);
}
