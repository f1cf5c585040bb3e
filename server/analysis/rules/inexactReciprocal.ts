import { type Fraction, ratio } from "../../../shared/numbers/fraction";
import type { CallExpression, Expression } from "../../syntax/expression";
import { surprisingPaper } from "../evaluation/difference";
import type { Evaluator } from "../evaluation/evaluator";
import { isShortDecimal } from "../evaluation/exactValues";
import {
  digitsSeenAt,
  type Evidence,
  type Grading,
  guessed,
  measurementIn,
  moneyIn,
  none,
  roleOf,
  shown,
  strongest,
  suggests,
  weakest,
} from "../evidence";
import { reciprocalFixes } from "../fixes/mends/divisions";
import {
  type Calculation,
  isPowerOfTen,
  knownAt,
  type Unknown,
  unknownAt,
  withTakes,
} from "../flow/calculation";
import { plainOf } from "../flow/sameValue";
import type { Term } from "../flow/terms";
import type { Use } from "../flow/uses";
import type { Arithmetic } from "../library/meaning";
import { admits, believableValues } from "../witness/ranges";
import { exampleOf, searched, trial } from "../witness/witness";
import { firstFault } from "./faults";
import { noiseText, stepsTo, usesOfDigits } from "./results";
import type { Inspection, Report, Rule } from "./rule";
import { constantAt } from "./spelled";

/** A whole number of small units, and how many of them make one large unit. */
interface Conversion {
  units: Unknown;
  divisor: Fraction | Unknown;
}

const HUNDRED = ratio(100n);
const WHOLES_TRIED = 200;

export const inexactReciprocal: Rule = {
  id: "inexact-reciprocal",
  summary: "A whole number times 0.01 or 1e-8, which has an error where a division has none.",
  level: "warning",
  isStrict: true,
  calls: {
    arithmetic: (call, meaning, inspection) =>
      meaning.operator === "*" ? check(call, meaning, inspection) : undefined,
  },
};

function check(
  call: CallExpression,
  { left, right }: Arithmetic,
  inspection: Inspection,
): Report | undefined {
  const isOtherConstant = (side: Expression): boolean => {
    const constant = constantAt(side, inspection);
    return constant !== undefined && !isReciprocal(constant);
  };
  if ([left, right].some(isOtherConstant)) return undefined;
  // Other rules have asked for the uses already, while a formula takes time.
  const uses = usesOfDigits(call, inspection);
  const ends = inspection.isAudit ? /printed|serialised|stored|out of sight/ : /printed|serialised|stored/;
  if (!uses.some(({ kind }) => ends.test(kind))) return undefined;
  let end: Use | undefined;

  function evidenceOf(calculation: Calculation): Evidence | undefined {
    const conversion = conversionIn(calculation);
    if (!conversion) return undefined;
    const { units, divisor } = conversion;
    const source =
      measurementIn(calculation) ??
      weakest(
        wholenessOf(units, divisor),
        "sites" in divisor && guessed("that the divisor is a power of ten"),
      );
    if (source.grade === "none") return source;
    // Whoever rounds to a step wants a short decimal, whatever it stands for.
    const isSnapped = [left, right].some(
      (side) => inspection.evaluator.meaningOf(plainOf(side, inspection))?.kind === "rounding",
    );
    const harmAt = (use: Use): Grading & { use?: Use } => {
      const seen = digitsSeenAt(use, inspection);
      const isHandedOn =
        /stored|out of sight/.test(use.kind) &&
        (isSnapped ||
          moneyIn(calculation).grade !== "none" ||
          use.names.some((name) => suggests(name, "money")));
      return {
        ...strongest(seen, isHandedOn && guessed("that whatever takes the result does not round it")),
        use,
      };
    };
    const harm = strongest<Grading & { use?: Use }>(none("nothing uses it"), ...uses.map(harmAt));
    end = harm.use ?? end;
    return { ...weakest(source, harm), calculation: withTakes(calculation, "wholes", () => true) };
  }

  function faultOf(calculation: Calculation): Omit<Report, "on"> | undefined {
    const [conversion, result] = [conversionIn(calculation), calculation.operands[0]?.expression];
    if (!conversion || !result) return undefined;
    const goesWrong = (evaluator: Evaluator): boolean =>
      surprisingPaper(evaluator.evaluate(result)) !== undefined;
    const witness = searched({ calculation, goal: "noise", goesWrong }, "in whole units", inspection, () => {
      const units = calculation.unknowns.find(({ isDivisor }) => !isDivisor);
      const wholes = Array.from({ length: WHOLES_TRIED }, (_, index) => ratio(BigInt(index + 1)));
      const values = [...(units ? believableValues(units) : []), ...wholes]
        .map((whole) => calculation.unknowns.map(({ isDivisor }) => (isDivisor ? HUNDRED : whole)))
        .find((each) => admits(calculation, each) && goesWrong(trial(calculation, each, inspection)));
      return values && { values };
    });
    return (
      witness && {
        message: `${noiseText(calculation, witness)}. Divide instead.`,
        trail: end && stepsTo(end),
        example: exampleOf(witness, result),
        fixes: () => reciprocalFixes(call, inspection),
      }
    );
  }

  return firstFault({ call, operands: [call], evidenceOf, faultOf }, inspection);
}

/** As 0.01 and 0.05 are. A float holds 0.5 and 0.25, and no one takes a third for exact. */
function isReciprocal(number: Fraction): boolean {
  return number.n === 1n && number.gt(0) && number.d % 5n === 0n && isShortDecimal(number);
}

function conversionIn(calculation: Calculation): Conversion | undefined {
  const [product] = calculation.operands;
  const factors = product?.kind === "operation" && product.operator === "*" ? product.operands : [];
  const divisorOf = (term: Term): Conversion["divisor"] | undefined => {
    const paper = knownAt(term, calculation)?.paper;
    if (paper) return isReciprocal(paper) ? paper.inverse() : undefined;
    const [one, divisor] = term.kind === "operation" && term.operator === "/" ? term.operands : [];
    const unknown =
      one && divisor && knownAt(one, calculation)?.paper.equals(1)
        ? unknownAt(divisor, calculation)
        : undefined;
    return unknown && (unknown.takes === "scales" || suggests(unknown, "minor-units")) ? unknown : undefined;
  };
  const [units] = factors.flatMap((term) => unknownAt(term, calculation) ?? []);
  const [divisor] = factors.flatMap((term) => divisorOf(term) ?? []);
  return units && divisor && { units, divisor };
}

function wholenessOf(units: Unknown, divisor: Conversion["divisor"]): Grading {
  const { origin, sites } = units;
  const isWhole = origin.kind === "whole" || origin.kind === "count";
  if (isWhole && origin.grade === "shown") return shown("a whole number is multiplied by a reciprocal");
  if (origin.kind === "decimal" && origin.grade === "shown")
    return none("it has decimals, so a division is no better");
  // A tenth or a twentieth of an amount is a rate, and no change of unit.
  const isUnit = "sites" in divisor || (divisor.gte(HUNDRED) && isPowerOfTen(divisor));
  if (isUnit && roleOf(units) === "minor-units") return shown("minor units are multiplied by a reciprocal");
  return isUnit || suggests(units, "index")
    ? guessed("that it is a whole number", sites[0].names.at(-1))
    : none("nothing shows that it is whole");
}
