// Mends a comparison, and keeps what it does with NaN, nil and text.
import { leadingPowerOfTen } from "../../../../shared/numbers/fraction";
import { type CallExpression, definitionOf, type Expression, operandsOf } from "../../../syntax/expression";
import type { Analysis } from "../../analysis";
import { exactOf } from "../../evaluation/exactValues";
import { isConstant } from "../../flow/calculation";
import type { Term } from "../../flow/terms";
import type { Comparison } from "../../library/meaning";
import { isArithmetic } from "../arithmetic";
import { isRepeatable, isSurelyNumber, seemsNumber, typesOf } from "../certainty";
import { binary, type Code, codeOf, not, numeral, substitute, within, wrap } from "../code";
import { conversionsMending } from "../exact/convert";
import { type Fix, quotation } from "../fix";
import { isNoisy, type Sample, sampleOf } from "../samples";
import { CLEANING_TITLE, cleaningsOf } from "./noise";

type Pair = [Sample, Sample];

/** Far above the error of a sum of everyday amounts, and far below any digit that matters. */
const USUAL_POWER = -9;
/** Some 45 times the gap between doubles, in proportion. */
const RELATIVE_POWER = -14;
/** How far from the usual power the values in sight may move a tolerance. */
const FURTHEST_POWER = 40;

/** `power` is of the absolute part. The part in proportion to one side is for numbers of unknown size. */
interface Tolerance {
  power: number;
  relativeTo?: Expression | undefined;
}

export function comparisonFixes(call: CallExpression, analysis: Analysis): (Fix | undefined)[] {
  const comparison = analysis.evaluator.meaningOf(call);
  if (comparison?.kind !== "comparison") return [];
  const { left, right, matcher } = comparison;
  const pairs = pairsOf(call, [left, right], analysis);
  return [
    withinTolerance(call, comparison, pairs, analysis) ?? roundSides(comparison, pairs, analysis),
    ...(matcher || call.implicit ? [] : conversionsMending(call, [left, right], analysis)),
  ];
}

export function nanFixes(call: CallExpression, subject: Expression, analysis: Analysis): Fix[] {
  const { file, evaluator, language } = analysis;
  const comparison = evaluator.meaningOf(call);
  if (
    comparison?.kind !== "comparison" ||
    comparison.matcher ||
    call.implicit ||
    !/^[=!]=/.test(comparison.relation)
  )
    return [];
  const test = language.remedies.isNaN(subject, analysis);
  const code = comparison.relation === "!=" ? not(test) : test;
  return [{ title: `Write ${quotation(code.text)}`, edits: [substitute(call, code, file)] }];
}

/** Puts a tolerance that suits the sides in the place of EPSILON. */
export function epsilonFixes(
  call: CallExpression,
  sides: [Expression, Expression],
  analysis: Analysis,
): Fix[] {
  const { evaluator, file } = analysis;
  const limit = operandsOf(call).find((side) => evaluator.meaningOf(definitionOf(side))?.kind === "limit");
  const mayRepeat = sides.every((side) => call.start <= side.start && side.end <= call.end);
  const tolerance = toleranceFor(sides, pairsOf(call, sides, analysis), mayRepeat, analysis);
  if (!limit || !tolerance) return [];
  return [
    { title: titleOf(tolerance), edits: [substitute(limit, toleranceCode(tolerance, analysis), file)] },
  ];
}

/** The values in sight that the two sides take together. */
function pairsOf(call: CallExpression, sides: [Expression, Expression], analysis: Analysis): Pair[] {
  return analysis.flow
    .calculationsOf(call, sides)
    .filter(isConstant)
    .flatMap(({ operands: [left, right] }): Pair[] =>
      left && right ? [[sampleOf(left, analysis), sampleOf(right, analysis)]] : [],
    );
}

function toleranceFor(
  sides: Expression[],
  pairs: Pair[],
  mayRepeat: boolean,
  analysis: Analysis,
): Tolerance | undefined {
  const size = sides.map((side) => exactOf(analysis.evaluator.evaluate(side).paper)).find(Boolean);
  const leading = size && size.n !== 0n ? leadingPowerOfTen(size) : 0;
  const usual = leading < -3 ? leading + USUAL_POWER : Math.max(leading + RELATIVE_POWER, USUAL_POWER);
  const relativeTo =
    size || !mayRepeat
      ? undefined
      : sides
          .filter((side) => isRepeatable(side, analysis))
          .sort((a, b) => a.end - a.start - (b.end - b.start))[0];
  const tells = (power: number): boolean =>
    pairs.every((pair) => {
      const [left, right] = pair;
      const proportion = relativeTo
        ? Math.abs(pair[relativeTo === sides[0] ? 0 : 1].double) * 10 ** RELATIVE_POWER
        : 0;
      const isClose = Math.abs(left.double - right.double) < 10 ** power + proportion;
      return (
        isClose ===
        (left.paper && right.paper ? left.paper.equals(right.paper) : left.double === right.double)
      );
    });
  for (let distance = 0; distance <= FURTHEST_POWER; distance++) {
    const power = [usual - distance, usual + distance].find(tells);
    if (power !== undefined) return { power, relativeTo };
  }
  return undefined;
}

function toleranceCode({ power, relativeTo }: Tolerance, { file, language }: Analysis): Code {
  const absolute = numeral(`1e${power}`);
  const size = relativeTo && language.remedies.magnitude(codeOf(relativeTo, file));
  return size ? binary(absolute, "+", binary(numeral(`1e${RELATIVE_POWER}`), "*", size)) : absolute;
}

function titleOf({ power, relativeTo }: Tolerance): string {
  return `Compare within 1e${power}${relativeTo ? ", or more for large numbers" : ""}`;
}

export function withinTolerance(
  call: CallExpression,
  comparison: Comparison,
  pairs: Pair[],
  analysis: Analysis,
): Fix | undefined {
  const { file, language } = analysis;
  const { left, right, relation, matcher, matchesNaN } = comparison;
  const sides = [left, right];
  if (call.implicit || relation === "<=>" || (!matcher && (matchesNaN || call.form !== "binary")))
    return undefined;
  if (!matcher && language.surroundings(file).dropsComment(call, sides)) return undefined;
  const isEquality = /^[=!]=/.test(relation);
  if (matcher && !isEquality) return undefined;
  const isNumber = (side: Expression): boolean =>
    isArithmetic(side) ? seemsNumber(side, analysis) : isSurelyNumber(side, analysis);
  const [doubted, another] = matcher ? [] : sides.filter((side) => !isNumber(side));
  // JavaScript's `==` reads text as a number, and nil as equal to no number.
  const isLoose = language.coercesOperands && call.name.length === 2;
  if (
    isEquality
      ? another || (doubted && (isLoose || !canBeTested(doubted, analysis)))
      : !sides.every((side) => isOrdered(side, analysis))
  )
    return undefined;
  const tolerance = toleranceFor(sides, pairs, !matcher, analysis);
  if (!tolerance) return undefined;
  const [first, second] = [codeOf(left, file), codeOf(right, file)];
  const difference = binary(first, "-", second);
  const margin = toleranceCode(tolerance, analysis);
  const near = binary(language.remedies.magnitude(difference), "<", margin);
  const replacing = (test: Code): Fix => ({
    title: titleOf(tolerance),
    edits: [substitute(call, test, file)],
  });
  if (matcher) {
    const test = relation === "==" ? near : not(near);
    return language.remedies.closeToMatcher(call, comparison, tolerance.power, test, analysis);
  }
  // A margin that grows with one side is infinite with it, so the test must take the margin itself in.
  if (relation === "<") return replacing(binary(difference, "<=", negative(margin)));
  if (relation === ">") return replacing(binary(difference, ">=", margin));
  const close = !isEquality
    ? binary(difference, relation.charAt(0), relation === "<=" ? margin : negative(margin))
    : doubted
      ? binary(language.remedies.isNumber(codeOf(doubted, file), analysis), "&&", near)
      : near;
  const asWritten = (test: Code): Fix => replacing(relation === "!=" ? not(test) : test);
  if (sides.some((side) => staysFinite(side, analysis))) return asWritten(close);
  // Two infinities are equal, but their difference is NaN.
  if (sides.every((side) => isRepeatable(side, analysis)))
    return asWritten(binary(binary(first, call.name.replace("!", "="), second), "||", close));
  const absolute = isEquality ? undefined : toleranceFor(sides, pairs, false, analysis);
  if (!absolute) return undefined;
  const eased = toleranceCode(absolute, analysis);
  const test =
    relation === "<="
      ? binary(binary(first, "-", eased), "<=", second)
      : binary(first, ">=", binary(second, "-", eased));
  return { title: titleOf(absolute), edits: [substitute(call, test, file)] };
}

function staysFinite(side: Expression, analysis: Analysis): boolean {
  const isBounded = (term: Term): boolean =>
    term.kind === "constant"
      ? Number.isFinite(sampleOf(term, analysis).double)
      : term.kind === "input"
        ? term.type === "integer" || term.bounds?.places !== undefined || term.shown === "count"
        : term.operands.every(isBounded) && (term.operator !== "/" || term.operands[1]?.kind === "constant");
  return analysis.flow.termsOf(side).every(isBounded);
}

/** A compiler carries the result of a test over only to a name or a path of properties. */
function canBeTested(side: Expression, analysis: Analysis): boolean {
  if (!analysis.language.narrowsTypes) return isRepeatable(side, analysis);
  const owner = side.kind === "call" && side.form === "property" ? side.receiver : undefined;
  return owner ? canBeTested(owner, analysis) : side.kind === "name" || analysis.file.textOf(side) === "this";
}

/** What `<` takes as a number, `-` does too. */
function isOrdered(side: Expression, analysis: Analysis): boolean {
  const types = typesOf(side, analysis);
  return !types.has("time") && !(analysis.language.everyNumberIsFloat && types.has("integer"));
}

function negative(margin: Code): Code {
  return { text: `-${within(margin, "primary")}`, rank: "prefix" };
}

/** It keeps the operator, and so all that the operator does with what is no finite number. */
function roundSides({ left, right }: Comparison, pairs: Pair[], analysis: Analysis): Fix | undefined {
  const noisy = [left, right].filter((side) => isNoisy(side, analysis));
  if (noisy.length === 0 || !noisy.every((side) => isSurelyNumber(side, analysis))) return undefined;
  const cleaning = cleaningsOf(noisy, analysis).find(({ apply }) =>
    pairs.every(([first, second]) => {
      const [a, b] = [
        noisy.includes(left) ? apply(first.double) : first.double,
        noisy.includes(right) ? apply(second.double) : second.double,
      ];
      return (
        !first.paper || !second.paper || Math.sign(a - b) === Math.sign(first.paper.compare(second.paper))
      );
    }),
  );
  return (
    cleaning && {
      title: CLEANING_TITLE,
      edits: noisy.map((side) => wrap(side, cleaning.write, analysis.file)),
    }
  );
}
