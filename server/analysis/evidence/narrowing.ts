// What the tests between a result and one of its uses leave of it, as in `Number.isInteger(x) ? x : x.toFixed(2)`.
import { wordOf } from "../../syntax/expression";
import { exactOf } from "../evaluation/exactValues";
import type { Following } from "../flow/flow";
import { floatsAskedBy, floatsInArms } from "../flow/graph/classTests";
import type { Guard, Node } from "../flow/graph/model";
import { guardsFrom, steadyOrigin } from "../flow/graph/nodes";
import { mayPass } from "../flow/graph/logic";
import { callBehind, isNothing } from "../flow/graph/truth";
import type { Subject } from "../flow/subject";
import type { Use } from "../flow/uses";
import { type Meaning, placesKept } from "../library/meaning";

/** The kinds of float that a test can tell apart. */
export type FloatKind = "whole" | "fractional" | "not finite";

const ALL: FloatKind[] = ["whole", "fractional", "not finite"];
const FINITE: FloatKind[] = ["whole", "fractional"];
/** For each predicate, the floats for which it may hold, and those for which it may fail. */
const PREDICATES: [RegExp, holds: FloatKind[], fails: FloatKind[]][] = [
  [/^(isFinite|finite\?)$/, FINITE, ["not finite"]],
  // Whoever tests for NaN has a division by zero in mind, and 0 / 0 is what that mostly is.
  [/^(isNaN|nan\?|infinite\?)$/, ["not finite"], FINITE],
  [/^(isInteger|isSafeInteger)$/, ["whole"], ["fractional", "not finite"]],
  [/^(isNil|isString|nil\?|blank\?)$/, [], ALL],
  [/^(isNumber|toFixed|present\?)$/, ALL, []],
];

/** Whether a float of this kind passes every test on its way to the use. */
export function reaches(kind: FloatKind, { places }: Pick<Use, "places">, subject: Subject): boolean {
  return places.every((place) => {
    const tests = new Tests(steadyOrigin(place.node), subject);
    return guardsFrom(place.guard).every((guard) => tests.admit(kind, guard));
  });
}

/** Whether the tests before the call that is being judged let its first operand have a fraction. */
export function mayGetFraction(subject: Following): boolean {
  const { inputs: [node] = [], guard } = subject.flow.focus ?? {};
  return !node || !guard || reaches("fractional", { places: [{ node, guard }] }, subject);
}

/** The `x` of `x % 1`. */
export function dividedByOne(node: Node, { evaluator }: Subject): Node | undefined {
  const meaning = meaningAt(node);
  const isByOne = meaning?.kind === "remainder" && exactOf(evaluator.valueOf(meaning.right))?.equals(1);
  return isByOne ? steadyOrigin(node).inputs[0] : undefined;
}

function meaningAt(node: Node): Meaning | undefined {
  const maker = steadyOrigin(node);
  return maker.kind === "call" ? maker.detail.meaning : undefined;
}

/** Reads the tests of one value. A test of anything else lets every kind pass. */
class Tests {
  constructor(
    private readonly value: Node,
    private readonly subject: Subject,
  ) {}

  admit(kind: FloatKind, { test, arm }: Guard): boolean {
    if (typeof arm === "boolean")
      return mayPass(test, arm, (part, holds) => this.#passing(part, holds).includes(kind));
    const arms = this.#isValue(test) ? floatsInArms(test, this.subject) : [];
    const isTakenEarlier = arms
      .slice(0, arm)
      .some((tests) => tests.some((floats) => floats && floats !== "none"));
    const isForOthers = arms[arm]?.length && arms[arm].every((floats) => floats === "none");
    return !isTakenEarlier && !isForOthers;
  }

  #passing(test: Node, holds: boolean): FloatKind[] {
    if (this.#isValue(test)) return holds ? ALL : ["whole", "not finite"];
    const { call, inputs = [] } = callBehind(test) ?? {};
    const [left, right] = inputs;
    if (!call || !left) return ALL;
    const meaning = meaningAt(test);
    if (meaning?.kind === "comparison" && /^[=!]=$/.test(meaning.relation) && right) {
      const areEqual = holds === (meaning.relation === "==");
      return this.#ofEquality(left, right, areEqual) ?? this.#ofEquality(right, left, areEqual) ?? ALL;
    }
    const remainder = call.name === "zero?" ? left : test;
    if (this.#isValue(dividedByOne(remainder, this.subject)))
      return ofWholeness(holds === (remainder === left));
    if (!inputs.some((input) => this.#isValue(input))) return ALL;
    const floats = floatsAskedBy(call, this.subject);
    if (floats) return (floats === "none") === holds ? [] : ALL;
    if (call.name === "respond_to?") return holds || wordOf(call.args[0]) !== "round" ? ALL : [];
    const [, ifHolds = ALL, ifFails = ALL] = PREDICATES.find(([name]) => name.test(call.name)) ?? [];
    return holds ? ifHolds : ifFails;
  }

  #ofEquality(side: Node, other: Node, areEqual: boolean): FloatKind[] | undefined {
    const { expression: made, inputs } = steadyOrigin(side);
    const constant = this.subject.evaluator.valueOf(other.expression);
    if (
      made?.kind === "call" &&
      made.name === "typeof" &&
      this.#isValue(inputs[0]) &&
      wordOf(other.expression)
    )
      return (wordOf(other.expression) === "number") === areEqual ? ALL : [];
    if (this.#isValue(side) && (isNothing(other) || wordOf(other.expression) === ""))
      return areEqual ? [] : ALL;
    if (this.#isValue(side) && exactOf(constant)?.d === 1n) return areEqual ? ["whole"] : ALL;
    const meaning = meaningAt(side);
    const isMadeWhole =
      meaning?.kind === "rounding" &&
      placesKept(meaning) === 0 &&
      inputs.some((input) => this.#isValue(input));
    const testsWholeness = isMadeWhole
      ? this.#isValue(other)
      : this.#isValue(dividedByOne(side, this.subject)) && exactOf(constant)?.n === 0n;
    return testsWholeness ? ofWholeness(areEqual) : undefined;
  }

  /** Also where it has been made a float once more, as by `Number(value)`. */
  #isValue(node: Node | undefined): boolean {
    if (!node) return false;
    const [origin, meaning] = [steadyOrigin(node), meaningAt(node)];
    const isKept = meaning?.kind === "conversion" && meaning.target === "float";
    return origin === this.value || (isKept && origin.inputs.some((input) => this.#isValue(input)));
  }
}

function ofWholeness(isWhole: boolean): FloatKind[] {
  return isWhole ? ["whole"] : ["fractional", "not finite"];
}
