// A quotient such as 1 / 3 has endless digits on paper too. It is no error, but no one wants to read them.
import { type Fraction, ratio, roundToPlaces } from "../../../../shared/numbers/fraction";
import type { CallExpression } from "../../../syntax/expression";
import { exactOf, isShortDecimal } from "../../evaluation/exactValues";
import { roleOf } from "../../evidence";
import { endlessEvidence, type Outlet } from "../../evidence/noise";
import { type Calculation, isConstant, itemsWith } from "../../flow/calculation";
import { inputsOf } from "../../flow/terms";
import type { Use } from "../../flow/uses";
import { admits, believableValues, canTake, completed } from "../../witness/ranges";
import { exampleOf, lead, witnessOf } from "../../witness/witness";
import { fractionWords, valueText } from "../../wording";
import { firstFault } from "../faults";
import { stepsTo } from "../results";
import type { Inspection, Report } from "../rule";

const USUAL_PLACES = 2;

export function checkEndless(
  call: CallExpression,
  use: Use,
  outlet: Outlet,
  inspection: Inspection,
): Report | undefined {
  return firstFault(
    {
      call,
      operands: [call],
      evidenceOf: (calculation) => endlessEvidence(calculation, outlet),
      faultOf(calculation) {
        const result = calculation.operands[0]?.expression;
        for (const values of result && !isConstant(calculation) ? thirds(calculation) : []) {
          const witness = witnessOf(calculation, { values }, inspection);
          const value = witness.supposed.evaluator.valueOf(result);
          const paper = result && exactOf(witness.supposed.evaluator.evaluate(result).paper);
          if (!result || value?.type !== "float" || !paper?.gt(0) || isShortDecimal(paper)) continue;
          const short = roundToPlaces(paper, USUAL_PLACES, "half-up");
          return {
            message: `${lead(witness)}this is printed as ${valueText(value, inspection)}, where ${fractionWords(short)} would do. Round it first.`,
            trail: stepsTo(use),
            example: exampleOf(witness, result, { type: "rational", value: short }),
          };
        }
        return undefined;
      },
    },
    inspection,
  );
}

/** Believable values, with each divisor a multiple of three or seven. */
function thirds(calculation: Calculation): Fraction[][] {
  const divisors = calculation.operations.flatMap(({ operator, operands: [, divisor] }) =>
    operator === "/" && divisor ? inputsOf(divisor) : [],
  );
  // Over a constant, the dividend is the next power of ten, so that two places show something of the quotient.
  const digits = Math.max(2, ...calculation.knowns.map(({ paper }) => String(paper.n / paper.d).length));
  const dividend = divisors.length > 0 ? 2n : 10n ** BigInt(digits);
  const valuesWith = (divisor: bigint): Fraction[] =>
    calculation.unknowns.map((unknown) => {
      const isMoney = roleOf(unknown) === "money";
      // The mean of equal items has no more digits than they have.
      const own = itemsWith(unknown, calculation).indexOf(unknown) > 0 ? dividend + 1n : dividend;
      const wanted = ratio((divisors.includes(unknown.sites[0]) ? divisor : own) * (isMoney ? 10n : 1n));
      return canTake(unknown, wanted) ? wanted : (believableValues(unknown)[0] ?? wanted);
    });
  return [3n, 7n]
    .map((divisor) => completed(calculation, valuesWith(divisor)))
    .filter((values) => admits(calculation, values));
}
