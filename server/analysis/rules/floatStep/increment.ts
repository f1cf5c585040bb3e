// A stepper adds its step to the number that it shows, and hands on the sum.
import type { CallExpression } from "../../../syntax/expression";
import {
  digitsSeenAt,
  type Evidence,
  guessed,
  guessedDecimals,
  mayBeFractional,
  measurementIn,
  none,
  roleOf,
  stepIn,
  weakest,
} from "../../evidence";
import { noiseFixes } from "../../fixes/mends/results";
import { type Calculation, factorsOf, isSurelyFloat, unknownAt, withTakes } from "../../flow/calculation";
import type { Use } from "../../flow/uses";
import { exampleOf } from "../../witness/witness";
import { firstFault } from "../faults";
import { noiseIn, noiseText, stepsTo } from "../results";
import type { Inspection, Report } from "../rule";

export function checkIncrement(call: CallExpression, inspection: Inspection): Report | undefined {
  if (!inspection.isAudit) return undefined;
  let end: Use | undefined;

  function evidenceOf(calculation: Calculation): Evidence | undefined {
    const [sum] = calculation.operands;
    const [value, change] = sum?.kind === "operation" ? sum.operands : [];
    const shownNumber = value && unknownAt(value, calculation);
    const isTyped = /^(parsed|converted|coerced)$/.test(shownNumber?.sites[0].shown ?? "");
    if (!shownNumber || !change || !isSurelyFloat(calculation) || !mayBeFractional(shownNumber))
      return undefined;
    const step = factorsOf(change)
      .flatMap((factor) => unknownAt(factor, calculation) ?? [])
      .find((unknown) => roleOf(unknown) === "step" && mayBeFractional(unknown));
    const source =
      measurementIn(calculation) ??
      stepIn(calculation) ??
      (step && isTyped ? guessedDecimals(step) : undefined);
    if (!source || source.grade === "none") return source;
    const uses = inspection.flow.usesOf(call);
    if (uses.some(({ kind }) => kind === "rounded")) return none("it is rounded");
    end = uses.find(
      (use) => digitsSeenAt(use, inspection).grade !== "none" || /stored|out of sight/.test(use.kind),
    );
    return {
      ...weakest(
        source,
        end ? guessed("that whatever takes the sum does not round it") : none("the sum is not handed on"),
      ),
      calculation: withTakes(
        calculation,
        "decimals",
        (unknown) => unknown === step || unknown === shownNumber,
      ),
    };
  }

  function faultOf(calculation: Calculation): Omit<Report, "on"> | undefined {
    const result = calculation.operands[0]?.expression;
    const witness = end && calculation.unknowns.length > 0 ? noiseIn(calculation, inspection) : undefined;
    return (
      witness && {
        message: `${noiseText(calculation, witness)}. Round off the error.`,
        trail: end && stepsTo(end),
        example: result && exampleOf(witness, result),
        fixes: () => noiseFixes(call, inspection),
      }
    );
  }

  return firstFault({ call, operands: [call], evidenceOf, faultOf }, inspection);
}
