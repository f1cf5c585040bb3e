import { type CallExpression, contains, operandsOf, spanOf } from "../../../syntax/expression";
import { lastNameIn } from "../../../syntax/names";
import { digitsSeenAt, none, SHOWN, strongest, suggests } from "../../evidence";
import { isRewrittenInPlace } from "../../evidence/harms";
import {
  isBeforePercentSign,
  isBeforeUnit,
  isBesideCurrencySign,
  isInProse,
} from "../../evidence/printedText";
import { noiseEvidence, type Outlet } from "../../evidence/noise";
import { noiseFixes } from "../../fixes/mends/results";
import { type Calculation, isConstant } from "../../flow/calculation";
import { inputsOf } from "../../flow/terms";
import type { Use } from "../../flow/uses";
import { exampleOf } from "../../witness/witness";
import { firstFault, isWanted, quiet } from "../faults";
import {
  changesSign,
  endOf,
  noiseIn,
  noiseText,
  onCalculations,
  stepsTo,
  unlessReadersRound,
  usesOfDigits,
} from "../results";
import type { Inspection, Report, Rule } from "../rule";
import { checkEndless } from "./endless";

export const floatNoise: Rule = {
  id: "float-noise",
  summary: "A calculation whose rounding error is printed, serialised or kept in a field.",
  level: "warning",
  isStrict: true,
  calls: { ...onCalculations(check), remainder: (call, _, inspection) => check(call, inspection) },
};

function check(call: CallExpression, inspection: Inspection): Report | undefined {
  if (!isWanted(SHOWN, inspection)) return undefined;
  const uses = usesOfDigits(call, inspection);
  const isRounded = (use: Use): boolean =>
    use.kind === "rounded" ||
    (use.kind === "calculated" && use.call !== undefined && inspection.flow.isCured(use.call));
  if (uses.some((use) => isRewrittenInPlace(use, inspection) && isRounded(use)))
    return quiet("the fields of its record are rounded in place", inspection);
  const [first, ...others] = uses.map((use) => ({ ...digitsSeenAt(use, inspection, uses), use }));
  const worst = first && strongest(first, ...others);
  const seen = worst?.grade === "none" ? undefined : worst?.use;
  const kept = uses.find(({ kind, call: taker }) => kind === "stored" || (kind === "out of sight" && !taker));
  const use = seen ?? kept ?? uses.find(({ kind }) => kind === "out of sight");
  const harm = worst ?? none("its result is not used");
  // Where no one sees the digits, only code that is written for decimals is at fault.
  const mayBeForDecimals =
    (kept !== undefined &&
      [call, ...operandsOf(call)].some((part) => part.kind === "call" && /^[*/]$/.test(part.name))) ||
    (inspection.isAudit && (kept?.kind === "out of sight" || /^[-+]$/.test(call.name)));
  if (!use || (!seen && !mayBeForDecimals)) return quiet(harm.reason, inspection);
  if (changesSign(call, inspection)) return quiet("a change of sign adds no error", inspection);
  const outlet: Outlet = {
    harm,
    isPrinted: seen?.kind === "printed",
    isPercentage: seen !== undefined && isBeforePercentSign(seen, inspection),
    isAmount: seen !== undefined && isBesideCurrencySign(seen, inspection),
    isQuantity: seen !== undefined && isBeforeUnit(seen, inspection),
    isInMinorUnits: use.names.some((name) => suggests(name, "minor-units")),
    isProse: seen !== undefined && isInProse(seen, inspection),
    isKept: kept !== undefined,
    returnedAs: kept?.kind === "out of sight" ? kept.names.at(-1) : undefined,
  };

  const noise = firstFault(
    {
      call,
      operands: [call],
      evidenceOf: (calculation) => noiseEvidence(calculation, outlet, inspection.language),
      faultOf(calculation, evidence) {
        // A known value that a call formats is `surprising-rounding`.
        const isPrintedInFull =
          outlet.isPrinted && harm.grade === "shown" && use.meaning?.kind !== "formatting";
        if (isConstant(calculation) && !(isPrintedInFull && inspection.evaluator.valueOf(call)))
          return undefined;
        const witness = noiseIn(calculation, inspection);
        return (
          witness && {
            // The steps of one running total are mended where it is shown.
            ...(call.implicit && seen && { cause: spanOf(seen.value) }),
            ...(evidence.grade === "guessed" && !outlet.isPrinted && sharedCause(call, calculation)),
            message: `${noiseText(calculation, witness)}, and is ${endOf(use)} like that. Round it first.`,
            trail: stepsTo(use),
            example: exampleOf(witness, calculation.operands[0]?.expression ?? call),
            fixes: () => noiseFixes(call, inspection),
          }
        );
      },
    },
    inspection,
  );
  if (!outlet.isPrinted) return unlessReadersRound(noise, use, inspection);
  const mayWarn = outlet.isAmount || (outlet.isPercentage && outlet.isProse);
  const mayBeRead = outlet.isProse || outlet.isPercentage;
  if (noise?.evidence?.grade === "shown" || !(mayWarn || (mayBeRead && inspection.isAudit))) return noise;
  const endless = checkEndless(call, use, outlet, inspection);
  return endless?.evidence?.grade === "shown" ? endless : (noise ?? endless);
}

/** One product that is added to a dozen totals is one fault, and so is one attribute that a dozen methods add up. */
function sharedCause(
  call: CallExpression,
  { operands: [result] }: Calculation,
): Pick<Report, "cause"> | undefined {
  if (result?.kind !== "operation") return undefined;
  const [item, another] = new Set(inputsOf(result).map(({ names }) => lastNameIn(names[0] ?? "")));
  if (result.isAccumulated && item && !another) return { cause: `the sum of ${item}` };
  const step = result.operands.find(
    ({ kind, expression }) => kind === "operation" && !contains(call, expression),
  );
  return step && { cause: spanOf(step.expression) };
}
