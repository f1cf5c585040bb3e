// Mends a calculation whose result is used with its error, or with a fraction where it must be whole.
import { roundToInteger } from "../../../../shared/numbers/fraction";
import { type CallExpression, contains, type Expression } from "../../../syntax/expression";
import type { Analysis } from "../../analysis";
import { isRepeatable, isSurelyNumber, seemsNumber } from "../certainty";
import { applied, type Code, codeOf, substitute, wrap } from "../code";
import { conversionsMending } from "../exact/convert";
import { hasEndlessQuotient } from "../exact/precision";
import type { Fix } from "../fix";
import { samplesOf } from "../samples";
import { cleaned, CLEANING_TITLE, cleaningsOf, cleaningTo, placesOnPaper, restores } from "./noise";

/** A logarithm is under 100, and its error under half of this place. */
const LOGARITHM_PLACES = 14;

export function noiseFixes(call: CallExpression, analysis: Analysis): (Fix | undefined)[] {
  return [cleanResult(call, analysis), ...conversionsMending(call, [call], analysis)];
}

function cleanResult(call: CallExpression, analysis: Analysis): Fix | undefined {
  const { flow, file, language } = analysis;
  const uses = flow.usesOf(call);
  // Arithmetic that goes on from it would only get another error, so then it is rounded where it is shown.
  const values = uses.some(({ kind }) => kind === "calculated")
    ? [...new Set(uses.filter(({ kind }) => /printed|serialised/.test(kind)).map(({ value }) => value))]
    : [call];
  const canRound = (value: Expression): boolean =>
    !value.home && language.surroundings(file).standOf(value) !== "shorthand" && canWrap(value, analysis);
  if (
    values.length === 0 ||
    !values.every(canRound) ||
    flow.termsOf(call).some((term) => hasEndlessQuotient(term, analysis))
  )
    return undefined;
  const samples = values.flatMap((value) => samplesOf(value, analysis));
  const places = Math.max(...flow.termsOf(call).map((term) => placesOnPaper(term, analysis)));
  const cleaning = cleaningsOf(values, analysis, true).find(
    (each) =>
      ("digits" in each.precision || each.precision.places >= places) &&
      samples.every((sample) => restores(each, sample)),
  );
  if (!cleaning) return undefined;
  const edits = values.map((value) =>
    wrap(
      value,
      (code) => (language.coercesOperands ? cleaned(value, code, cleaning, analysis) : cleaning.write(code)),
      file,
    ),
  );
  const { precision } = cleaning;
  const kept = "places" in precision ? `${precision.places} decimal places` : `${precision.digits} digits`;
  return { title: `Round off the error, and keep ${kept}`, edits };
}

function canWrap(value: Expression, analysis: Analysis): boolean {
  const meaning = analysis.evaluator.meaningOf(value);
  if (value.kind === "call" && value.implicit && value.receiver && !isRepeatable(value.receiver, analysis))
    return false;
  // A fold of nothing gives nil, unless it has a start.
  const isTotal = meaning?.kind === "sum" || (meaning?.kind === "fold" && meaning.initial !== undefined);
  const isOperator =
    value.kind === "call" && value.form === "binary" && /^(arithmetic|remainder)$/.test(meaning?.kind ?? "");
  return isTotal || isOperator ? seemsNumber(value, analysis) : isSurelyNumber(value, analysis);
}

/** Rounds to the nearest integer. */
export function amountFixes(call: CallExpression, analysis: Analysis): Fix[] {
  const { flow, file, language } = analysis;
  const { remedies, everyNumberIsFloat, tieRounding } = language;
  const samples = samplesOf(call, analysis);
  // Ruby raises where it cannot round.
  if (
    !canWrap(call, analysis) ||
    (!everyNumberIsFloat && samples.some(({ double }) => !Number.isFinite(double)))
  )
    return [];
  const nearest = (double: number): number =>
    tieRounding === "half-ceiling" ? Math.round(double) : Math.sign(double) * Math.round(Math.abs(double));
  const isRight = (change: (double: number) => number): boolean =>
    samples.every(
      ({ double, paper }) => !paper || nearest(change(double)) === Number(roundToInteger(paper, tieRounding)),
    );
  const cleaning = isRight(Number)
    ? undefined
    : cleaningsOf([call], analysis).find(({ apply }) => isRight(apply));
  // An Integer would make a later division drop its remainder.
  const staysFloat =
    !everyNumberIsFloat &&
    flow
      .usesOf(call, ({ kind }) => kind === "calculated")
      .some(({ meaning }) => meaning?.kind === "division");
  const rounded = (code: Code): Code => {
    const whole = remedies.whole(cleaning?.write(code) ?? code);
    return staysFloat ? remedies.asFloat(whole) : whole;
  };
  return [{ title: "Round to a whole number", edits: [wrap(call, rounded, file)] }];
}

/** For a value that is tested for being whole. */
export function wholenessFixes(operand: Expression, analysis: Analysis): Fix[] {
  const samples = samplesOf(operand, analysis);
  const cleaning = cleaningsOf([operand], analysis).find(({ apply }) =>
    samples.every(({ double, paper }) => !paper || Number.isInteger(apply(double)) === (paper.d === 1n)),
  );
  return cleaning && isSurelyNumber(operand, analysis)
    ? [{ title: CLEANING_TITLE, edits: [wrap(operand, cleaning.write, analysis.file)] }]
    : [];
}

/** `quotient` is the logarithm of `operand` to a base. */
export function logarithmFixes(
  quotient: Expression,
  operand: Expression,
  base: number,
  analysis: Analysis,
): Fix[] {
  const { file, language } = analysis;
  if (quotient.home) return [];
  if (
    (base === 2 || base === 10) &&
    contains(quotient, operand) &&
    !language.surroundings(file).dropsComment(quotient, [operand])
  )
    return [
      {
        title: `Use Math.log${base}`,
        edits: [substitute(quotient, applied(`Math.log${base}`, codeOf(operand, file)), file)],
      },
    ];
  const cleaning = cleaningTo({ places: LOGARITHM_PLACES }, analysis);
  return cleaning ? [{ title: CLEANING_TITLE, edits: [wrap(quotient, cleaning.write, file)] }] : [];
}
