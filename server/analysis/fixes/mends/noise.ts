// Rounding that takes a float's error off, and leaves every digit that it has on paper.
import { nearestDouble } from "../../../../shared/numbers/binaryFormat";
import { fractionToDecimal } from "../../../../shared/numbers/decimal";
import { ALWAYS_KEPT_DIGITS } from "../../../../shared/numbers/storage";
import type { Expression } from "../../../syntax/expression";
import type { Analysis } from "../../analysis";
import { partsOf, type Term } from "../../flow/terms";
import type { Precision } from "../../library/meaning";
import { isSurelyNumber } from "../certainty";
import type { Code } from "../code";
import { digitsOf } from "../exact/precision";
import { type Sample, sampleOf } from "../samples";

/** The first is past any written decimal, and short of the error in any amount under ten million. */
const PLACES = [8, 10, 6, 12, 4, 14, 2];
const PLACES_OF_PRICE = 2;

export interface Cleaning {
  precision: Precision;
  apply(double: number): number;
  write(code: Code): Code;
}

export function cleaningTo(precision: Precision, { language }: Analysis): Cleaning | undefined {
  const write = language.remedies.rounded(precision);
  const apply = (double: number): number =>
    Number("places" in precision ? double.toFixed(precision.places) : double.toPrecision(precision.digits));
  return write && { precision, apply, write };
}

export const CLEANING_TITLE = "Round off the error first";

/**
 * The ways to take the error off these values, best first. Where the result `isShown`, each of its digits counts, and
 * no number of places suits every sum: 0.5 + 0.000021000125 has twelve.
 */
export function cleaningsOf(values: Expression[], analysis: Analysis, isShown = false): Cleaning[] {
  const places = PLACES.map((count) => ({ places: count }));
  const digits = [{ digits: ALWAYS_KEPT_DIGITS }, { digits: ALWAYS_KEPT_DIGITS - 3 }];
  // A product's error is in proportion to it, while a difference may be far smaller than its operands.
  const cancelling = isShown ? /^[-%m]/ : /^[-+%m]/;
  const subtracts = (term: Term): boolean => {
    const meaning = term.kind === "input" ? undefined : analysis.evaluator.meaningOf(term.expression);
    const isNegative = term.kind === "constant" && sampleOf(term, analysis).double < 0;
    // The errors of a long list add up to more than the last digit.
    const isLong = term.kind === "operation" && (term.isAccumulated === true || term.operator === "negation");
    return (
      (meaning !== undefined && "operator" in meaning && cancelling.test(meaning.operator)) ||
      (isShown && (isNegative || isLong)) ||
      partsOf(term).some(subtracts)
    );
  };
  const byPlaces = values.some((value) => analysis.flow.termsOf(value).some(subtracts));
  return (byPlaces ? [...places, ...digits] : [...digits, ...places]).flatMap(
    (precision) => cleaningTo(precision, analysis) ?? [],
  );
}

/** For a value that the code around it would have taken as a number, were it nil or text. */
export function cleaned(value: Expression, code: Code, cleaning: Cleaning, analysis: Analysis): Code {
  return cleaning.write(isSurelyNumber(value, analysis) ? code : analysis.language.remedies.asFloat(code));
}

/** It gives the double nearest to the value on paper, or changes nothing. */
export function restores(cleaning: Cleaning, { double, paper }: Sample): boolean {
  const result = cleaning.apply(double);
  return paper && Number.isFinite(double)
    ? result === nearestDouble(paper) && Object.is(result, -0) === Object.is(double, -0)
    : Object.is(result, double);
}

/** How many decimal places a result has on paper, where each input has those of a price unless the code says more. */
export function placesOnPaper(term: Term, analysis: Analysis): number {
  if (term.kind === "input")
    return term.type === "integer" || /whole|count|scale/.test(term.shown ?? "")
      ? 0
      : (term.bounds?.places ?? PLACES_OF_PRICE);
  if (term.kind === "constant") return digitsOf(term, analysis)?.decimalPlaces() ?? 0;
  const counts = term.operands.map((operand) => placesOnPaper(operand, analysis));
  const [first = 0, second = 0] = counts;
  const right = term.operands[1] && sampleOf(term.operands[1], analysis).paper;
  if (term.operator === "*") return first + second;
  if (term.operator === "**") return first * Math.abs(Number(right ?? 1));
  return term.operator === "/" && right && right.n !== 0n
    ? first + (fractionToDecimal(right.inverse())?.decimalPlaces() ?? 0)
    : Math.max(...counts);
}
