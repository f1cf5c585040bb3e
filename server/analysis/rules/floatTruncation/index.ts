import { roundToInteger, type RoundingMode } from "../../../../shared/numbers/fraction";
import { once } from "../../../../shared/once";
import { type CallExpression, type Expression } from "../../../syntax/expression";
import { surprisingPaper } from "../../evaluation/difference";
import type { Evaluator } from "../../evaluation/evaluator";
import { exactOf } from "../../evaluation/exactValues";
import { cutRemedy, roundingFixes } from "../../fixes/mends/roundings";
import { none, suggests } from "../../evidence";
import { cutEvidence, type Setting } from "../../evidence/cuts";
import { isBeforePercentSign, isOnlyShownAsPercentage } from "../../evidence/printedText";
import { isOnlyLaidOut } from "../../evidence/seenText";
import type { EvidenceOf } from "../../evidence/model";
import { type Calculation, isConstant, scaleOf } from "../../flow/calculation";
import { inputsOf } from "../../flow/terms";
import { isOnlyComparedWithConstants } from "../../flow/uses";
import { isTruncation, type Meaning } from "../../library/meaning";
import type { Rehearsed } from "../../witness/rehearsal";
import { solve } from "../../witness/solve";
import { sweep } from "../../witness/sweep";
import { exampleOf, lead, type Question, shareOf, type Witness } from "../../witness/witness";
import { contrast, fractionWords, statement, valueText } from "../../wording";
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

  // A bit operator also wraps what does not fit in 32 bits.
  const wraps = call.form === "binary" || call.form === "unary";
  const limit = wraps ? 2 ** 31 : Number.MAX_SAFE_INTEGER;

  function faultOf(calculation: Calculation): Omit<Report, "on"> | undefined {
    const operand = calculation.operands[0]?.expression ?? cut.operand;
    const question: Question = {
      calculation,
      goal: "another integer",
      goesWrong: (evaluator) => landsElsewhere(calculation.call, operand, cut, evaluator),
      counts: (evaluator) => (wraps ? differsFromCut : differs)(calculation.call, operand, evaluator),
      clears: cut.kind === "rounding" ? ([given]) => cutsAsOnPaper(given, cut.mode, limit) : undefined,
    };
    // A quotient of two decimals is seldom whole by chance, so such values are solved for.
    const isQuotient = calculation.unknowns.some(({ isDivisor, takes }) => isDivisor && takes === "decimals");
    const witness =
      sweep(question, inspection, { isCounted: true, isPrice: suggests(target(), "minor-units") }) ??
      (isQuotient
        ? solve(question, ([given], attempt) => given?.sub((attempt % 9) + 2), inspection)
        : undefined);
    if (!witness) return undefined;
    const { supposed } = witness;
    const result = contrast(calculation.call, "gives", supposed);
    const given = supposed.evaluator.valueOf(operand);
    const fact = isConstant(calculation)
      ? `${lead(witness)}${statement(operand, supposed)}, so ${operation} ${result}`
      : `${valuesText(calculation, witness)} ${result}${given ? `, as ${operation} gets ${valueText(given, supposed)}` : ""}`;
    // Past 2^53 a float has no fraction left to round.
    const isLarge = Math.abs(floatValue(operand, supposed.evaluator)) > Number.MAX_SAFE_INTEGER;
    const remedy = isLarge
      ? "Use an exact type"
      : (cutRemedy(call, inspection) ?? "Round off the error before the cut");
    return {
      message: `${fact}. ${remedy}.`,
      notes: shareOf(witness),
      example: exampleOf(witness, calculation.call),
      fixes: () => roundingFixes(call, inspection),
    };
  }

  const setting = once((): Setting => {
    const { flow, evaluator } = inspection;
    const uses = flow.usesOf(call);
    const division = flow
      .usesOf(call, ({ kind }) => kind === "converted")
      .find(({ meaning, value }) => meaning?.kind === "division" && meaning.left === value);
    return {
      resultName: target() || (division?.call && flow.nameGivenTo(division.call)) || "",
      isOnlyTested: isOnlyComparedWithConstants(uses, evaluator),
      isOnlyShown: isOnlyShownAsPercentage(call, inspection),
      takers: uses.flatMap((use) => (use.kind === "out of sight" && use.call?.name) || []),
      dividedBy:
        division?.meaning?.kind === "division" ? inspection.file.textOf(division.meaning.right) : undefined,
      isPercentage: uses.some((use) => isBeforePercentSign(use, inspection)),
      isGivenInSight: flow
        .termsOf(cut.operand)
        .map(inputsOf)
        .some(
          (inputs) =>
            inputs.length > 0 && !inputs.some(({ parameterOf }) => parameterOf && !parameterOf.accessor),
        ),
    };
  });
  const isStyle = once(() => isOnlyLaidOut(call, inspection));
  const evidenceOf: EvidenceOf = (calculation) => {
    if (calculation.operations.length === 0) return none("nothing is calculated before the cut");
    const evidence = cutEvidence(calculation, setting());
    return evidence.grade !== "none" && isStyle() ? none("the integer is only a style") : evidence;
  };
  return firstFault(
    { call, operands: [cut.operand], use: `cut to an integer by ${operation}`, evidenceOf, faultOf },
    inspection,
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

function cutsAsOnPaper(given: Rehearsed | undefined, mode: RoundingMode, limit: number): boolean {
  const whole = (mode === "floor" ? Math.floor : mode === "ceiling" ? Math.ceil : Math.trunc)(
    given?.double ?? NaN,
  );
  return (
    given !== undefined && Math.abs(whole) < limit && roundToInteger(given.paper, mode) === BigInt(whole)
  );
}

function landsElsewhere(call: CallExpression, operand: Expression, cut: Cut, evaluator: Evaluator): boolean {
  if (!surprisingPaper(evaluator.evaluate(call))) return false;
  const value = floatValue(operand, evaluator);
  // A BigInt of a huge float is `float-to-exact`, and parseInt of an exponent is `lossy-parse`.
  if (cut.kind === "conversion") return Math.abs(value) <= Number.MAX_SAFE_INTEGER;
  return Number.isFinite(value) && !(cut.viaText && String(value).includes("e"));
}

function differs(call: CallExpression, _: Expression, evaluator: Evaluator): boolean {
  return surprisingPaper(evaluator.evaluate(call)) !== undefined;
}

/** On paper a bit operator wraps too, though what is meant by it is a plain cut. */
function differsFromCut(call: CallExpression, operand: Expression, evaluator: Evaluator): boolean {
  const [result, meant] = [exactOf(evaluator.valueOf(call)), exactOf(evaluator.evaluate(operand).paper)];
  return (
    result !== undefined &&
    meant !== undefined &&
    result.s * result.n !== roundToInteger(meant, "toward-zero")
  );
}
