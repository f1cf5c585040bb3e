import { ratio } from "../../../../shared/numbers/fraction";
import { once } from "../../../../shared/once";
import { type CallExpression, type Expression, routineOf, wordOf } from "../../../syntax/expression";
import { surprisingPaper } from "../../evaluation/difference";
import type { Evaluator } from "../../evaluation/evaluator";
import { exactOf } from "../../evaluation/exactValues";
import { type Evidence, mayBeFractional, measurementIn, none, shown, suggests } from "../../evidence";
import { decimalStep } from "../../evidence/steps";
import { mendOfRemainder } from "../../fixes/mends/remainders";
import {
  type Calculation,
  factorsOf,
  isConstant,
  isPowerOfTen,
  isSurelyFloat,
  knownAt,
  type Unknown,
  unknownAt,
  withTakes,
} from "../../flow/calculation";
import { guardsFrom } from "../../flow/graph/nodes";
import { isSameValue, plainOf } from "../../flow/sameValue";
import { inputsOf, showsDecimals, type Term } from "../../flow/terms";
import { type Meaning, roundingsIn } from "../../library/meaning";
import { solve } from "../../witness/solve";
import { sweep } from "../../witness/sweep";
import { exampleOf, lead } from "../../witness/witness";
import { contrast, sourceText } from "../../wording";
import { firstFault } from "../faults";
import type { Inspection, Report } from "../rule";

export function checkRemainder(
  call: CallExpression,
  meaning: Meaning<"remainder" | "wholeSteps">,
  inspection: Inspection,
): Report | undefined {
  const { left, right } = meaning;
  const [step] = inspection.flow.termsOf(right);
  // Nearly every remainder is by a whole number, and then its dividend need not be followed.
  if (inspection.evaluator.valueOf(right) && step?.weight === 0) return undefined;

  const purpose = once(() => purposeOf(call, inspection));

  function faultOf(given: Calculation): Omit<Report, "on"> | undefined {
    const calculation = namedStep(given, purpose()) ? withTakes(given, "decimals", mayBeFractional) : given;
    const isKnown = isConstant(calculation);
    if (isKnown && !hasInexactDivisor(calculation)) return undefined;
    const goesWrong = (evaluator: Evaluator): boolean =>
      isKnown
        ? surprisingPaper(evaluator.evaluate(calculation.call)) !== undefined
        : missesStep(calculation, evaluator);
    const question = { calculation, goal: "almost a full step", goesWrong };
    // The worst case is a whole multiple of the step.
    const witness =
      solve(
        question,
        ([dividend, divisor], attempt) => divisor && dividend?.sub(divisor.abs().mul(attempt + 1)),
        inspection,
      ) ?? sweep(question, inspection);
    if (!witness || allowsForWrapping(call, right, inspection) || isTakenTwice(call, meaning, inspection))
      return undefined;
    const fact = `${sourceText(call, inspection)} ${contrast(calculation.call, "is", witness.supposed)}`;
    const { remedy, fixes } = mendOfRemainder(call, inspection);
    return {
      message: `${lead(witness)}${fact}. ${remedy}.`,
      notes: [`no float holds the value of ${sourceText(right, inspection)}`],
      example: exampleOf(witness, calculation.call),
      fixes,
    };
  }

  const use = meaning.kind === "remainder" ? "divided for its remainder" : `divided by ${call.name}`;
  return firstFault(
    {
      call,
      operands: [left, right],
      use,
      evidenceOf: (calculation) => evidenceOf(calculation, purpose()),
      faultOf,
    },
    inspection,
  );
}

function hasInexactDivisor(calculation: Calculation): boolean {
  const [, divisor] = calculation.operands;
  return (divisor && knownAt(divisor, calculation)?.isInexact) ?? false;
}

/** A validator says by its own name, or by the case that it is in, that its divisor is a step. */
function purposeOf(call: CallExpression, { flow, evaluator }: Inspection): string | undefined {
  const cases = guardsFrom(flow.focus?.guard).flatMap(({ test, arm }) => {
    const meaning = arm === true && test.expression ? evaluator.meaningOf(test.expression) : undefined;
    const isCase = meaning?.kind === "comparison" && meaning.relation === "==";
    return isCase ? (wordOf(meaning.right) ?? wordOf(meaning.left) ?? []) : [];
  });
  const names = [...cases, routineOf(call)?.name ?? ""];
  return names.find((name) => name === "step" || suggests(name, "multiple-of"));
}

function evidenceOf(calculation: Calculation, purpose: string | undefined): Evidence | undefined {
  const [, divisor] = calculation.operands;
  const measurement = measurementIn(calculation);
  if (!divisor || measurement) return measurement;
  if (divisor.kind === "constant")
    return hasInexactDivisor(calculation) && (divisor.isDefault || isSurelyFloat(calculation))
      ? shown("no float holds the divisor")
      : none("the divisor is exact, or the dividend may be");
  // `Number(a) % Number(b)` is mostly about integers.
  const isWritten = divisor.kind === "input" && showsDecimals(divisor);
  if (isWritten && unknownAt(divisor, calculation)?.origin.kind === "decimal")
    return shown("the divisor is a written decimal");
  const step = namedStep(calculation, purpose);
  if (step && areBothScaled(calculation))
    return shown("both sides are scaled up, which is only done to decimals");
  if (!step) return none("nothing shows that the divisor has decimals");
  const isParsed = calculation.operands.flatMap(inputsOf).some(({ shown }) => shown === "parsed");
  return isParsed ? shown("a parsed decimal is measured in steps") : decimalStep(step, purpose);
}

/** In `value % step`, where neither is a count, and in `(value * 100) % (step * 100)`. */
function namedStep(calculation: Calculation, purpose: string | undefined): Unknown | undefined {
  const { operands, unknowns } = calculation;
  const [step, another] = (operands[1] ? inputsOf(operands[1]) : []).map((term) =>
    unknownAt(term, calculation),
  );
  const areOpen =
    unknowns.length > 1 &&
    unknowns.every((unknown) => unknown.isFloat && (mayBeFractional(unknown) || suggests(unknown, "stock")));
  return areOpen && step && !another && (purpose || suggests(step, "step") || areBothScaled(calculation))
    ? step
    : undefined;
}

/** Only decimals are scaled before a remainder is taken. */
function areBothScaled(calculation: Calculation): boolean {
  const isScale = (factor: Term): boolean => isPowerOfTen(knownAt(factor, calculation)?.paper ?? ratio(1n));
  return calculation.operands.every((side) => side.kind === "operation" && factorsOf(side).some(isScale));
}

/** The quotient is another, or the remainder is off by most of a step. */
function missesStep({ call, operands: [, divisor] }: Calculation, evaluator: Evaluator): boolean {
  const [result, paper] = [evaluator.valueOf(call), evaluator.evaluate(call).paper];
  const [computed, meant] = [result, paper].map((value) =>
    exactOf(value?.type === "array" ? value.elements[1] : value),
  );
  const step = divisor && exactOf(evaluator.evaluate(divisor.expression).paper);
  if (!computed || !meant || !step) return false;
  return result?.type === "integer"
    ? !computed.equals(meant)
    : computed.sub(meant).abs().mul(2).gt(step.abs());
}

/** Code that sets the remainder against the step itself, as in `step - rest < tolerance`, knows that it may wrap. */
function allowsForWrapping(call: CallExpression, divisor: Expression, inspection: Inspection): boolean {
  return inspection.flow
    .usesOf(call, ({ meaning }) => meaning?.kind === "magnitude")
    .some(
      ({ meaning }) =>
        meaning?.kind === "arithmetic" &&
        meaning.operator === "-" &&
        [meaning.left, meaning.right].some((side) => isSameValue(side, divisor, inspection)),
    );
}

/** Either remainder of `(value % step).round(8) % step`, where almost a full step becomes none. */
function isTakenTwice(
  call: CallExpression,
  { left, right }: Meaning<"remainder" | "wholeSteps">,
  inspection: Inspection,
): boolean {
  const { flow, evaluator } = inspection;
  const isBySameStep = (meaning: Meaning | undefined): boolean =>
    meaning?.kind === "remainder" && isSameValue(meaning.right, right, inspection);
  const [rounding] = roundingsIn(evaluator.meaningOf(plainOf(left, inspection)));
  if (rounding && isBySameStep(evaluator.meaningOf(plainOf(rounding.operand, inspection)))) return true;
  const later = flow.usesOf(call, ({ kind }) => kind === "rounded" || kind === "converted");
  return later.some(({ kind }) => kind === "rounded") && later.some(({ meaning }) => isBySameStep(meaning));
}
