// Mends a cut or a rounding that lands on the wrong side. What it does on paper stays as it is.
import { nearestDouble } from "../../../../shared/numbers/binaryFormat";
import { type CallExpression, definitionOf, type Expression, operandsOf } from "../../../syntax/expression";
import type { Analysis } from "../../analysis";
import type { Evaluator } from "../../evaluation/evaluator";
import { roundingsOf } from "../../evaluation/ties";
import { exactOf } from "../../evaluation/exactValues";
import { suggests } from "../../evidence";
import { isPowerOfTen } from "../../flow/calculation";
import type { Term } from "../../flow/terms";
import { WEIGHTS } from "../../flow/formula/making";
import { isTruncation, otherSide, roundingsIn } from "../../library/meaning";
import { isRepeatable, isSurelyNumber, seemsNumber, typesOf } from "../certainty";
import { binary, type Code, codeOf, numeral, sent, skipsOnNil, substitute, within, wrap } from "../code";
import { conversionsMending } from "../exact/convert";
import { type Fix, quotation } from "../fix";
import { isInSight, outcomeWith, type Sample, sampleOf, samplesOf } from "../samples";
import { cleaned, CLEANING_TITLE, cleaningsOf, restores } from "./noise";

/** Whether a change to the operand gives the result on paper for every value that it is known to take. */
type Mends = (change: (double: number) => number) => boolean;

/** Enough for the error of a few steps, and still past the digits that a double keeps. */
const WIDER_NUDGE = 1e-15;

const TITLES = { round: "Round instead of truncating", nudge: "Move the tie past its error" };

/** What a search has found to go wrong. */
export interface Witnesses {
  /** Values that the operand can take, beside those in sight. */
  samples: Sample[];
  /** The call with a constant in the place of its number of places. */
  supposedCall?: CallExpression;
}

export function roundingFixes(
  call: CallExpression,
  analysis: Analysis,
  witnesses?: Witnesses,
): (Fix | undefined)[] {
  const operands = operandsRoundedBy(call, analysis);
  // An exact type would be made a float again for a call whose places are not known.
  const converts = operands.length > 0 && (witnesses?.supposedCall ?? call) === call;
  return [
    ...plainFixes(call, analysis, witnesses),
    ...(converts ? conversionsMending(call, operands, analysis) : []),
  ];
}

/** What the first of the fixes for a rounding does, for a message. */
export function roundingRemedy(call: CallExpression, analysis: Analysis, witnesses?: Witnesses): string {
  return (
    plainFixes(call, analysis, witnesses).find(Boolean)?.title ??
    `Use ${analysis.language.numbers.words.decimalClass}`
  );
}

/** The same for a cut. `undefined` where only an exact type mends it, or nothing does. */
export function cutRemedy(call: CallExpression, analysis: Analysis): string | undefined {
  const title = plainFixes(call, analysis).find(Boolean)?.title;
  if (title === TITLES.round) return "Round instead";
  return (
    title && (title === CLEANING_TITLE ? "Round off the error before the cut" : "Multiply before dividing")
  );
}

/** Takes the error off `operand`, whatever is then done with it. `traced` is its formula, whose value `supposed` knows. */
export function errorFixes(
  operand: Expression,
  traced: Expression,
  supposed: Evaluator,
  analysis: Analysis,
): Fix[] {
  const { file } = analysis;
  const witness = sampleOf({ expression: traced }, { ...analysis, evaluator: supposed });
  const samples = [witness, ...samplesOf(operand, analysis)];
  const cleaning = cleaningsOf([operand], analysis).find((each) =>
    samples.every((sample) => restores(each, sample)),
  );
  if (!cleaning || operand.home || skipsOnNil(operand, file) || !isSurelyNumber(operand, analysis)) return [];
  return [{ title: CLEANING_TITLE, edits: [wrap(operand, cleaning.write, file)] }];
}

function operandsRoundedBy(call: CallExpression, analysis: Analysis): Expression[] {
  const meaning = analysis.evaluator.meaningOf(call);
  const rounded = roundingsIn(meaning).map(({ operand }) => operand);
  const operands =
    meaning?.kind === "conversion"
      ? [meaning.operand]
      : rounded.length > 0
        ? rounded
        : operandsOf(call).slice(0, 1);
  return !operands[0] || call.implicit || typesOf(operands[0], analysis).has("decimal") ? [] : operands;
}

function plainFixes(call: CallExpression, analysis: Analysis, witnesses?: Witnesses): (Fix | undefined)[] {
  const meaning = analysis.evaluator.meaningOf(call);
  const [operand, another] = operandsRoundedBy(call, analysis);
  if (!operand || another) return [];
  const samples = [...(witnesses?.samples ?? []), ...samplesOf(operand, analysis)];
  // A number format rounds the digits that a float prints, so these need only be the right ones.
  const mends: Mends = (change) =>
    samples.every((sample) => {
      if (meaning?.kind === "display")
        return !sample.paper || change(sample.double) === nearestDouble(sample.paper);
      const outcome = outcomeWith(
        witnesses?.supposedCall ?? call,
        operand,
        sample,
        change(sample.double),
        analysis,
      );
      return (
        outcome === "right" || !Number.isFinite(sample.double) || (outcome === "as before" && !sample.paper)
      );
    });
  const isCut = meaning?.kind === "conversion" || (meaning?.kind === "rounding" && isTruncation(meaning));
  return isCut
    ? [
        roundInstead(call, operand, mends, analysis),
        multiplyFirst(operand, analysis) ?? cleanFirst(call, operand, mends, analysis),
      ]
    : [cleanFirst(call, operand, mends, analysis) ?? nudge(call, operand, mends, analysis)];
}

function roundInstead(
  call: CallExpression,
  operand: Expression,
  mends: Mends,
  analysis: Analysis,
): Fix | undefined {
  const { file, flow, language, evaluator } = analysis;
  const mustBeWhole = evaluator.meaningOf(call)?.kind === "conversion";
  const isMinorUnits = suggests(flow.nameGivenTo(call) ?? "", "minor-units");
  const isWhole = (term: Term): boolean =>
    term.kind === "constant"
      ? (exactOf(evaluator.evaluate(term.expression).paper)?.d ?? 1n) === 1n
      : mustBeWhole || scalesToWhole(term, isMinorUnits, analysis);
  // A function that is given only whole amounts today may still mean its floor.
  const isMeant =
    evaluator.valueOf(operand) !== undefined || isMinorUnits || mustBeWhole || !isInSight(operand, analysis);
  const isRatio = quotientIn(operand, analysis) !== undefined;
  if (!isMeant || isRatio || !flow.termsOf(operand).every(isWhole) || !mends(Math.round)) return undefined;
  if (language.surroundings(file).dropsComment(call, [operand]) || !seemsNumber(operand, analysis))
    return undefined;
  return {
    title: TITLES.round,
    edits: [substitute(call, language.remedies.roundInstead(call, operand, analysis), file)],
  };
}

/** An amount times a power of ten, which has no more places than that takes away or is called cents. */
function scalesToWhole(term: Term, isMinorUnits: boolean, { evaluator }: Analysis): boolean {
  const factors = term.kind === "operation" && term.operator === "*" ? term.operands : [];
  const amount = factors.find((factor) => factor.kind === "input");
  const scale = factors.find((factor) => factor.kind === "constant");
  const power = scale && exactOf(evaluator.valueOf(scale.expression));
  if (!amount || !power || !isPowerOfTen(power)) return false;
  const places = amount.bounds?.places;
  return places === undefined ? isMinorUnits : power.gte(10 ** places);
}

function quotientIn(
  operand: Expression,
  { evaluator }: Analysis,
): { product: Expression; quotient: CallExpression; factor: Expression } | undefined {
  const product = definitionOf(operand);
  const meaning = evaluator.meaningOf(product);
  if (meaning?.kind !== "arithmetic" || meaning.operator !== "*" || product.home) return undefined;
  const quotient = [meaning.left, meaning.right].find(
    (side) => evaluator.meaningOf(side)?.kind === "division",
  );
  return quotient?.kind === "call" ? { product, quotient, factor: otherSide(meaning, quotient) } : undefined;
}

/** `a / b * c` becomes `a * c / b`, which for whole numbers rounds once, and so is whole wherever it is on paper. */
function multiplyFirst(operand: Expression, analysis: Analysis): Fix | undefined {
  const { file, flow, language } = analysis;
  const { product, quotient, factor } = quotientIn(operand, analysis) ?? {};
  const [dividend, divisor] = quotient ? operandsOf(quotient) : [];
  if (product !== operand || !quotient || !factor || !dividend || !divisor) return undefined;
  const parts = [dividend, factor, divisor];
  const isWhole = (part: Expression): boolean =>
    samplesOf(part, analysis).every(({ double }) => Number.isSafeInteger(double) || Number.isNaN(double)) &&
    flow
      .termsOf(part)
      .every(
        (term) =>
          term.kind === "constant" || term.weight < WEIGHTS.inexact || isConvertedCount(part, analysis),
      );
  if (skipsOnNil(product, file) || skipsOnNil(quotient, file)) return undefined;
  const changesOrder = !isRepeatable(factor, analysis) && !isRepeatable(divisor, analysis);
  if (
    !parts.every(isWhole) ||
    changesOrder ||
    [...typesOf(quotient, analysis)].some((type) => type !== "float")
  )
    return undefined;
  if (language.surroundings(file).dropsComment(product, parts)) return undefined;
  const [first, second] = quotient.start < factor.start ? [dividend, factor] : [factor, dividend];
  const top = binary(codeOf(first, file), "*", codeOf(second, file));
  const bottom = codeOf(divisor, file);
  const code =
    quotient.form === "binary"
      ? binary(top, "/", bottom)
      : sent(top, `${quotient.name}(${within(bottom, "logical")})`);
  return { title: `Multiply first: ${quotation(code.text)}`, edits: [substitute(product, code, file)] };
}

/** `total.to_f`, which only keeps a division from being one of integers. */
function isConvertedCount(part: Expression, analysis: Analysis): boolean {
  const meaning = analysis.evaluator.meaningOf(part);
  if (meaning?.kind !== "conversion" || analysis.language.everyNumberIsFloat) return false;
  return [...typesOf(meaning.operand, analysis)].every((type) => type === "integer");
}

function cleanFirst(
  call: CallExpression,
  operand: Expression,
  mends: Mends,
  analysis: Analysis,
): Fix | undefined {
  const cleaning = cleaningsOf([operand], analysis).find(({ apply }) => mends(apply));
  if (!cleaning || typesOf(operand, analysis).has("text")) return undefined;
  const { file, language } = analysis;
  const { precision } = cleaning;
  const isReceiver = call.receiver === operand;
  const chained =
    isReceiver && "places" in precision
      ? language.remedies.cleanedReceiver?.(call, precision.places, analysis)
      : undefined;
  if (chained) return { title: CLEANING_TITLE, edits: [substitute(call, chained, file)] };
  if (isReceiver && skipsOnNil(call, file)) return undefined;
  const edit = wrap(operand, (code) => cleaned(operand, code, cleaning, analysis), file);
  return { title: CLEANING_TITLE, edits: [edit] };
}

/** A tie that is stored just short of itself is moved just past, away from zero. */
function nudge(call: CallExpression, operand: Expression, mends: Mends, analysis: Analysis): Fix | undefined {
  const { file, evaluator, language } = analysis;
  if (roundingsOf(call, evaluator).some(({ mode }) => mode !== "half-up") || !seemsNumber(operand, analysis))
    return undefined;
  if (skipsOnNil(call, file)) return undefined;
  // Values out of sight may have a larger error than any that was tried.
  const size = (isInSight(operand, analysis) ? [Number.EPSILON, WIDER_NUDGE] : [WIDER_NUDGE]).find((each) =>
    mends((double) => double * (1 + each)),
  );
  if (size === undefined) return undefined;
  const factor = binary(numeral(1), "+", numeral(size === Number.EPSILON ? language.remedies.epsilon : size));
  return {
    title: TITLES.nudge,
    edits: [wrap(operand, (code: Code) => binary(code, "*", factor), file)],
  };
}
