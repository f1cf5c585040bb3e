// Text that is cut out of other text, and so may be unable to hold a point.
import { LIMITS } from "../../../../shared/limits";
import {
  type CallExpression,
  definitionOf,
  type Expression,
  type NameExpression,
  operandsOf,
  wordOf,
} from "../../../syntax/expression";
import type { Node } from "../graph/model";
import { handedOn, isContainer, steadyOrigin } from "../graph/nodes";
import type { Subject } from "../subject";
import { findsAnyPoint, groupOf, isAnchored, type Pattern, patternOf, placesIn } from "./patterns";

/** The directives of `strftime` give digits and words, and never a point of their own. */
const WHOLE_TIME_FORMAT = /^(%-?[a-zA-Z])+$/;

/** The pattern that an expression spells, or that a constant holds. */
export function patternAt(
  expression: Expression | undefined,
  { file, program }: Subject,
): Pattern | undefined {
  const literal = expression && definitionOf(program.definitionOf(expression)?.value ?? expression);
  if (literal?.kind === "call" && literal.name === "freeze")
    return patternOf(file.textOf(literal.receiver ?? literal));
  return literal?.kind === "opaque" ? patternOf(file.textOf(literal)) : undefined;
}

export function patternIn(call: CallExpression, subject: Subject): Pattern | undefined {
  return operandsOf(call)
    .slice(0, 2)
    .map((operand) => patternAt(operand, subject))
    .find(Boolean);
}

/** The most decimal places that the text at a node can have, where the way in which it was cut out limits them. */
export function placesOfPiece(text: Node, subject: Subject): number | undefined {
  let node: Node | undefined = text;
  for (let steps = 0; node && steps < LIMITS.nesting; steps++, node = earlier(node)) {
    const places = placesMadeAt(node, subject);
    if (places !== undefined) return places === Infinity ? undefined : places;
  }
  return undefined;
}

function earlier(node: Node): Node | undefined {
  const meaning = node.kind === "call" ? node.detail.meaning : undefined;
  return node.kind === "default" || meaning?.kind === "fallback" ? node.inputs[0] : handedOn(node);
}

function callAt({ expression }: Node): CallExpression | undefined {
  return expression?.kind === "call" ? expression : undefined;
}

function placesMadeAt(node: Node, subject: Subject): number | undefined {
  if (node.kind === "member") return placesOfElement(node.inputs[0], node.detail.key, subject);
  if (node.expression?.kind === "name") return placesOfCapture(node, node.expression, subject);
  const call = node.kind === "call" ? callAt(node) : undefined;
  if (!call) return undefined;
  const [first, second] = call.args;
  const keyOf = (key: Expression): string => wordOf(key) ?? subject.file.textOf(key);
  if (call.form === "property" && call.receiver?.kind === "call" && call.receiver.name === "groups")
    return placesOfElement(node.inputs[0], call.name, subject);
  if (call.name === "strftime") return WHOLE_TIME_FORMAT.test(wordOf(first) ?? "") ? 0 : undefined;
  const end = /^(slice|substring|substr)$/.test(call.name) && second && definitionOf(second);
  if (end && subject.evaluator.meaningOf(end)?.kind === "pointSearch") return 0;
  const pattern = /^(\[\]|slice)$/.test(call.name) ? patternAt(first, subject) : undefined;
  const group = pattern && groupOf(pattern, second ? keyOf(second) : "0");
  if (group) return placesIn(group);
  return /^(\[\]|at|first|last|pop|shift)$/.test(call.name)
    ? placesOfElement(node.inputs[0], first ? keyOf(first) : "0", subject)
    : undefined;
}

/** Ruby's `$1`, and a local that a named group sets, belong to the last match before them. */
function placesOfCapture(
  { frame, id }: Node,
  { name, variable }: NameExpression,
  subject: Subject,
): number | undefined {
  const key = /^\$\d$/.test(name)
    ? name.slice(1)
    : variable && /unknown|nothing/.test(variable.writes[0]?.supply.kind ?? "unknown")
      ? name
      : undefined;
  if (key === undefined) return undefined;
  const match = frame.run.nodes.findLast(
    (node) => node.id < id && node.frame === frame && /^(=~|===|match)$/.test(callAt(node)?.name ?? ""),
  );
  const call = match && callAt(match);
  const pattern = call && patternIn(call, subject);
  const group = pattern && groupOf(pattern, key);
  return group && placesIn(group);
}

/** For a piece of `split(".")`, a group of a match, and what a pattern has filtered. */
function placesOfElement(list: Node | undefined, key: string, subject: Subject): number | undefined {
  for (let node = list, steps = 0; node && steps < LIMITS.nesting; steps++) {
    const call = node.kind === "call" ? callAt(node) : undefined;
    const places = call && placesOfPieces(node, call, key, subject);
    if (places !== undefined) return places;
    // A list of matches has the groups of its pattern in each element.
    const isInside = node.kind === "member" || call?.name === "groups";
    node = isInside && node.inputs[0] && !isContainer(node.inputs[0].origin) ? node.inputs[0] : earlier(node);
  }
  return undefined;
}

function placesOfPieces(
  maker: Node,
  call: CallExpression,
  key: string,
  subject: Subject,
): number | undefined {
  const { name, args } = call;
  const own = patternIn(call, subject);
  if (/^(split|r?partition)$/.test(name))
    return wordOf(args[0]) === "." || (own && findsAnyPoint(own)) ? 0 : undefined;
  if (name === "captures") return placesOfElement(maker.inputs[0], String(Number(key) + 1), subject);
  if (/^(filter|select|grep)$/.test(name)) {
    const result = maker.kind === "call" && maker.detail.callback?.result;
    const test = result ? callAt(steadyOrigin(result)) : undefined;
    const pattern =
      own ?? (test && /^(test|match\??|=~)$/.test(test.name) ? patternIn(test, subject) : undefined);
    return pattern && isAnchored(pattern) ? placesIn(pattern) : undefined;
  }
  if (!own || !/^(exec|match|matchAll|scan)$/.test(name)) return undefined;
  // Some of these list whole matches in the place of groups. No part has more places than the whole.
  const isListOfMatches = name === "scan" || /\/[a-z]*g[a-z]*\)$/.test(subject.file.textOf(call));
  return placesIn((isListOfMatches && name !== "matchAll" ? undefined : groupOf(own, key)) ?? own);
}
