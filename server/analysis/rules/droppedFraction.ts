import { spanOf } from "../../syntax/expression";
import { lastNameIn, promisesMinorUnits, saysMinorUnits, saysText } from "../../vocabulary";
import type { Analysis } from "../analysis";
import { exactOf } from "../evaluation/exactValues";
import { quotation } from "../fixes/fix";
import { fractionFixes } from "../fixes/mends/text";
import { type Evidence, guessed, SHOWN } from "../flow/calculation";
import { isMoney, namingOf } from "../flow/origins";
import type { Input } from "../flow/terms";
import { trailOf } from "../flow/trail";
import type { Use } from "../flow/uses";
import { isTruncation } from "../library/meaning";
import { sourceText, valueText } from "../wording";
import { isWanted } from "./faults";
import { stepsTo, supposing } from "./results";
import type { Rule } from "./rule";

const PRICE = "19.99";

export const droppedFraction: Rule = {
  id: "dropped-fraction",
  summary: "A written decimal that is read as an integer, and loses its cents.",
  level: "warning",
  calls: {
    rounding(call, meaning, inspection) {
      const { flow } = inspection;
      // `floor` and `trunc` say that the fraction is to go.
      const reads = meaning.viaText === true || call.name === "to_i";
      if (!reads || !isTruncation(meaning)) return undefined;
      const uses = flow.usesOf(call);
      // As in `price.to_i > 0`, where no amount goes on.
      if (uses.length > 0 && uses.every(({ kind }) => kind === "compared")) return undefined;
      const scaling = uses.find((use) => scalesToCents(use, inspection));
      for (const term of flow.termsOf(meaning.operand)) {
        const evidence = term.kind === "input" ? evidenceFor(term, scaling, inspection) : undefined;
        if (!isWanted(evidence, inspection)) continue;
        const [given] = call.args;
        const operand = meaning.viaText && given ? given : meaning.operand;
        const result = supposing([[operand, { type: "string", value: PRICE }]], inspection).valueOf(call);
        if (!result) continue;
        return {
          on: call,
          evidence,
          message: `With ${sourceText(meaning.operand, inspection)} = ${PRICE} this is ${valueText(result, inspection)}, and the cents are gone. Read it as a decimal${scaling ? ", scale it, and then round" : ""}.`,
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

/** Times 100, with no fraction added afterwards. */
function scalesToCents({ call, meaning, value }: Use, { evaluator, flow }: Analysis): boolean {
  if (!call || meaning?.kind !== "arithmetic" || meaning.operator !== "*") return false;
  const factor = exactOf(evaluator.valueOf(meaning.left === value ? meaning.right : meaning.left));
  return factor?.equals(100) === true && flow.usesOf(call).every(({ kind }) => kind !== "calculated");
}

function evidenceFor(
  term: Input,
  scaling: Use | undefined,
  { flow, project, language }: Analysis,
): Evidence | undefined {
  const naming = namingOf(term);
  const code = term.names.at(-1) ?? "";
  const name = lastNameIn(code);
  const isWhole = /^(whole|count|scale|measured|lost)$/.test(term.shown ?? "") || term.bounds?.places === 0;
  if (isWhole || term.type === "integer" || term.type === "time" || term.names.some(saysMinorUnits))
    return undefined;
  const said = project.told(name) ?? project.catalogue().habitOf(name)?.shows;
  const isOfCents = scaling?.call && promisesMinorUnits(lastNameIn(flow.nameGivenTo(scaling.call) ?? ""));
  const hasDecimals = (term.bounds?.places ?? 0) > 0 || (term.isColumn === true && term.type !== undefined);
  const guess = guessed(`that ${quotation(name)} has decimals`, code);
  if (project.told(name) === "whole") return undefined;
  if (scaling && (isOfCents || isMoney(naming))) return hasDecimals || project.told(name) ? SHOWN : guess;
  // Ruby's `to_i` is also how a number is cut on purpose, while `parseInt` is for text.
  const isTyped =
    ((term.uninformed ?? term).type ?? "text") === "text" &&
    (language.coercesOperands || term.names.some(saysText));
  if (naming.sense !== "money" || !isTyped || said === "whole") return undefined;
  return project.told(name) ? SHOWN : guess;
}
