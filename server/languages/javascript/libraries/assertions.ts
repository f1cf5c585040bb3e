// The matchers of Jest, Vitest, Jasmine, Chai, AVA, tape and node:assert that compare numbers with no tolerance.
import type { Row } from "../../../analysis/library/library";
import type { Order } from "../../../analysis/library/meaning";
import { imported, matching, methods, reader } from "../../../analysis/library/readers";
import type { CallExpression, Expression } from "../../../syntax/expression";

/** The `x` of `expect(x).to.not.be` and of `x.should.not.be`, with the words in between. */
function subjectOf({ receiver }: CallExpression): [subject: Expression | undefined, words: string[]] {
  const words: string[] = [];
  let chain = receiver;
  for (; chain?.kind === "call" && chain.form === "property"; chain = chain.receiver) {
    if (chain.name === "should") return [chain.receiver, words];
    words.push(chain.name);
  }
  return [chain?.kind === "call" && chain.name === "expect" ? chain.args[0] : undefined, words];
}

function expects(names: string, relation: Order): Row {
  return [
    methods(names),
    reader("comparison", ({ call }) => {
      const [subject, words] = subjectOf(call);
      // Chai's `equal` is `===` unless it is deep, and so never matches NaN.
      const matchesNaN = relation === "==" && (!/^(equals?|eq)$/.test(call.name) || words.includes("deep"));
      const isOfValue = !words.some((word) => /^(length|lengthOf)$/.test(word));
      return (
        isOfValue &&
        matching(subject, relation, call.args[0], { isNegated: words.includes("not"), matchesNaN })
      );
    }),
  ];
}

function asserts(names: string, relation: Order): Row {
  return [
    names.replace(/\w+/g, ".$& $&()"),
    imported(
      reader("comparison", ({ call: { name, receiver, callee, args } }) => {
        const owner = receiver ?? callee;
        const isChai =
          owner?.kind === "name" && owner.binding.kind === "import" && owner.binding.module === "chai";
        const matchesNaN = !/[<>]/.test(relation) && (!isChai || /deep/i.test(name));
        return isAsserter(owner) && matching(args[0], relation, args[1], { matchesNaN });
      }),
    ),
  ];
}

function isAsserter(owner: Expression | undefined): boolean {
  if (owner?.kind === "call")
    return (
      owner.form === "property" &&
      (owner.name === "assert" || (owner.name === "strict" && isAsserter(owner.receiver)))
    );
  if (owner?.kind !== "name") return false;
  // AVA and tape hand each test its own `t`.
  if (owner.name === "t") return owner.variable?.writes[0]?.declares === "parameter";
  return (
    owner.name === "assert" ||
    (owner.binding.kind === "import" && /^(node:)?assert(\/strict)?$/.test(owner.binding.module))
  );
}

export const ASSERTIONS: Row[] = [
  expects("toBe toEqual toStrictEqual equal equals eql eq", "=="),
  expects("toBeLessThan below lessThan lt", "<"),
  expects("toBeLessThanOrEqual most lessThanOrEqual lte", "<="),
  expects("toBeGreaterThan above greaterThan gt", ">"),
  expects("toBeGreaterThanOrEqual least greaterThanOrEqual gte", ">="),
  asserts("equal deepEqual strictEqual deepStrictEqual is", "=="),
  asserts("notEqual notDeepEqual notStrictEqual notDeepStrictEqual", "!="),
  asserts("isBelow", "<"),
  asserts("isAtMost", "<="),
  asserts("isAbove", ">"),
  asserts("isAtLeast", ">="),
];
