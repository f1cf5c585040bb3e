import { type CallExpression, type Expression, operandsOf } from "../../../syntax/expression";
import type { Analysis } from "../../analysis";
import { exactOf } from "../../evaluation/exactValues";
import { isPowerOfTen } from "../../flow/calculation";
import type { Use } from "../../flow/uses";
import { placesKept } from "../../library/meaning";
import { binary, type Code, codeOf, numeral, skipsOnNil, substitute } from "../code";
import { type Fix, quotation } from "../fix";
import { isInSight, samplesOf } from "../samples";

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
  const ends = flow.endsOf(call, isScaling);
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
