import { expect, test } from "vitest";
import { LIMITS } from "../../shared/limits";
import { JAVASCRIPT, RUBY, spelledOut, TYPESCRIPT } from "../faults/programGrammars";
import { generate } from "../oracle/grammar";
import { analyse, findingsIn, hoverText, rulesIn } from "../support/cursor";
import { check } from "../../server/analysis/check";
import { hoverAt } from "../../server/analysis/hover/hover";

const RUNS = Number(process.env.FLOATLENS_RUNS ?? 400);
const times = (count: number, piece: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => piece(index)).join("\n");

test.each([
  [
    "javascript",
    "function f(n) { return n > 1 ? f(n / 2) : g(n) } function g(n) { return f(n) } Math.floor(f(x))",
  ],
  ["javascript", "let a = b, b = a; while (ok) { a = b; b = a } Math.floor(a * 200)"],
  [
    "javascript",
    "const list = []; for (const each of list) list.push(list.map((x) => x + each).at(-1)); list.at(0) === 1",
  ],
  [
    "javascript",
    "class A { f() { this.a = this.b } g() { this.b = this.a; return Math.floor(this.b * 200) } }",
  ],
  [
    "typescript",
    "type A = B; type B = A | B[]; interface C extends C { c: C } const f = (a: A, c: C) => a + c.c.c.d === 1",
  ],
  ["ruby", "def f(n) = g(n)\ndef g(n) = f(n)\n(f(x) * 100).to_i"],
  ["ruby", "A = T.type_alias { A }\nsig { params(a: A).void }\ndef f(a) = (a * 200).to_i"],
])("a cycle ends in %s: %s", (languageId, source) => {
  expect(findingsIn(languageId, source, {}, true)).toEqual([]);
});

test("calls are followed to the limit, and past it nothing is guessed", () => {
  const chain = (depth: number) =>
    `const f0 = (t) => parseFloat(t);\n${times(depth - 1, (n) => `const f${n + 1} = (t) => f${n}(t);`)}\nconst price = f${depth - 1}(text); Math.floor(‸price * 100)`;
  expect(rulesIn("javascript", chain(LIMITS.callDepth))).toEqual(["float-truncation"]);
  expect(findingsIn("javascript", chain(LIMITS.callDepth + 1), {}, true)).toEqual([]);
  expect(hoverText("javascript", chain(LIMITS.callDepth + 1))).toBeUndefined();
});

test("a variable is followed through any number of writes", () => {
  const source = `let v;\n${times(500, () => "v = parseFloat(t);")}\nMath.floor(v * 100)`;
  expect(rulesIn("javascript", source)).toEqual(["float-truncation"]);
});

test.each(Object.entries({ ruby: RUBY, javascript: JAVASCRIPT, typescript: TYPESCRIPT }))(
  "on random %s programs nothing throws, and what was hovered before changes no finding",
  (languageId, grammar) => {
    let found = 0;
    for (const source of generate(grammar, RUNS, 5).map(spelledOut)) {
      const expected = findingsIn(languageId, source, {}, true).map(({ message }) => message);
      const analysis = analyse(languageId, source);
      for (const { index } of [...source.matchAll(/\w+/g)].reverse())
        hoverAt(analysis, index, { integers: true });
      const onRuleError = (_: string, error: unknown) => expect.fail(String(error));
      expect(
        check(analysis, { levels: {}, audit: true, onRuleError }).map(({ message }) => message),
        source,
      ).toEqual(expected);
      found += expected.length;
    }
    expect(found).toBeGreaterThan(RUNS / 4);
  },
);
