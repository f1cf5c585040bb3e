import { nearestDouble } from "../../../../shared/numbers/binaryFormat";
import { type Fraction, roundToPlaces, scaled } from "../../../../shared/numbers/fraction";
import type { Value } from "../../../../shared/runtime/value";
import { type CallExpression, type Expression, routineOf, spanOf } from "../../../syntax/expression";
import { isReassigned } from "../../../syntax/reaching";
import type { Analysis } from "../../analysis";
import { exactOf, isShortDecimal } from "../../evaluation/exactValues";
import { roundsToNearest } from "../../evaluation/ties";
import { type Grading, guessed, shown, weakest } from "../../evidence";
import { weigh } from "../../evidence/model";
import { carryFixes } from "../../fixes/mends/carries";
import { isSameValue, plainOf } from "../../flow/sameValue";
import type { Use } from "../../flow/uses";
import { type Meaning, otherSide, placesKept, type Rounding, roundingsIn } from "../../library/meaning";
import { admits } from "../../witness/ranges";
import { fractionWords, sourceText } from "../../wording";
import { isWanted, quiet } from "../faults";
import { stepsTo, supposing } from "../results";
import type { Inspection, Report, Rule } from "../rule";
import { builtInRounding, constantAt, expressionsAround, pairBehind, scaledAt } from "../spelled";
import { grainOf, shortfallUnder } from "./grain";
import { checkPrintedFraction } from "./printedFraction";
import { type Remainder, remainderAt, wholeUnitsAt, wholeUnitsCutBy } from "./split";

/** The example falls just short of this many whole units. */
const MULTIPLES = [2, 1, 3, 10, 100];
/** Rounding to more places than microseconds have only takes off an error. */
const MOST_PLACES = 6;

export const lostCarry: Rule = {
  id: "lost-carry",
  summary: "A remainder that is rounded up to a full unit, which does not carry: 1:60 in place of 2:00.",
  level: "warning",
  calls: { rounding: check, formatting: check },
};

function check(call: CallExpression, meaning: Meaning, inspection: Inspection): Report | undefined {
  for (const rounding of roundingsIn(meaning)) {
    const roundsUp = roundsToNearest(rounding.mode) || rounding.mode === "ceiling";
    const remainder = roundsUp ? remainderAt(rounding.operand, inspection) : undefined;
    const report = remainder
      ? checkPart(call, rounding, remainder, inspection)
      : roundsUp && meaning.kind === "formatting" && checkPrintedFraction(call, rounding, inspection);
    if (report) return report;
  }
  return undefined;
}

function checkPart(
  call: CallExpression,
  rounding: Rounding,
  remainder: Remainder,
  inspection: Inspection,
): Report | undefined {
  const { reads, period, scale, takesWhole } = remainder;
  const [number] = reads;
  const places = placesKept(rounding);
  if (places === undefined || places > MOST_PLACES) return undefined;
  const wholes = [
    ...expressionsAround(call, inspection).map(
      (other) => other.kind === "call" && wholeUnitsAt(other, inspection),
    ),
    ...roundingsIn(inspection.evaluator.meaningOf(call)).map((field) => wholeUnitsCutBy(field, inspection)),
  ].flatMap((whole) => (whole && isSameValue(whole.reads[0], number, inspection) ? whole : []));
  const isSplitHere = takesWhole || wholes.some((whole) => whole.period.equals(period));
  // A function that gives only the seconds or the milliseconds has a sibling for the larger units.
  const givesOnlyPart = routineOf(call)?.code.results.includes(call) === true;
  if (!isSplitHere && !(givesOnlyPart && isCutInFile(period, call, inspection))) return undefined;

  const [full, unit] = [period.mul(scale), scaled(1n, 10n, -places).div(scale)];
  const shortfall = shortfallUnder(unit, grainOf(number, inspection));
  if (!shortfall || shortfall.gte(period)) return undefined;
  const uses = inspection.flow.usesOf(call, handsOnPart);
  if (uses.some((use) => allowsForCarry(use, full, inspection))) return undefined;
  const printing = uses.find(
    ({ kind, meaning }) => /printed|rounded/.test(kind) || meaning?.kind === "formatting",
  );
  const isPrinted = printing !== undefined || inspection.evaluator.meaningOf(call)?.kind === "formatting";
  // Some call `round` on whatever `divmod` leaves, an Integer too.
  const mayBeWhole =
    pairBehind(plainOf(rounding.operand, inspection)) &&
    unit.equals(1) &&
    inspection.flow.termsOf(number).every(({ type }) => type === undefined || type === "integer");
  const harm = weakest(
    isPrinted
      ? shown("the rounded part is printed beside whole units that are cut")
      : guessed("that the code which takes the rounded part does not carry it"),
    !isSplitHere && guessed("that another function cuts the whole units of the same number"),
    mayBeWhole && guessed("that it can have a fraction", inspection.file.textOf(number)),
  );
  const nearlyWhole = MULTIPLES.map((multiple) => period.mul(multiple).sub(shortfall)).sort(
    (a, b) => Number(isShortDecimal(b)) - Number(isShortDecimal(a)),
  );
  const [given, evidence] = passingGuards(call, number, nearlyWhole, harm, inspection);
  if (!given) return quiet("a guard keeps out every value that would round up", inspection);
  if (!isWanted(evidence, inspection)) return undefined;
  const valueOf = (exact: Fraction): Value =>
    exact.d === 1n && !inspection.language.everyNumberIsFloat && !isFloat(number, inspection)
      ? { type: "integer", value: exact.n }
      : { type: "float", value: nearestDouble(exact) };
  const supposed = reads.map((read): [Expression, Value] => [read, valueOf(given)]);
  // The evaluator follows no name that `divmod` fills, or that is assigned again.
  const isFollowed = supposing(supposed, inspection).valueOf(rounding.operand) !== undefined;
  if (!isFollowed) supposed.push([rounding.operand, valueOf(period.sub(shortfall).mul(scale))]);
  const evaluator = supposing(supposed, inspection);
  const part = exactOf(evaluator.valueOf(rounding.operand));
  if (!part || !roundToPlaces(part, places, rounding.mode).equals(full)) return undefined;

  const name = sourceText(number, inspection);
  return {
    on: call,
    evidence,
    message: `With ${name} = ${fractionWords(given)}, the remainder rounds up to ${fractionWords(full)}, where it should be 0 and carry 1. Round ${name} before splitting it.`,
    trail: [
      { ...spanOf(number), message: "split into whole units and a remainder" },
      { ...spanOf(call), message: `rounded by ${call.name}, apart from the whole units` },
      ...(printing ? stepsTo(printing, "printed") : []),
    ],
    example: {
      result: builtInRounding(call, rounding, inspection),
      evaluator,
      right: { type: "integer", value: 0n },
    },
    cause: spanOf(number),
    fixes: () =>
      !isSplitHere || reads.some(isReassigned) || isTested(number, period, inspection)
        ? []
        : carryFixes([...reads, ...wholes.flatMap((whole) => whole.reads)], unit, rounding, inspection),
  };
}

function isCutInFile(period: Fraction, site: Expression, analysis: Analysis): boolean {
  const { ir } = analysis.program.fileOf(site);
  return ir
    .unitsIn(ir.root)
    .some((unit) =>
      unit
        .lower()
        .expressions.some(
          (other) => other.kind === "call" && wholeUnitsAt(other, analysis)?.period.equals(period),
        ),
    );
}

/** The first of these values that the number can have here, and the evidence that is left after its guards. */
function passingGuards(
  call: CallExpression,
  number: Expression,
  values: Fraction[],
  evidence: Grading,
  inspection: Inspection,
): [Fraction | undefined, Grading] {
  const calculations = inspection.flow.calculationsOf(call, [number]);
  const inputs = calculations.filter(({ operands }) => operands[0]?.kind === "input");
  if (inputs.length === 0) return [values[0], evidence];
  for (const input of inputs) {
    const [reading] = weigh(input, () => evidence, inspection);
    const value = reading && values.find((each) => admits(reading.calculation, [each]));
    if (reading && value)
      return [value, { grade: reading.grade, reason: reading.reason, settledBy: reading.settledBy }];
  }
  return [undefined, evidence];
}

/** After the fix, a test such as `seconds < 3600` would still go by the number as it was. One up to the first carry does no harm. */
function isTested(number: Expression, period: Fraction, analysis: Analysis): boolean {
  const testsNumber = (side: Expression, bound: Expression): boolean => {
    const [value, scale] = scaledAt(side, analysis);
    return (
      bound.kind !== "value" &&
      isSameValue(value, number, analysis) &&
      constantAt(bound, analysis)?.div(scale).lte(period) !== true
    );
  };
  return expressionsAround(number, analysis).some((other) => {
    const test = analysis.evaluator.meaningOf(other);
    return (
      test?.kind === "comparison" &&
      (testsNumber(test.left, test.right) || testsNumber(test.right, test.left))
    );
  });
}

function isFloat(number: Expression, { flow }: Analysis): boolean {
  return flow.termsOf(number).every(({ type }) => type === "float");
}

/** A function out of sight, such as `pad`, most likely gives the same digits back. */
function handsOnPart({ kind }: Use): boolean {
  return kind === "converted" || kind === "out of sight";
}

/** It is added back to the whole units, wrapped around, capped, or tested for being a full unit. */
function allowsForCarry({ kind, meaning, value, through }: Use, full: Fraction, analysis: Analysis): boolean {
  if (kind === "calculated" || through.some((step) => analysis.evaluator.meaningOf(step)?.kind === "extreme"))
    return true;
  if (meaning?.kind !== "comparison") return false;
  const bound = constantAt(otherSide(meaning, value), analysis);
  return !bound || bound.mul(2).gt(full);
}
