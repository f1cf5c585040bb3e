import { type Decimal, fractionToDecimal } from "../../shared/numbers/decimal";
import { type Fraction, fractionText, placesForDigits, roundToPlaces } from "../../shared/numbers/fraction";
import type { Value } from "../../shared/runtime/value";
import type { Expression, Span } from "../syntax/expression";
import type { Analysis } from "./analysis";
import { exactOf } from "./evaluation/exactValues";
import { quotation } from "./fixes/fix";

const ROUGH_DIGITS = 3;
const MOST_PAPER_DIGITS = 40;
/** Enough to differ from a double's shortest form. */
const CUT_PAPER_DIGITS = 21;
const LONGEST_VALUE = 120;

/** Three digits, with "about" in front where there are more. */
export function roughly(amount: Decimal): string {
  const rounded = amount.abs().toSignificantDigits(ROUGH_DIGITS);
  return (
    (rounded.eq(amount.abs()) ? "" : "about ") +
    (Math.abs(rounded.e) < 4 ? rounded.toFixed() : rounded.toExponential())
  );
}

/** A decimal where it ends soon, a fraction where that is short, and otherwise its first digits. */
export function fractionWords(fraction: Fraction): string {
  const decimal = fractionToDecimal(fraction);
  const spelled = (number: Decimal): string =>
    Math.abs(number.e) < MOST_PAPER_DIGITS ? number.toFixed() : number.toExponential();
  if (decimal && decimal.sd() <= MOST_PAPER_DIGITS) return spelled(decimal);
  if (!decimal && fractionText(fraction).length <= MOST_PAPER_DIGITS) return fractionText(fraction);
  const cut = fractionToDecimal(
    roundToPlaces(fraction, placesForDigits(fraction, CUT_PAPER_DIGITS), "toward-zero"),
  );
  const fixed = cut && cut.e > -7 && cut.e < CUT_PAPER_DIGITS - 1;
  const digits = fixed ? cut.toFixed(CUT_PAPER_DIGITS - 1 - cut.e) : cut?.toExponential(CUT_PAPER_DIGITS - 1);
  return (digits ?? "").replace(/(e.*)?$/, "…$1");
}

export function paperText(paper: Value, analysis: Analysis): string {
  if (paper.type === "array")
    return `[${paper.elements.map((element) => paperText(element, analysis)).join(", ")}]`;
  return paper.type === "rational" ? fractionWords(paper.value) : valueText(paper, analysis);
}

/** As the language shows it, shortened to fit a sentence. */
export function valueText(value: Value, { language }: Analysis): string {
  const text =
    value.type === "time"
      ? `a Time with nsec ${nanosecondsOf(value.subsecond)}`
      : (language.numbers.runtime.inspect(value) ?? language.numbers.runtime.typeName(value));
  return text.length > LONGEST_VALUE ? quotation(text, LONGEST_VALUE) : text;
}

export function nanosecondsOf(subsecond: Fraction): bigint {
  return (subsecond.n * 1_000_000_000n) / subsecond.d;
}

export function sourceText(span: Span, { file }: Analysis): string {
  return quotation(file.textOf(span), 60);
}

/** "19.99 * 100 is 1998.9999999999998", or for a literal its stored digits. */
export function statement(expression: Expression, analysis: Analysis): string {
  const value = analysis.evaluator.valueOf(expression);
  const source = sourceText(expression, analysis);
  const exact = expression.kind === "number" ? exactOf(value) : undefined;
  return exact
    ? `${source} is stored as ${fractionWords(exact)}`
    : `${source} is ${value ? valueText(value, analysis) : "unknown"}`;
}

/** "gives 1998, on paper 1999" */
export function contrast(expression: Expression, verb: string, analysis: Analysis): string {
  const { outcome, paper } = analysis.evaluator.evaluate(expression);
  const meant = paper ? `, on paper ${paperText(paper, analysis)}` : "";
  if (outcome.status === "unknown") return "is unknown";
  return outcome.status === "raises"
    ? `raises ${outcome.error}${meant}`
    : `${verb} ${valueText(outcome.value, analysis)}${meant}`;
}

/** ": 0.1 + 0.2 is 0.30000000000000004", where an earlier step is to blame; otherwise empty. */
export function causeOf(expression: Expression, analysis: Analysis): string {
  const { parting } = analysis.evaluator.evaluate(expression);
  return parting && parting !== expression ? `: ${statement(parting, analysis)}` : "";
}

/** As in "on line 3 of db/schema.rb". */
export function placeText(span: Span, { file }: Pick<Analysis, "file">): string {
  return `on line ${file.lineOf(span)}${span.home ? ` of ${span.home.path}` : ""}`;
}
