// Names the tests that a value rests on, so that two values under opposite tests never meet.
import type { Guard, Node } from "../graph/model";
import { steadyOrigin } from "../graph/nodes";
import type { Choice } from "./alternatives";

const MOST_GUARDS = 8;
const DEEPEST_TEST = 3;

/** Those from `guard` outward, as far as `outer`. */
export function choicesBetween(guard: Guard | undefined, outer?: Guard): Choice[] {
  const choices: Choice[] = [];
  for (let at = guard; at && at !== outer && choices.length < MOST_GUARDS; at = at.outer) {
    const [name, isNegated] = nameOf(at.test, 0);
    choices.push(
      typeof at.arm === "number" ? [`case ${name}`, at.arm] : [`if ${name}`, at.arm !== isNegated],
    );
  }
  return choices;
}

/** Tests of the same values go the same way, however they are spelled: `a !== b` is `!(a === b)`. */
function nameOf(test: Node, depth: number): [name: string, isNegated: boolean] {
  const origin = steadyOrigin(test);
  const { expression, inputs, frame } = origin;
  if (origin.kind === "literal")
    return [frame.run.graph.subject.file.textOf(origin.site).replace(/'/g, '"'), false];
  if (origin.kind !== "call" || expression?.kind !== "call" || depth > DEEPEST_TEST)
    return [`#${origin.id}`, false];
  const operands = inputs.map((input) => nameOf(input, depth + 1));
  const [first] = operands;
  if (expression.name === "!" && first) return [first[0], !first[1]];
  const names = operands.map(([name, isNegated]) => (isNegated ? `!${name}` : name));
  const isEquality = /^[=!]==?$/.test(expression.name);
  return isEquality
    ? [`(${names.sort().join("=")})`, expression.name.startsWith("!")]
    : [`${expression.name}(${names.join()})`, false];
}
