import { ratio } from "../../../../shared/numbers/fraction";
import { type CallExpression, spanOf } from "../../../syntax/expression";
import type { Analysis } from "../../analysis";
import { exactOf } from "../../evaluation/exactValues";
import { divisionFixes } from "../../fixes/mends/divisions";
import { type Calculation, isConstant, isPowerOfTen, SHOWN } from "../../flow/calculation";
import type { Use } from "../../flow/uses";
import { isOperation, placesKept } from "../../library/meaning";
import { lead, witnessOf } from "../../witness/witness";
import { fractionWords, sourceText, valueText } from "../../wording";
import { firstFault } from "../faults";
import type { Rule } from "../rule";
import { checkCents } from "./cents";

export const integerDivision: Rule = {
  id: "integer-division",
  summary: "A Ruby integer division that drops its remainder on the way into float arithmetic.",
  level: "warning",
  calls: {
    division(call, meaning, inspection) {
      if (inspection.language.everyNumberIsFloat || call.name !== "/") return undefined;
      return (
        checkCents(call, meaning, inspection) ??
        firstFault(
          {
            call,
            operands: [meaning.left, meaning.right],
            use: "divided as integers",
            evidenceOf: ({ operands }) =>
              operands.every(({ type }) => type === "integer") ? SHOWN : undefined,
            faultOf(calculation) {
              const fact = droppedIn(calculation, inspection);
              const use = fact === undefined ? undefined : meetingWithFloats(call, calculation, inspection);
              return (
                use && {
                  message: `${fact}: the remainder is gone before any float is involved. Use fdiv.`,
                  trail: [
                    ...use.steps,
                    { ...spanOf(use.call ?? call), message: "used as if it had a fraction" },
                  ],
                  fixes: () => divisionFixes(call, inspection),
                }
              );
            },
          },
          inspection,
        )
      );
    },
  },
};

function droppedIn(calculation: Calculation, analysis: Analysis): string | undefined {
  const { call, operands, unknowns } = calculation;
  for (const first of [1n, 2n, 3n]) {
    const witness = witnessOf(
      calculation,
      { values: unknowns.map((_, index) => ratio(first + BigInt(index))) },
      analysis,
    );
    const { valueOf } = witness.supposed.evaluator;
    const [quotient, [top, bottom]] = [
      valueOf(call),
      operands.map(({ expression }) => exactOf(valueOf(expression))),
    ];
    if (quotient?.type === "integer" && top && bottom && top.div(bottom).d !== 1n)
      return `${lead(witness)}${sourceText(call, analysis)} is ${valueText(quotient, analysis)}, not ${fractionWords(top.div(bottom))}`;
  }
  return undefined;
}

/** Follows the quotient through products. A sum such as `hours + rest / 60.0` wants it whole. */
function meetingWithFloats(
  site: CallExpression,
  calculation: Calculation,
  analysis: Analysis,
): Use | undefined {
  const { flow, evaluator } = analysis;
  // Values that a name holds only at times say nothing of what the author means.
  const quotient = evaluator.valueOf(site);
  const isZero = quotient?.type === "integer" && quotient.value === 0n;
  // `(n / 100) / 10.0` cuts a number to one decimal on purpose.
  const scales = ({ meaning }: Use): boolean =>
    isOperation(meaning) &&
    (meaning.operator === "*" || (meaning.operator === "/" && quotient !== undefined));
  const countsBundles =
    !quotient && (isConstant(calculation) || calculation.operands[1]?.kind === "constant");

  return flow
    .usesOf(site, (use) => scales(use) || use.meaning?.kind === "negation")
    .find((use) => {
      const { meaning, value } = use;
      if (meaning?.kind === "squareRoot" || (meaning?.kind === "conversion" && meaning.target === "float"))
        return true;
      if (meaning?.kind === "rounding") return meaning.operand === value && (placesKept(meaning) ?? 0) > 0;
      if (!isOperation(meaning)) return false;
      // No one means a power of 1/2 as a power of 0, or multiplies by 5/9 to get 0.
      if (meaning.operator === "**" ? meaning.right === value && quotient : scales(use) && isZero)
        return true;
      const other = meaning.left === value ? meaning.right : meaning.left;
      // `(count / 3) * 4.99` is the price of whole bundles, while `* 100.0` only makes a percentage.
      const factor = exactOf(evaluator.valueOf(other));
      if (countsBundles && !(factor && (factor.equals(1) || isPowerOfTen(factor)))) return false;
      const holdsFractions = flow
        .termsOf(other)
        .every(({ type }) => /^(float|decimal|rational)$/.test(type ?? ""));
      return (scales(use) || quotient !== undefined) && holdsFractions;
    });
}
