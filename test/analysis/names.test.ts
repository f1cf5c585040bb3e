import { describe, expect, test } from "vitest";
import { analyse } from "../support/cursor";

/** The value of the name or call at the cursor. */
function valueAt(languageId: string, source: string) {
  const { file, evaluator, language } = analyse(languageId, source);
  const expression = file.expressionAt(source.indexOf("‸"));
  // What the grammar groups wrongly is not lowered to an operation at all.
  expect(expression === undefined).toBe(/a -1.5 ‸|0.2! ‸?\*/.test(source));
  const value = evaluator.valueOf(expression);
  return value && language.numbers.runtime.inspect(value);
}

describe("Ruby", () => {
  test.each([
    "x = 0.5; ‸x",
    "‸x = 0.5",
    "x = 0.5; y = x; a.each { ‸y }",
    "def f; x = 0.5; ‸x; end; def g; x = 2; end",
    "it { x = 2 }; it { x = 0.5; ‸x }",
    "x = 0.5; a.each { |x| x = 2 }; ‸x",
    "if a then x = 0.5; ‸x end",
    "x = 0.5; a.x = 2; f(x: 2); ‸x",
    "x = 1.0; x ‸-0.5",
    "RATE = 0.5; def f = ‸RATE",
    "class A; def f = ‸RATE; RATE = 0.5; end",
    "module A; RATE = 0.5; class B; ‸RATE; end; end; module C; RATE = 2; end",
    "class A; RATE = 0.5; end; class A; ‸RATE; end",
    "module A; RATE = 0.5; end; A::‸RATE",
    "RATE = 0.5; ::‸RATE",
    "prices = [0.25, 0.25]; prices.‸sum",
    "PRICES = [0.25, 0.25].freeze; show(PRICES); PRICES.‸sum",
    'text = "0.5"; text.‸to_f',
  ])("follows %s", (source) => {
    expect(valueAt("ruby", source)).toBe("0.5");
  });

  test.each([
    "x = 0.5; x = 2; ‸x",
    "x = 0.5; ‸x; x += 1",
    "x = 0.5; a.each { x = 2 }; ‸x",
    "x = 0.5; x, y = a; ‸x",
    "x = 0.5; for x in a do end; ‸x",
    "x = 0.5; a in {x:}; ‸x",
    "x = 0.5; a => [*x]; ‸x",
    "x = 0.5; /(?<x>.)/ =~ a; ‸x",
    "x = 0.5; begin; rescue => x; end; ‸x",
    'x = 0.5; eval("x = 2"); ‸x',
    "x = 0.5 if a; ‸x",
    "if a then x = 0.5 end; ‸x",
    "a && (x = 0.5); ‸x",
    "x ||= 0.5; ‸x",
    "begin; f; x = 0.5; rescue; ‸x; end",
    "‸x; x = 0.5",
    "x = ‸x",
    "x = 0.5; def f = ‸x",
    "x = 0.5; a.each { |x| ‸x }",
    "x = 0.5; ->(x) { ‸x }",
    "a.each { x = 0.5 }; ‸x",
    "def f(x = 0.5) = ‸x",
    "RATE = 0.5; RATE = 2; ‸RATE",
    "RATE = 0.5 unless a; ‸RATE",
    "‸RATE; RATE = 0.5",
    "module A; RATE = 0.5; end; ‸RATE",
    "RATE = 0.5; class A; RATE = 2; end; class B < A; ‸RATE; end",
    "RATE = 0.5; Other::‸RATE",
    "RATE = 0.5; Object.const_set(:RATE, 2); ‸RATE",
    "prices = [0.5]; prices << 2; prices.‸sum",
    "prices = [0.5]; prices[0] = 2; prices.‸sum",
    "prices = [0.5]; fill(prices); prices.‸sum",
    'text = "0.5"; text.concat("1"); text.‸to_f',
    "module Math; end; Math.‸sqrt(0.25)",
    "def Float(x) = 2; ‸Float('0.5')",
    "class Float; def abs = 2; end; 0.5.‸abs",
    "[0.5].‸sum { |x| x * 2 }",
    "a = 1; a -1.5 ‸* 2",
    "def f; A; end; A = B; B = A; def g = ‸B",
  ])("does not guess in %s", (source) => {
    expect(valueAt("ruby", source)).toBeUndefined();
  });
});

describe("JavaScript and TypeScript", () => {
  test.each([
    "const x = 0.5; ‸x",
    "export const x = 0.5; function f() { return ‸x }",
    "function f() { return ‸x } const x = 0.5",
    "let x = 0.5; ‸x",
    "var x = 0.5; ‸x",
    "let x; x = 0.5; ‸x",
    "const x = 0.5; { const x = 2 } ‸x",
    "const x = 2; { const x = 0.5; ‸x }",
    "const x = 0.5; a.x = 2; f({ x: 2 }); (x => x++); ({ ‸x })",
    "const x = <number>(0.25 as const) satisfies number; x! ‸* 2",
    "const a = [0.25]; a[0] ‸* 2",
    "function f(Math) {} Math.‸abs(-0.5)",
  ])("follows %s", (source) => {
    expect(valueAt("typescript", source)).toBe("0.5");
  });

  test.each([
    "let x = 0.5; x = 2; ‸x",
    "let x = 0.5; ‸x; x++",
    "let x = 0.5; function f() { x *= 2 } ‸x",
    "let x = 0.5; [x] = a; ‸x",
    "let x = 0.5; ({ x } = a); ‸x",
    "let x = 0.5; ({ y: x = 1 } = a); ‸x",
    "let x = 0.5; (x as number) = 2; ‸x",
    "let x = 0.5; for (x of a); ‸x",
    "let x; if (a) x = 0.5; ‸x",
    "if (a) { var x = 0.5 } ‸x",
    "var x = 0.5; var x = 2; ‸x",
    "‸x; const x = 0.5",
    "const x = 0.5; function f(x) { ‸x }",
    "const x = 0.5; function f({ a: [x] }) { ‸x }",
    "const x = 0.5; x => ‸x",
    "const x = 0.5; function f() { ‸x; { var x } }",
    "const x = 0.5; try {} catch (x) { ‸x }",
    "const x = 0.5; for (const x of a) ‸x",
    "const x = 0.5; { class x {} ‸x }",
    "const x = 0.5; enum E { x = 1, y = ‸x }",
    "const x = 0.5; with (a) { ‸x }",
    "function f(x = 0.5) { ‸x }",
    "const { x = 0.5 } = a; ‸x",
    "const a = [0.25]; a[0] = 1; a[0] ‸* 2",
    "const a = [0.25]; a.fill(1); a[0] ‸* 2",
    "const Math = other; Math.‸abs(0.5)",
    'import Math from "other"; Math.‸abs(0.5)',
    "Math.abs = f; Math.‸abs(0.5)",
    "function parseFloat() {} ‸parseFloat('0.5')",
    "0.1 ‸+ 0.2! * 2",
    "0.1 + 0.2! ‸* 2",
    "function f() { return ‸a } const a = () => b, b = a",
  ])("does not guess in %s", (source) => {
    expect(valueAt("typescript", source)).toBeUndefined();
  });
});
