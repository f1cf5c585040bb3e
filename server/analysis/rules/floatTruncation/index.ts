import { roundToInteger, type RoundingMode } from "../../../../shared/numbers/fraction";
import { type CallExpression, type Expression } from "../../../syntax/expression";
import { surprisingPaper } from "../../evaluation/difference";
import type { Evaluator } from "../../evaluation/evaluator";
import { roundingFixes } from "../../fixes/mends/roundings";
import {
  type Calculation,
  decimalEvidence,
  type Evidence,
  hasInexactConstant,
  hasFractionalStep,
  isConstant,
  isMeasured,
  multipliedRatio,
  ratioEvidence,
  scaleOf,
  SHOWN,
} from "../../flow/calculation";
import { saysIndex, saysMeasured, saysMinorUnits, senseOf } from "../../../vocabulary";
import { isTruncation, type Meaning } from "../../library/meaning";
import type { Rehearsed } from "../../witness/rehearsal";
import { sweep } from "../../witness/sweep";
import { lead, type Witness } from "../../witness/witness";
import { contrast, fractionWords, statement } from "../../wording";
import { firstFault } from "../faults";
import type { Inspection, Report, Rule } from "../rule";
import { checkLogarithm } from "./logarithm";

type Cut = Meaning<"rounding" | "conversion">;

export const floatTruncation: Rule = {
  id: "float-truncation",
  summary: "A conversion to an integer that lands on another integer than on paper, or can.",
  level: "warning",
  calls: {
    rounding: (call, meaning, inspection) =>
      isTruncation(meaning) ? checkCut(call, meaning, inspection) : undefined,
    conversion: (call, meaning, inspection) =>
      meaning.target === "whole" ? checkCut(call, meaning, inspection) : undefined,
    logarithm: (call, _, inspection) => checkLogarithm(call, inspection),
  },
};

function checkCut(call: CallExpression, cut: Cut, inspection: Inspection): Report | undefined {
  const operation = inspection.language.remedies.nameOf(call);
  const target = (): string => inspection.flow.nameGivenTo(call) ?? "";

  function faultOf(calculation: Calculation): Omit<Report, "on"> | undefined {
    const operand = calculation.operands[0]?.expression ?? cut.operand;
    const witness = sweep(
      {
        calculation,
        goal: "another integer",
        goesWrong: (evaluator) => landsElsewhere(calculation.call, operand, cut, evaluator),
        clears: cut.kind === "rounding" ? ([given]) => cutsAsOnPaper(given, cut.mode) : undefined,
      },
      inspection,
      { isCounted: true, isPrice: saysMinorUnits(target()) },
    );
    if (!witness) return undefined;
    const { supposed, share } = witness;
    const [cause, result] = [statement(operand, supposed), contrast(calculation.call, "gives", supposed)];
    const fact = isConstant(calculation)
      ? `${lead(witness)}${cause}, so ${operation} ${result}`
      : `${valuesText(calculation, witness)} ${result}, as ${cause}${share ? `; ${share} go wrong` : ""}`;
    // Past 2^53 a float has no fraction left to round.
    const isLarge = Math.abs(floatValue(operand, supposed.evaluator)) > Number.MAX_SAFE_INTEGER;
    const isRatio = multipliedRatio(calculation) !== undefined;
    const remedy = isLarge ? "Use an exact type" : isRatio ? "Multiply before dividing" : "Round instead";
    return {
      message: `${fact}. ${remedy}.`,
      fixes: () => roundingFixes(call, inspection),
    };
  }

  const evidenceOf = (calculation: Calculation): Evidence | undefined =>
    calculation.operations.length === 0 || (saysMeasured(target()) && !senseOf(target()))
      ? undefined
      : evidenceFor(calculation);
  return firstFault(
    { call, operands: [cut.operand], use: `cut to an integer by ${operation}`, evidenceOf, faultOf },
    inspection,
  );
}

/** Whether someone plainly means decimals here, and would miss the last one. */
function evidenceFor(calculation: Calculation): Evidence | undefined {
  // Money is shared out by durations too.
  const isOfCents = calculation.unknowns.some(({ origin }) => origin.sense === "minor-units");
  if (isMeasured(calculation)) return isOfCents ? ratioEvidence(calculation) : undefined;
  const decimals = decimalEvidence(calculation);
  const takesRate =
    hasInexactConstant(calculation) &&
    calculation.unknowns.every(({ origin, isTyped }) => isTyped || origin.kind === "whole") &&
    calculation.unknowns.some(({ origin }) => origin.kind === "whole" || origin.sense === "money");
  if (decimals?.grade === "shown" || takesRate || hasFractionalStep(calculation) || sharesOut(calculation))
    return SHOWN;
  return ratioEvidence(calculation) ?? decimals;
}

/** `seats * (votes / allVotes)`. The same arithmetic on an index or a coordinate only spreads things out. */
function sharesOut(calculation: Calculation): boolean {
  const { unknowns, operations } = calculation;
  const isPlain =
    unknowns.length === 3 && operations.length === 2 && multipliedRatio(calculation) !== undefined;
  return (
    isPlain &&
    unknowns.every(({ sites: [{ names }] }) => !names.some((name) => saysIndex(name) || /^[xyz]$/.test(name)))
  );
}

/** "29 of 100" for a percentage. */
function valuesText(calculation: Calculation, { text, values }: Witness): string {
  const [part, whole, more] = calculation.unknowns;
  const isShare =
    part && whole?.isDivisor && !more && calculation.operations.length === 2 && scaleOf(calculation);
  return isShare ? values.map(fractionWords).join(" of ") : text;
}

function floatValue(expression: Expression, evaluator: Evaluator): number {
  const value = evaluator.valueOf(expression);
  return value?.type === "float" ? value.value : NaN;
}

function cutsAsOnPaper(given: Rehearsed | undefined, mode: RoundingMode): boolean {
  const whole = (mode === "floor" ? Math.floor : mode === "ceiling" ? Math.ceil : Math.trunc)(
    given?.double ?? NaN,
  );
  return (
    given !== undefined && Number.isSafeInteger(whole) && roundToInteger(given.paper, mode) === BigInt(whole)
  );
}

function landsElsewhere(call: CallExpression, operand: Expression, cut: Cut, evaluator: Evaluator): boolean {
  if (!surprisingPaper(evaluator.evaluate(call))) return false;
  const value = floatValue(operand, evaluator);
  // A BigInt of a huge float is `float-to-exact`, and parseInt of an exponent is `lossy-parse`.
  if (cut.kind === "conversion") return Math.abs(value) <= Number.MAX_SAFE_INTEGER;
  return Number.isFinite(value) && !(cut.viaText && String(value).includes("e"));
}
