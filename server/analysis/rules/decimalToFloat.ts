import { ratio } from "../../../shared/numbers/fraction";
import type { CallExpression } from "../../syntax/expression";
import { saysPercentage, saysRate } from "../../vocabulary";
import { surprisingPaper } from "../evaluation/difference";
import type { Evaluator } from "../evaluation/evaluator";
import { roundsToNearest } from "../evaluation/ties";
import { type Calculation, factorsOf, isMeasured, SHOWN, type Unknown } from "../flow/calculation";
import { columnOf } from "../flow/fields";
import { isMoney } from "../flow/origins";
import { inputsOf } from "../flow/terms";
import type { Use } from "../flow/uses";
import { type Meaning, placesKept } from "../library/meaning";
import { solve } from "../witness/solve";
import { lead } from "../witness/witness";
import { causeOf, contrast, sourceText } from "../wording";
import { firstFault } from "./faults";
import { endOf, noiseIn, noiseText, onCalculations, stepsTo } from "./results";
import type { Inspection, Report, Rule } from "./rule";

export const decimalToFloat: Rule = {
  id: "decimal-to-float",
  summary: "An exact decimal that is made a float, and then calculated with.",
  level: "warning",
  calls: { ...onCalculations(checkResult), rounding: checkTie },
};

function demotedAmount({ unknowns }: Calculation): Unknown | undefined {
  return unknowns.find(
    ({ origin, sites: [{ demoted, names }] }) =>
      demoted === "decimal" && (isMoney(origin) || names.some((name) => saysRate(name) || saysPercentage(name))),
  );
}

function remedyFor({ language }: Inspection): string {
  return `Calculate with the ${language.numbers.words.decimalClass}, and convert last.`;
}

function checkResult(call: CallExpression, inspection: Inspection): Report | undefined {
  const { flow } = inspection;
  // It is judged at the first step that takes the float, so that later steps repeat nothing.
  const takesFloat = ({ operations }: Calculation): boolean =>
    operations.every(({ expression, isAccumulated }) => isAccumulated || expression.start === call.start || call.block) &&
    (operations.length === 1 || call.form === "method");
  const escapes = (use: Use): boolean =>
    /printed|serialised/.test(use.kind) ||
    (use.kind === "out of sight" && !use.call) ||
    (use.field !== undefined && !/decimal|integer/.test(columnOf(use.field, inspection)?.stored ?? ""));

  return firstFault(
    {
      call,
      operands: [call],
      evidenceOf: (calculation) =>
        demotedAmount(calculation) &&
        takesFloat(calculation) &&
        !isMeasured(calculation) &&
        !calculation.unknowns.some(({ isDivisor }) => isDivisor)
          ? SHOWN
          : undefined,
      faultOf(calculation) {
        const uses = demotedAmount(calculation) ? flow.usesOf(call, ({ kind }) => kind === "calculated") : [];
        const use = uses.some(({ kind }) => kind === "rounded" || kind === "cut") ? undefined : uses.find(escapes);
        const witness = use && noiseIn(calculation, inspection);
        return (
          witness && {
            message: `${noiseText(calculation, witness)}, and is ${endOf(use)} unrounded. ${remedyFor(inspection)}`,
            trail: stepsTo(use),
          }
        );
      },
    },
    inspection,
  );
}

/** An amount times a rate often ends in exactly half a cent, which a float may put on either side. */
function checkTie(call: CallExpression, rounding: Meaning<"rounding">, inspection: Inspection): Report | undefined {
  const places = placesKept(rounding);
  if (!roundsToNearest(rounding.mode) || places === undefined || places < 0 || places > 2) return undefined;
  const takesRate = (calculation: Calculation): boolean => {
    const [product] = calculation.operands;
    const varying = product ? factorsOf(product).filter((factor) => inputsOf(factor).length > 0) : [];
    return (
      demotedAmount(calculation) !== undefined &&
      varying.length > 1 &&
      calculation.unknowns.some(({ origin }) => isMoney(origin)) &&
      calculation.unknowns.every(({ isDivisor, origin }) => !isDivisor && origin.kind !== "count")
    );
  };

  return firstFault(
    {
      call,
      operands: [rounding.operand],
      use: `rounded by ${call.name}`,
      evidenceOf: (calculation) => (takesRate(calculation) ? SHOWN : undefined),
      faultOf(calculation) {
        if (!takesRate(calculation)) return undefined;
        const goesWrong = (evaluator: Evaluator): boolean =>
          surprisingPaper(evaluator.evaluate(calculation.call)) !== undefined;
        const witness = solve(
          { calculation, goal: "another side of a tie", goesWrong },
          ([given], attempt) => given?.sub(ratio(BigInt(2 * attempt + 1), 2n * 10n ** BigInt(places))),
          inspection,
          ratio(500n, 10n ** BigInt(places)),
        );
        if (!witness) return undefined;
        const { supposed } = witness;
        const fact = `${sourceText(call, inspection)} ${contrast(calculation.call, "is", supposed)}`;
        return { message: `${lead(witness)}${fact}${causeOf(calculation.call, supposed)}. ${remedyFor(inspection)}` };
      },
    },
    inspection,
  );
}
