import { fractionToDecimal } from "../../../../shared/numbers/decimal";
import { type CallExpression, type Expression, operandsOf } from "../../../syntax/expression";
import type { Analysis } from "../../analysis";
import { isFloatLiteral } from "../arithmetic";
import { seemsNumber } from "../certainty";
import { binary, type Code, codeOf, numeral, sent, skipsOnNil, substitute, within } from "../code";
import { conversionsMending } from "../exact/convert";
import { type Fix, quotation } from "../fix";
import { isInSight, samplesOf } from "../samples";

/** For a number that is out of sight: past any price or step, with room for amounts into the millions. */
const UNKNOWN_PLACES = 8;
const CATCHES_ERRORS = /\b(rescue\w*|ZeroDivisionError)\b/;

export function divisionFixes(call: CallExpression, analysis: Analysis): Fix[] {
  const { file, flow, language } = analysis;
  const [left, right] = operandsOf(call);
  if (!left || !right || call.implicit || skipsOnNil(call, file)) return [];
  const isNeverZero =
    isInSight(right, analysis) && samplesOf(right, analysis).every(({ double }) => double !== 0);
  const raisesOnZero = !isNeverZero && file.mentions(CATCHES_ERRORS);
  const code = language.remedies.floatDivision?.(codeOf(left, file), codeOf(right, file), raisesOnZero);
  if (!code || language.surroundings(file).dropsComment(call, [left, right])) return [];
  const title = `Write ${quotation(code.text)}`;
  return flow.usesOf(call).some(({ kind }) => !/^(calculated|converted|rounded)$/.test(kind))
    ? [{ title, edits: [], refusal: "The quotient is used as an integer too." }]
    : [{ title, edits: [substitute(call, code, file)] }];
}

export function remainderFixes(call: CallExpression, analysis: Analysis): (Fix | undefined)[] {
  return [inWholeUnits(call, analysis), ...conversionsMending(call, operandsOf(call), analysis)];
}

/** `price % 0.05` as `round(price * 100) % 5 / 100`. */
function inWholeUnits(call: CallExpression, analysis: Analysis): Fix | undefined {
  const { file, evaluator, language } = analysis;
  const { remedies, everyNumberIsFloat, coercesOperands } = language;
  const [dividend, divisor] = operandsOf(call);
  if (!dividend || !divisor || language.surroundings(file).dropsComment(call, [dividend, divisor]))
    return undefined;
  if (skipsOnNil(call, file)) return undefined;
  const places = placesOf([dividend, divisor], analysis);
  if (
    places === undefined ||
    (!coercesOperands && ![dividend, divisor].every((side) => seemsNumber(side, analysis)))
  )
    return undefined;
  const scale = numeral(places > 3 ? `1e${places}` : `${10 ** places}${everyNumberIsFloat ? "" : ".0"}`);
  const scaled = (side: Expression): Code => {
    if (isFloatLiteral(side)) return numeral(side.literal.written.times(`1e${places}`).toFixed());
    const product = binary(codeOf(side, file), "*", scale);
    // Ruby's `round` raises on NaN unless it keeps a place, and its integers on a zero divisor.
    const staysFloat =
      !everyNumberIsFloat &&
      !(
        isInSight(side, analysis) &&
        samplesOf(side, analysis).every(
          ({ double }) => Number.isFinite(double) && (side === dividend || double !== 0),
        )
      );
    return (staysFloat && remedies.rounded({ places: 1 })?.(product)) || remedies.whole(product);
  };
  const [top, bottom] = [scaled(dividend), scaled(divisor)];
  const whole =
    call.form === "binary"
      ? binary(top, call.name, bottom)
      : sent(top, `${call.name}(${within(bottom, "logical")})`);
  const result =
    evaluator.meaningOf(call)?.kind === "remainder"
      ? binary(whole, "/", scale)
      : (remedies.withRestDivided?.(call, whole, scale) ?? whole);
  if (call.implicit && dividend.kind !== "name") return undefined;
  return { title: `Work in whole units: ${quotation(result.text)}`, edits: [substitute(call, result, file)] };
}

/** The decimal places that make every value whole, where a float still holds the results exactly. */
function placesOf(values: Expression[], analysis: Analysis): number | undefined {
  // A calculation on what is out of sight may have any number of places.
  if (values.some((value) => analysis.flow.termsOf(value).some(({ kind }) => kind === "operation")))
    return undefined;
  const samples = values
    .flatMap((value) => samplesOf(value, analysis))
    .filter(({ double }) => Number.isFinite(double));
  const counts = samples.map(({ paper }) => (paper && fractionToDecimal(paper)?.decimalPlaces()) ?? Infinity);
  const isConstant = values.every((value) => analysis.evaluator.valueOf(value));
  const fitting = (places: number): boolean =>
    samples.every(({ double }) => Math.abs(double) * 10 ** places < 2 ** 50);
  return [Math.max(isConstant ? 1 : UNKNOWN_PLACES, ...counts), Math.max(1, ...counts)].find(
    (places) => places <= 22 && fitting(places),
  );
}
