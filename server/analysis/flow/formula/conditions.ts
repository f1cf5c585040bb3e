// Names the tests that a value rests on, so that two values under opposite tests never meet.
import type { Guard, Node } from "../graph/model";
import { guardsFrom, steadyOrigin } from "../graph/nodes";
import type { Choice } from "./alternatives";

const DEEPEST_TEST = 3;

/** Those from `guard` outward, as far as `outer`. */
export function choicesBetween(guard: Guard | undefined, outer?: Guard): Choice[] {
  return guardsFrom(guard, outer).map(({ test, arm }) => {
    const [name, isNegated] = nameOf(test, 0);
    return typeof arm === "number" ? [`case ${name}`, arm] : [`if ${name}`, arm !== isNegated];
  });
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
