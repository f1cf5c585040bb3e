import { expect, test } from "vitest";
import { hoverText } from "../support/cursor";

test.each([
  ["ruby", "price = params[:price].to_f\n‸price", "Float, parsed from text on line 1"],
  ["ruby", "\n‸price = Float(text)", "Float, parsed from text on line 2"],
  [
    "ruby",
    "a = Float(text)\nb = a * 100\n‸b",
    "Float, parsed from text on line 1 and multiplied by 100 on line 2",
  ],
  ["ruby", "a = Float(text)\na = a.round\n‸a", "Integer, rounded to a whole number on line 2"],
  [
    "ruby",
    "a = Float(text) * other\n‸a",
    "Perhaps Float, parsed from text on line 1 and multiplied by other on line 1",
  ],
  ["ruby", "a = ok ? Float(text) : other\n‸a", "Perhaps Float, parsed from text on line 1"],
  ["ruby", "a = BigDecimal(text) * 2\n‸a", "BigDecimal, calculated on line 1"],
  ["ruby", "n = items.size\n‸n", "Integer, counted by size on line 1"],
  [
    "ruby",
    "class A\n  def initialize(t) = @v = Float(t)\n  def f = ‸@v\nend",
    "Float, parsed from text on line 2",
  ],
  [
    "ruby",
    "class A\n  attr_reader :v\n  def initialize(t) = @v = t.to_r\n  def f = ‸v\nend",
    "Rational, made by to_r on line 3",
  ],
  ["ruby", "sig { params(a: T.nilable(Float)).void }\ndef f(a) = ‸a", "Float, declared as Float on line 1"],
  ["ruby", "sig { returns(Integer) }\ndef f = g\nx = f\n‸x", "Integer, declared as Integer on line 1"],
  [
    "ruby",
    "class Row < T::Struct\n  const :fee, BigDecimal\nend\nsig { params(r: Row).void }\ndef f(r) = r.‸fee",
    "BigDecimal, declared as BigDecimal on line 2",
  ],
  ["ruby", "a = T.let(read, Float)\n‸a", "Float, declared as Float on line 1"],
  [
    "javascript",
    "let a = parseFloat(t);\nif (ok) a = Number(u);\n‸a",
    "Number, parsed from text on line 1, among other ways",
  ],
  [
    "javascript",
    "let a = parseFloat(t);\nif (ok) a = b.length;\nelse return;\n‸a",
    "Number, counted by length on line 2",
  ],
  ["javascript", "const f = (n) => ‸n;\nf(parseFloat(t));", "Number, parsed from text on line 2"],
  ["javascript", "const { a } = { a: parseFloat(t) };\n‸a", "Number, parsed from text on line 1"],
  [
    "javascript",
    "export function f({ step = 0.1 }) { ‸step }",
    "Number, given a fractional default on line 1",
  ],
  ["javascript", "const share = done / all;\n‸share", "Number, divided by all on line 1"],
  ["javascript", "/** @param {bigint} a */\nfunction f(a) { ‸a }", "BigInt, declared as bigint on line 1"],
  [
    "javascript",
    "/** @typedef {Object} Row\n * @property {Decimal} fee */\n/** @param {Row[]} rows */\nfunction f(rows) { for (const { fee } of rows) ‸fee }",
    "Decimal, declared as Decimal on line 2",
  ],
  [
    "typescript",
    "type Cents = number & { brand: 'c' };\nfunction f(a?: Cents | null) { ‸a }",
    "Number, declared as Cents on line 2",
  ],
  [
    "typescript",
    "interface A { // note\n  fee: bigint }\ninterface B extends A {}\nconst f = (b: Readonly<B>) => b.‸fee",
    "BigInt, declared as bigint on line 2",
  ],
  [
    "typescript",
    "const f = ({ fee }: { tax: number; fee: Prisma.Decimal }) => ‸fee",
    "Decimal, declared as Decimal on line 1",
  ],
  [
    "typescript",
    "class A { constructor(private fee: bigint) {}\n f() { this.‸fee } }",
    "BigInt, declared as bigint on line 1",
  ],
  ["typescript", "const a = read() as Cents;\n‸a", "Number, declared as Cents on line 1"],
  ["javascript", "for (let a = 0; go; a += 0.1) ‸a", "Number, written as 0 on line 1, among other ways"],
])("%s: %j", (languageId, source, expected) => {
  expect(hoverText(languageId, source)).toBe(expected);
});

test.each([
  ["ruby", "def f(price) = ‸price"],
  ["ruby", "total = price * 2\n‸total"],
  ["ruby", "name = text.strip\n‸name"],
  ["ruby", "at = Time.now\n‸at"],
  ["javascript", "const f = (subtotal) => ‸subtotal"],
  ["javascript", "const sum = a + b;\n‸sum"],
  ["javascript", "const label = 'a' + parseFloat(t);\n‸label"],
  ["javascript", "let a = parseFloat(t);\na = other();\n‸a"],
  ["javascript", "const isLow = parseFloat(t) < 1;\n‸isLow"],
  ["typescript", "const f = (a: number) => ‸a"],
  ["typescript", "const f = (a: bigint | string) => ‸a"],
])("shows nothing in %s: %j", (languageId, source) => {
  expect(hoverText(languageId, source)).toBeUndefined();
});
