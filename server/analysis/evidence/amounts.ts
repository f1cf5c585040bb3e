// Where an amount must be whole, and whether a fraction reaches it there.
import { titleOf } from "../../project/catalogue";
import { lastNameIn } from "../../syntax/names";
import {
  type Calculation,
  isPowerOfTen,
  knownAt,
  scaleOf,
  type Unknown,
  withTakes,
} from "../flow/calculation";
import { columnOf, fieldName, serviceAt } from "../flow/fields";
import type { Following } from "../flow/flow";
import { inputsOf, type Term } from "../flow/terms";
import { isHandedOn, type Use } from "../flow/uses";
import { otherSide } from "../library/meaning";
import { configuredFor } from "./configured";
import { guessed, none, quotedName, shown, weakest } from "./evidence";
import { isMoney, suggests } from "./names";
import { reaches } from "./narrowing";
import {
  decimalsIn,
  type Evidence,
  guessedDecimals,
  isOpen,
  makesMinorUnits,
  mayBeExact,
  mayBeFractional,
  measurementIn,
  scaledByUnknown,
} from "./sources";

/** A place where a value must be whole. */
export interface Demand {
  use: Use;
  /** As in "the integer column orders.total". */
  place: string;
  /**
   * What says so: its name or its column, how such names are used, or only that it is money, which may be in cents.
   * Where it goes out of sight under another name, only the scaling of money says so.
   */
  by: "declaration" | "habit" | "money" | "scaling";
  isColumn?: boolean;
}

const promisesWhole = (name: string): boolean => suggests(name, "whole-minor-units", "nanoseconds");

/** `all` are the uses of the same value. */
export function demandAt(use: Use, all: Use[], subject: Following): Demand | undefined {
  const { kind, field, meaning, names, value } = use;
  const promise = names.findLast(promisesWhole);
  const byName = (name: string | undefined): Demand | undefined =>
    name === undefined ? undefined : { use, place: quotedName(name), by: "declaration" };
  if (!reaches("fractional", use, subject)) return undefined;
  if (field) return demandOfField(use, subject);
  if (meaning?.kind === "comparison") {
    const other = subject.file.textOf(otherSide(meaning, value));
    return byName([lastNameIn(other)].find(promisesWhole));
  }
  if (meaning?.kind === "takesWhole" && meaning.operand === value && use.call)
    return { use, place: `an integer to ${quotedName(use.call.name)}`, by: "declaration" };
  // `new BN(x)` cuts a fraction off, where the others raise.
  if (meaning?.kind === "conversion" && meaning.target === "whole" && use.call && use.call.form !== "new")
    return { use, place: `the argument of ${quotedName(use.call.name)}`, by: "declaration" };
  // Where someone rounds it later, its name was no promise. A function out of sight may do so too.
  const isRounded = all.some((other) => other.kind === "rounded" || other.kind === "cut");
  const leaves = kind === "serialised" || kind === "printed" || (kind === "out of sight" && !use.call);
  if (isRounded) return undefined;
  // A constructor is as likely that of a class for money, which rounds.
  const taker = kind === "out of sight" && use.call?.args.includes(value) ? use.call : undefined;
  if (taker && taker.form !== "new" && taker.name !== "new")
    return { use, place: `an argument of ${quotedName(taker.name)}`, by: "scaling" };
  if (leaves && promise !== undefined && promise === names.at(-1)) return byName(promise);
  if (kind !== "out of sight" || use.call) return undefined;
  if (isHandedOn(use))
    return { use, place: `the result of ${quotedName(names.at(-1) ?? "")}`, by: "scaling" };
  // As in `<Checkout amount={total * 100} />`.
  const prop = subject.flow.nameGivenTo(value);
  return prop === undefined ? undefined : { use, place: quotedName(prop), by: "scaling" };
}

function demandOfField(use: Use, subject: Following): Demand | undefined {
  const name = fieldName(use);
  const demand = (by: Demand["by"], place = quotedName(name)): Demand => ({ use, place, by });
  const configured = configuredFor(name, use.field?.owner?.parent ?? use.value, subject.flow.context);
  if (configured) return configured === "whole" ? demand("declaration") : undefined;
  const isAmount = promisesWhole(name) || (suggests(name, "money") && !suggests(name, "unrounded"));
  const service = isAmount ? serviceAt(use, subject) : undefined;
  if (service) return demand("declaration", `${service}'s ${quotedName(name)}`);
  const catalogue = subject.project.catalogue();
  const own = use.field && columnOf(use.field, subject);
  const column = own ?? (isAmount ? catalogue.columnNamed(name) : undefined);
  if (column?.stored === "integer")
    return {
      ...demand(isAmount ? "declaration" : "money", own && `the integer column ${titleOf(own)}`),
      isColumn: own !== undefined,
    };
  if (column?.stored === "decimal" || column?.stored === "float") return undefined;
  if (!isAmount) return suggests(name, "unrounded", "percentage", "rate") ? undefined : demand("scaling");
  if (promisesWhole(name) || use.names.some(promisesWhole)) return demand("declaration");
  const habit = catalogue.habitOf(name)?.shows;
  return habit === "decimal" || habit === "exact" ? undefined : demand(habit ? "habit" : "money");
}

export function isRate(unknown: Unknown): boolean {
  return suggests(unknown, "rate", "percentage");
}

/** It is whole on paper, as a price times 100 is, or hours times 60 on their way into an integer column. */
export function isScaledUp(calculation: Calculation, demands: Demand[]): boolean {
  const { operations, knowns, unknowns } = calculation;
  // As in `cents / 100.0 * 100`.
  const isUndone = (divisor: Term | undefined): boolean =>
    unknowns.length === 1 &&
    divisor !== undefined &&
    knownAt(divisor, calculation)?.paper.n === scaleOf(calculation);
  const changesUnit =
    demands.some(({ isColumn }) => isColumn) &&
    unknowns.length === 1 &&
    knowns.some(({ paper, parent }) => parent?.operator === "*" && paper.gt(1));
  return (
    ((scaleOf(calculation) ?? 0n) >= 100n || changesUnit || scaledByUnknown(calculation) !== undefined) &&
    operations.every(({ operator, operands: [, divisor] }) => operator !== "/" || isUndone(divisor)) &&
    knowns.every(({ paper }) => paper.d === 1n) &&
    !unknowns.some(isRate)
  );
}

export function amountEvidence(calculation: Calculation, demand: Demand | undefined): Evidence {
  if (!demand) return none("nothing that it reaches must be whole");
  return (
    measurementIn(calculation) ??
    (isScaledUp(calculation, [demand]) ? ofScaling : ofFraction)(calculation, demand)
  );
}

function ofScaling(calculation: Calculation, demand: Demand): Evidence {
  const { by, place, use } = demand;
  if (by === "scaling") {
    if (promisesWhole(use.names.at(-1) ?? ""))
      return ofScaling(calculation, { ...demand, by: "declaration" });
    const isOfMoney =
      calculation.unknowns.some(
        (unknown) =>
          (suggests(unknown, "money") && isOpen(unknown) && unknown.origin.kind !== "unknown") ||
          suggests(unknown, "minor-scale"),
      ) ||
      use.names.some(promisesWhole) ||
      scaledByUnknown(calculation)?.sites[0].shown === "parsed";
    if (suggests(use, "percentage", "rate")) return none("it is made a percentage");
    return isOfMoney
      ? weakest(ofScaling(calculation, { ...demand, by: "money" }), guessed(`that ${place} must be whole`))
      : none("it goes to code out of sight, and nothing suggests that it is money");
  }
  const scaled = scaledByUnknown(calculation);
  if (scaled) {
    const isByPowerOfTen = calculation.unknowns.some(
      ({ origin }) => origin.kind === "scale" && origin.grade === "shown",
    );
    const evidence = !scaled.isTyped
      ? mayBeExact(scaled)
      : (isByPowerOfTen && by === "declaration") || makesMinorUnits(calculation)
        ? shown(`it is scaled by a power of ten for ${place}`)
        : guessed(`that it is scaled to whole units for ${place}`);
    return { ...evidence, calculation: withTakes(calculation, "decimals", (unknown) => unknown === scaled) };
  }
  const decimals = decimalsIn(calculation);
  if (scaleOf(calculation) !== 100n) return decimals;
  const [only, another] = calculation.unknowns;
  // The habit of a name is about what is kept, and what is still to be scaled is not in cents yet.
  if (only && !another && only.sites[0].isByHabit && only.origin.kind === "whole" && only.isFloat)
    return { ...guessedDecimals(only), calculation: withTakes(calculation, "decimals", () => true) };
  if (only && !another && !only.sites[0].isFixed && only.origin.kind === "unknown") {
    const evidence = only.isTyped
      ? (use.field || use.meaning?.kind === "takesWhole") &&
        (suggests(only, "setting", "input") ? scaledFor(place) : guessedDecimals(only))
      : (by === "declaration" || isMoney(only.origin)) && mayBeExact(only);
    if (evidence) return { ...evidence, calculation: withTakes(calculation, "decimals", () => true) };
  }
  // No one scales whole cents by 100 to get cents.
  return decimals.grade === "guessed" ? scaledFor(place) : decimals;
}

function scaledFor(place: string): Evidence {
  return shown(`it is scaled by 100 for ${place}`);
}

function ofFraction({ unknowns, knowns, operations }: Calculation, { by, use, place }: Demand): Evidence {
  const isScaledDown = knowns.some(
    ({ paper, parent }) =>
      parent?.operator === "/" &&
      isPowerOfTen(paper) &&
      !inputsOf(parent).some((each) => suggests(each, "rate", "percentage")),
  );
  if (isScaledDown) return none("minor units that are divided by a power of ten are meant to have decimals");
  const quotients = operations.filter(({ operator }) => operator === "/");
  const takesRate =
    unknowns.some((unknown) => isRate(unknown) && mayBeFractional(unknown)) ||
    quotients.some((quotient) => suggests(quotient, "rate", "percentage"));
  if (!takesRate && !unknowns.some(({ origin }) => isMoney(origin)))
    return none("nothing suggests an amount or a rate");
  if (!takesRate && knowns.every(({ paper }) => paper.d === 1n))
    return quotients.length > 0 && by === "declaration"
      ? guessed("that the division can leave a remainder")
      : none("nothing in it has a fraction");
  const name = fieldName(use);
  // `daily_rate * days` is a price times a count.
  const [rate, another] = unknowns.filter(({ origin }) => origin.kind !== "count");
  const isPerUnit = rate && !another && unknowns.length > 1 && knowns.length === 0 && quotients.length === 0;
  if (isPerUnit && rate.origin.grade === "guessed") return guessedDecimals(rate);
  return by === "declaration"
    ? shown(`it takes a rate, and ${place} must be whole`)
    : guessed(`that ${quotedName(name)} is whole${by === "habit" ? ", as names like it are" : ""}`, name);
}
