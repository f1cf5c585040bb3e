// The exact comparisons of RSpec and Minitest.
import type { Row } from "../../analysis/library/library";
import type { Comparison } from "../../analysis/library/meaning";
import { reader } from "../../analysis/library/readers";
import type { CallExpression, Expression } from "../../syntax/expression";

function matching(
  { name, args: [first] }: CallExpression,
  left?: Expression,
  right?: Expression,
): Comparison | undefined {
  return (
    left &&
    right && {
      relation: /not|refute|wont/.test(name) ? "!=" : "==",
      left,
      right,
      matcher: true,
      // `be` and `equal` test identity, and Float::NAN is one object.
      matchesNaN: first?.kind === "call" && /^(be|equal)$/.test(first.name),
    }
  );
}

/** The `x` of `expect(x)`. */
function wrapped(receiver: Expression | undefined): Expression | undefined {
  return receiver?.kind === "call" && /^(expect|_|value)$/.test(receiver.name) ? receiver.args[0] : undefined;
}

/** The `x` of `eq(x)` or `be == x`. */
function expected(matcher: Expression | undefined): Expression | undefined {
  if (matcher?.kind !== "call") return undefined;
  const { form, name, receiver, args } = matcher;
  const isBe = name === "==" && receiver?.kind === "name" && receiver.name === "be";
  return isBe || (form === "function" && /^(eq|eql|equal|be)$/.test(name)) ? args[0] : undefined;
}

function asserts(spellings: string, sidesOf: (call: CallExpression) => (Expression | undefined)[]): Row {
  return [spellings, reader("comparison", ({ call }) => matching(call, ...sidesOf(call)))];
}

export const ASSERTIONS: Row[] = [
  asserts("assert_equal refute_equal assert_not_equal".replace(/\w+/g, ".$& $&()"), ({ args }) => [
    args[1],
    args[0],
  ]),
  asserts(".must_equal .wont_equal", ({ receiver, args }) => [wrapped(receiver) ?? receiver, args[0]]),
  asserts("==", ({ receiver, args }) =>
    receiver?.kind === "call" && receiver.name === "should" ? [receiver.receiver, args[0]] : [],
  ),
  asserts(".to .not_to .to_not", ({ receiver, args }) => [wrapped(receiver), expected(args[0])]),
  asserts(".should .should_not", ({ receiver, args }) => [receiver, expected(args[0])]),
];
