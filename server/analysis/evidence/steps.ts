// Whether a step has decimals, in each of the ways that a slider, a stepper or a scale uses one.
import {
  type Calculation,
  factorsOf,
  knownAt,
  type Unknown,
  unknownAt,
  withTakes,
} from "../flow/calculation";
import type { Operation, Term } from "../flow/terms";
import { fractionWords } from "../fractionWords";
import { guessed, shown, strongest, weakest } from "./evidence";
import { nameSuggesting, suggests } from "./names";
import {
  decimalsIn,
  type Evidence,
  guessedDecimals,
  isOpen,
  mayBeFractional,
  measurementIn,
  titleOf,
} from "./sources";

/** It steps by an inexact fraction that is a default, or is called a step. */
export function stepIn({ knowns }: Calculation): Evidence | undefined {
  const step = knowns.find(
    ({ term, isInexact, parent }) =>
      isInexact &&
      /^[-+/]$/.test(parent?.operator ?? "") &&
      (term.isDefault === true || suggests(term, "step")),
  );
  return step && shown(`it steps by ${fractionWords(step.paper)}, which no float holds`);
}

/** A schema and a number control both let whoever uses them choose a step with decimals. */
export function decimalStep(step: Unknown, purpose = ""): Evidence {
  if (suggests(step, "multiple-of") || suggests(purpose, "multiple-of"))
    return shown("a schema's multipleOf may have decimals");
  return step.isStepOfControl
    ? shown(`${titleOf(step)} is the step of a control with a min and a max, which may have decimals`)
    : guessedDecimals(step);
}

/** `value + step`, as a control that steps up and down has it. It may take several steps, or one in a direction. With `isSet`, the result is kept or printed. */
export function steppedIn(
  { operator, operands }: Operation,
  calculation: Calculation,
  isSet: boolean,
): Evidence | undefined {
  const [value, stride] = /^[-+]$/.test(operator) ? operands : [];
  const step = (stride ? factorsOf(stride) : [])
    .flatMap((term) => unknownAt(term, calculation) ?? [])
    .find(
      (side) => suggests(side, "stride") && side.isFloat && mayBeFractional(side) && !side.sites[0].isFixed,
    );
  const stepped = value && unknownAt(value, calculation);
  const isSetting =
    stepped &&
    mayBeFractional(stepped) &&
    (stepped.origin.kind === "decimal" ? stepped.sites[0].shown !== undefined : suggests(stepped, "setting"));
  if (!step || !isSetting || calculation.operations.length > 2 || measurementIn(calculation))
    return undefined;
  return {
    ...weakest(decimalStep(step), !isSet && guessed("that the result is shown")),
    calculation: withTakes(calculation, "decimals", (unknown) => unknown === step || unknown === stepped),
  };
}

/** `min + index * step`, as a scale labels its ticks. */
export function tickIn({ operator, operands }: Operation, calculation: Calculation): Evidence | undefined {
  const factors = operator === "+" ? operands.map(factorsOf).find(({ length }) => length === 2) : undefined;
  const step = factors
    ?.flatMap((factor) => unknownAt(factor, calculation) ?? [])
    .find((factor) => suggests(factor, "step") && factor.isFloat && mayBeFractional(factor));
  if (!step || calculation.operations.length > 2 || measurementIn(calculation)) return undefined;
  return {
    ...decimalStep(step),
    calculation: withTakes(calculation, "decimals", (unknown) => unknown === step),
  };
}

/** `(max - min) / step`, as a slider counts its steps. */
export function stepsInRange(calculation: Calculation): Evidence | undefined {
  const {
    operands: [quotient],
    unknowns,
  } = calculation;
  const [range, divisor] =
    quotient?.kind === "operation" && quotient.operator === "/" ? quotient.operands : [];
  const step = divisor && unknownAt(divisor, calculation);
  const isRange = range?.kind === "operation" && range.operator === "-";
  if (!step || !isRange || !suggests(step, "step") || !unknowns.every((each) => each.isFloat && isOpen(each)))
    return undefined;
  return { ...decimalStep(step), calculation: withTakes(calculation, "decimals", () => true) };
}

/** `round(value / step) * step`, perhaps from a start. */
export function snapped(result: Operation, calculation: Calculation): Evidence | undefined {
  const isProduct = (term: Term): boolean => term.kind === "operation" && term.operator === "*";
  const product = /^[-+]$/.test(result.operator) ? result.operands.find(isProduct) : result;
  const factors = product ? factorsOf(product) : [];
  const [steps, step, more] = factors.map((factor) => unknownAt(factor, calculation));
  const isRounded = (factor: Term): boolean => factor.kind === "input" && factor.why?.kind === "made whole";
  // By itself, a product with a constant is `inexact-reciprocal`.
  const isFraction = (factor: Term): boolean =>
    factor.kind === "input"
      ? factor.bounds?.values?.every(({ d }) => d > 1n) === true
      : product !== result && knownAt(factor, calculation)?.isInexact === true;
  if (factors.length === 2 && factors.some(isRounded) && factors.some(isFraction))
    return measurementIn(calculation) ?? guessed("that the value is snapped to a step, and then shown");
  const name = step && nameSuggesting(step, "step");
  if (!step || more || name === undefined || !mayBeFractional(step)) return undefined;
  // A slider rounds a position in pixels, and the number of steps is a count all the same.
  if (!steps || !isRounded(steps.sites[0]) || !steps.sites[0].names.includes(name)) return undefined;
  return {
    ...strongest(decimalsIn(calculation, [step]), decimalStep(step)),
    calculation: withTakes(calculation, "decimals", (unknown) => unknown === step),
  };
}

/** The values of a scale, from `min` to `max` by `step`. */
export function scaleIn(calculation: Calculation): Evidence | undefined {
  const { operands, operations, unknowns } = calculation;
  const step = operands[1] && unknownAt(operands[1], calculation);
  const areOpen = unknowns.length === 3 && unknowns.every((each) => each.isFloat && !each.sites[0].shown);
  if (!step || !suggests(step, "step") || !areOpen || operations.length > 0) return undefined;
  return (
    measurementIn(calculation) ?? {
      ...decimalStep(step),
      calculation: withTakes(calculation, "decimals", () => true),
    }
  );
}
