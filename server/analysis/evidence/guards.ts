// The tests that a value has passed between its source and its harm, which a witness must pass too.
import { type Fraction, ratio } from "../../../shared/numbers/fraction";
import { type CallExpression, type Span, spanOf } from "../../syntax/expression";
import {
  type Calculation,
  calculationOf,
  type Condition,
  type Derived,
  itemsWith,
  type Unknown,
} from "../flow/calculation";
import type { Flow } from "../flow/flow";
import type { Guard, Node, Run } from "../flow/graph/model";
import { guardsFrom } from "../flow/graph/nodes";
import type { Subject } from "../flow/subject";
import { type Bounds, partsOf, rootOf, type Step, type Term } from "../flow/terms";
import { placesKept } from "../library/meaning";
import { type Constraint, Constraints } from "./constraints";
import { suggests } from "./names";
import { isSize } from "./origins";

/** Those of one path that are read, innermost first. */
const MOST_GUARDS = 24;
/** More than any witness has, so that rounding to them changes nothing. */
const PLACES_OF_COPY = 6;

export interface Guarded {
  /** With the bounds and the conditions that the tests set. */
  calculation: Calculation;
  /** The tests that limit its values. */
  limits: Step[];
  /** A test of one of its values that is not understood, and may keep the witness out. */
  doubt: CallExpression | undefined;
  /** A test that takes out what is nearly whole, so that no last digit can decide. */
  tolerance?: Span;
}

export function guarded(calculation: Calculation, subject: Subject & { flow: Flow }): Guarded {
  const result: Guarded = { calculation: withSizeOfList(calculation), limits: [], doubt: undefined };
  const places = calculation.operands.flatMap(placesOf);
  const reader = new Constraints(subject, calculation);
  const guards = guardsAt(places);
  const constraints = [
    ...[...guards].flatMap((guard) => reader.ofGuard(guard)),
    ...[...places, subject.flow.focus].flatMap((place) => (place ? reader.ofSharedArms(place) : [])),
    ...validationsBefore(places, guards, subject.flow.focus).flatMap((call) => reader.ofValidation(call)),
  ];
  for (const constraint of constraints) apply(constraint, result, subject);
  return { ...result, calculation: withDerived(result.calculation, subject) };
}

/** A witness that adds up three items of a list cannot give that list another length. */
function withSizeOfList(calculation: Calculation): Calculation {
  const { unknowns, operations } = calculation;
  const [size, another] = unknowns.filter(({ sites }) => isSize(sites[0]));
  if (!size || another || !operations.some(({ isAccumulated }) => isAccumulated)) return calculation;
  const items = Math.max(...unknowns.map((unknown) => itemsWith(unknown, calculation).length));
  const sized = narrowed(size, { values: [ratio(BigInt(items))] });
  return items > 1 ? { ...calculation, unknowns: unknowns.with(unknowns.indexOf(size), sized) } : calculation;
}

function placesOf(term: Term): Node[] {
  return [...(term.places ?? []), ...partsOf(term).flatMap(placesOf)];
}

function guardsAt(places: Node[]): Set<Guard> {
  return new Set(
    places.flatMap(({ guard, frame }) => guardsFrom(guard, firstReadOf(frame.run)?.guard, MOST_GUARDS)),
  );
}

/** A getter is run once, where it is first read. Later reads share that run, and not the tests that led to it. */
function firstReadOf({ serves }: Run): Node | undefined {
  return !serves || serves.kind === "part" ? serves : firstReadOf(serves.frame.run);
}

/** Calls such as `assert(…)` and `validate!(…)` on the way, which raise where an `if` would branch. */
function validationsBefore(places: Node[], guards: Set<Guard>, harm: Node | undefined): Node<"call">[] {
  const frames = new Set(places.map(({ frame }) => frame));
  return [...new Set([...frames].map(({ run }) => run))].flatMap((run) =>
    validationsIn(run).filter(
      (node) =>
        frames.has(node.frame) &&
        (!node.guard || guards.has(node.guard)) &&
        (harm?.frame.run !== run || node.id < harm.id),
    ),
  );
}

/** Kept, since a long function would otherwise be searched again for each calculation in it. */
const validations = new WeakMap<Run, Node<"call">[]>();

function validationsIn(run: Run): Node<"call">[] {
  const found =
    validations.get(run) ??
    run.nodes.filter(
      (node): node is Node<"call"> =>
        node.kind === "call" &&
        node.expression?.kind === "call" &&
        // Only a call whose result is not used can be there to raise.
        node.expression.parent?.kind === "opaque" &&
        node.expression.parent.construct?.kind === "sequence" &&
        suggests(node.expression.name, "validation"),
    );
  if (run.isDone) validations.set(run, found);
  return found;
}

function apply(constraint: Constraint, result: Guarded, subject: Subject): void {
  const { calculation } = result;
  const { test } = constraint;
  if (constraint.kind === "doubt") return void (result.doubt ??= constraint.test);
  if (constraint.kind === "tolerance") return void (result.tolerance = test);
  if (constraint.kind === "bounds") {
    const unknowns = calculation.unknowns.map((unknown) =>
      rootOf(unknown.sites[0]) === constraint.root ? narrowed(unknown, constraint.bounds) : unknown,
    );
    result.calculation = { ...calculation, unknowns };
    result.limits.push({ ...spanOf(test), message: `lets through only ${allowedBy(constraint.bounds)}` });
    return;
  }
  const tested = alongside(constraint.operands, calculation, subject);
  if (!tested) return;
  const condition: Condition = { ...constraint.condition, tested };
  result.calculation = { ...calculation, conditions: [...(calculation.conditions ?? []), condition] };
  result.limits.push({ ...spanOf(test), message: "limits the values" });
}

function narrowed(unknown: Unknown, { places, values }: Bounds): Unknown {
  const before = unknown.bounds;
  const isAllowed = (value: Fraction): boolean =>
    before?.values?.some((other) => other.equals(value)) ?? true;
  return {
    ...unknown,
    bounds: {
      ...before,
      places: places === undefined ? before?.places : Math.min(places, before?.places ?? Infinity),
      values: values?.filter(isAllowed) ?? before?.values,
    },
  };
}

function allowedBy({ places, values }: Bounds): string {
  if (values) return "the values that it lists";
  return places === 0 ? "whole numbers" : `${places} decimal ${places === 1 ? "place" : "places"}`;
}

/** Other terms as a calculation on the same unknowns. `undefined` where they rest on none, or on any other. */
function alongside(terms: Term[], calculation: Calculation, subject: Subject): Calculation | undefined {
  const own = calculationOf(calculation.call, terms, subject);
  const indexOf = ({ sites: [site] }: Unknown): number =>
    calculation.unknowns.findIndex(({ sites }) => rootOf(sites[0]) === rootOf(site));
  if (!own || own.unknowns.length === 0 || own.unknowns.some((unknown) => indexOf(unknown) < 0))
    return undefined;
  const unknowns = calculation.unknowns.map((unknown, index) => {
    const [first, ...others] = own.unknowns
      .filter((each) => indexOf(each) === index)
      .flatMap(({ sites }) => sites);
    return first ? { ...unknown, sites: [first, ...others] satisfies Unknown["sites"] } : unknown;
  });
  return { ...own, unknowns };
}

/** In `gross - round(gross / 1.19)`, the second operand follows from the first. */
function withDerived(calculation: Calculation, subject: Subject): Calculation {
  const derived = calculation.unknowns.flatMap(({ sites: [{ roundedFrom }] }, index): Derived[] => {
    const places = roundedFrom && placesKept(roundedFrom.rounding);
    const from = roundedFrom && alongside([roundedFrom.term], calculation, subject);
    return roundedFrom && from && places !== undefined
      ? [{ index, mode: roundedFrom.rounding.mode, places, from }]
      : [];
  });
  derived.unshift(...copiesIn(calculation));
  return derived.length > 0 ? { ...calculation, derived } : calculation;
}

/** In `done.to_f / (done + open)`, two unknowns are one value. An Integer has fewer values, so there it leads. */
function copiesIn(calculation: Calculation): Derived[] {
  const { unknowns } = calculation;
  return unknowns.flatMap((float) => {
    const plain = unknowns.find(({ sites }) => sites[0].key === float.sites[0].root);
    if (!plain) return [];
    const [leader, copy] = plain.isFloat ? [float, plain] : [plain, float];
    const from = { ...calculation, operands: [leader.sites[0]], operations: [], knowns: [] };
    return [{ index: unknowns.indexOf(copy), mode: "half-up", places: PLACES_OF_COPY, from }];
  });
}
