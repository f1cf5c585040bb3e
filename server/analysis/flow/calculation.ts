import { gathered } from "../../../shared/gathered";
import { type Fraction, fractionText, type RoundingMode } from "../../../shared/numbers/fraction";
import type { CallExpression } from "../../syntax/expression";
import { exactOf, isInexactDecimal } from "../evaluation/exactValues";
import { type Origin, originOf } from "../evidence/origins";
import type { Relation } from "../library/meaning";
import { type Bounds, type Constant, type Input, type Operation, type Term } from "./terms";
import type { Subject } from "./subject";

/** One number that is not constant, which may be read in several places. */
export interface Unknown {
  sites: [Input, ...Input[]];
  origin: Origin;
  /** It is sure to be no BigDecimal. */
  isTyped: boolean;
  isFloat: boolean;
  /** The values that a witness may give it. */
  takes: "decimals" | "wholes" | "scales";
  /** Those of its source, and of the guards on its way. */
  bounds: Bounds | undefined;
  /** It is divided by, alone or as an item of a total. */
  isDivisor: boolean;
  /** It is divided by 100 to make a rate. */
  isPercentage?: boolean;
  /** It is the `step` that a control is given from outside, beside a `min` and a `max`. */
  isStepOfControl?: boolean;
}

/** A constant of a calculation. */
export interface Known {
  term: Constant;
  paper: Fraction;
  isInexact: boolean;
  /** What it is an operand of. */
  parent: Operation | undefined;
}

/** One way in which a call's operands may have been worked out, from plain numbers alone. */
export interface Calculation {
  /** The call, with these terms in the places of its operands. */
  call: CallExpression;
  operands: Term[];
  unknowns: Unknown[];
  knowns: Known[];
  operations: Operation[];
  /** The tests on its way that its unknowns must pass. */
  conditions?: Condition[];
  /** Its unknowns that are only others of them, rounded. A witness cannot choose those. */
  derived?: Derived[];
}

export interface Derived {
  /** Its place among the unknowns. */
  index: number;
  mode: RoundingMode;
  places: number;
  /** What is rounded, with the same unknowns in the same order. */
  from: Calculation;
}

/** A comparison, or a test for wholeness, that has gone one way. */
export interface Condition {
  relation: Exclude<Relation, "<=>"> | "whole";
  holds: boolean;
  /** Its operands. Its unknowns are those of the calculation that it guards, in the same order. */
  tested: Calculation;
}

const MOST_UNKNOWNS = 7;

function isPlain({ type }: Term, { language }: Subject): boolean {
  return type === "float" || (type === "integer" && !language.everyNumberIsFloat);
}

export function isPlainInput(input: Input, subject: Subject): boolean {
  // An input stands where it is read, so only its first name says that it was written as `undefined`.
  if (input.names[0] === "undefined") return false;
  const isLost = input.shown === "lost" && !input.isUnfollowed;
  return !isLost && !input.isObject && (input.type === undefined || isPlain(input, subject));
}

/** `undefined` where a part is no float or integer, or was lost on the way. */
export function calculationOf(
  call: CallExpression,
  operands: Term[],
  subject: Subject,
): Calculation | undefined {
  const { evaluator, language } = subject;
  const calculation: Calculation = { call, operands, unknowns: [], knowns: [], operations: [] };
  const isConstant = operands.every(({ kind }) => kind === "constant");

  function add(term: Term, parent?: Operation, isInDivisor = false): boolean {
    const isDivisor = isInDivisor || (parent?.operator === "/" && parent.operands[1] === term);
    if (term.kind === "operation") {
      calculation.operations.push(term);
      return term.operands.every((operand) =>
        add(operand, term, isDivisor && (isInDivisor || term.isAccumulated === true)),
      );
    }
    if (term.kind === "constant") {
      const evaluation = evaluator.evaluate(term.expression);
      const paper = exactOf(evaluation.paper);
      const isUsable =
        paper &&
        isPlain(term, subject) &&
        evaluation.outcome.status === "known" &&
        !evaluation.outcome.approximate;
      if (isUsable) calculation.knowns.push({ term, paper, isInexact: isInexactDecimal(evaluation), parent });
      return isConstant || Boolean(isUsable);
    }
    if (!isPlainInput(term, subject)) return false;
    const earlier = calculation.unknowns.find(({ sites }) => sites[0].key === term.key);
    if (earlier) {
      earlier.sites.push(term);
      earlier.isDivisor ||= isDivisor;
      return true;
    }
    const isFloat = term.type === "float" || language.everyNumberIsFloat;
    const origin = originOf(term, language);
    const takes = origin.kind === "decimal" ? "decimals" : origin.kind === "scale" ? "scales" : "wholes";
    const isTyped = isFloat || term.type !== undefined;
    return (
      calculation.unknowns.push({
        sites: [term],
        origin,
        isTyped,
        isFloat,
        takes,
        bounds: term.bounds,
        isDivisor,
      }) <= MOST_UNKNOWNS
    );
  }

  return operands.every((operand) => add(operand)) ? calculation : undefined;
}

export function unknownAt(term: Term, { unknowns }: Calculation): Unknown | undefined {
  return term.kind === "input" ? unknowns.find(({ sites }) => sites.includes(term)) : undefined;
}

export function knownAt(term: Term, { knowns }: Calculation): Known | undefined {
  return knowns.find((known) => known.term === term);
}

/** The items of one list are all read at one place. Any other unknown is alone there. */
export function itemsWith({ sites: [{ expression }] }: Unknown, { unknowns }: Calculation): Unknown[] {
  return unknowns.filter(({ sites }) => sites[0].expression.start === expression.start);
}

/** How many values a witness must choose. The items of one list count as one, and so does a default that is taken. */
export function chosenIn({ unknowns, knowns }: Calculation): number {
  const given = unknowns.filter(({ takes }) => takes !== "scales").map(({ sites }) => sites[0]);
  const left = knowns.map(({ term }) => term).filter(({ isDefault }) => isDefault);
  return new Set([...given, ...left].map(({ expression }) => expression.start)).size;
}

export function isConstant({ operands }: Calculation): boolean {
  return operands.every(({ kind }) => kind === "constant");
}

/** The same calculation, in which some unknowns take other values. Only a float can take decimals. */
export function withTakes(
  calculation: Calculation,
  takes: Unknown["takes"],
  isChosen: (unknown: Unknown) => boolean,
): Calculation {
  const unknowns = calculation.unknowns.map((unknown): Unknown =>
    isChosen(unknown) ? { ...unknown, takes, isFloat: unknown.isFloat || takes === "decimals" } : unknown,
  );
  return { ...calculation, unknowns };
}

/** The same calculation, in which each decimal is a fraction, as one is that becomes a percentage. */
export function belowOne(calculation: Calculation): Calculation {
  const unknowns = calculation.unknowns.map((unknown) =>
    unknown.takes === "decimals" ? { ...unknown, bounds: { ...unknown.bounds, isBelowOne: true } } : unknown,
  );
  return { ...calculation, unknowns };
}

export function onlyAddsOrSubtracts({ operations }: Calculation): boolean {
  return operations.every(({ operator }) => /^([-+]|sum)$/.test(operator));
}

export function isSurelyFloat({ unknowns }: Calculation): boolean {
  return unknowns.every(({ isTyped }) => isTyped);
}

export function hasInexactConstant({ knowns }: Calculation): boolean {
  return knowns.some(({ isInexact }) => isInexact);
}

export function isPowerOfTen({ n, d }: Fraction): boolean {
  return d === 1n && /^10+$/.test(String(n));
}

/** The constant power of ten that it multiplies by, as in turning a price into cents. */
export function scaleOf({ knowns }: Calculation): bigint | undefined {
  return knowns.find(({ paper, parent }) => parent?.operator === "*" && isPowerOfTen(paper))?.paper.n;
}

/** The factors of a product, through any brackets. */
export function factorsOf(term: Term): Term[] {
  return term.kind === "operation" && term.operator === "*" ? gathered(term.operands, factorsOf) : [term];
}

/** A quotient that is rounded to a double and then multiplied, with what it is multiplied by. */
export function multipliedRatio({
  operations,
}: Calculation): { quotient: Operation; multipliers: Term[] } | undefined {
  const quotientIn = (term: Term): Operation | undefined => {
    if (term.kind !== "operation") return undefined;
    if (term.operator === "/") return term;
    return /^(least|middle|greatest|magnitude|-)$/.test(term.operator)
      ? term.operands.map(quotientIn).find(Boolean)
      : undefined;
  };
  for (const product of operations.filter(({ operator }) => operator === "*")) {
    const factors = factorsOf(product);
    for (const factor of factors) {
      const quotient = quotientIn(factor);
      if (quotient) return { quotient, multipliers: factors.filter((other) => other !== factor) };
    }
  }
  return undefined;
}

/** The same for any two calculations that compute alike on the same values. */
export function shapeOf(calculation: Calculation, { evaluator }: Subject): string {
  const shape = (term: Term): string => {
    if (term.kind === "operation")
      return `${term.expression.name}:${term.operator}(${term.operands.map(shape).join()})`;
    const [unknown, known] = [unknownAt(term, calculation), knownAt(term, calculation)];
    if (unknown) return `$${calculation.unknowns.indexOf(unknown)}${unknown.isFloat ? "f" : "i"}`;
    const value = evaluator.valueOf(term.expression);
    return `${term.type}:${value && "value" in value ? String(value.value) : ""}:${known && fractionText(known.paper)}`;
  };
  return calculation.operands.map(shape).join(";");
}
