import { ratio } from "../../../../shared/numbers/fraction";
import { type CallExpression, operandsOf, spanOf } from "../../../syntax/expression";
import { lastNameIn } from "../../../syntax/names";
import type { Analysis } from "../../analysis";
import { exactOf } from "../../evaluation/exactValues";
import { roundsToNearest } from "../../evaluation/ties";
import { type Evidence, guessed, isMoney, measurementIn, none, shown, suggests } from "../../evidence";
import { habitFor } from "../../evidence/configured";
import { divisionFixes, divisionRemedy } from "../../fixes/mends/divisions";
import { type Calculation, isConstant, isPowerOfTen, scaleOf, type Unknown } from "../../flow/calculation";
import { inputsOf, type Term } from "../../flow/terms";
import type { Use } from "../../flow/uses";
import { quotientWords } from "../../fractionWords";
import {
  type Arithmetic,
  isOperation,
  otherSide,
  placesKept,
  type Rounding,
  roundingsIn,
} from "../../library/meaning";
import { admits, believableValues, valuesPastGuards } from "../../witness/ranges";
import { exampleOf, lead, witnessOf } from "../../witness/witness";
import { sourceText, valueText } from "../../wording";
import { firstFault } from "../faults";
import type { Inspection, Report, Rule } from "../rule";
import { checkPurpose } from "./purpose";

const ATTEMPTS = 6;

export const integerDivision: Rule = {
  id: "integer-division",
  summary: "A Ruby integer division that drops its remainder where a fraction is expected.",
  level: "warning",
  calls: {
    division(call, meaning, inspection) {
      if (inspection.language.everyNumberIsFloat || call.name !== "/") return undefined;
      const reports = [checkPurpose, checkQuotient].flatMap(
        (check) => check(call, meaning, inspection) ?? [],
      );
      return reports.find(({ evidence }) => evidence?.grade === "shown") ?? reports[0];
    },
  },
};

function checkQuotient(
  call: CallExpression,
  { left, right }: Arithmetic,
  inspection: Inspection,
): Report | undefined {
  const useOf = (calculation: Calculation): Use | undefined =>
    meetingWithFloats(call, calculation, inspection);

  function evidenceOf(calculation: Calculation): Evidence {
    const { operands } = calculation;
    const isRounded = (): boolean => useOf(calculation)?.meaning?.kind === "rounding";
    if (operands.every(({ type }) => type === "integer")) {
      // `(count / 2).round` is as often written by someone who only wants an Integer.
      const use = useOf(calculation);
      if (operands[1]?.kind !== "constant" && use?.meaning?.kind !== "rounding" && isOfCents(calculation))
        return none("what is shared out in minor units is meant to stay whole");
      const isIdle =
        use?.meaning?.kind === "rounding" &&
        use.meaning.mode !== "ceiling" &&
        placesKept(use.meaning) === 0 &&
        use.through.length === 0 &&
        scaleOf(calculation) !== 100n;
      return isIdle
        ? guessed("that round is meant to see the remainder")
        : shown("both operands are Integers");
    }
    if (operands.some(({ type }) => type === "float")) return none("an operand is a Float");
    if (seemsWhole(calculation) && isRounded())
      return guessed("that the operands are Integers, from their names");
    const use = useOf(calculation);
    return isOfUnknownClass(calculation, use, inspection) && expectsFraction(use, calculation)
      ? guessed("that the operands are Integers")
      : none("an operand may have a fraction");
  }

  function faultOf(calculation: Calculation): Omit<Report, "on"> | undefined {
    const dropped = droppedIn(calculation, inspection);
    const use = dropped && useOf(calculation);
    return (
      use && {
        ...dropped,
        message: `${dropped.message}. ${divisionRemedy(call, inspection)}.`,
        trail: [...use.steps, { ...spanOf(use.call ?? call), message: "used as if it had a fraction" }],
        fixes: () => (seemsWhole(calculation) ? divisionFixes(call, inspection) : []),
      }
    );
  }

  return firstFault(
    { call, operands: [left, right], use: "divided as integers", evidenceOf, faultOf },
    inspection,
  );
}

function isOfCents({ operands: [dividend, divisor] }: Calculation): boolean {
  const isInCents = (side: Term | undefined): boolean =>
    side !== undefined && [side, ...inputsOf(side)].some((term) => suggests(term, "whole-minor-units"));
  return isInCents(dividend) && !isInCents(divisor);
}

function seemsWhole({ unknowns }: Calculation): boolean {
  return unknowns.every(
    ({ origin, isFloat, sites }) =>
      sites[0].type === "integer" || (!isFloat && /whole|count/.test(origin.kind)),
  );
}

/** Money is mostly a BigDecimal unless the project keeps it whole, and what lies between two Times is a Float. */
function isOfUnknownClass(calculation: Calculation, use: Use | undefined, { project }: Analysis): boolean {
  const { unknowns, operations } = calculation;
  // A total that is divided and rounded up is one of rows or parcels.
  const countsLots = use?.meaning?.kind === "rounding" && use.meaning.mode === "ceiling";
  // Money that is divided by 100 or 1000, and only then made a Float, was in minor units.
  const divisor = calculation.knowns.find(({ term }) => term === calculation.operands[1])?.paper;
  const isInMinorUnits =
    use?.meaning?.kind === "conversion" && divisor !== undefined && isPowerOfTen(divisor);
  const mayBeDecimal = ({ origin }: Unknown): boolean =>
    isMoney(origin) &&
    !isInMinorUnits &&
    !(countsLots && origin.sense === "perhaps-money") &&
    habitFor(lastNameIn(origin.name ?? ""), project.catalogue())?.shows !== "whole";
  return (
    !unknowns.some(
      (unknown) => mayBeDecimal(unknown) || suggests(unknown, "quantity", "rate", "percentage"),
    ) &&
    !operations.some(({ operator }) => operator === "-") &&
    !measurementIn(calculation)
  );
}

/** The quotient itself is made a Float or rounded up. Floats are rounded to places all the time, so that says less. */
function expectsFraction(use: Use | undefined, { operands: [dividend, divisor] }: Calculation): boolean {
  const meaning = use?.through.length === 0 ? use.meaning : undefined;
  if (meaning?.kind === "conversion") return meaning.target === "float";
  const changesUnit = dividend?.kind === "input" && divisor?.kind === "constant";
  return roundingsIn(meaning).some(
    (rounding) => rounding.mode === "ceiling" || (changesUnit && keepsPlaces(rounding, use)),
  );
}

/** A number of places that is not constant is there to be more than none. */
function keepsPlaces(rounding: Rounding, use: Use | undefined): boolean {
  return rounding.operand === use?.value && (!rounding.precision || (placesKept(rounding) ?? 0) > 0);
}

function droppedIn(
  calculation: Calculation,
  analysis: Analysis,
): Pick<Report, "message" | "example"> | undefined {
  const { call, operands, unknowns } = calculation;
  const lists = unknowns.map((unknown) =>
    [...valuesPastGuards(unknown, calculation), ...believableValues(unknown)].filter(({ d }) => d === 1n),
  );
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const values = lists.map(
      (list, index) => list[(attempt + index) % list.length] ?? ratio(BigInt(attempt + index + 1)),
    );
    const witness = witnessOf(calculation, { values }, analysis);
    const { valueOf } = witness.supposed.evaluator;
    const [quotient, [top, bottom]] = [
      valueOf(call),
      operands.map(({ expression }) => exactOf(valueOf(expression))),
    ];
    const exact = quotient?.type === "integer" && top && bottom ? top.div(bottom) : undefined;
    if (!quotient || !exact || exact.d === 1n || !admits(calculation, values)) continue;
    return {
      message: `${lead(witness)}${sourceText(call, analysis)} is ${valueText(quotient, analysis)}, not ${quotientWords(exact)}`,
      example: exampleOf(witness, call, { type: "rational", value: exact }),
    };
  }
  return undefined;
}

/** Follows the quotient through products. A sum such as `hours + rest / 60.0` wants it whole. */
function meetingWithFloats(
  site: CallExpression,
  calculation: Calculation,
  analysis: Analysis,
): Use | undefined {
  const { flow, evaluator } = analysis;
  // Values that a name holds only at times say nothing of what the author means.
  const quotient = evaluator.valueOf(site);
  const isZero = quotient?.type === "integer" && quotient.value === 0n;
  const isSpelledOut = operandsOf(site).every(({ kind }) => kind === "number");
  // `(n / 100) / 10.0` cuts a number to one decimal on purpose.
  const scales = ({ meaning }: Use): boolean =>
    isOperation(meaning) &&
    (meaning.operator === "*" || (meaning.operator === "/" && quotient !== undefined));
  const countsBundles =
    !quotient && (isConstant(calculation) || calculation.operands[1]?.kind === "constant");

  return flow
    .usesOf(site, (use) => scales(use) || use.meaning?.kind === "negation")
    .find((use) => {
      const { meaning, value } = use;
      if (meaning?.kind === "squareRoot") return true;
      // In `total / size.to_f`, the conversion is for the sake of the next division.
      const next = use.call?.parent && evaluator.meaningOf(use.call.parent);
      if (meaning?.kind === "conversion")
        return !meaning.divisor && (next?.kind !== "division" || use.steps.length === 0);
      if (meaning?.kind === "rounding") {
        const roundsUp = meaning.mode === "ceiling" || roundsToNearest(meaning.mode);
        const isAsItIs = use.through.length === 0 && !isRoundedUp(calculation);
        return meaning.operand === value && (keepsPlaces(meaning, use) || (roundsUp && isAsItIs));
      }
      if (!isOperation(meaning)) return roundingsIn(meaning).some((field) => keepsPlaces(field, use));
      // No one means a power of 1/2 as a power of 0, or multiplies by 5/9 to get 0, or by 9/5 to get 1.
      if (
        meaning.operator === "**"
          ? meaning.right === value && quotient
          : scales(use) && (isZero || isSpelledOut)
      )
        return true;
      const other = otherSide(meaning, value);
      // `(count / 3) * 4.99` is the price of whole bundles, while `* 100.0` only makes a percentage.
      const factor = exactOf(evaluator.valueOf(other));
      if (countsBundles && !(factor && (factor.equals(1) || isPowerOfTen(factor)))) return false;
      const holdsFractions = flow
        .termsOf(other)
        .every(({ type }) => /^(float|decimal|rational)$/.test(type ?? ""));
      return (scales(use) || quotient !== undefined) && holdsFractions;
    });
}

/** `(count + size - 1) / size` has rounded up already. */
function isRoundedUp({ operands: [dividend], knowns }: Calculation): boolean {
  return (
    dividend?.kind === "operation" &&
    dividend.size > 3 &&
    knowns.some(({ paper, parent }) => paper.equals(1) && parent?.operator === "-")
  );
}
