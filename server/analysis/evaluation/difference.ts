import { ulp } from "../../../shared/numbers/binary64";
import { nearestDouble } from "../../../shared/numbers/binaryFormat";
import { decimalToFraction, shortestDecimal } from "../../../shared/numbers/decimal";
import { fractionOf } from "../../../shared/numbers/fraction";
import type { Value } from "../../../shared/runtime/value";
import type { Evaluation } from "./evaluator";
import { agrees, exactOf } from "./exactValues";

/** The result on paper, where the computed one is not as near to it as its type allows. */
export function surprisingPaper({ outcome, paper }: Evaluation): Value | undefined {
  if (!paper || outcome.status === "unknown" || (outcome.status === "known" && outcome.approximate))
    return undefined;
  return outcome.status === "raises" || !agrees(outcome.value, paper) ? paper : undefined;
}

/** The result on paper, where the computed one reads as any other number. */
export function differingPaper({ outcome, paper }: Evaluation): Value | undefined {
  if (!paper || outcome.status !== "known") return outcome.status === "raises" ? paper : undefined;
  const { value } = outcome;
  if (!agrees(value, paper)) return paper;
  const exact = exactOf(paper);
  if (!exact || value.type !== "float" || fractionOf(value.value).equals(exact)) return undefined;
  return decimalToFraction(shortestDecimal(value.value)).equals(exact) ? undefined : paper;
}

/** (computed − paper), in units of the computed float's last place. */
export function errorInUlps({ outcome, paper }: Evaluation): number | undefined {
  const exact = exactOf(paper);
  if (outcome.status !== "known" || outcome.value.type !== "float" || !exact) return undefined;
  const { value } = outcome.value;
  if (!Number.isFinite(value)) return undefined;
  // Zero has no last place to speak of, so the paper's is used.
  const unit = ulp(value === 0 ? nearestDouble(exact) : value);
  const ulps = Number.isFinite(unit)
    ? nearestDouble(fractionOf(value).sub(exact).div(fractionOf(unit)))
    : NaN;
  return Number.isFinite(ulps) ? ulps : undefined;
}
