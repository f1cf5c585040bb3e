import { expect, test } from "vitest";
import { analyse } from "../support/cursor";

test.each([
  [
    "javascript",
    "const a = ‸read(); Math.floor(a); a.toFixed(2); a > 1; a * 2",
    "cut rounded compared calculated",
  ],
  [
    "javascript",
    "const a = ‸read(); `${a}`; JSON.stringify(a); ({ k: a }); send(a)",
    "printed serialised stored out of sight",
  ],
  ["javascript", "let a = ‸read(); a = 1; Math.floor(a)", ""],
  ["javascript", "let a = ‸read(); a %= 2", "calculated"],
  ["javascript", "const a = ok ? ‸read() : 0; Math.round(Math.max(a ?? 0, 1))", "rounded"],
  ["javascript", "const tidy = (x, n) => Math.round(n); tidy(1, ‸read())", "rounded"],
  ["javascript", "const same = (n) => n; Math.round(same(‸read())); Math.floor(same(other))", "rounded"],
  ["javascript", "function f() { return ‸read() } f() === 1", "compared"],
  ["javascript", "export function f() { return ‸read() } f() === 1", "out of sight compared"],
  ["javascript", "class A { f() { this.v = ‸read() } g() { return Math.ceil(this.v) } }", "stored cut"],
  ["ruby", 'a = if ok then ‸read else 0 end\n"#{a}"\na.to_r', "printed converted"],
  ["ruby", "def show(value:) = value.round(2)\nshow(value: ‸read)", "rounded"],
  ["ruby", "class A\n  def f = @v = ‸read\n  def g = @v.to_i\nend", "stored cut"],
])("%s: %s", (languageId, source, kinds) => {
  const { file, flow } = analyse(languageId, source);
  const uses = flow.usesOf(file.expressionAt(source.indexOf("‸"))!);
  expect(uses.map(({ kind }) => kind).join(" ")).toBe(kinds);
});
