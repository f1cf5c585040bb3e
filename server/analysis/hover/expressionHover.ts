import { ulpsOff } from "../../../shared/inspector/error";
import { type Fraction, fractionOf, type RoundingMode } from "../../../shared/numbers/fraction";
import type { Value } from "../../../shared/runtime/value";
import type { Expression } from "../../syntax/expression";
import type { Analysis } from "../analysis";
import { differingPaper } from "../evaluation/difference";
import type { Evaluation } from "../evaluation/evaluator";
import { exactOf } from "../evaluation/exactValues";
import { roundingsOf, roundsToNearest, type Tie, tiesOf } from "../evaluation/ties";
import { whyUnknown } from "../whyUnknown";
import { fractionWords, paperText, sourceText, valueText } from "../wording";
import { type Block, code, type Fact, fact, type HoverContent, type Inline, line, strong } from "./content";
import { copyables, storedDigits } from "./floatHover";

const MODE_WORDS: Record<RoundingMode, string> = {
  "half-up": "to the nearest; a tie goes away from zero",
  "half-down": "to the nearest; a tie goes toward zero",
  "half-even": "to the nearest; a tie goes to even",
  "half-ceiling": "to the nearest; a tie goes up, toward Infinity",
  floor: "down",
  ceiling: "up",
  "toward-zero": "toward zero",
  "away-from-zero": "away from zero",
};

/** Plain integer arithmetic and plain text get no hover, so that other extensions' hovers stay in view. */
export function isWorthShowing(expression: Expression, { evaluator, language }: Analysis): boolean {
  const { outcome, fractional, parting } = evaluator.evaluate(expression);
  if (outcome.status !== "known") return outcome.status === "raises";
  if (outcome.value.type === "module") return false;
  if (fractional || parting || outcome.note) return true;
  if (expression.kind !== "call")
    return outcome.value.type === "float" && !Number.isFinite(outcome.value.value);
  return (
    evaluator.meaningOf(expression)?.kind === "limit" ||
    tiesOf(expression, evaluator).some(({ isTrue }) => isTrue) ||
    language.integerSurprise(expression, evaluator.valueOf) !== undefined
  );
}

export function expressionHover(expression: Expression, analysis: Analysis): HoverContent {
  const { evaluator, language } = analysis;
  const evaluation = evaluator.evaluate(expression);
  const { outcome } = evaluation;
  if (outcome.status === "unknown")
    return { blocks: [line(strong("Unknown"), `. ${whyUnknown(expression, analysis)}`)], copy: [] };
  const result = outcome.status === "known" ? outcome : undefined;
  const stored =
    result?.value.type === "float" && Number.isFinite(result.value.value) && !result.approximate
      ? result.value.value
      : undefined;
  const type = result ? [` (${language.numbers.runtime.typeName(result.value)})`] : [];
  const facts = [...paperFacts(expression, evaluation, analysis), ...roundingFacts(expression, analysis)];
  const surprise =
    expression.kind === "call" ? language.integerSurprise(expression, evaluator.valueOf) : undefined;
  const blocks: Block[] = [
    line(...resultOf(expression, analysis), ...type),
    ...(stored === undefined || Number.isSafeInteger(stored) ? [] : [storedDigits(stored)]),
    ...(facts.length > 0 ? [{ kind: "facts", facts } as const] : []),
    ...[surprise, outcome.note].flatMap((note) => (note ? [line(note)] : [])),
  ];
  return { blocks, copy: stored === undefined ? [] : copyables(stored, language.numbers) };
}

/** "19.99 * 100 is 1998.9999999999998" */
export function resultOf(expression: Expression, analysis: Analysis): Inline[] {
  const { outcome } = analysis.evaluator.evaluate(expression);
  const source = code(sourceText(expression, analysis));
  if (outcome.status === "unknown") return [source, " is unknown"];
  if (outcome.status === "raises") return [source, " raises ", strong(outcome.error)];
  return [source, outcome.approximate ? " is about " : " is ", strong(valueText(outcome.value, analysis))];
}

function paperFacts(expression: Expression, evaluation: Evaluation, analysis: Analysis): Fact[] {
  const paper = differingPaper(evaluation);
  if (!paper) return [];
  const error = errorWords(analysis.evaluator.valueOf(expression), exactOf(paper));
  const facts = [fact("on paper", code(paperText(paper, analysis)), ...error)];
  const { parting } = evaluation;
  const [computed, meant] = parting
    ? [analysis.evaluator.valueOf(parting), analysis.evaluator.evaluate(parting).paper]
    : [];
  if (parting === expression) return [...facts, fact("diverges", "at this step")];
  if (!parting || !computed || !meant) return facts;
  const step = code(`${sourceText(parting, analysis)} is ${valueText(computed, analysis)}`);
  return [...facts, fact("diverges", "where ", step, ", not ", code(paperText(meant, analysis)))];
}

function errorWords(computed: Value | undefined, meant: Fraction | undefined): string[] {
  if (computed?.type !== "float" || !Number.isFinite(computed.value) || !meant) return [];
  const ulps = ulpsOff(computed.value, meant, "on paper");
  return ulps ? [` (the result is ${ulps} ${fractionOf(computed.value).gt(meant) ? "above" : "below"})`] : [];
}

function roundingFacts(expression: Expression, analysis: Analysis): Fact[] {
  const { evaluator } = analysis;
  const roundings = roundingsOf(expression, evaluator).filter(
    ({ operand }) => evaluator.valueOf(operand)?.type !== "string",
  );
  const directed = roundings
    .filter(({ mode }) => !roundsToNearest(mode))
    .map(({ mode }) => fact("rounds", MODE_WORDS[mode]));
  const ties = tiesOf(expression, evaluator).flatMap((tie) => [
    fact("rounds", MODE_WORDS[tie.rounding.mode]),
    fact("tie", ...tieWords(tie, expression, analysis)),
  ]);
  return [...directed, ...ties];
}

function tieWords(
  { stored, isTrue, onPaper }: Tie,
  expression: Expression,
  { evaluator }: Analysis,
): Inline[] {
  const value = code(fractionWords(stored));
  if (isTrue) return ["the stored value, ", value, ", is a true tie"];
  if (!onPaper) return ["the stored value is not a tie"];
  const { parting, paper } = evaluator.evaluate(expression);
  const side = stored.gt(onPaper) ? "above" : "below";
  const outcome =
    paper && parting !== expression && !differingPaper(evaluator.evaluate(expression))
      ? "; the result is as on paper"
      : "";
  return [`not a true tie: stored just ${side}, as `, value, outcome];
}
