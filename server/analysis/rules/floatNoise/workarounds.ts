// Code that is written for decimals, and goes wrong on them wherever its result goes.
import { saysStep } from "../../../vocabulary";
import type { Analysis } from "../../analysis";
import {
  type Calculation,
  decimalEvidence,
  type Evidence,
  factorsOf,
  guessedDecimals,
  isPowerOfTen,
  knownAt,
  mayBeFractional,
  scaleOf,
  SHOWN,
  unknownAt,
  withTakes,
} from "../../flow/calculation";
import type { Operation, Term } from "../../flow/terms";
import type { Use } from "../../flow/uses";

/** Why a calculation's last digits matter. */
export interface Cause {
  use: Use;
  evidence: Evidence;
  /** The same calculation, where its unknowns then take other values. */
  supposed?: Calculation;
  remedy?: string;
}

type Reason = Omit<Cause, "use"> | undefined;

export function workaroundIn(calculation: Calculation, use: Use, { language }: Analysis): Cause | undefined {
  const [result] = calculation.operands;
  if (result?.kind !== "operation") return undefined;
  const reason =
    roundedThenScaled(result, calculation) ??
    (language.everyNumberIsFloat
      ? (scaledAndBack(result, calculation) ?? snapped(result, calculation))
      : undefined);
  return reason && { ...reason, use };
}

/** `ratio.round(2) * 100` is whole on paper. */
function roundedThenScaled({ operator, operands }: Operation, calculation: Calculation): Reason {
  const [rounded] = operands.filter((term) => term.kind === "input");
  const places =
    rounded?.shown === "decimal" && !rounded.isColumn && !rounded.demoted ? (rounded.bounds?.places ?? 0) : 0;
  return operator === "*" && places > 0 && scaleOf(calculation) === 10n ** BigInt(places)
    ? { evidence: SHOWN, remedy: "Scale it first, and then round" }
    : undefined;
}

/** `(a * 100 + b * 100) / 100` */
function scaledAndBack(
  { operator, operands: [scaled, divisor] }: Operation,
  calculation: Calculation,
): Reason {
  const isScale = (term: Term): boolean => {
    const paper = knownAt(term, calculation)?.paper;
    return paper ? isPowerOfTen(paper) : unknownAt(term, calculation)?.takes === "scales";
  };
  const isScaled = (term: Term): boolean =>
    term.kind === "operation" && factorsOf(term).length === 2 && factorsOf(term).filter(isScale).length === 1;
  if (operator !== "/" || !divisor || !isScale(divisor) || scaled?.kind !== "operation") return undefined;
  const isProduct = factorsOf(scaled).length === 4 && factorsOf(scaled).filter(isScale).length === 2;
  if (!isProduct && !(/^[-+]$/.test(scaled.operator) && scaled.operands.every(isScaled))) return undefined;
  return {
    evidence: SHOWN,
    supposed: withTakes(
      calculation,
      "decimals",
      (unknown) => unknown.takes !== "scales" && mayBeFractional(unknown),
    ),
    remedy: "Scaling cures nothing unless each term is rounded",
  };
}

/** `round(value / step) * step`, perhaps from a start. */
function snapped(result: Operation, calculation: Calculation): Reason {
  const product = result.operator === "+" ? result.operands[1] : result;
  const [steps, step, more] = product
    ? factorsOf(product).map((factor) => unknownAt(factor, calculation))
    : [];
  const name = step?.sites[0].names.find(saysStep);
  if (!step || more || name === undefined || !mayBeFractional(step)) return undefined;
  return steps?.origin.kind === "count" && steps.sites[0].names.includes(name)
    ? {
        evidence: decimalEvidence(calculation, [step]) ?? guessedDecimals(step),
        supposed: withTakes(calculation, "decimals", (unknown) => unknown === step),
      }
    : undefined;
}
