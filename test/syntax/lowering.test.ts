import { expect, test } from "vitest";
import { analyse } from "../support/cursor";
import { printRoutine } from "../support/printIr";

const irOf = (languageId: string, source: string) =>
  printRoutine(analyse(languageId, source).file.ir.units[0]!.routine).split("\n  ").slice(1);

test.each([
  [
    "function f(a) { if (a) return 1; a += 2; }",
    "def f(a)\n  return 1 if a\n  a += 2\nend",
    ["local:a ← parameter 0", "(if local:a (return 1)); local:a ← (+ local:a 2)"],
  ],
  [
    "function f(price) { const row = { price, fee: 0.1 }; }",
    "def f(price)\n  row = { price:, fee: 0.1 }\nend",
    ["local:price ← parameter 0", "local:row ← {price: local:price, fee: 0.1}"],
  ],
  [
    "function f(pair) { const [a, b] = pair; }",
    "def f(pair)\n  a, b = pair\nend",
    ["local:pair ← parameter 0", "local:a ← member 0 of local:pair, local:b ← member 1 of local:pair"],
  ],
])("both languages lower to the same IR: %s", (javascript, ruby, expected) => {
  expect(irOf("javascript", javascript)).toEqual(expected);
  expect(irOf("ruby", ruby)).toEqual(expected);
});

test("a Ruby call is the same with brackets and without", () => {
  expect(irOf("ruby", "def f(x)\n  Conv.cut x\nend")).toEqual(irOf("ruby", "def f(x)\n  Conv.cut(x)\nend"));
});
