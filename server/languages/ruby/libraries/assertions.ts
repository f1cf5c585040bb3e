// The matchers of RSpec and Minitest that compare numbers with no tolerance.
import type { Reading, Row } from "../../../analysis/library/library";
import { isOrder, type Order } from "../../../analysis/library/meaning";
import { matching, reader } from "../../../analysis/library/readers";
import { type Expression, wordOf } from "../../../syntax/expression";

type Test = [
  actual?: Expression | undefined,
  relation?: string | undefined,
  expected?: Expression | undefined,
];

/** The `x` of `expect(x)`. */
function wrapped(receiver: Expression | undefined): Expression | undefined {
  return receiver?.kind === "call" && /^(expect|_|value)$/.test(receiver.name) ? receiver.args[0] : undefined;
}

/** What `eq(x)` or `be <= x` expects. */
function expected(matcher: Expression | undefined): [Order?, (Expression | undefined)?] {
  if (matcher?.kind !== "call") return [];
  const { form, name, receiver, args } = matcher;
  if (isOrder(name)) return receiver?.kind === "name" && receiver.name === "be" ? [name, args[0]] : [];
  return form === "function" && /^(eq|eql|equal|be)$/.test(name) ? ["==", args[0]] : [];
}

function asserts(spellings: string, testOf: (call: Reading["call"]) => Test): Row {
  return [
    spellings,
    reader("comparison", ({ call }) => {
      const [actual, relation = "", wanted] = testOf(call);
      const [first] = call.args;
      // `be` and `equal` test identity, and Float::NAN is one object.
      const matchesNaN = first?.kind === "call" && /^(be|equal)$/.test(first.name);
      const isNegated = /not|refute|wont/.test(call.name);
      return isOrder(relation) && matching(actual, relation, wanted, { isNegated, matchesNaN });
    }),
  ];
}

const anyReceiver = (names: string): string => names.replace(/\w+/g, ".$& $&()");

export const ASSERTIONS: Row[] = [
  asserts(anyReceiver("assert_equal refute_equal assert_not_equal"), ({ args }) => [args[1], "==", args[0]]),
  asserts(anyReceiver("assert_operator refute_operator assert_not_operator"), ({ args }) => [
    args[0],
    wordOf(args[1]),
    args[2],
  ]),
  asserts(".must_equal .wont_equal", ({ receiver, args }) => [wrapped(receiver) ?? receiver, "==", args[0]]),
  asserts(".must_be .wont_be", ({ receiver, args }) => [
    wrapped(receiver) ?? receiver,
    wordOf(args[0]),
    args[1],
  ]),
  asserts("== < <= > >=", ({ name, receiver, args }) =>
    receiver?.kind === "call" && receiver.name === "should" ? [receiver.receiver, name, args[0]] : [],
  ),
  asserts(".to .not_to .to_not", ({ receiver, args }) => [wrapped(receiver), ...expected(args[0])]),
  asserts(".should .should_not", ({ receiver, args }) => [receiver, ...expected(args[0])]),
];
