import { ratio } from "../../../../shared/numbers/fraction";
import type { CallExpression } from "../../../syntax/expression";
import { surprisingPaper } from "../../evaluation/difference";
import { guessed, suggests } from "../../evidence";
import { roundingFixes, roundingRemedy } from "../../fixes/mends/roundings";
import { sampleOf, sampleWith } from "../../fixes/samples";
import { type Calculation, scaleOf, type Unknown, withTakes } from "../../flow/calculation";
import type { Use } from "../../flow/uses";
import { placesKept, type Rounding } from "../../library/meaning";
import { exampleOf, lead, witnessOf } from "../../witness/witness";
import { contrast, sourceText, statement } from "../../wording";
import { firstFault } from "../faults";
import type { Inspection, Report } from "../rule";

const TIES_TRIED = 200n;
const USUAL_SCALE = 100n;
/** Rounding to more places only takes off noise. */
const FINEST_SCALE = 10_000n;

/** `round(x * 100) / 100` is meant to round a written decimal, but scaling may move a tie off the half. */
export function checkScaledTie(
  call: CallExpression,
  rounding: Rounding,
  inspection: Inspection,
): Report | undefined {
  const { flow, isAudit } = inspection;
  if (!isAudit || placesKept(rounding) !== 0) return undefined;
  const scalesBack = ({ meaning, value }: Use): boolean =>
    meaning?.kind === "division" && meaning.left === value;
  const back = flow.usesOf(call, ({ kind }) => kind === "converted").find(scalesBack)?.call;
  if (!back) return undefined;
  const isHelper = /round/i.test(flow.nameGivenTo(back) ?? "");
  const writtenIn = (calculation: Calculation): Unknown | undefined => {
    const { operations, unknowns } = calculation;
    const [value, another] = unknowns.filter(({ takes }) => takes !== "scales");
    const scale = scaleOf(calculation);
    const isScaled =
      operations.length === 1 &&
      operations[0]?.operator === "*" &&
      (scale === undefined ? unknowns.length === 2 : scale <= FINEST_SCALE);
    if (!isScaled || !value?.isFloat || another || value.bounds?.places !== undefined) return undefined;
    const {
      origin,
      sites: [{ shown }],
    } = value;
    // Other scales are mostly for measurements, or only take off noise.
    const isToCents =
      (scaleOf(calculation) ?? USUAL_SCALE) === USUAL_SCALE && !suggests(value, "about-quantity");
    const isWritten = isToCents && origin.kind === "decimal" && (shown === "parsed" || shown === "converted");
    // A function that is told the number of places is there to round, whatever it is called.
    const isForRounding = isHelper || unknowns.some(({ sites }) => sites[0].shown === "scale");
    return !origin.seemsMeasured && (isWritten || (isForRounding && /decimal|unknown/.test(origin.kind)))
      ? value
      : undefined;
  };

  return firstFault(
    {
      call,
      operands: [rounding.operand],
      use: `rounded by ${call.name}`,
      evidenceOf: (calculation) =>
        writtenIn(calculation) && guessed("that it can have one more place than is kept"),
      faultOf(given) {
        const written = writtenIn(given);
        const calculation = withTakes(given, "decimals", (unknown) => unknown === written);
        const scale = scaleOf(calculation) ?? USUAL_SCALE;
        for (let step = 0n; written && step < TIES_TRIED; step++) {
          const tie = ratio(2n * (scale + step) + 1n, 2n * scale);
          const values = calculation.unknowns.map(({ takes }) => (takes === "scales" ? ratio(scale) : tie));
          const witness = witnessOf(calculation, { values }, inspection);
          const { supposed } = witness;
          if (!surprisingPaper(supposed.evaluator.evaluate(calculation.call))) continue;
          const operand = calculation.operands[0]?.expression ?? rounding.operand;
          const samples = [sampleOf({ expression: operand }, supposed)].flatMap(
            ({ double, paper }) => (paper && sampleWith(double, paper, operand)) ?? [],
          );
          const fact = `${sourceText(call, inspection)} ${contrast(calculation.call, "is", supposed)}`;
          return {
            message: `${lead(witness)}${fact}. ${roundingRemedy(call, inspection, { samples })}.`,
            notes: [statement(operand, supposed)],
            example: exampleOf(witness, calculation.call),
            fixes: () => roundingFixes(call, inspection, { samples }),
          };
        }
        return undefined;
      },
    },
    inspection,
  );
}
