import { ALWAYS_KEPT_DIGITS } from "../../../../shared/numbers/storage";
import { leadingPowerOfTen } from "../../../../shared/numbers/fraction";
import { type CallExpression, type Expression, operandsOf } from "../../../syntax/expression";
import type { Analysis } from "../../analysis";
import { surprisingPaper } from "../../evaluation/difference";
import { exactOf } from "../../evaluation/exactValues";
import {
  type Formula,
  formulaOf,
  hasDecimalInput,
  hasInexactConstant,
  isSurelyFloat,
} from "../../evidence/formula";
import { definitionOf } from "../../evidence/inputs";
import { isFloatLiteral } from "../../fixes/arithmetic";
import type { Fix } from "../../fixes/fix";
import type { Comparison } from "../../languages/meaning";
import { causeOf, contrast, sourceText } from "../../wording";
import type { Report } from "../rule";
import { type Comparing, floatAt, isEquality, wrongFor } from "./comparing";

export function unlikePaper(comparing: Comparing, analysis: Analysis): Report | undefined {
  const { call, left, right, matcher } = comparing;
  const { evaluator, language } = analysis;
  const remedy = matcher
    ? "Use a close-to matcher"
    : `Compare within a tolerance, or use ${language.numbers.words.decimalClass}`;
  const fixes = (): (Fix | undefined)[] => [
    isEquality(comparing) && !call.implicit
      ? language.remedies.closeTo(call, comparing, toleranceFor(comparing, analysis), analysis)
      : undefined,
    ...(matcher || call.implicit ? [] : language.exactFixes(call, analysis)),
  ];
  const plain = plainComparison(comparing);
  const evaluation = evaluator.evaluate(plain);
  if (evaluation.outcome.status === "known") {
    const hasFloat = [left, right].some((side) => floatAt(side, analysis) !== undefined);
    if (
      !hasFloat ||
      !surprisingPaper(evaluation) ||
      [left, right].some((side) => isDeliberate(side, analysis))
    )
      return undefined;
    const subject = matcher || call.implicit ? "The comparison" : sourceText(call, analysis);
    return {
      on: call,
      message: `${subject} ${contrast(plain, "is", analysis)}${causeOf(plain, analysis)}. ${remedy}.`,
      fixes,
    };
  }
  if (!/^[=!<>]=$/.test(comparing.relation) || ![left, right].some((side) => isCalculated(side, analysis)))
    return undefined;
  const formula = formulaOf([left, right], analysis);
  const evidence =
    formula && isAboutDecimals(formula, comparing)
      ? wrongFor(plain, [left, right], formula, analysis)
      : undefined;
  return evidence === undefined ? undefined : { on: call, message: `${evidence}. ${remedy}.`, fixes };
}

/** A matcher as the operator that it stands for, which the evaluator knows. */
function plainComparison({ call, matcher, relation, left, right }: Comparing): CallExpression {
  const { start, end, nameSpan } = call;
  return matcher
    ? {
        kind: "call",
        form: "binary",
        name: relation,
        receiver: left,
        args: [right],
        customised: false,
        start,
        end,
        nameSpan,
      }
    : call;
}

function isCalculated(side: Expression, { evaluator }: Analysis): boolean {
  return /^(arithmetic|negation|magnitude)$/.test(evaluator.meaningOf(definitionOf(side))?.kind ?? "");
}

/** Code that spells out a double's last digits, or uses its limits, is about floats and knows it. */
function isDeliberate(side: Expression, analysis: Analysis, depth = 0): boolean {
  const definition = definitionOf(side);
  if (isFloatLiteral(definition)) return definition.literal.written.sd() > ALWAYS_KEPT_DIGITS;
  if (analysis.evaluator.meaningOf(definition)?.kind === "limit") return true;
  return depth < 3 && operandsOf(definition).some((operand) => isDeliberate(operand, analysis, depth + 1));
}

function isAboutDecimals(formula: Formula, comparison: Comparison): boolean {
  const { inputs, constants, operators } = formula;
  if (!isSurelyFloat(formula) || operators.some((operator) => /%|mod|\*\*/.test(operator))) return false;
  if (operators.length === 0)
    return !comparison.matcher && isEquality(comparison) && hasInexactConstant(formula);
  const stepsByWholes = constants.some(
    ({ paper, operator }) => paper.d === 1n && (operator === "+" || operator === "-"),
  );
  if (hasDecimalInput(formula) && !stepsByWholes)
    return isEquality(comparison) || inputs.every(({ origin }) => origin !== "unknown");
  if (!hasInexactConstant(formula)) return false;
  // A bound on an unknown number is mostly a threshold, where a miss at the very edge harms no one.
  return (
    isEquality(comparison) ||
    hasDecimalInput(formula) ||
    (inputs.length === 1 && constants.every(({ inexact }) => inexact) && constants.length > 1)
  );
}

/** As a power of ten: far above a sum's rounding errors, and far below any digit that matters. */
function toleranceFor({ left, right }: Comparison, { evaluator }: Analysis): number {
  const size = [right, left]
    .map((side) => exactOf(evaluator.valueOf(side)))
    .find((known) => known && known.n !== 0n);
  const power = size ? leadingPowerOfTen(size) : 0;
  return Math.abs(power) > 3 ? power - 12 : -9;
}
