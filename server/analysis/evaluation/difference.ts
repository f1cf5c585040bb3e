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
