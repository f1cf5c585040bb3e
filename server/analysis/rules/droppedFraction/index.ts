import { spanOf } from "../../../syntax/expression";
import type { Analysis } from "../../analysis";
import { exactOf } from "../../evaluation/exactValues";
import { droppedEvidence } from "../../evidence/readings";
import { fractionFixes } from "../../fixes/mends/text";
import { inputsOf, isRunningTotal, type Term } from "../../flow/terms";
import { trailOf } from "../../flow/trail";
import type { Use } from "../../flow/uses";
import { isTruncation, otherSide } from "../../library/meaning";
import { shortCode, valueText } from "../../wording";
import { isWanted } from "../faults";
import { stepsTo, supposing } from "../results";
import type { Rule } from "../rule";
import { checkEarlyRounding } from "./earlyRounding";
import { checkIgnoredPlaces } from "./ignoredPlaces";

const PRICE = "19.99";

export const droppedFraction: Rule = {
  id: "dropped-fraction",
  summary: "A written decimal that is read as an integer, and loses its cents.",
  level: "warning",
  calls: {
    rounding(call, meaning, inspection) {
      if (meaning.ignored) return checkIgnoredPlaces(call, meaning.operand, meaning.ignored, inspection);
      const { flow } = inspection;
      const early = checkEarlyRounding(call, meaning, inspection);
      // `floor` and `trunc` say that the fraction is to go.
      const reads = meaning.viaText === true || call.name === "to_i";
      if (early || !reads || !isTruncation(meaning)) return early;
      const scaling = flow.usesOf(call).find((use) => scalesToCents(use, inspection));
      for (const term of flow.termsOf(meaning.operand).flatMap(addendsIn)) {
        const evidence = term.kind === "input" ? droppedEvidence(call, term, scaling, inspection) : undefined;
        if (!isWanted(evidence, inspection)) continue;
        const [given] = call.args;
        const operand = meaning.viaText && given ? given : meaning.operand;
        const evaluator = supposing([[operand, { type: "string", value: PRICE }]], inspection);
        const result = evaluator.valueOf(call);
        if (!result) continue;
        return {
          on: call,
          evidence,
          message: `With ${shortCode(meaning.operand, inspection) ?? "the input"} = ${PRICE} this is ${valueText(result, inspection)}, not ${PRICE}. Read it as a decimal${scaling ? ", scale it, and then round" : ""}.`,
          example: { result: call, evaluator, right: { type: "float", value: Number(PRICE) } },
          fixes: () => fractionFixes(call, scaling?.call, inspection),
          trail: [
            ...trailOf(term, inspection),
            { ...spanOf(call), message: `read as a whole number by ${call.name}` },
            ...(scaling ? stepsTo(scaling, "scaled to cents") : []),
          ],
        };
      }
      return undefined;
    },
  },
};

/** A total has the decimals of what it adds up. */
function addendsIn(term: Term): Term[] {
  return isRunningTotal(term) ? inputsOf(term).filter(({ isColumn }) => isColumn) : [term];
}

/** Times 100, with no fraction added afterwards. */
function scalesToCents({ call, meaning, value }: Use, { evaluator, flow }: Analysis): boolean {
  if (!call || meaning?.kind !== "arithmetic" || meaning.operator !== "*") return false;
  const factor = exactOf(evaluator.valueOf(otherSide(meaning, value)));
  return factor?.equals(100) === true && flow.usesOf(call).every(({ kind }) => kind !== "calculated");
}
