// `toFixed` gives text, and text is ordered by its characters and joined by `+`.
import type { Value } from "../../../../shared/runtime/value";
import type { CallExpression, Expression } from "../../../syntax/expression";
import type { Analysis } from "../../analysis";
import { guessed, shown } from "../../evidence";
import type { Term } from "../../flow/terms";
import type { Use } from "../../flow/uses";
import { shortCode, valueText } from "../../wording";
import { isWanted } from "../faults";
import { stepsTo, supposing } from "../results";
import type { Inspection, Report } from "../rule";

/** As text the first comes after the second. */
const AMOUNTS = { left: 9, right: 10 };

export function checkFixedText(call: CallExpression, inspection: Inspection): Report | undefined {
  // Ruby's formats may pad their digits, and its `+` refuses to join text to a number.
  if (!inspection.language.coercesOperands) return undefined;
  const use = inspection.flow.usesOf(call).find((each) => takesTextForNumbers(each, inspection));
  const { call: operation, meaning } = use ?? {};
  if (!use || !operation || (meaning?.kind !== "comparison" && meaning?.kind !== "arithmetic"))
    return undefined;
  const evidence =
    meaning.kind === "comparison"
      ? shown("numbers are printed to fixed places, and their texts are then ordered")
      : guessed("that a sum is meant, and no joined text");
  if (operation.home || !isWanted(evidence, inspection)) return undefined;
  const sides = [
    { side: meaning.left, amount: AMOUNTS.left, title: "the left side" },
    { side: meaning.right, amount: AMOUNTS.right, title: "the right side" },
  ].map(({ side, amount, title }) => {
    const places = placesOfText(side, inspection);
    const meant: Value = { type: "float", value: amount };
    const given: Value = places === undefined ? meant : { type: "string", value: amount.toFixed(places) };
    return {
      side,
      given,
      meant,
      fact: `${shortCode(side, inspection) ?? title} = ${valueText(given, inspection)}`,
    };
  });
  const evaluator = supposing(
    sides.map(({ side, given }) => [side, given]),
    inspection,
  );
  const asNumbers = supposing(
    sides.map(({ side, meant }) => [side, meant]),
    inspection,
  );
  const [result, right] = [evaluator.valueOf(operation), asNumbers.valueOf(operation)];
  if (!result || !right) return undefined;
  return {
    on: operation,
    evidence,
    message: `With ${sides.map(({ fact }) => fact).join(" and ")} this is ${valueText(result, inspection)}, not ${valueText(right, inspection)}. Make the text a number first.`,
    example: { result: operation, evaluator, right },
    trail: stepsTo(use, meaning.kind === "comparison" ? "ordered as text" : "joined as text"),
  };
}

function takesTextForNumbers({ meaning }: Use, analysis: Analysis): boolean {
  const isText = (side: Expression): boolean => placesOfText(side, analysis) !== undefined;
  if (meaning?.kind === "comparison")
    return /^[<>]=?$/.test(meaning.relation) && [meaning.left, meaning.right].every(isText);
  if (meaning?.kind !== "arithmetic" || meaning.operator !== "+") return false;
  const isNumber = (side: Expression): boolean =>
    analysis.flow.termsOf(side).every(({ type }) => type === "float");
  const sides = [meaning.left, meaning.right];
  return sides.some(isText) && sides.every((side) => isText(side) || isNumber(side));
}

/** Where it is surely a number that has been printed to fixed places, and nothing more. */
function placesOfText(side: Expression, { flow }: Analysis): number | undefined {
  const placesOf = (term: Term): number | undefined =>
    term.kind === "input" && term.type === "text" && term.why?.kind === "printed" && !term.printedFrom
      ? term.bounds?.places
      : undefined;
  const [places, ...others] = flow.termsOf(side).map(placesOf);
  return others.every((each) => each === places) ? places : undefined;
}
