// A number is formatted for people, and then parsed again.
import { type CallExpression, definitionOf, type Expression, spanOf } from "../../../syntax/expression";
import { guessed, isMoney, namingOf, shown } from "../../evidence";
import { valueText } from "../../wording";
import { isWanted } from "../faults";
import { supposing } from "../results";
import type { Inspection, Report } from "../rule";

const [NUMBER, TEXT] = [1234, "1,234"];

export function checkFormatted(
  call: CallExpression,
  text: Expression,
  inspection: Inspection,
): Report | undefined {
  const formatting = definitionOf(text);
  const meaning = inspection.evaluator.meaningOf(formatting);
  if ((meaning?.kind !== "display" && meaning?.kind !== "formatting") || !meaning.isGrouped) return undefined;
  const number = meaning.kind === "display" ? meaning.operand : meaning.fields[0]?.operand;
  const isOfMoney = number && inspection.flow.termsOf(number).some((term) => isMoney(namingOf(term)));
  const evidence = isOfMoney
    ? shown("money is formatted with thousands separators")
    : guessed("that the number can reach 1,000");
  const evaluator = supposing([[text, { type: "string", value: TEXT }]], inspection);
  const result = evaluator.valueOf(call);
  if (!result || !isWanted(evidence, inspection)) return undefined;
  return {
    on: call,
    evidence,
    message: `With a thousands separator, as in "${TEXT}", ${call.name} gives ${valueText(result, inspection)}, not ${NUMBER}. Round the number without formatting it.`,
    trail: [
      { ...spanOf(formatting), message: "formatted for people" },
      { ...spanOf(call), message: `parsed by ${call.name}` },
    ],
    example: { result: call, evaluator, right: { type: "float", value: NUMBER } },
  };
}
