import type { Decimal } from "../../shared/numbers/decimal";
import type { Fraction } from "../../shared/numbers/fraction";
import type { Value } from "../../shared/runtime/value";
import type { Expression, Span } from "../syntax/expression";
import type { Analysis } from "./analysis";
import { exactOf } from "./evaluation/exactValues";
import { quotation } from "./fixes/fix";
import { fractionWords } from "./fractionWords";

export { fractionWords };

const ROUGH_DIGITS = 3;
const LONGEST_VALUE = 120;
const LONGEST_CODE = 60;

/** Three digits, with "about" in front where there are more. */
export function roughly(amount: Decimal): string {
  const rounded = amount.abs().toSignificantDigits(ROUGH_DIGITS);
  return (
    (rounded.eq(amount.abs()) ? "" : "about ") +
    (Math.abs(rounded.e) < 4 ? rounded.toFixed() : rounded.toExponential())
  );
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

/** On one line, and `undefined` where it is too long for a sentence. */
export function shortCode(span: Span, { file }: Pick<Analysis, "file">): string | undefined {
  // Indentation may be most of it.
  const code = span.end - span.start > 10 * LONGEST_CODE ? undefined : file.textOf(span).replace(/\s+/g, " ");
  return code !== undefined && code.length <= LONGEST_CODE ? code : undefined;
}

/** Code that is too long is never clipped: words stand in for it. */
export function sourceText(span: Span, analysis: Analysis): string {
  const kind = "kind" in span ? span.kind : undefined;
  return (
    shortCode(span, analysis) ??
    (kind === "number" ? "this number" : kind === "value" ? "this text" : "the result")
  );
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
