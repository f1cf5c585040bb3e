import { fractionToDecimal } from "../../../../shared/numbers/decimal";
import { ALWAYS_KEPT_DIGITS } from "../../../../shared/numbers/storage";
import { type CallExpression, type Expression, operandsOf } from "../../../syntax/expression";
import type { Analysis } from "../../analysis";
import { exactOf } from "../../evaluation/exactValues";
import { otherSide } from "../../library/meaning";
import { isFloatLiteral } from "../arithmetic";
import { isRepeatable, seemsNumber } from "../certainty";
import { binary, type Code, codeOf, numeral, sent, skipsOnNil, substitute, within } from "../code";
import { conversionsMending } from "../exact/convert";
import { type Fix, quotation } from "../fix";
import { isInSight, samplesOf } from "../samples";

/** For a number that is out of sight: past any price or step, with room for amounts into the millions. */
const UNKNOWN_PLACES = 8;

interface Remainder {
  call: CallExpression;
  dividend: Expression;
  divisor: Expression;
}

export interface RemainderMend {
  /** For the message, such as "Work in whole units". */
  remedy: string;
  fixes: () => (Fix | undefined)[];
}

export function mendOfRemainder(call: CallExpression, analysis: Analysis): RemainderMend {
  const [remedy, rewrite] = rewriteFor(call, analysis);
  const inFloats = (): Fix | undefined => {
    const { file, language } = analysis;
    const [dividend, divisor] = operandsOf(call);
    if (!dividend || !divisor || skipsOnNil(call, file) || (call.implicit && dividend.kind !== "name"))
      return undefined;
    const sides = [dividend, divisor];
    const areNumbers = language.coercesOperands || sides.every((side) => seemsNumber(side, analysis));
    if (!areNumbers || language.surroundings(file).dropsComment(call, sides)) return undefined;
    const code = rewrite?.({ call, dividend, divisor }, analysis);
    return code && { title: `${remedy}: ${quotation(code.text)}`, edits: [substitute(call, code, file)] };
  };
  return { remedy, fixes: () => [inFloats(), ...conversionsMending(call, operandsOf(call), analysis)] };
}

type Rewrite = (remainder: Remainder, analysis: Analysis) => Code | undefined;

/** With a step such as 1 or 0.5 the code works at any size, and scaling a timestamp by 1e8 would break it. */
function rewriteFor(call: CallExpression, analysis: Analysis): [remedy: string, rewrite?: Rewrite] {
  const { evaluator, language } = analysis;
  const [dividend, divisor] = operandsOf(call);
  const isInexact = (step: Expression): boolean =>
    isInSight(step, analysis) &&
    samplesOf(step, analysis).every(({ paper }) => paper && (paper.d & (paper.d - 1n)) !== 0n);
  if (!dividend || !divisor || isInSight(dividend, analysis)) return ["Work in whole units", inWholeUnits];
  const isRemainder = evaluator.meaningOf(call)?.kind === "remainder";
  const test = call.parent && evaluator.meaningOf(call.parent);
  const isTestedForZero =
    test?.kind === "comparison" &&
    /^[=!]=$/.test(test.relation) &&
    exactOf(evaluator.valueOf(otherSide(test, call)))?.n === 0n;
  // The quotient keeps its 15 digits at any size, while whole units run out in the tens of millions.
  if (isRemainder && isTestedForZero && language.everyNumberIsFloat)
    return ["Test the rounded quotient", byRoundedQuotient];
  if (isInexact(divisor)) return ["Work in whole units", inWholeUnits];
  return isRemainder ? ["Round the remainder and take it again", byRoundedRest] : ["Use an exact type"];
}

/** `value % step` as `Number((value / step).toPrecision(15)) % 1`, which is zero for the same values. */
function byRoundedQuotient({ dividend, divisor }: Remainder, { file, language }: Analysis): Code | undefined {
  const quotient = language.remedies.rounded({ digits: ALWAYS_KEPT_DIGITS })?.(
    binary(codeOf(dividend, file), "/", codeOf(divisor, file)),
  );
  return quotient && binary(quotient, "%", numeral("1"));
}

/** `value % step` as `(value % step).round(8) % step`: almost a full step is rounded up to one, which leaves nothing. */
function byRoundedRest({ call, dividend, divisor }: Remainder, analysis: Analysis): Code | undefined {
  const { file, language } = analysis;
  const places = placesOf([dividend, divisor], analysis);
  if (places === undefined || !isRepeatable(divisor, analysis)) return undefined;
  const step = codeOf(divisor, file);
  const rest = language.remedies.rounded({ places })?.(spelledLike(call, codeOf(dividend, file), step));
  return rest && spelledLike(call, rest, step);
}

function spelledLike(call: CallExpression, dividend: Code, divisor: Code): Code {
  return call.form === "binary"
    ? binary(dividend, call.name, divisor)
    : sent(dividend, `${call.name}(${within(divisor, "logical")})`);
}

/** `price % 0.05` as `round(price * 100) % 5 / 100`. */
function inWholeUnits({ call, dividend, divisor }: Remainder, analysis: Analysis): Code | undefined {
  const { file, evaluator, language } = analysis;
  const { remedies, everyNumberIsFloat } = language;
  const places = placesOf([dividend, divisor], analysis);
  if (places === undefined) return undefined;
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
  const whole = spelledLike(call, scaled(dividend), scaled(divisor));
  return evaluator.meaningOf(call)?.kind === "remainder"
    ? binary(whole, "/", scale)
    : (remedies.withRestDivided?.(call, whole, scale) ?? whole);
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
