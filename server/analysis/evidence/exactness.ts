// Whether a float on its way into an exact type, or out of one, has lost something that matters.
import {
  type Calculation,
  hasInexactConstant,
  isSurelyFloat,
  scaleOf,
  type Unknown,
} from "../flow/calculation";
import type { Conversion } from "../library/meaning";
import { guessed, none, shown } from "./evidence";
import { isMoney, suggests } from "./names";
import { decimalsIn, type Evidence, measurementIn, quotientIn, titleOf } from "./sources";

export function conversionEvidence(calculation: Calculation, { target, divisor }: Conversion): Evidence {
  const { operations } = calculation;
  const harmless = measurementIn(calculation) ?? quotientIn(calculation);
  if (harmless) return harmless;
  if (divisor) return none("its two operands make a quotient");
  if (!isSurelyFloat(calculation)) return none("an operand may be of an exact type");
  if (operations.length === 0 && target !== "rational") return none("it gets the digits that were written");
  if (target === "whole")
    return (scaleOf(calculation) ?? 0n) >= 100n
      ? decimalsIn(calculation)
      : none("nothing is scaled to a whole number");
  return hasInexactConstant(calculation)
    ? shown("it has a decimal that no float holds")
    : decimalsIn(calculation);
}

/** An amount or a rate that was exact, and has been made a float. */
export function demotedAmount({ unknowns }: Calculation): Unknown | undefined {
  return unknowns.find(
    (unknown) =>
      unknown.sites[0].demoted === "decimal" &&
      (isMoney(unknown.origin) || suggests(unknown, "rate", "percentage")),
  );
}

/** `isMultiplied`: the result goes into a product. By itself, a quotient may only turn cents or a percentage into a fraction. */
export function demotionEvidence(calculation: Calculation, isMultiplied: boolean): Evidence {
  const amount = demotedAmount(calculation);
  if (!amount) return none("no exact amount or rate is made a float here");
  return (
    quotientIn(calculation) ??
    measurementIn(calculation) ??
    (!isMultiplied && calculation.operations.every(({ operator }) => operator === "/")
      ? guessed(`that ${titleOf(amount)} has decimals before it is divided`)
      : shown(`${titleOf(amount)} was exact, and is made a float`))
  );
}
