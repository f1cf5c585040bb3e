import { nearestDouble } from "../../../shared/numbers/binaryFormat";
import { fractionOf } from "../../../shared/numbers/fraction";
import { type CallExpression, withOperands } from "../../syntax/expression";
import type { Analysis } from "../analysis";
import { differingPaper, surprisingPaper } from "../evaluation/difference";
import type { Evaluator } from "../evaluation/evaluator";
import { exactOf } from "../evaluation/exactValues";
import { shown } from "../evidence";
import { conversionEvidence } from "../evidence/exactness";
import { conversionFixes } from "../fixes/mends/conversions";
import { type Calculation, isSurelyFloat } from "../flow/calculation";
import { isRoundedByColumn } from "../flow/fields";
import type { Use } from "../flow/uses";
import type { Conversion } from "../library/meaning";
import { floatWritten } from "../repro/example";
import { isClean } from "../witness/rehearsal";
import { sweep } from "../witness/sweep";
import { exampleOf, lead, shareOf } from "../witness/witness";
import { contrast, paperText, sourceText, valueText } from "../wording";
import { firstFault } from "./faults";
import type { Report, Rule } from "./rule";

export const floatToExact: Rule = {
  id: "float-to-exact",
  summary: "A float handed to an exact type, which then holds another value than was written, or raises.",
  level: "warning",
  calls: {
    conversion(call, conversion, inspection) {
      const { operand, divisor, target } = conversion;
      if (target === "float" || target === "json") return undefined;
      if (isExpected(call, inspection)) return undefined;
      const { remedies } = inspection.language;
      const refusal = remedies.refusesFloat?.(call, inspection.project.versions());
      return firstFault(
        {
          call,
          operands: divisor ? [operand, divisor] : [operand],
          use: `made exact by ${call.name}`,
          evidenceOf: (calculation) =>
            refusal && isFloat(calculation, inspection)
              ? shown("this version refuses a float")
              : conversionEvidence(calculation, conversion),
          faultOf(calculation) {
            const float = inspection.evaluator.valueOf(operand) ? operand : floatWritten("19.99", operand);
            const refused = withOperands(call, new Map([[operand, float]]));
            const wrong: Wrong | undefined =
              refusal && isFloat(calculation, inspection)
                ? {
                    message: refusal,
                    example: { result: refused, evaluator: inspection.evaluator, right: "no error" },
                  }
                : wrongValue(call, calculation, inspection);
            return (
              wrong && {
                ...wrong,
                message: `${wrong.message}. Give it the digits, not a float.`,
                fixes: () => conversionFixes(call, conversion, inspection),
              }
            );
          },
        },
        inspection,
      );
    },
  },
};

/** A test that expects a float's exact value is about that value, and passes. */
function isExpected(call: CallExpression, { flow }: Analysis): boolean {
  return (
    call.name === "to_r" &&
    flow
      .usesOf(call, ({ kind }) => kind === "calculated")
      .some(({ meaning }) => meaning?.kind === "comparison" && meaning.matcher)
  );
}

function isFloat(calculation: Calculation, { evaluator }: Analysis): boolean {
  const [operand] = calculation.operands;
  const value = evaluator.valueOf(operand?.expression);
  // Zero, Infinity and NaN have always been accepted.
  if (value) return value.type === "float" && value.value !== 0 && Number.isFinite(value.value);
  return operand?.type === "float" && isSurelyFloat(calculation);
}

type Wrong = Pick<Report, "message" | "notes" | "example">;

function wrongValue(site: CallExpression, calculation: Calculation, analysis: Analysis): Wrong | undefined {
  const { call } = calculation;
  const conversion = analysis.evaluator.meaningOf(call);
  if (conversion?.kind !== "conversion") return undefined;
  const { operand, target, divisor } = conversion;
  const given = analysis.evaluator.evaluate(operand).outcome;
  if (target === "whole" && given.status === "known" && given.approximate)
    return neverWhole(conversion, analysis);
  const witness = sweep(
    {
      calculation,
      goal: "another value",
      goesWrong: (evaluator) => goesWrong(call, conversion, evaluator),
      clears: readsDigits(conversion) ? (operands) => operands.every(isClean) : undefined,
    },
    analysis,
    { isCounted: true },
  );
  if (!witness || isRoundedInTheEnd(site, analysis)) return undefined;
  const { supposed } = witness;
  const received = supposed.evaluator.evaluate(operand);
  const [value, paper] = [supposed.evaluator.valueOf(operand), differingPaper(received)];
  const fact = readsDigits(conversion)
    ? value &&
      paper &&
      !divisor &&
      `${call.name} receives ${valueText(value, analysis)}, not ${paperText(paper, analysis)}`
    : `${sourceText(call, analysis)} ${contrast(call, "is", supposed)}`;
  const example = exampleOf(witness, readsDigits(conversion) ? operand : call);
  return fact ? { message: `${lead(witness)}${fact}`, notes: shareOf(witness), example } : undefined;
}

/** Decimal classes read the digits that a float prints, so they go wrong only where those are wrong. */
function readsDigits({ target }: Conversion): boolean {
  return target === "library" || target === "decimal";
}

/** By a call, or by a decimal column that is declared with its places. */
function isRoundedInTheEnd(exact: CallExpression, analysis: Analysis): boolean {
  const staysExact = ({ kind, meaning }: Use): boolean =>
    kind === "calculated" || (meaning?.kind === "conversion" && meaning.target === "library");
  const rounds = ({ kind, field }: Use): boolean =>
    kind === "rounded" || (field !== undefined && isRoundedByColumn(field, analysis));
  const ends = analysis.flow.endsOf(exact, staysExact);
  return ends.length > 0 && ends.every(rounds);
}

/** The platform decides the last digits of `10 ** 36`, but on none does a double hold it. */
function neverWhole({ operand }: Conversion, analysis: Analysis): Wrong | undefined {
  const meant = exactOf(analysis.evaluator.evaluate(operand).paper);
  const nearest = meant && nearestDouble(meant);
  if (!meant || nearest === undefined || (Number.isFinite(nearest) && fractionOf(nearest).equals(meant)))
    return undefined;
  return {
    message: `No double holds ${sourceText(operand, analysis)}: even the nearest gives ${Number.isFinite(nearest) ? fractionOf(nearest).toFraction() : "an error"}`,
  };
}

function goesWrong(call: CallExpression, conversion: Conversion, evaluator: Evaluator): boolean {
  const { operand, divisor, target } = conversion;
  if (![operand, divisor].some((given) => evaluator.valueOf(given)?.type === "float")) return false;
  if (readsDigits(conversion)) {
    const given = evaluator.evaluate(operand);
    return (
      given.outcome.status === "known" && !given.outcome.approximate && differingPaper(given) !== undefined
    );
  }
  const evaluation = evaluator.evaluate(call);
  return (
    surprisingPaper(evaluation) !== undefined ||
    (target === "whole" && evaluation.outcome.status === "raises")
  );
}
