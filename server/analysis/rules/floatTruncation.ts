import type { CallExpression, Expression } from "../../syntax/expression";
import type { Analysis } from "../analysis";
import { surprisingPaper } from "../evaluation/difference";
import type { Evaluator } from "../evaluation/evaluator";
import {
  decimalScaleOf,
  type Formula,
  formulaOf,
  hasDecimalInput,
  hasInexactConstant,
  isSurelyFloat,
  scalesDecimals,
} from "../evidence/formula";
import { cutsAsOnPaper } from "../evidence/rehearsal";
import { sweepMainInput, sweepShares } from "../evidence/sweep";
import { trial, valuesText } from "../evidence/trials";
import { isMeasured } from "../evidence/vocabulary";
import { isTruncation, type Meaning } from "../languages/meaning";
import { contrast, fractionWords, statement } from "../wording";
import type { Rule } from "./rule";

export const floatTruncation: Rule = {
  id: "float-truncation",
  summary: "A conversion to an integer that lands on another integer than on paper, or can.",
  level: "warning",
  cues: ["rounding"],

  call(call, meaning, analysis) {
    const operand = truncatedOperand(meaning);
    if (!operand) return undefined;
    const { remedies } = analysis.language;
    if (analysis.evaluator.evaluate(call).outcome.status !== "unknown") {
      if (!landsElsewhere(call, operand, meaning, analysis.evaluator)) return undefined;
      const fact = `${statement(operand, analysis)}, so ${remedies.nameOf(call)} ${contrast(call, "gives", analysis)}`;
      return {
        on: call,
        message: `${fact}. ${remedy(operand, analysis)}`,
        fixes: () => [
          isLarge(operand, analysis) ? undefined : remedies.round(call, operand, analysis),
          ...analysis.language.exactFixes(operand, analysis),
        ],
      };
    }
    const formula = formulaOf([operand], analysis);
    if (!formula || !isAboutDecimals(formula) || isMeasured(analysis.file.targetNameOf(call) ?? ""))
      return undefined;
    const goesWrong = (evaluator: Evaluator): boolean => landsElsewhere(call, operand, meaning, evaluator);
    const clears =
      meaning.kind === "rounding" ? cutsAsOnPaper(operand, meaning.mode, formula, analysis) : undefined;
    const witness = (formula.isRatio ? sweepShares : sweepMainInput)(
      { call, formula, goal: "another integer", isCounted: true, clears },
      goesWrong,
      analysis,
    );
    if (!witness) return undefined;
    const supposed = { ...analysis, evaluator: trial(formula, witness.values, analysis) };
    const values = isShare(formula)
      ? witness.values.map(fractionWords).join(" of ")
      : valuesText(formula, witness, analysis);
    return {
      on: call,
      message: `${values} ${contrast(call, "gives", supposed)}, as ${statement(operand, supposed)}; ${witness.share} go wrong. ${remedy(operand, supposed)}`,
      fixes: () => [
        isLarge(operand, supposed) ? undefined : remedies.round(call, operand, analysis),
        remedies.parseExactly?.(
          formula.inputs.flatMap(({ sites }) => sites),
          analysis,
        ),
      ],
    };
  },
};

function truncatedOperand(meaning: Meaning): Expression | undefined {
  return isTruncation(meaning) || (meaning.kind === "conversion" && meaning.target === "whole")
    ? meaning.operand
    : undefined;
}

function floatValue(expression: Expression, evaluator: Evaluator): number {
  const value = evaluator.valueOf(expression);
  return value?.type === "float" ? value.value : NaN;
}

/** Past 2^53 a float has no fraction left to round. */
function isLarge(operand: Expression, { evaluator }: Analysis): boolean {
  return Math.abs(floatValue(operand, evaluator)) > Number.MAX_SAFE_INTEGER;
}

function remedy(operand: Expression, analysis: Analysis): string {
  return isLarge(operand, analysis) ? "Use an exact type." : "Round instead.";
}

function landsElsewhere(
  call: CallExpression,
  operand: Expression,
  meaning: Meaning,
  evaluator: Evaluator,
): boolean {
  if (!surprisingPaper(evaluator.evaluate(call))) return false;
  const value = floatValue(operand, evaluator);
  // A BigInt of a huge float is `float-to-exact`, and parseInt of an exponent is `lossy-parse`.
  if (meaning.kind === "conversion") return Math.abs(value) <= Number.MAX_SAFE_INTEGER;
  return (
    Number.isFinite(value) && !(meaning.kind === "rounding" && meaning.viaText && String(value).includes("e"))
  );
}

/** `done / total * 100` */
function isShare(formula: Formula): boolean {
  return (
    formula.isRatio &&
    formula.inputs.length === 2 &&
    formula.operators.length === 2 &&
    decimalScaleOf(formula) !== undefined
  );
}

/** Whether someone plainly means decimals here, and would miss the last one. */
function isAboutDecimals(formula: Formula): boolean {
  const { inputs, constants, operators } = formula;
  if (constants.length === 0 || operators.length === 0) return false;
  if (formula.isRatio) return isShare(formula);
  if (scalesDecimals(formula)) return true;
  if (!isSurelyFloat(formula) || inputs.some(({ origin }) => origin === "unknown")) return false;
  return (
    hasDecimalInput(formula) ||
    (inputs.some(({ origin }) => origin === "whole") && hasInexactConstant(formula))
  );
}
