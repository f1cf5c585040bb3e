import { type Fraction, ratio } from "../../../shared/numbers/fraction";
import type { CallExpression } from "../../syntax/expression";
import type { Analysis } from "../analysis";
import type { Evaluator } from "../evaluation/evaluator";
import { exactOf, isShortDecimal } from "../evaluation/exactValues";
import { isMoney, mayBeFractional, SHOWN } from "../evidence";
import { amountEvidence, type Demand, demandAt, isRate, isScaledUp } from "../evidence/amounts";
import { amountFixes } from "../fixes/mends/results";
import { type Calculation, isConstant, type Unknown, withTakes } from "../flow/calculation";
import { plainOf } from "../flow/sameValue";
import type { Use } from "../flow/uses";
import { showsDecimals } from "../flow/terms";
import type { Arithmetic, Meaning } from "../library/meaning";
import { admits, believableValues, completed } from "../witness/ranges";
import { sweep } from "../witness/sweep";
import { exampleOf, lead, type Witness, witnessOf } from "../witness/witness";
import { fractionWords, sourceText } from "../wording";
import { firstFault, isWanted, quiet } from "./faults";
import { changesSign, keepsDigits, noiseText, stepsTo } from "./results";
import type { Inspection, Report, Rule } from "./rule";
import { scaledAt } from "./spelled";

/** What the amounts are, in turn. Two that are equal may cancel each other. */
const AMOUNTS = [[1999n], [500n], [1999n, 1500n, 250n], [2500n, 150n, 1999n]];
/** A whole of which those are parts. */
const LARGER_AMOUNT = 4_500n;

export const unroundedAmount: Rule = {
  id: "unrounded-amount",
  summary: "A fraction that reaches what must be whole, such as cents or an integer column.",
  level: "warning",
  isStrict: true,
  calls: {
    arithmetic: (call, meaning, inspection) =>
      meaning.operator === "*" || addsToScaled(meaning, inspection) ? check(call, inspection) : undefined,
    division: (call, _, inspection) => check(call, inspection),
  },
};

/** `price * 100 + fee`, where it is the sum that must be whole. */
function addsToScaled({ operator, left, right }: Arithmetic, analysis: Analysis): boolean {
  return (
    /^[-+]$/.test(operator) &&
    [left, right].some(
      (side) => plainOf(side, analysis).kind === "call" && scaledAt(side, analysis)[1].equals(100),
    )
  );
}

function check(call: CallExpression, inspection: Inspection): Report | undefined {
  if (!isWanted(SHOWN, inspection)) return undefined;
  const uses = inspection.flow.usesOf(call, (use) => keepsDigits(use, inspection) || isAddedAt(use));
  const isSum = /^[-+]$/.test(call.name);
  const demands = uses
    .flatMap((use) => demandAt(use, uses, inspection) ?? [])
    .filter((demand) => !isSum || demand.by === "declaration");
  if (demands.length === 0) return quiet("nothing that it reaches must be whole", inspection);
  if (changesSign(call, inspection)) return undefined;
  // A sum may swallow the error in a last digit, though never a true fraction. A big integer's is `float-truncation`.
  const direct = demands.filter(
    ({ use }) =>
      use.kind !== "converted" && !use.through.some((step) => adds(inspection.evaluator.meaningOf(step))),
  );
  const demandFor = (calculation: Calculation): Demand | undefined =>
    isScaledUp(calculation, direct)
      ? (direct.find(isNamedWhole) ?? direct.find(({ by }) => by === "money") ?? direct[0])
      : (demands.find((demand) => isNamedWhole(demand) && demand.use.kind !== "compared") ??
        demands.find(({ by }) => by === "money" && isShareOfCents(calculation)));

  return firstFault(
    {
      call,
      operands: [call],
      evidenceOf: (calculation) =>
        isSum && mayJoinWholeParts(call, calculation)
          ? undefined
          : amountEvidence(calculation, demandFor(calculation)),
      faultOf(calculation) {
        const demand = demandFor(calculation);
        if (!demand) return undefined;
        const [fact, witness] =
          (isScaledUp(calculation, [demand]) ? noisy : fractional)(calculation, inspection) ?? [];
        if (!witness) return undefined;
        const end = endAt(demand);
        const { use } = demand;
        // So that a comparison which `float-equality` reports too gets one finding.
        const place =
          use.kind === "compared" && use.call && !use.call.home ? { on: use.call, span: call } : {};
        return {
          ...place,
          message: `${fact}, and is ${end} unrounded. Round it.`,
          trail: stepsTo(use, end),
          example: exampleOf(witness, calculation.operands[0]?.expression ?? call, "whole"),
          fixes: () => amountFixes(call, inspection),
        };
      },
    },
    inspection,
  );
}

/** As `dollars * 100 + cents` does, unless a part is seen to have decimals. */
function mayJoinWholeParts(sum: CallExpression, { unknowns }: Calculation): boolean {
  return !sum.implicit && !unknowns.some(({ sites }) => showsDecimals(sites[0]));
}

function isNamedWhole({ by }: Demand): boolean {
  return by === "declaration" || by === "habit";
}

/** `totalCents * 0.9` is in cents, whatever it is then called. */
function isShareOfCents({ unknowns, operations }: Calculation): boolean {
  return (
    unknowns.some(({ origin }) => origin.sense === "minor-units") &&
    operations.every(({ operator }) => operator !== "/")
  );
}

function isAddedAt({ meaning, kind }: Use): boolean {
  return kind === "calculated" && adds(meaning);
}

function adds(meaning: Meaning | undefined): boolean {
  return meaning?.kind === "arithmetic"
    ? /[-+]/.test(meaning.operator)
    : /^(sum|fold)$/.test(meaning?.kind ?? "");
}

function endAt({ use, place }: Demand): string {
  return `${use.kind === "compared" ? "compared with" : use.field ? "put in" : "handed on as"} ${place}`;
}

function noisy(calculation: Calculation, inspection: Inspection): [fact: string, Witness] | undefined {
  const result = calculation.operands[0]?.expression;
  const goesWrong = (evaluator: Evaluator): boolean =>
    result !== undefined &&
    exactOf(evaluator.evaluate(result).paper)?.d === 1n &&
    (exactOf(evaluator.valueOf(result))?.d ?? 1n) !== 1n;
  const witness = sweep(
    { calculation, goal: "not whole", goesWrong, clears: ([given]) => Number.isInteger(given?.double) },
    inspection,
    { isPrice: true },
  );
  return witness && [noiseText(calculation, witness), witness];
}

function fractional(given: Calculation, inspection: Inspection): [fact: string, Witness] | undefined {
  const calculation = withTakes(given, "decimals", (unknown) => isRate(unknown) && mayBeFractional(unknown));
  const result = calculation.operands[0]?.expression;
  for (const amounts of result ? AMOUNTS : []) {
    const values = completed(
      calculation,
      calculation.unknowns.map((unknown, index) => valueFor(unknown, amounts[index % amounts.length] ?? 1n)),
    );
    if (!admits(calculation, values)) continue;
    const witness = witnessOf(calculation, { values }, inspection);
    const evaluation = result && witness.supposed.evaluator.evaluate(result);
    const paper = exactOf(evaluation?.paper);
    const isMeant = isConstant(calculation) && paper?.abs().lt(1);
    if (!paper || paper.d === 1n || isMeant) continue;
    const words = isShortDecimal(paper) ? fractionWords(paper) : `${paper.floor().toString()} and a fraction`;
    return [`${lead(witness)}${sourceText(calculation.call, inspection)} comes to ${words}`, witness];
  }
  return undefined;
}

function valueFor(unknown: Unknown, amount: bigint): Fraction {
  const [believable] = unknown.bounds?.values || isRate(unknown) ? believableValues(unknown) : [];
  return believable ?? ratio(isMoney(unknown.origin) ? (unknown.isDivisor ? LARGER_AMOUNT : amount) : 3n);
}
