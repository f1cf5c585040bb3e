import type { CallExpression, Expression } from "../../../syntax/expression";
import type { Evaluator } from "../../evaluation/evaluator";
import { exactOf } from "../../evaluation/exactValues";
import {
  decimalsIn,
  type Evidence,
  guessed,
  guessedDecimals,
  mayBeExact,
  mayBeFractional,
  measurementIn,
  shown,
  strongest,
  suggests,
  weakest,
} from "../../evidence";
import { scaledByUnknown } from "../../evidence/sources";
import { wholenessFixes } from "../../fixes/mends/results";
import {
  type Calculation,
  hasInexactConstant,
  isSurelyFloat,
  scaleOf,
  withTakes,
} from "../../flow/calculation";
import { solve } from "../../witness/solve";
import { exampleOf, lead } from "../../witness/witness";
import { contrast, sourceText } from "../../wording";
import { firstFault } from "../faults";
import type { Inspection, Report } from "../rule";

/** `(amount / step) % 1 === 0` and `Number.isInteger(price * 100)` refuse values that are whole on paper. */
export function checkWholeness(
  call: CallExpression,
  operand: Expression,
  inspection: Inspection,
): Report | undefined {
  function faultOf(given: Calculation): Omit<Report, "on"> | undefined {
    const calculation = withTakes(
      given,
      "decimals",
      (unknown) => unknown.origin.grade === "guessed" || mayBeFractional(unknown),
    );
    const [tested] = calculation.operands;
    if (!tested) return undefined;
    const goesWrong = (evaluator: Evaluator): boolean =>
      exactOf(evaluator.evaluate(tested.expression).paper)?.d === 1n &&
      (exactOf(evaluator.valueOf(tested.expression))?.d ?? 1n) !== 1n;
    const witness = solve(
      { calculation, goal: "not whole", goesWrong },
      ([value], attempt) => value?.sub(attempt + 1),
      inspection,
    );
    return (
      witness && {
        message: `${lead(witness)}${sourceText(operand, inspection)} ${contrast(tested.expression, "is", witness.supposed)}, and so does not count as whole. Round off the error first.`,
        example: exampleOf(witness, tested.expression),
        fixes: () => wholenessFixes(operand, inspection),
      }
    );
  }
  return firstFault(
    { call, operands: [operand], use: "tested for wholeness", evidenceOf, faultOf },
    inspection,
  );
}

function evidenceOf(calculation: Calculation): Evidence | undefined {
  const {
    operands: [tested],
    unknowns,
  } = calculation;
  if (tested?.kind !== "operation" || !/^[*/]$/.test(tested.operator)) return undefined;
  const untyped = isSurelyFloat(calculation) ? undefined : unknowns.find(({ isTyped }) => !isTyped);
  const hasFloat = unknowns.some(({ isTyped, isFloat }) => isTyped && isFloat);
  if (!isSurelyFloat(calculation) && !(untyped && hasFloat)) return undefined;
  const measurement = measurementIn(calculation);
  if (measurement) return measurement;
  const scaled = scaledByUnknown(calculation);
  if (scaled) return untyped ? mayBeExact(untyped) : guessedDecimals(scaled);
  const divisor = unknowns.find(({ isDivisor }) => isDivisor);
  if (divisor ? !mayBeFractional(divisor) : !unknowns.every(mayBeFractional)) return undefined;
  if (untyped) return divisor && mayBeExact(untyped);
  if (!divisor)
    return hasInexactConstant(calculation) || scaleOf(calculation)
      ? shown("only what may have decimals is scaled to test for them")
      : undefined;
  // Integers are tested by their remainder.
  const avoidsRemainder = suggests(divisor, "step") || tested.operator === "*";
  return strongest(
    weakest(
      decimalsIn(calculation, [divisor]),
      // A formatter that asks whether to show places gets all kinds of quotient.
      tested.expression.home !== calculation.call.home && guessed("that the quotient is meant to be whole"),
    ),
    avoidsRemainder && calculation.knowns.every(({ paper }) => paper.equals(1))
      ? shown("a multiple is tested for by its quotient, which is only done for decimals")
      : guessedDecimals(divisor),
  );
}
