import { fractionOf } from "../../../shared/numbers/fraction";
import { nearestDouble } from "../../../shared/numbers/binaryFormat";
import type { CallExpression } from "../../syntax/expression";
import type { Analysis } from "../analysis";
import { differingPaper, surprisingPaper } from "../evaluation/difference";
import type { Evaluator } from "../evaluation/evaluator";
import { exactOf } from "../evaluation/exactValues";
import {
  formulaOf,
  hasDecimalInput,
  hasInexactConstant,
  isSurelyFloat,
  scalesDecimals,
} from "../evidence/formula";
import { sweepMainInput } from "../evidence/sweep";
import { trial, valuesText } from "../evidence/trials";
import type { Conversion } from "../languages/meaning";
import { contrast, paperText, sourceText, valueText } from "../wording";
import type { Rule } from "./rule";

export const floatToExact: Rule = {
  id: "float-to-exact",
  summary: "A float handed to an exact type, which then holds another value than was written, or raises.",
  level: "warning",
  cues: ["exact-type"],

  call(call, meaning, analysis) {
    if (meaning.kind !== "conversion" || meaning.target === "float" || meaning.target === "json")
      return undefined;
    const { remedies } = analysis.language;
    const refusal = remedies.refusesFloat?.(call);
    const fact =
      refusal && isFloat(meaning, analysis)
        ? refusal
        : (faultIn(call, meaning, analysis) ?? possibleFault(call, meaning, analysis));
    if (fact === undefined) return undefined;
    return {
      on: call,
      message: `${fact}. Give it the digits, not a float.`,
      fixes: () => remedies.convertExactly(call, meaning, analysis),
    };
  },
};

function isFloat({ operand }: Conversion, analysis: Analysis): boolean {
  const value = analysis.evaluator.valueOf(operand);
  // Zero, Infinity and NaN have always been accepted.
  if (value) return value.type === "float" && value.value !== 0 && Number.isFinite(value.value);
  const formula = formulaOf([operand], analysis);
  return (
    formula !== undefined &&
    isSurelyFloat(formula) &&
    (formula.inputs.some(({ type }) => type === "float") || hasInexactConstant(formula))
  );
}

function faultIn(call: CallExpression, conversion: Conversion, analysis: Analysis): string | undefined {
  const { evaluator } = analysis;
  const { operand, target, divisor } = conversion;
  const given = evaluator.evaluate(operand);
  if (given.outcome.status !== "known") return undefined;
  if (target === "whole" && given.outcome.approximate) return neverWhole(conversion, analysis);
  if (!goesWrong(call, conversion, evaluator)) return undefined;
  if (target !== "library" && target !== "decimal")
    return `${sourceText(call, analysis)} ${contrast(call, "is", analysis)}`;
  const paper = differingPaper(given);
  return paper && !divisor
    ? `${call.name} receives ${valueText(given.outcome.value, analysis)}, not ${paperText(paper, analysis)}`
    : undefined;
}

/** The platform decides the last digits of `10 ** 36`, but on none does a double hold it. */
function neverWhole({ operand }: Conversion, analysis: Analysis): string | undefined {
  const meant = exactOf(analysis.evaluator.evaluate(operand).paper);
  const nearest = meant && nearestDouble(meant);
  if (!meant || nearest === undefined || (Number.isFinite(nearest) && fractionOf(nearest).equals(meant)))
    return undefined;
  return `No double holds ${sourceText(operand, analysis)}: even the nearest gives ${Number.isFinite(nearest) ? fractionOf(nearest).toFraction() : "an error"}`;
}

function goesWrong(
  call: CallExpression,
  { operand, divisor, target }: Conversion,
  evaluator: Evaluator,
): boolean {
  if (![operand, divisor].some((given) => evaluator.valueOf(given)?.type === "float")) return false;
  // Decimal classes read the digits that a float prints, so they go wrong only where those are wrong.
  if (target === "library" || target === "decimal") {
    const given = evaluator.evaluate(operand);
    return (
      given.outcome.status === "known" && !given.outcome.approximate && differingPaper(given) !== undefined
    );
  }
  const evaluation = evaluator.evaluate(call);
  return (
    surprisingPaper(evaluation) !== undefined ||
    (target === "whole" && evaluation.outcome.status === "raises")
  );
}

function possibleFault(call: CallExpression, conversion: Conversion, analysis: Analysis): string | undefined {
  const formula = conversion.divisor ? undefined : formulaOf([conversion.operand], analysis);
  if (!formula || !isSurelyFloat(formula) || formula.isRatio) return undefined;
  const isAboutDecimals =
    conversion.target === "whole"
      ? scalesDecimals(formula)
      : hasDecimalInput(formula) || hasInexactConstant(formula);
  if (!isAboutDecimals || (formula.operators.length === 0 && conversion.target !== "rational"))
    return undefined;
  const witness = sweepMainInput(
    { call, formula, goal: "another value", isCounted: true },
    (evaluator) => goesWrong(call, conversion, evaluator),
    analysis,
  );
  const fault =
    witness &&
    faultIn(call, conversion, { ...analysis, evaluator: trial(formula, witness.values, analysis) });
  return (
    witness && fault && `With ${valuesText(formula, witness, analysis)}, ${fault}; ${witness.share} go wrong`
  );
}
