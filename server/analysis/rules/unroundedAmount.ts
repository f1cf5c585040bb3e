import { ratio } from "../../../shared/numbers/fraction";
import { titleOf } from "../../project/catalogue";
import type { CallExpression } from "../../syntax/expression";
import { lastNameIn, namesRate, promisesMinorUnits, saysMoney, saysUnrounded } from "../../vocabulary";
import type { Evaluator } from "../evaluation/evaluator";
import { exactOf, isShortDecimal } from "../evaluation/exactValues";
import { quotation } from "../fixes/fix";
import { amountFixes } from "../fixes/mends/results";
import {
  type Calculation,
  decimalEvidence,
  type Evidence,
  guessed,
  isConstant,
  isMeasured,
  isPowerOfTen,
  mayBeFractional,
  scaleOf,
  SHOWN,
  type Unknown,
  withTakes,
} from "../flow/calculation";
import { columnOf } from "../flow/fields";
import { isMoney } from "../flow/origins";
import { inputsOf } from "../flow/terms";
import type { Use } from "../flow/uses";
import { sweep } from "../witness/sweep";
import { lead, witnessOf } from "../witness/witness";
import { fractionWords, sourceText } from "../wording";
import { firstFault, isWanted } from "./faults";
import { changesSign, fieldName, noiseText, stepsTo } from "./results";
import type { Inspection, Report, Rule } from "./rule";

/** A place where a value must be whole. */
interface Demand {
  use: Use;
  /** As in "the integer column orders.total". */
  place: string;
  /** What says so: its name or its column, how such names are used, or only that it is money, which may be in cents. */
  by: "declaration" | "habit" | "money";
}

const AMOUNTS = [1999n, 500n];
const RATE = ratio(11n, 10n);

export const unroundedAmount: Rule = {
  id: "unrounded-amount",
  summary: "A fraction that reaches what must be whole, such as cents or an integer column.",
  level: "warning",
  isStrict: true,
  calls: {
    arithmetic: (call, { operator }, inspection) => (operator === "*" ? check(call, inspection) : undefined),
    division: (call, _, inspection) => check(call, inspection),
  },
};

function check(call: CallExpression, inspection: Inspection): Report | undefined {
  if (!isWanted(SHOWN, inspection)) return undefined;
  const uses = inspection.flow.usesOf(call, keepsFraction);
  const demands = uses.flatMap((use) => demandAt(use, uses, inspection) ?? []);
  if (demands.length === 0 || changesSign(call, inspection)) return undefined;
  // A sum may swallow the error in a last digit, though never a true fraction.
  const direct = demands.filter(({ use }) => !use.through.some(({ name }) => /^[-+]$/.test(name)));
  const demandFor = (calculation: Calculation): Demand | undefined =>
    isScaledUp(calculation)
      ? (direct.find(({ by }) => by !== "money") ?? direct[0])
      : demands.find(({ by, use }) => by !== "money" && use.kind !== "compared");

  return firstFault(
    {
      call,
      operands: [call],
      evidenceOf(calculation) {
        const demand = demandFor(calculation);
        if (!demand || isMeasured(calculation)) return undefined;
        return isScaledUp(calculation)
          ? scalingEvidence(calculation, demand)
          : fractionEvidence(calculation, demand);
      },
      faultOf(calculation) {
        const demand = demandFor(calculation);
        if (!demand) return undefined;
        const fact = isScaledUp(calculation)
          ? noisy(calculation, inspection)
          : fractional(calculation, inspection);
        if (fact === undefined) return undefined;
        const end = endAt(demand);
        const { use } = demand;
        // So that a comparison which `float-equality` reports too gets one finding.
        const place =
          use.kind === "compared" && use.call && !use.call.home ? { on: use.call, span: call } : {};
        return {
          ...place,
          message: `${fact}, and is ${end} unrounded. Round it.`,
          trail: stepsTo(use, end),
          fixes: () => amountFixes(call, inspection),
        };
      },
    },
    inspection,
  );
}

function keepsFraction({ meaning, kind }: Use): boolean {
  if (meaning?.kind === "arithmetic") return kind === "calculated" && /[-+]/.test(meaning.operator);
  return meaning?.kind === "negation" || meaning?.kind === "magnitude";
}

function endAt({ use, place }: Demand): string {
  return `${use.kind === "compared" ? "compared with" : use.field ? "put in" : "handed on as"} ${place}`;
}

function demandAt(use: Use, all: Use[], inspection: Inspection): Demand | undefined {
  const { kind, field, meaning, names, value } = use;
  const promise = names.findLast(promisesMinorUnits);
  const byName = (name: string | undefined): Demand | undefined =>
    name === undefined ? undefined : { use, place: quotation(name), by: "declaration" };
  if (field) return demandOfField(use, inspection);
  if (meaning?.kind === "comparison") {
    const other = inspection.file.textOf(meaning.left === value ? meaning.right : meaning.left);
    return byName([lastNameIn(other)].find(promisesMinorUnits));
  }
  // Where someone rounds it later, its name was no promise. A function out of sight may do so too.
  const isRounded = all.some((other) => other.kind === "rounded" || other.kind === "cut");
  const leaves = kind === "serialised" || kind === "printed" || (kind === "out of sight" && !use.call);
  return leaves && !isRounded && promise === names.at(-1) ? byName(promise) : undefined;
}

function demandOfField(use: Use, inspection: Inspection): Demand | undefined {
  const { project } = inspection;
  const name = fieldName(use);
  const demand = (by: Demand["by"], place = quotation(name)): Demand => ({ use, place, by });
  const told = project.told(name);
  if (told) return told === "whole" ? demand("declaration") : undefined;
  const isAmount = promisesMinorUnits(name) || (saysMoney(name) && !saysUnrounded(name));
  const catalogue = project.catalogue();
  const own = use.field && columnOf(use.field, inspection);
  const column = own ?? (isAmount ? catalogue.columnNamed(name) : undefined);
  if (column?.stored === "integer")
    return demand(isAmount ? "declaration" : "money", own && `the integer column ${titleOf(own)}`);
  if (column?.stored === "decimal" || column?.stored === "float" || !isAmount) return undefined;
  if (promisesMinorUnits(name) || use.names.some(promisesMinorUnits)) return demand("declaration");
  const habit = catalogue.habitOf(name)?.shows;
  return habit === "decimal" || habit === "exact" ? undefined : demand(habit ? "habit" : "money");
}

/** It is whole on paper, as a price times 100 is. */
function isScaledUp(calculation: Calculation): boolean {
  const { operations, knowns, unknowns } = calculation;
  return (
    (scaleOf(calculation) ?? 0n) >= 100n &&
    operations.every(({ operator }) => operator !== "/") &&
    knowns.every(({ paper }) => paper.d === 1n) &&
    !unknowns.some(isRate)
  );
}

function isRate({ sites: [{ names }] }: Unknown): boolean {
  return names.some(namesRate);
}

function scalingEvidence(calculation: Calculation, { by }: Demand): Evidence | undefined {
  const decimals = decimalEvidence(calculation);
  // No one scales whole cents by 100 to get cents.
  return decimals && by !== "money" && scaleOf(calculation) === 100n ? SHOWN : decimals;
}

function fractionEvidence(calculation: Calculation, { by, use }: Demand): Evidence | undefined {
  const { unknowns, knowns, operations } = calculation;
  // Cents that are divided by 100 are meant as dollars.
  const isScaledDown = knowns.some(
    ({ paper, parent }) =>
      parent?.operator === "/" &&
      isPowerOfTen(paper) &&
      !inputsOf(parent).some(({ names }) => names.some(namesRate)),
  );
  if (isScaledDown) return undefined;
  const quotients = operations.filter(({ operator }) => operator === "/");
  const takesRate =
    unknowns.some((unknown) => isRate(unknown) && mayBeFractional(unknown)) ||
    quotients.some(({ names }) => names.some(namesRate));
  if (!takesRate && !unknowns.some(({ origin }) => isMoney(origin))) return undefined;
  if (!takesRate && knowns.every(({ paper }) => paper.d === 1n))
    return quotients.length > 0 && by === "declaration"
      ? guessed("that the division can leave a remainder")
      : undefined;
  const name = fieldName(use);
  return by === "declaration"
    ? SHOWN
    : guessed(`that ${quotation(name)} is whole, as names like it are`, name);
}

function noisy(calculation: Calculation, inspection: Inspection): string | undefined {
  const result = calculation.operands[0]?.expression;
  const goesWrong = (evaluator: Evaluator): boolean =>
    result !== undefined &&
    exactOf(evaluator.evaluate(result).paper)?.d === 1n &&
    (exactOf(evaluator.valueOf(result))?.d ?? 1n) !== 1n;
  const witness = sweep(
    { calculation, goal: "not whole", goesWrong, clears: ([given]) => Number.isInteger(given?.double) },
    inspection,
    { isPrice: true },
  );
  return witness && noiseText(calculation, witness);
}

function fractional(given: Calculation, inspection: Inspection): string | undefined {
  const calculation = withTakes(given, "decimals", (unknown) => isRate(unknown) && mayBeFractional(unknown));
  const result = calculation.operands[0]?.expression;
  for (const amount of result ? AMOUNTS : []) {
    const values = calculation.unknowns.map((unknown) =>
      unknown.takes === "decimals" && isRate(unknown)
        ? RATE
        : ratio(isMoney(unknown.origin) && !unknown.isDivisor ? amount : 3n),
    );
    const witness = witnessOf(calculation, { values }, inspection);
    const evaluation = result && witness.supposed.evaluator.evaluate(result);
    const paper = exactOf(evaluation?.paper);
    const isMeant = isConstant(calculation) && paper?.abs().lt(1);
    if (!paper || paper.d === 1n || isMeant) continue;
    const words = isShortDecimal(paper) ? fractionWords(paper) : `${paper.floor().toString()} and a fraction`;
    return `${lead(witness)}${sourceText(calculation.call, inspection)} comes to ${words}`;
  }
  return undefined;
}
