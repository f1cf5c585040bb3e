import { nextUp, ulp } from "../../../../shared/numbers/binary64";
import { exactDecimal } from "../../../../shared/numbers/decimal";
import { definitionOf, type Expression } from "../../../syntax/expression";
import { surprisingPaper } from "../../evaluation/difference";
import { decimalsIn, measurementIn } from "../../evidence";
import { epsilonFixes } from "../../fixes/mends/comparisons";
import type { Gap } from "../../witness/solve";
import { causeOf, contrast, roughly } from "../../wording";
import { firstFault } from "../faults";
import { supposing } from "../results";
import type { Inspection, Report } from "../rule";
import { bothWays, type Comparing, floatAt, isEquality, wrongFor } from "./comparing";

/** `abs(a - b) < EPSILON`, which from 2 upward is no tolerance at all. */
export function withinEpsilon(comparing: Comparing, analysis: Inspection): Report | undefined {
  const { evaluator, language } = analysis;
  const { call } = comparing;
  if (!analysis.file.mentions(/EPSILON/)) return undefined;
  const [, distance] =
    bothWays(comparing).find(
      ([side]) =>
        floatAt(side, analysis) === Number.EPSILON &&
        evaluator.meaningOf(definitionOf(side))?.kind === "limit",
    ) ?? [];
  const magnitude =
    distance && !isEquality(comparing) ? evaluator.meaningOf(definitionOf(distance)) : undefined;
  const difference =
    magnitude?.kind === "magnitude" ? evaluator.meaningOf(definitionOf(magnitude.operand)) : undefined;
  if (difference?.kind !== "arithmetic" || difference.operator !== "-") return undefined;
  const sides: [Expression, Expression] = [difference.left, difference.right];
  const remedy = "Use a tolerance that suits the size of the numbers.";
  const fixes: Report["fixes"] = () => epsilonFixes(call, sides, analysis);
  const near = sides
    .map((side) => floatAt(side, analysis))
    .find((value) => value !== undefined && Number.isFinite(value));
  const gap =
    near !== undefined && ulp(near) > Number.EPSILON
      ? `the doubles near ${language.numbers.print(near)} are ${roughly(exactDecimal(ulp(near)))} apart, more than the tolerance`
      : undefined;

  const isKnown = evaluator.valueOf(call) !== undefined;
  if (!isKnown && gap && near !== undefined) {
    const unknown = sides.filter((side) => floatAt(side, analysis) === undefined);
    const trying = supposing(
      unknown.map((side) => [side, { type: "float", value: nextUp(near) }]),
      analysis,
    );
    const result = trying.valueOf(call);
    return {
      on: call,
      message: `Even ${language.numbers.print(nextUp(near))} does not count as close: ${gap}. ${remedy}`,
      example:
        result?.type === "boolean"
          ? { result: call, evaluator: trying, right: { ...result, value: !result.value } }
          : undefined,
      fixes,
    };
  }
  const distanceOf: Gap = (operands) => operands[distance === comparing.left ? 0 : 1];
  return firstFault(
    {
      call,
      operands: [comparing.left, comparing.right],
      use: "held against EPSILON",
      evidenceOf: (calculation) => measurementIn(calculation) ?? decimalsIn(calculation),
      faultOf(calculation) {
        const wrong = isKnown
          ? surprisingPaper(evaluator.evaluate(call)) && {
              message: `This ${contrast(call, "is", analysis)}${gap ? `: ${gap}` : causeOf(call, analysis)}`,
            }
          : wrongFor(calculation, distanceOf, "sides outside the tolerance", analysis);
        return wrong && { ...wrong, message: `${wrong.message}. ${remedy}`, fixes };
      },
    },
    analysis,
  );
}
