// A few facts about a value, which spare the rules most of a program. Each is found by a search back along the graph's
// edges, which goes through a call by the summary of its routine, and is remembered on the nodes.
import { isOperation } from "../../library/meaning";
import { operandsIn } from "./calls";
import { type Callee, calleesOf, isDeferred, lineageOf, methodIn } from "./dispatch";
import { contentsOf, isWorkedOut } from "./heap";
import { gettersOf, runFor } from "./members";
import type { Graph, Node } from "./model";
import { handedOn, isParameter, NONE } from "./nodes";
import { isConversion, isFraction, isSign, isSpelledWithPoint, isTotal, isWritten } from "./signs";

/** That a node of some kind reaches a value. */
export interface Fact {
  /** On a node, this bit says that the fact is known, and the next that it holds. */
  bit: number;
  isSource(node: Node): boolean;
  /** Arithmetic ends it. */
  isOfValueItself?: boolean;
}

export const FRACTION: Fact = { bit: 1 << 0, isSource: isFraction };
export const WRITTEN: Fact = { bit: 1 << 2, isSource: isWritten };
export const SIGN: Fact = { bit: 1 << 4, isSource: isSign };
export const CONVERSION: Fact = { bit: 1 << 6, isSource: isConversion, isOfValueItself: true };
export const POINT: Fact = { bit: 1 << 8, isSource: isSpelledWithPoint };
export const TOTAL: Fact = { bit: 1 << 10, isSource: isTotal, isOfValueItself: true };

const MOST_VISITS = 400;
/** How many calls, imports and fields are looked into beyond those of the run that asks. */
const MOST_CROSSINGS = 12;
const GROWS = new Set(["merge", "record", "list", "instance"]);
const CARRIES = new Set([
  "arithmetic",
  "division",
  "remainder",
  "negation",
  "magnitude",
  "extreme",
  "same",
  "fallback",
  "fold",
  "sum",
  "wholeSteps",
]);

/** Without `looksOutside`, by the node's own run alone. A value with too many sources to look at is taken to have it. */
export function has(fact: Fact, start: Node, looksOutside = true): boolean {
  const { bit, isSource, isOfValueItself } = fact;
  if (start.facts & bit) return (start.facts & (bit << 1)) !== 0;
  if (start.kind === "literal" || start.kind === "text") return isSource(start);
  const visited = new Set<Node>([start]);
  let isSettled = true;
  let crossings = 0;
  for (const node of visited) {
    if (node.facts & bit && !(node.facts & (bit << 1))) continue;
    if (node.facts & bit || isSource(node) || visited.size > MOST_VISITS) {
      start.facts |= bit | (bit << 1);
      return true;
    }
    // A loop or an object may get more inputs while its run goes on.
    isSettled &&= node.frame.run.isDone || !GROWS.has(node.kind);
    const meaning = node.kind === "call" ? node.detail.meaning : undefined;
    const isOutside = node.kind === "closure" || (isDeferred(node) && !meaning);
    if (isOutside && leadsNowhere(node)) continue;
    if (isOutside && (!looksOutside || (node.frame.run !== start.frame.run && ++crossings > MOST_CROSSINGS)))
      isSettled = false;
    else if (!isOfValueItself || !isOperation(meaning))
      for (const input of sourcesOf(node)) visited.add(input);
  }
  if (isSettled) for (const node of visited) node.facts |= bit;
  return false;
}

/** A parameter, or something that is taken from one of no declared type: no summary can say what it is. */
function leadsNowhere(node: Node): boolean {
  let at: Node | undefined = node;
  while (
    at &&
    at.kind !== "typed" &&
    at.kind !== "unknown" &&
    !isParameter(at) &&
    !at.frame.run.cells.has(at)
  )
    at =
      at.kind === "part"
        ? isWorkedOut(at.detail.key)
          ? undefined
          : at.detail.owner
        : at.kind === "call" && !at.detail.value
          ? at.detail.target
          : handedOn(at);
  return at !== undefined && (at.kind === "unknown" || isParameter(at)) && !at.frame.run.cells.has(at);
}

/** `undefined` where only a look into other routines can tell. */
export function hasNearby(fact: Fact, node: Node): boolean | undefined {
  return (
    has(fact, node, false) ||
    (node.facts & fact.bit || node.kind === "literal" || node.kind === "text" ? false : undefined)
  );
}

/** For a node in another file: whether a fraction reaches it by way of the file that is being checked. */
export function isGivenFraction(start: Node): boolean {
  const visited = new Set<Node>([start]);
  for (const node of visited) {
    if (!node.frame.routine.home) {
      if (has(FRACTION, node)) return true;
    } else if (visited.size < MOST_VISITS && node.frame.run === start.frame.run) {
      for (const input of node.kind === "part" ? [node.detail.owner, ...sourcesOf(node)] : sourcesOf(node))
        visited.add(input);
    }
  }
  return false;
}

function sourcesOf(node: Node): Node[] {
  const { graph } = node.frame.run;
  switch (node.kind) {
    case "call": {
      const { meaning, value, given, target } = node.detail;
      if (meaning && CARRIES.has(meaning.kind))
        return node.detail.callback?.element ? [...node.inputs, node.detail.callback.element] : node.inputs;
      if (value || meaning || !target) return value ? [value] : NONE;
      const results = summariesOf(calleesOf(runFor(node), node.detail, "summary"), graph);
      return results.length > 0 ? [...results, ...operandsIn(given), target] : NONE;
    }
    case "member":
      return [node.detail.value];
    case "part":
    case "link": {
      const results = node.kind === "part" ? summariesOf(gettersOf(node, "summary"), graph) : NONE;
      if (results.length > 0) return results;
      const found = graph.find(node, "summary");
      // The elements of a list that is out of sight are named by it.
      return found
        ? [found]
        : node.kind === "part" && node.detail.key.startsWith("\0")
          ? [node.detail.owner]
          : NONE;
    }
    case "record":
    case "list":
    case "instance":
      return contentsOf(node.frame.run, node);
    case "closure":
      return summariesOf([node.detail], graph);
    case "text":
    case "sink":
    case "class":
      return NONE;
    default:
      return node.inputs;
  }
}

/** What each routine gives when nothing is known of its arguments, or what a constructor leaves in its instance. */
function summariesOf(callees: Callee[], graph: Graph): Node[] {
  return callees.flatMap((callee) => {
    if (!("kind" in callee))
      return graph.framesOf(callee.routine, "summary").flatMap(({ result }) => result ?? []);
    const lineage = lineageOf(callee, "summary").map((ancestor) => ({ ...ancestor, isStatic: false }));
    const maker = methodIn(lineage, graph.subject.language.constructorName, undefined);
    return (maker ? graph.framesOf(maker.routine, "summary") : []).flatMap(({ run, self }) =>
      self ? contentsOf(run, self) : [],
    );
  });
}
