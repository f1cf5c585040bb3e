// The few calls of the library that are worth a formula.
import type { CallExpression, Expression } from "../../syntax/expression";
import type { Unit } from "../../syntax/fileIr";
import { suggests } from "../evidence/names";
import type { Meaning } from "../library/meaning";
import { operandIn } from "./graph/callSites";
import {
  type Fact,
  FRACTION,
  has,
  hasNearby,
  isGivenFraction,
  POINT,
  SIGN,
  TOTAL,
  WRITTEN,
} from "./graph/facts";
import type { Frame, Graph, Node } from "./graph/model";
import { printedFromElsewhere } from "./printed";
import { textBefore, wordAfter } from "./textAround";
import { startsWithExponent } from "./useKinds";

export interface Candidate {
  node: Node;
  call: CallExpression;
  meaning: Meaning;
  /** It stands in a routine that a call has run. */
  isInCall: boolean;
  /** For one in another file, the call of this file that leads there. */
  callSite: Expression | undefined;
}

/** These are everywhere, and harmless unless something about their operands says otherwise. */
const COMMON = new Set(["arithmetic", "comparison", "sign", "sum", "fold"]);
const NO_NUMBERS = new Set([
  "member",
  "same",
  "fallback",
  "element",
  "selection",
  "mapping",
  "append",
  "source",
  "takesWhole",
  "payment",
]);

/** Those in the runs of a unit's routines, and in all that these call with a fraction. */
export function candidatesIn({ routines }: Unit, graph: Graph): Candidate[] {
  const candidates: Candidate[] = [];
  const runs = new Set(routines.flatMap((routine) => graph.framesOf(routine, "full").map(({ run }) => run)));
  for (const { nodes } of runs) {
    for (const node of nodes.slice()) {
      const { expression: call, frame } = node;
      const meaning = node.kind === "call" ? node.detail.meaning : undefined;
      if (node.kind !== "call" || !meaning || NO_NUMBERS.has(meaning.kind) || call?.kind !== "call") continue;
      const isInCall = frame.depth > 0;
      const operands = operandsOf(node, meaning);
      if (graph.isOfTest && COMMON.has(meaning.kind) && ![node, ...operands].some(showsFraction)) continue;
      if (!isWorthJudging(meaning, operands, isInCall) && (isInCall || !isPrintedWithUnit(call, graph)))
        continue;
      const callSite = frame.routine.home && callSiteOf(frame);
      if (callSite ? !graph.isOfTest && operands.some(isGivenFraction) : !frame.routine.home)
        candidates.push({ node, call, meaning, isInCall, callSite });
    }
  }
  for (const { node, printed } of [...runs].flatMap(printedFromElsewhere))
    if (node.kind === "call" && node.detail.meaning && node.expression?.kind === "call")
      candidates.push({
        node,
        call: node.expression,
        meaning: node.detail.meaning,
        isInCall: true,
        callSite: printed,
      });
  return candidates;
}

/** As in "$#{premiums.sum}" and `${end - start} km`, where nothing else need speak of fractions. */
function isPrintedWithUnit(value: CallExpression, graph: Graph): boolean {
  const { subject } = graph;
  const { parent, home } = value;
  if (home) return false;
  if (parent?.kind === "call" && subject.evaluator.meaningOf(parent)?.kind === "magnitude")
    return isPrintedWithUnit(parent, graph);
  const use = { kind: "printed", value } as const;
  return /\p{Sc}$/u.test(textBefore(use, subject).text) || suggests(wordAfter(use, subject), "quantity");
}

/** Only constants are judged in a test, and those that matter have a fraction that the test spells or imports. */
function showsFraction(node: Node): boolean {
  const { evaluator } = node.frame.run.graph.subject;
  return (
    hasNearby(FRACTION, node) === true ||
    (node.expression !== undefined && evaluator.evaluate(node.expression).fractional === true)
  );
}

function isWorthJudging(meaning: Meaning, operands: Node[], isInCall: boolean): boolean {
  const { kind } = meaning;
  const anyHas = (fact: Fact): boolean => operands.some((operand) => has(fact, operand));
  // A routine's own run has judged all that does not rest on what this call gives it.
  if (isInCall) return anyHas(kind === "arithmetic" || kind === "division" ? WRITTEN : FRACTION);
  if (!COMMON.has(kind) || anyHas(SIGN)) return true;
  if (meaning.kind === "arithmetic") return startsWithExponent(meaning.right);
  if (meaning.kind !== "comparison" || !anyHas(TOTAL)) return false;
  // A total that starts from `0.0`, is held against `1.0` or must equal a whole, may be one of fractions.
  return anyHas(POINT) || /^[=!]=$/.test(meaning.relation);
}

function operandsOf({ inputs, detail: { callback } }: Node<"call">, meaning: Meaning): Node[] {
  if (meaning.kind === "fold" || meaning.kind === "sum")
    return [...inputs, ...(callback?.element ? [callback.element] : [])];
  if (meaning.kind === "comparison" && meaning.matcher)
    return [meaning.left, meaning.right].flatMap((side) => operandIn(inputs, side) ?? []);
  return inputs;
}

function callSiteOf(inner: Frame): Expression | undefined {
  for (let frame: Frame | undefined = inner; frame; frame = frame.caller)
    if (frame.call && !frame.call.home)
      return "parent" in frame.call ? (frame.call as Expression) : undefined;
  return undefined;
}
