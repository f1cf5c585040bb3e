// The digits after the point are read as cents, though "19.5" has fifty and not five.
import { type CallExpression, definitionOf, type Expression, spanOf } from "../../../syntax/expression";
import type { Analysis } from "../../analysis";
import { guessed } from "../../evidence";
import { wholeNumber } from "../../library/meaning";
import { valueText } from "../../wording";
import { guardsOf, isWanted } from "../faults";
import { stepsTo, supposing } from "../results";
import type { Inspection, Report } from "../rule";
import { pairBehind, scaledAt } from "../spelled";

/** A function that counts, pads or matches digits may have made sure of two. */
const COUNTS_DIGITS = /\.(length|size|ljust|padEnd|test|match)\b|=~|!~/;

export function checkUnpaddedCents(
  call: CallExpression,
  text: Expression,
  inspection: Inspection,
): Report | undefined {
  const { flow } = inspection;
  const split = splitBehind(text, inspection);
  const isOfHundreds = (side: Expression): boolean => scaledAt(side, inspection)[1].equals(100);
  const sum =
    split &&
    flow
      .usesOf(call)
      .find(
        ({ meaning }) =>
          meaning?.kind === "arithmetic" &&
          meaning.operator === "+" &&
          [meaning.left, meaning.right].some(isOfHundreds),
      );
  if (!sum || guardsOf(call, inspection).mention(COUNTS_DIGITS)) return undefined;
  const hasFixedPlaces = flow
    .termsOf(split.text)
    .every((term) => term.kind !== "input" || term.bounds?.places === 2);
  const evidence = guessed("that the text is an amount, and can have one place");
  const evaluator = supposing([[text, { type: "string", value: "5" }]], inspection);
  const result = evaluator.valueOf(call);
  if (hasFixedPlaces || !result || !isWanted(evidence, inspection)) return undefined;
  return {
    on: call,
    evidence,
    message: `Of the text "19.5", this reads ${valueText(result, inspection)} cents, not 50. Pad the digits after the point to two.`,
    trail: [
      { ...spanOf(split.text), message: "split at its point" },
      ...stepsTo(sum, "added to whole cents"),
    ],
    example: { result: call, evaluator, right: { type: "integer", value: 50n } },
  };
}

/** The search for a point whose second piece this is. */
function splitBehind(piece: Expression, analysis: Analysis): { text: Expression } | undefined {
  const { evaluator } = analysis;
  const member = evaluator.meaningOf(definitionOf(piece));
  if (member?.kind === "fallback") return splitBehind(member.value, analysis);
  const isSecond = member?.kind === "member" && wholeNumber(evaluator.valueOf(member.key)) === 1;
  const pieces = isSecond ? definitionOf(member.owner) : pairBehind(piece);
  const search = pieces && evaluator.meaningOf(pieces);
  return search?.kind === "pointSearch" ? search : undefined;
}
