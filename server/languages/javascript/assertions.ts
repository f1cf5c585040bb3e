// The exact comparisons of Jest, Vitest, Chai and node:assert.
import type { Row } from "../../analysis/library/library";
import type { Comparison } from "../../analysis/library/meaning";
import { imported, reader } from "../../analysis/library/readers";
import type { Expression } from "../../syntax/expression";

function matching(negated: boolean, left?: Expression, right?: Expression): Comparison | undefined {
  return left && right && { relation: negated ? "!=" : "==", left, right, matcher: true, matchesNaN: true };
}

const expectation = reader("comparison", ({ call }) => {
  let [chain, negated] = [call.receiver, false];
  for (; chain?.kind === "call" && chain.form === "property"; chain = chain.receiver)
    negated ||= chain.name === "not";
  return chain?.kind === "call" && chain.name === "expect" && matching(negated, chain.args[0], call.args[0]);
});

const assertion = reader(
  "comparison",
  ({ call: { name, receiver, callee, args } }) =>
    isAssertModule(receiver ?? callee) && matching(name.startsWith("not"), args[0], args[1]),
);

function isAssertModule(owner: Expression | undefined): boolean {
  if (owner?.kind === "call")
    return (
      owner.form === "property" &&
      (owner.name === "assert" || (owner.name === "strict" && isAssertModule(owner.receiver)))
    );
  if (owner?.kind !== "name") return false;
  return (
    owner.name === "assert" ||
    (owner.binding.kind === "import" && /^(node:)?assert(\/strict)?$/.test(owner.binding.module))
  );
}

const ASSERTED =
  "equal deepEqual strictEqual deepStrictEqual notEqual notDeepEqual notStrictEqual notDeepStrictEqual";

export const ASSERTIONS: Row[] = [
  [".toBe .toEqual .toStrictEqual .equal .equals .eql .eq", expectation],
  [ASSERTED.replace(/\w+/g, ".$& $&()"), imported(assertion)],
];
