import { fractionToDecimal } from "../../../../shared/numbers/decimal";
import { ALWAYS_KEPT_DIGITS } from "../../../../shared/numbers/storage";
import { type CallExpression, type Expression, operandsOf } from "../../../syntax/expression";
import type { Analysis } from "../../analysis";
import { exactOf } from "../../evaluation/exactValues";
import { isPowerOfTen } from "../../flow/calculation";
import type { Use } from "../../flow/uses";
import { placesKept } from "../../library/meaning";
import { isFloatLiteral } from "../arithmetic";
import { seemsNumber } from "../certainty";
import { binary, type Code, codeOf, numeral, sent, skipsOnNil, substitute, within } from "../code";
import { conversionsMending } from "../exact/convert";
import { type Fix, quotation } from "../fix";
import { isInSight, samplesOf } from "../samples";

/** For a number that is out of sight: past any price or step, with room for amounts into the millions. */
const UNKNOWN_PLACES = 8;
const CATCHES_ERRORS = /\b(rescue\w*|ZeroDivisionError)\b/;

/** What the fix for a division of integers does, for a message. */
export function divisionRemedy(call: CallExpression, analysis: Analysis): string {
  return { float: "Use fdiv", rational: "Use quo", decimal: "Divide a BigDecimal" }[
    quotientTypeAt(call, analysis)
  ];
}

/** A quotient that is made exact or a Time, or is rounded to an integer, would only gain an error as a float. */
function quotientTypeAt(call: CallExpression, { flow }: Analysis): "float" | "rational" | "decimal" {
  const isScaling = ({ meaning }: Use): boolean => meaning?.kind === "arithmetic" && meaning.operator === "*";
  const ends = flow.usesOf(call, isScaling).filter((use) => !isScaling(use));
  const targets = ends.map(({ meaning }) =>
    meaning?.kind === "conversion"
      ? meaning.target
      : meaning?.kind === "time" || (meaning?.kind === "rounding" && placesKept(meaning) === 0)
        ? "rational"
        : "float",
  );
  if (targets.includes("decimal")) return "decimal";
  return targets.length > 0 && targets.every((target) => target === "rational") ? "rational" : "float";
}

export function divisionFixes(call: CallExpression, analysis: Analysis): Fix[] {
  const { file, flow, language } = analysis;
  const [left, right] = operandsOf(call);
  if (!left || !right || call.implicit || skipsOnNil(call, file)) return [];
  const isNeverZero =
    isInSight(right, analysis) && samplesOf(right, analysis).every(({ double }) => double !== 0);
  const raisesOnZero = !isNeverZero && file.mentions(CATCHES_ERRORS);
  const [dividend, divisor, type] = [codeOf(left, file), codeOf(right, file), quotientTypeAt(call, analysis)];
  const code =
    type === "float"
      ? language.remedies.floatDivision?.(dividend, divisor, raisesOnZero)
      : language.remedies.exactDivision?.(dividend, divisor, type);
  if (!code || language.surroundings(file).dropsComment(call, [left, right])) return [];
  const title = `Write ${quotation(code.text)}`;
  return flow
    .usesOf(call)
    .some(
      ({ kind }) => !/^(calculated|converted|rounded)$/.test(kind) && (kind !== "cut" || type !== "rational"),
    )
    ? [{ title, edits: [], refusal: "The quotient is used as an integer too." }]
    : [{ title, edits: [substitute(call, code, file)] }];
}

export function remainderFixes(call: CallExpression, analysis: Analysis): (Fix | undefined)[] {
  return [
    byWholeQuotient(call, analysis) ?? inWholeUnits(call, analysis),
    ...conversionsMending(call, operandsOf(call), analysis),
  ];
}

export function remainderRemedy(call: CallExpression, analysis: Analysis): string {
  return byWholeQuotient(call, analysis) ? "Test the rounded quotient" : "Work in whole units";
}

/** A validator gets integers too large to scale, such as timestamps, so its `value % step === 0` must test the quotient. */
function byWholeQuotient(call: CallExpression, analysis: Analysis): Fix | undefined {
  const { file, evaluator, language } = analysis;
  const [dividend, divisor] = operandsOf(call);
  const test = call.parent && evaluator.meaningOf(call.parent);
  const isTest =
    test?.kind === "comparison" &&
    /^[=!]=$/.test(test.relation) &&
    exactOf(evaluator.valueOf(test.right))?.n === 0n;
  if (!isTest || !language.everyNumberIsFloat || !dividend || !divisor || evaluator.valueOf(divisor))
    return undefined;
  const quotient = language.remedies.rounded({ digits: ALWAYS_KEPT_DIGITS })?.(
    binary(codeOf(dividend, file), "/", codeOf(divisor, file)),
  );
  if (!quotient || language.surroundings(file).dropsComment(call, [dividend, divisor])) return undefined;
  const rest = binary(quotient, "%", numeral("1"));
  return {
    title: `Test the rounded quotient: ${quotation(rest.text)}`,
    edits: [substitute(call, rest, file)],
  };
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

/** `cents * 0.01` as `cents / 100`, and `units * (1 / perCoin)` as `units / perCoin`. */
export function reciprocalFixes(call: CallExpression, analysis: Analysis): Fix[] {
  const { file, evaluator, language } = analysis;
  const divisorOf = (factor: Expression): Code | undefined => {
    const paper = exactOf(evaluator.evaluate(factor).paper);
    // A name stays in use, so that it still decides the unit.
    if (paper?.n === 1n && factor.kind !== "name" && !(factor.kind === "call" && factor.form !== "binary")) {
      const zeros = String(paper.d).length - 1;
      return numeral(
        zeros > 3 && isPowerOfTen(paper.inverse())
          ? `1e${zeros}`
          : `${paper.d}${language.everyNumberIsFloat ? "" : ".0"}`,
      );
    }
    if (paper?.n === 1n) {
      const inverse = language.remedies.whole(binary(numeral(1), "/", codeOf(factor, file)));
      return language.everyNumberIsFloat ? inverse : language.remedies.asFloat(inverse);
    }
    const meaning = evaluator.meaningOf(factor);
    const isReciprocal = meaning?.kind === "division" && exactOf(evaluator.valueOf(meaning.left))?.equals(1);
    return isReciprocal && language.everyNumberIsFloat ? codeOf(meaning.right, file) : undefined;
  };
  const [left, right] = operandsOf(call);
  if (!left || !right || call.implicit || call.form !== "binary") return [];
  const [units, divisor] = divisorOf(right) ? [left, divisorOf(right)] : [right, divisorOf(left)];
  if (!divisor || language.surroundings(file).dropsComment(call, [units])) return [];
  const code = binary(codeOf(units, file), "/", divisor);
  return [{ title: `Divide instead: ${quotation(code.text)}`, edits: [substitute(call, code, file)] }];
}
