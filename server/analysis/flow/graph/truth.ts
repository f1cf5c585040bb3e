// Whether a test is sure to hold, as it may be in a call that is given constants.
import type { Value } from "../../../../shared/runtime/value";
import { type CallExpression, isUndefined } from "../../../syntax/expression";
import type { Node } from "./model";
import { handedOn, literalOf, steadyOrigin } from "./nodes";

export function truthOf(test: Node): boolean | undefined {
  const asked = callBehind(test);
  if (asked?.call.name === "nil?" && asked.inputs[0]) return isMissing(asked.inputs[0]);
  const origin = pastDefault(test);
  const value = literalOf(origin);
  if (value) return value.type === "boolean" ? value.value : isTrueEverywhere(value);
  if (origin.kind === "absent") return origin.detail ? undefined : false;
  if (origin.kind !== "call" || origin.expression?.kind !== "call") return undefined;
  const [left, right] = origin.inputs;
  if (left && origin.expression.name === "!") return negated(truthOf(left));
  const { meaning } = origin.detail;
  if (meaning?.kind !== "comparison" || !/^[=!]=$/.test(meaning.relation) || !left || !right)
    return undefined;
  const areEqual = equalityOf(left, right);
  return meaning.relation === "==" ? areEqual : negated(areEqual);
}

/** The call that a test makes. Its own value says less: that of `a && b` is one side, and that of `x.nan?` a member. */
export function callBehind(test: Node): { call: CallExpression; inputs: Node[] } | undefined {
  for (
    let node: Node | undefined = test;
    node && node.kind !== "repeated" && node.kind !== "merge";
    node = handedOn(node)
  )
    if (node.kind === "call" && node.expression?.kind === "call" && !node.detail.isFollowed)
      return { call: node.expression, inputs: node.inputs };
  return undefined;
}

/** The languages differ on 0 and on empty text. */
function isTrueEverywhere(value: Value): boolean | undefined {
  if (value.type === "nil") return false;
  return "value" in value && Boolean(value.value) ? true : undefined;
}

function equalityOf(left: Node, right: Node): boolean | undefined {
  // `null` and `undefined` differ under `===`, so only a value that is given settles it.
  const tested = isNothing(right) ? left : isNothing(left) && right;
  if (tested) return isMissing(tested) === false ? false : undefined;
  const [first, second] = [left, right].map((side) => literalOf(pastDefault(side)));
  if (!first || first.type !== second?.type || !/string|symbol|boolean/.test(first.type)) return undefined;
  return "value" in first && "value" in second && first.value === second.value;
}

export function isNothing(node: Node): boolean {
  return literalOf(node)?.type === "nil" || isUndefined(node.expression);
}

function isMissing(node: Node): boolean | undefined {
  const value = literalOf(pastDefault(node));
  return value && value.type === "nil";
}

/** The argument or else its default, where it is known which. */
function pastDefault(node: Node): Node {
  const origin = steadyOrigin(node);
  const [given, fallback] = origin.kind === "default" ? origin.inputs.map(pastDefault) : [];
  if (given?.kind === "literal") return given;
  return given?.kind === "absent" && !given.detail && fallback ? fallback : origin;
}

function negated(truth: boolean | undefined): boolean | undefined {
  return truth === undefined ? undefined : !truth;
}
