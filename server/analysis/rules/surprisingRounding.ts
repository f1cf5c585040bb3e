import { operandsOf } from "../../syntax/expression";
import { surprisingPaper } from "../evaluation/difference";
import { roundingsOf, tiesOf } from "../evaluation/ties";
import { isTruncation } from "../languages/meaning";
import { causeOf, contrast, fractionWords, sourceText } from "../wording";
import type { Rule } from "./rule";

export const surprisingRounding: Rule = {
  id: "surprising-rounding",
  summary: "Rounding or formatting of a known value that differs from the result on paper.",
  level: "warning",
  cues: ["rounding", "formatting"],

  call(call, meaning, analysis) {
    if ((meaning.kind !== "rounding" && meaning.kind !== "formatting") || isTruncation(meaning))
      return undefined;
    const { evaluator, language } = analysis;
    const evaluation = evaluator.evaluate(call);
    if (evaluation.outcome.status !== "known" || !surprisingPaper(evaluation)) return undefined;
    const rounded = roundingsOf(call, evaluator).map(({ operand }) => operand);
    const floats = (rounded.length > 0 ? rounded : operandsOf(call)).filter(
      (operand) => evaluator.valueOf(operand)?.type === "float",
    );
    if (floats.length === 0) return undefined;

    const tie = tiesOf(call, evaluator).find(({ onPaper, isTrue }) => onPaper && !isTrue);
    const stored =
      tie &&
      `: the tie ${fractionWords(tie.onPaper ?? tie.stored)} is stored as ${fractionWords(tie.stored)}`;
    const remedy = rounded.length > 0 ? `Use ${language.numbers.words.decimalClass}` : "Round it first";
    return {
      on: call,
      message: `${sourceText(call, analysis)} ${contrast(call, "is", analysis)}${causeOf(call, analysis) || (stored ?? "")}. ${remedy}.`,
      fixes: () => floats.flatMap((operand) => language.exactFixes(operand, analysis).slice(-2)),
    };
  },
};
