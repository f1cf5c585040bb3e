// Reads what one test says of the values that pass it.
import { type Fraction, ratio } from "../../../shared/numbers/fraction";
import {
  type Arm,
  type CallExpression,
  constructOf,
  definitionOf,
  type Expression,
  type Span,
  wordOf,
} from "../../syntax/expression";
import { exactOf } from "../evaluation/exactValues";
import { compares } from "../evaluation/paper";
import type { Calculation, Condition } from "../flow/calculation";
import type { Flow } from "../flow/flow";
import { agree } from "../flow/formula/alternatives";
import { findsAnyPoint, isAnchored, type Pattern, placesIn } from "../flow/formula/patterns";
import { patternAt, patternIn } from "../flow/formula/pieces";
import { readTest } from "../flow/graph/logic";
import type { Guard, Node } from "../flow/graph/model";
import { handedOn, steadyOrigin } from "../flow/graph/nodes";
import { callBehind } from "../flow/graph/truth";
import type { Subject } from "../flow/subject";
import { type Bounds, inputsOf, rootOf, type Term } from "../flow/terms";
import { type Meaning, placesKept } from "../library/meaning";
import { suggests } from "./names";
import { dividedByOne } from "./narrowing";

export type Constraint =
  /** `root` says which value it is about, as `rootOf` does. */
  | { kind: "bounds"; test: Span; root: string; bounds: Bounds }
  | { kind: "condition"; test: Span; operands: Term[]; condition: Omit<Condition, "tested"> }
  | { kind: "doubt"; test: CallExpression }
  /** What is nearly whole has gone another way. */
  | { kind: "tolerance"; test: Span };

/** An ordinary number, or its text, can pass these either way. */
const HARMLESS = new Set(
  (
    "zero? nonzero? positive? negative? finite? nan? infinite? respond_to? " +
    "is_a? kind_of? instance_of? start_with? end_with? include? key? has_key? typeof instanceof cover? between? Boolean " +
    "isNaN isFinite isNumber isNumeric isString isArray startsWith endsWith " +
    "includes has hasOwnProperty"
  ).split(" "),
);
const MATCHES = /^(test|exec|match\??|=~|!~|===)$/;
const LISTS = /^(includes|include\?|member\?|has|in\?|indexOf)$/;
const DEEPEST_TEST = 8;
const WHOLE: Bounds = { places: 0 };

export class Constraints {
  #depth = 0;

  constructor(
    private readonly subject: Subject & { flow: Flow },
    /** Only tests of its values are of interest. */
    private readonly calculation: Calculation,
  ) {}

  ofGuard({ test, arm }: Guard): Constraint[] {
    if (typeof arm === "boolean") return this.#of(test, arm);
    return this.#ofArms(test, constructOf(test.expression?.parent, "case")?.arms.slice(arm, arm + 1) ?? []);
  }

  /** `case "5": case "10":` leads to one body by two paths, so no single guard stands for it. */
  ofSharedArms({ expression, frame }: Node): Constraint[] {
    for (let part = expression; part && !constructOf(part, "routine"); part = part.parent) {
      const { subject, arms = [], fallsThrough } = constructOf(part.parent, "case") ?? {};
      const last = fallsThrough ? arms.findIndex(({ body }) => body === part) : -1;
      const isEmpty = ({ body }: Arm): boolean => !body || constructOf(body, "sequence")?.steps.length === 0;
      const shared = arms.slice(
        arms.slice(0, Math.max(last, 0)).findLastIndex((arm) => !isEmpty(arm)) + 1,
        last + 1,
      );
      const [tested] = subject && shared.length > 1 ? this.subject.flow.graph.nodesIn(frame, subject) : [];
      if (tested) return shared.some(({ isDefault }) => isDefault) ? [] : this.#ofArms(tested, shared);
    }
    return [];
  }

  /** For a call that raises on a bad value, or unless the test that it is given holds. */
  ofValidation(node: Node<"call">): Constraint[] {
    const [first] = node.detail.given.positional;
    const stated = first ? this.#of(first, true) : [];
    return stated.length > 0 ? stated : this.#doubt(node);
  }

  #of(test: Node, holds: boolean): Constraint[] {
    if (this.#depth >= DEEPEST_TEST) return [];
    this.#depth++;
    const constraints = readTest<Constraint[]>(test, holds, {
      of: (part, partHolds) => this.#ofNode(part, partHolds),
      both: (first, second) => [...first, ...second],
      either: eitherOf,
    });
    this.#depth--;
    return constraints;
  }

  #ofNode(test: Node, holds: boolean): Constraint[] {
    let node = test;
    while (node.kind !== "call" || node.expression?.kind !== "call") {
      const before = handedOn(node);
      if (!before) return [];
      node = before;
    }
    const { expression: call, inputs, detail } = node;
    const [left, right] = inputs;
    const pattern = MATCHES.test(call.name) ? patternIn(call, this.subject) : undefined;
    if (pattern) return this.#ofPattern(pattern, inputs, call, holds !== (call.name === "!~"));
    const listed = LISTS.test(call.name) ? this.#ofList(node, call, holds) : undefined;
    if (listed) return listed;
    const { meaning } = detail;
    if (meaning?.kind === "comparison" && left && right)
      return this.#ofComparison(meaning, left, right, call, holds);
    if (meaning?.kind === "probe") return this.#whole(inputs.at(-1), call, holds);
    if (call.name === "zero?" && left) return this.#whole(dividedByOne(left, this.subject), call, holds);
    if (meaning?.kind === "remainder") return this.#whole(dividedByOne(node, this.subject), call, !holds);
    if (/^(is_a|kind_of|instance_of)\?$/.test(call.name) && holds && this.#isInteger(call.args[0]))
      return this.#whole(left, call, true);
    if (meaning?.kind === "arithmetic" && meaning.operator === "-" && left && right)
      return this.#whole(this.#roundedFrom(left, right) ?? this.#roundedFrom(right, left), call, !holds);
    if (meaning || isHarmless(call.name)) return [];
    const doubt = this.#doubt(node);
    // A function in sight says itself what it tests.
    const result =
      doubt.length > 0 ? (detail.value ?? this.subject.flow.graph.find(node, "full")) : undefined;
    return result && steadyOrigin(result).kind === "call" ? this.#of(result, holds) : doubt;
  }

  #ofArms(subject: Node, arms: Arm[]): Constraint[] {
    const tests = arms.flatMap((arm) => arm.tests);
    const labels = tests.flatMap((test) => (test.kind === "call" && test.receiver) || []);
    const [first, second] = labels;
    if (!first) return [];
    const pattern = second ? undefined : patternAt(first, this.subject);
    if (pattern) return this.#ofPattern(pattern, [subject], first, true);
    if (!second && this.#isInteger(first)) return this.#whole(subject, first, true);
    const values = this.#valuesOf(labels);
    return values ? this.#bounds([subject], first, { values }) : [];
  }

  #ofPattern(pattern: Pattern, operands: Node[], test: Span, matches: boolean): Constraint[] {
    if (!matches) return findsAnyPoint(pattern) ? this.#bounds(operands, test, WHOLE) : [];
    const places = isAnchored(pattern) ? placesIn(pattern) : Infinity;
    return places === Infinity ? [] : this.#bounds(operands, test, { places });
  }

  /** `TIPS.includes(text)`, and `text.includes(".")`. */
  #ofList({ inputs }: Node, call: CallExpression, holds: boolean): Constraint[] | undefined {
    const [list, sought] = call.name === "in?" ? [call.args[0], inputs[0]] : [call.receiver, inputs[1]];
    if (wordOf(call.args[0]) === ".") return holds ? [] : this.#bounds(inputs.slice(0, 1), call, WHOLE);
    if (!holds || !sought || !list) return [];
    const elements = this.#elementsOf(list);
    const values = elements && this.#valuesOf(elements);
    if (values) return this.#bounds([sought], call, { values });
    return this.#rootsOf([sought]).length > 0 ? [{ kind: "doubt", test: call }] : [];
  }

  #ofComparison(
    { relation }: Meaning<"comparison">,
    left: Node,
    right: Node,
    test: CallExpression,
    holds: boolean,
  ): Constraint[] {
    if (relation === "<=>") return [];
    const isEquality = relation === "==" || relation === "!=";
    const areEqual = holds === (relation === "==");
    if (!isEquality && this.#isDistanceFromWhole(holds === relation.startsWith(">") ? left : right))
      return [{ kind: "tolerance", test }];
    for (const [side, other] of [
      [left, right],
      [right, left],
    ] as const) {
      const [value] = (other.expression && this.#valuesOf([other.expression])) ?? [];
      const maker = steadyOrigin(side);
      const made = maker.expression?.kind === "call" ? maker.expression : undefined;
      if (made?.name === "indexOf" && value && side === left) {
        const ifAbsent = compares(relation, -1, value.valueOf()) === holds;
        const ifPresent = compares(relation, 1, value.valueOf()) === holds;
        return ifAbsent === ifPresent ? [] : (this.#ofList(maker, made, ifPresent) ?? []);
      }
      if (made?.name === "count" && wordOf(made.args[0]) === "." && value && side === left)
        return compares(relation, 1, value.valueOf()) === holds
          ? []
          : this.#bounds(maker.inputs.slice(0, 1), test, WHOLE);
      if (!isEquality) continue;
      const tested = value?.n === 0n ? dividedByOne(side, this.subject) : this.#roundedFrom(side, other);
      if (tested) return this.#whole(tested, test, areEqual);
      const only = value && areEqual ? this.#bounds([side], test, { values: [value] }) : [];
      if (only.length > 0) return only;
    }
    const operands = [left, right].flatMap((side) => this.#termAt(side) ?? []);
    if (operands.length === 2) return [{ kind: "condition", test, operands, condition: { relation, holds } }];
    // As in `decimalPlaces(x) > 2`.
    return [left, right].flatMap((side) => this.#doubtAbout(steadyOrigin(side)));
  }

  /** `abs(x - round(x))`, where `x` is worked out from the unknowns. */
  #isDistanceFromWhole(node: Node): boolean {
    const distance = steadyOrigin(node);
    const isMagnitude = distance.kind === "call" && distance.detail.meaning?.kind === "magnitude";
    const difference = isMagnitude ? distance.inputs.at(-1) : undefined;
    const { call, inputs: [left, right] = [] } = (difference && callBehind(difference)) ?? {};
    const isDifference = call?.name === "-" && left && right;
    const value = isDifference && (this.#roundedFrom(left, right) ?? this.#roundedFrom(right, left));
    return value ? this.#termAt(value) !== undefined : false;
  }

  /** `other`, where `node` is that very value made whole. */
  #roundedFrom(node: Node, other: Node): Node | undefined {
    const maker = steadyOrigin(node);
    const meaning = maker.kind === "call" ? maker.detail.meaning : undefined;
    // As in `text.to_i.to_s == text`.
    const printed =
      meaning?.kind === "formatting" && meaning.fields.length === 0 ? maker.inputs.at(-1) : undefined;
    if (printed) return this.#roundedFrom(printed, other);
    if (meaning?.kind !== "rounding" || placesKept(meaning) !== 0) return undefined;
    const [root] = this.#rootsOf([other]);
    const isSame = (input: Node): boolean =>
      steadyOrigin(input) === steadyOrigin(other) ||
      (root !== undefined && this.#rootsOf([input]).includes(root));
    return maker.inputs.some(isSame) ? other : undefined;
  }

  #whole(node: Node | undefined, test: Span, holds: boolean): Constraint[] {
    const bounds = node && holds ? this.#bounds([node], test, WHOLE) : [];
    const term = node && bounds.length === 0 ? this.#termAt(node) : undefined;
    return term
      ? [{ kind: "condition", test, operands: [term], condition: { relation: "whole", holds } }]
      : bounds;
  }

  #bounds(nodes: Node[], test: Span, bounds: Bounds): Constraint[] {
    return this.#rootsOf(nodes).map((root) => ({ kind: "bounds", test, root, bounds }));
  }

  /** Also for `schema.safeParse(text).success`, where the value is given to an earlier call. */
  #doubt(node: Node<"call">): Constraint[] {
    const { expression: test, inputs, detail } = node;
    if (test?.kind !== "call") return [];
    // A member of the value, such as `text.upcase`, asks nothing about its digits unless it is named as a question.
    const isMember = test.args.length === 0 && !/\?$|^is[A-Z]/.test(test.name);
    if (this.#rootsOf(inputs).length > 0) return isMember ? [] : [{ kind: "doubt", test }];
    const owner = test.args.length === 0 && detail.target ? steadyOrigin(detail.target) : undefined;
    return owner?.kind === "call" && !owner.detail.meaning && owner.id < node.id ? this.#doubt(owner) : [];
  }

  #doubtAbout(node: Node): Constraint[] {
    const name = node.expression?.kind === "call" ? node.expression.name : undefined;
    const isUnknown = node.kind === "call" && !node.detail.meaning && name !== undefined && !isHarmless(name);
    return isUnknown && this.#rootsOf([node]).length === 0 ? this.#doubt(node) : [];
  }

  #rootsOf(nodes: Node[]): string[] {
    const terms = nodes.flatMap((node) => this.subject.flow.termsAt(node));
    const roots = terms.flatMap((term) => (term.kind === "input" ? rootOf(term) : []));
    return [...new Set(roots)].filter((root) =>
      this.calculation.unknowns.some(({ sites }) => rootOf(sites[0]) === root),
    );
  }

  /** What a node is on the path that the calculation stands for, where that rests on its unknowns alone. */
  #termAt(node: Node): Term | undefined {
    const { operands, unknowns } = this.calculation;
    return this.subject.flow
      .termsAt(node)
      .find(
        (term) =>
          operands.every((operand) => agree(term, operand)) &&
          inputsOf(term).every(({ key }) => unknowns.some(({ sites }) => sites[0].key === key)),
      );
  }

  #isInteger(type: Expression | undefined): boolean {
    return type?.kind === "name" && this.subject.language.typeNames.get(type.name) === "integer";
  }

  /** Of a written list, also where it is frozen or made a Set. */
  #elementsOf(list: Expression, depth = 0): Expression[] | undefined {
    const written = definitionOf(this.subject.program.definitionOf(list)?.value ?? list);
    if (written.kind === "array") return written.elements;
    const keeps =
      written.kind === "call" && /^(freeze|Set|to_set)$/.test(written.name) && depth < DEEPEST_TEST;
    const inner = keeps ? (written.args[0] ?? written.receiver) : undefined;
    return inner && this.#elementsOf(inner, depth + 1);
  }

  /** `undefined` unless each is a constant number, or the text of one. */
  #valuesOf(expressions: Expression[]): Fraction[] | undefined {
    const values = expressions.map((expression) => {
      const { evaluator } = this.subject;
      const text = evaluator.valueOf(expression);
      if (text?.type !== "string") return exactOf(evaluator.evaluate(expression).paper);
      const [, whole, fraction = ""] = /^(-?\d{1,30})(?:\.(\d{1,30}))?$/.exec(text.value) ?? [];
      return whole === undefined
        ? undefined
        : ratio(BigInt(whole + fraction), 10n ** BigInt(fraction.length));
    });
    return values.every((value) => value !== undefined) ? values : undefined;
  }
}

/** A witness may pass either side, so the more open one stands for both. */
function eitherOf(left: Constraint[], right: Constraint[]): Constraint[] {
  const [[a], [b]] = [left, right];
  const areLists = a?.kind === "bounds" && b?.kind === "bounds" && a.root === b.root;
  if (areLists && left.length + right.length === 2 && a.bounds.values && b.bounds.values)
    return [{ ...a, bounds: { values: [...a.bounds.values, ...b.bounds.values] } }];
  const strictness = (side: Constraint[]): number =>
    Math.max(0, ...side.map(({ kind }) => ({ condition: 1, doubt: 2, tolerance: 3, bounds: 3 })[kind]));
  return strictness(right) < strictness(left) ? right : left;
}

function isHarmless(predicate: string): boolean {
  return HARMLESS.has(predicate) || suggests(predicate, "presence");
}
