// Cents are made by taking the point out of an amount, which works only where that has exactly two places.
import { type CallExpression, type Expression, spanOf } from "../../../syntax/expression";
import { guessed, isMoney, namingOf, shown } from "../../evidence";
import { sourceText, valueText } from "../../wording";
import { isWanted } from "../faults";
import { supposing } from "../results";
import type { Inspection, Report } from "../rule";
import { cleanedBy, cleaningsBefore } from "./cleanings";

const [AMOUNT, CENTS] = ["19.9", 1990];

export function checkRemovedPoint(
  call: CallExpression,
  text: Expression,
  inspection: Inspection,
): Report | undefined {
  const [source, cleanings = []] = cleaningsBefore(text, inspection) ?? [];
  const digits = cleanedBy(cleanings, AMOUNT);
  // Code that turns a comma into a point takes points for separators, and code that keeps only digits reads a mask.
  const isOfPointAlone = digits === "199" && cleanedBy(cleanings, "1,9") === "1,9";
  const terms = source && isOfPointAlone ? inspection.flow.termsOf(source) : [];
  const amount = terms.find(
    (term) => term.kind === "input" && term.bounds?.places === undefined && isMoney(namingOf(term)),
  );
  if (!source || amount?.kind !== "input") return undefined;
  const isOfFloat =
    amount.printedFrom && (inspection.language.everyNumberIsFloat || amount.printedFrom.type === "float");
  const evidence = isOfFloat
    ? shown("a float is printed without the zeros at its end")
    : guessed("that the amount can have fewer than two places");
  const evaluator = supposing([[text, { type: "string", value: digits }]], inspection);
  const result = evaluator.valueOf(call);
  if (!result || !isWanted(evidence, inspection)) return undefined;
  return {
    on: call,
    evidence,
    message: `With ${sourceText(source, inspection)} = "${AMOUNT}", ${call.name} gets "${digits}" and gives ${valueText(result, inspection)} cents, not ${CENTS}. Parse the amount, scale it, and then round.`,
    trail: [
      ...cleanings.map((each) => ({ ...spanOf(each.call), message: `cleaned by ${each.call.name}` })),
      { ...spanOf(call), message: `parsed by ${call.name}` },
    ],
    example: { result: call, evaluator, right: { type: "float", value: CENTS } },
  };
}
