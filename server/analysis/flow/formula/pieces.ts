// Text that is cut out of other text, and so may be unable to hold a point.
import { LIMITS } from "../../../../shared/limits";
import {
  type CallExpression,
  definitionOf,
  type Expression,
  operandsOf,
  wordOf,
} from "../../../syntax/expression";
import type { Node } from "../graph/model";
import { handedOn } from "../graph/nodes";
import type { Subject } from "../subject";
import { groupOf, type Pattern, patternOf, placesIn } from "./patterns";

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
  const call = node.kind === "call" ? callAt(node) : undefined;
  if (!call) return undefined;
  const [first, second] = call.args;
  const keyOf = (key: Expression): string => wordOf(key) ?? subject.file.textOf(key);
  if (call.form === "property" && call.receiver?.kind === "call" && call.receiver.name === "groups")
    return placesOfElement(node.inputs[0], call.name, subject);
  if (call.name === "strftime") return WHOLE_TIME_FORMAT.test(wordOf(first) ?? "") ? 0 : undefined;
  const pattern = /^(\[\]|slice)$/.test(call.name) ? patternAt(first, subject) : undefined;
  const group = pattern && groupOf(pattern, second ? keyOf(second) : "0");
  if (group) return placesIn(group);
  return /^(\[\]|at|first|last|pop|shift)$/.test(call.name)
    ? placesOfElement(node.inputs[0], first ? keyOf(first) : "0", subject)
    : undefined;
}

/** For a piece of `split(".")`, and a group of a match. */
function placesOfElement(list: Node | undefined, key: string, subject: Subject): number | undefined {
  let maker = list;
  const before = (node: Node): Node | undefined => (callAt(node)?.name === "groups" ? node.inputs[0] : earlier(node));
  while (maker && before(maker)) maker = before(maker);
  const call = maker?.kind === "call" ? callAt(maker) : undefined;
  if (!call) return undefined;
  if (call.name === "split") return wordOf(call.args[0]) === "." ? 0 : undefined;
  if (call.name === "captures") return placesOfElement(maker?.inputs[0], String(Number(key) + 1), subject);
  const pattern = /^(exec|match)$/.test(call.name) ? patternIn(call, subject) : undefined;
  // With the flag g, a match lists whole matches in the place of groups. Where the whole has no point, no part has.
  const group = pattern && (placesIn(pattern) === 0 ? pattern : groupOf(pattern, key));
  return group && placesIn(group);
}
