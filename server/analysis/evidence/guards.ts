// The tests that a value has passed between its source and its harm, which a witness must pass too.
import type { Fraction } from "../../../shared/numbers/fraction";
import { type CallExpression, spanOf } from "../../syntax/expression";
import { type Calculation, calculationOf, type Condition, type Unknown } from "../flow/calculation";
import type { Flow } from "../flow/flow";
import type { Guard, Node } from "../flow/graph/model";
import type { Subject } from "../flow/subject";
import { type Bounds, partsOf, rootOf, type Step, type Term } from "../flow/terms";
import { type Constraint, Constraints } from "./constraints";
import { suggests } from "./names";

/** Those of one path that are read, innermost first. */
const MOST_GUARDS = 24;

export interface Guarded {
  /** With the bounds and the conditions that the tests set. */
  calculation: Calculation;
  /** The tests that limit its values. */
  limits: Step[];
  /** A test of one of its values that is not understood, and may keep the witness out. */
  doubt: CallExpression | undefined;
}

export function guarded(calculation: Calculation, subject: Subject & { flow: Flow }): Guarded {
  const result: Guarded = { calculation, limits: [], doubt: undefined };
  const places = calculation.operands.flatMap(placesOf);
  const reader = new Constraints(subject, calculation);
  const guards = guardsAt(places);
  const constraints = [
    ...[...guards].flatMap((guard) => reader.ofGuard(guard)),
    ...[...places, subject.flow.focus].flatMap((place) => (place ? reader.ofSharedArms(place) : [])),
    ...validationsBefore(places, guards, subject.flow.focus).flatMap((call) => reader.ofValidation(call)),
  ];
  for (const constraint of constraints) apply(constraint, result, subject);
  return result;
}

function placesOf(term: Term): Node[] {
  return [...(term.places ?? []), ...partsOf(term).flatMap(placesOf)];
}

function guardsAt(places: Node[]): Set<Guard> {
  const guards = new Set<Guard>();
  for (const place of places)
    for (let guard = place.guard, count = 0; guard && count < MOST_GUARDS; guard = guard.outer, count++)
      guards.add(guard);
  return guards;
}

/** Calls such as `assert(…)` and `validate!(…)` on the way, which raise where an `if` would branch. */
function validationsBefore(places: Node[], guards: Set<Guard>, harm: Node | undefined): Node<"call">[] {
  const frames = new Set(places.map(({ frame }) => frame));
  return [...new Set([...frames].map(({ run }) => run))].flatMap((run) =>
    run.nodes.filter(
      (node): node is Node<"call"> =>
        node.kind === "call" &&
        frames.has(node.frame) &&
        (!node.guard || guards.has(node.guard)) &&
        (harm?.frame.run !== run || node.id < harm.id) &&
        node.expression?.kind === "call" &&
        // Only a call whose result is not used can be there to raise.
        node.expression.parent?.kind === "opaque" &&
        node.expression.parent.construct?.kind === "sequence" &&
        suggests(node.expression.name, "validation"),
    ),
  );
}

function apply(constraint: Constraint, result: Guarded, subject: Subject): void {
  const { calculation } = result;
  const { test } = constraint;
  if (constraint.kind === "doubt") return void (result.doubt ??= constraint.test);
  if (constraint.kind === "bounds") {
    const unknowns = calculation.unknowns.map((unknown) =>
      rootOf(unknown.sites[0]) === constraint.root ? narrowed(unknown, constraint.bounds) : unknown,
    );
    result.calculation = { ...calculation, unknowns };
    result.limits.push({ ...spanOf(test), message: `lets through only ${allowedBy(constraint.bounds)}` });
    return;
  }
  const tested = calculationOf(calculation.call, constraint.operands, subject);
  if (!tested || tested.unknowns.length === 0) return;
  const unknowns = calculation.unknowns.map((unknown) => ({
    ...unknown,
    sites: tested.unknowns.find(({ sites }) => sites[0].key === unknown.sites[0].key)?.sites ?? unknown.sites,
  }));
  const condition: Condition = { ...constraint.condition, tested: { ...tested, unknowns } };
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
