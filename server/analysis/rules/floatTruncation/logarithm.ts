import { ExactDecimal } from "../../../../shared/numbers/decimal";
import { ratio } from "../../../../shared/numbers/fraction";
import { memoized } from "../../../../shared/once";
import type { Value } from "../../../../shared/runtime/value";
import { type CallExpression, definitionOf, type Expression, spanOf } from "../../../syntax/expression";
import type { Analysis } from "../../analysis";
import { surprisingPaper } from "../../evaluation/difference";
import { logarithmFixes } from "../../fixes/mends/results";
import { guessed, SHOWN } from "../../evidence";
import type { Use } from "../../flow/uses";
import { wholeNumber } from "../../library/meaning";
import { contrast, sourceText } from "../../wording";
import { isWanted } from "../faults";
import { stepsTo, supposing } from "../results";
import type { Inspection, Report } from "../rule";

interface Miss {
  power: number;
  exponent: number;
  quotient: number;
}

const Precise = ExactDecimal.clone({ precision: 40 });
const LARGEST_BASE = 1024;

/** Maths libraries may differ in a last digit, so only a power counts at which this one gives the nearest double. */
const missesOf = memoized((base: number): Miss[] => {
  const isSure = (value: number): boolean => Precise.ln(value).toNumber() === Math.log(value);
  const misses: Miss[] = [];
  for (let [power, exponent] = [base, 1]; Number.isSafeInteger(power); power *= base, exponent++) {
    const quotient = Math.log(power) / Math.log(base);
    if (quotient !== exponent && isSure(power) && isSure(base)) misses.push({ power, exponent, quotient });
  }
  return misses;
}, LARGEST_BASE);

/** `log(n) / log(10)` is not whole at every power of ten. Versions of Ruby disagree on `log(n, 10)`. */
export function checkLogarithm(call: CallExpression, inspection: Inspection): Report | undefined {
  const { flow, evaluator } = inspection;
  const found = quotientAt(call, inspection);
  if (!found || !isWanted(SHOWN, inspection)) return undefined;
  const { site, operand, base } = found;
  const addsWhole = ({ call: sum, kind }: Use): boolean =>
    kind === "calculated" &&
    /^[-+]$/.test(sum?.name ?? "") &&
    wholeNumber(evaluator.valueOf(sum?.args[0])) !== undefined;
  const uses = flow.usesOf(site, addsWhole);
  const given = wholeNumber(evaluator.valueOf(operand));
  const misses = missesOf(base).filter(({ power }) => !evaluator.valueOf(operand) || power === given);
  const fact = ({ power, quotient }: Miss): string =>
    `With ${sourceText(operand, inspection)} = ${power}, ${sourceText(site, inspection)} is ${quotient}`;
  const remedy =
    base === 10 || base === 2 ? `Use log${base}.` : "Correct the result against the power itself.";
  const start = { ...spanOf(site), message: "worked out as a quotient of logarithms" };
  const fixes: Report["fixes"] = () => logarithmFixes(site, operand, base, inspection);

  for (const miss of misses) {
    for (const use of uses) {
      if (use.kind !== "cut" || !use.call) continue;
      const values: [Value, Value] = [
        { type: "float", value: miss.quotient },
        { type: "rational", value: ratio(BigInt(miss.exponent)) },
      ];
      const supposed = {
        ...inspection,
        evaluator: supposing([[use.through.length > 0 ? site : use.value, ...values]], inspection),
      };
      if (!surprisingPaper(supposed.evaluator.evaluate(use.call))) continue;
      return {
        on: site,
        message: `${fact(miss)}, so ${use.call.name} ${contrast(use.call, "gives", supposed)}. ${remedy}`,
        example: { result: use.call, evaluator: supposed.evaluator },
        trail: [start, ...stepsTo(use, `cut to an integer by ${use.call.name}`)],
        fixes,
      };
    }
  }
  const low = misses.find(({ quotient, exponent }) => quotient < exponent);
  const leaving = uses.find(
    ({ kind, call: taker, through }) => kind === "out of sight" && !taker && through.length === 0,
  );
  if (!inspection.isAudit || !low || !leaving || base !== 10) return undefined;
  return {
    on: site,
    evidence: guessed("that a caller needs it whole at a power of ten"),
    message: `${fact(low)}, on paper ${low.exponent}. ${remedy}`,
    trail: [start, ...stepsTo(leaving)],
    fixes,
  };
}

function quotientAt(
  call: CallExpression,
  analysis: Analysis,
): { site: Expression; operand: Expression; base: number } | undefined {
  const { evaluator, flow } = analysis;
  const logarithm = evaluator.meaningOf(call);
  if (logarithm?.kind !== "logarithm" || !logarithm.isNatural) return undefined;
  const { operand } = logarithm;
  const { call: site, meaning } =
    flow.usesOf(call).find((use) => use.meaning?.kind === "division" && use.meaning.left === use.value) ?? {};
  const base = meaning?.kind === "division" ? baseOf(meaning.right, analysis) : undefined;
  return site && base !== undefined && base > 1 && base <= LARGEST_BASE ? { site, operand, base } : undefined;
}

/** The whole number whose natural logarithm this is. */
function baseOf(divisor: Expression, { evaluator }: Analysis): number | undefined {
  const meaning = evaluator.meaningOf(definitionOf(divisor));
  if (meaning?.kind === "logarithm")
    return meaning.isNatural ? wholeNumber(evaluator.valueOf(meaning.operand)) : undefined;
  const value = evaluator.valueOf(divisor);
  return value?.type === "float" ? [2, 10].find((base) => Math.log(base) === value.value) : undefined;
}
