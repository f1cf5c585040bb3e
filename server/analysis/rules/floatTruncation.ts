import { ratio } from "../../../shared/numbers/fraction";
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
} from "../evidence/formula";
import { PARTS_OF_A_HUNDRED, sweep, sweepMainInput } from "../evidence/sweep";
import { searchOnce, trial, valuesText, type Witness } from "../evidence/trials";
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
      const isLarge = Math.abs(floatValue(operand, analysis.evaluator)) > Number.MAX_SAFE_INTEGER;
      const fact = `${statement(operand, analysis)}, so ${remedies.nameOf(call)} ${contrast(call, "gives", analysis)}`;
      return {
        on: call,
        message: `${fact}. ${isLarge ? "Use an exact type" : "Round instead"}.`,
        fixes: () => [
          isLarge ? undefined : remedies.round(call, operand, analysis),
          ...analysis.language.exactFixes(operand, analysis),
        ],
      };
    }
    const formula = formulaOf([operand], analysis);
    if (!formula || !isAboutDecimals(formula) || isMeasured(analysis.file.targetNameOf(call) ?? ""))
      return undefined;
    const witness = searchOnce(call, formula, analysis, () =>
      search(formula, (evaluator) => landsElsewhere(call, operand, meaning, evaluator), analysis),
    );
    if (!witness) return undefined;
    const supposed = { ...analysis, evaluator: trial(formula, witness.values, analysis) };
    const values = isShare(formula)
      ? witness.values.map(fractionWords).join(" of ")
      : valuesText(formula, witness, analysis);
    return {
      on: call,
      message: `${values} ${contrast(call, "gives", supposed)}, as ${statement(operand, supposed)}; ${witness.share} go wrong. Round instead.`,
      fixes: () => [
        remedies.round(call, operand, analysis),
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
  const makesCents = (decimalScaleOf(formula) ?? 0n) >= 100n;
  if (makesCents) return inputs.some(({ origin }) => origin === "decimal" || origin === "perhaps-decimal");
  if (!isSurelyFloat(formula) || inputs.some(({ origin }) => origin === "unknown")) return false;
  return (
    hasDecimalInput(formula) ||
    (inputs.some(({ origin }) => origin === "whole") && hasInexactConstant(formula))
  );
}

function search(
  formula: Formula,
  goesWrong: (evaluator: Evaluator) => boolean,
  analysis: Analysis,
): Witness | undefined {
  if (!formula.isRatio) return sweepMainInput(formula, goesWrong, analysis);
  return sweep(formula, { index: 0, range: PARTS_OF_A_HUNDRED, others: ratio(100n) }, goesWrong, analysis);
}
