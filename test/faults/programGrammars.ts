// Whole programs that mix faults with the scopes and the syntax that could mislead the flow.
import { type Grammar, oneOf } from "../oracle/grammar";

/** The first list ends the recursion. */
const rule = (leaves: string[], branches?: string[]): Grammar[string] => ({
  ...oneOf(...leaves),
  branches: branches && oneOf(...branches, ...leaves).leaves,
});

const SHARED = {
  start: rule([
    "<statement>\n<statement>\n<use>",
    "<write>\n<write>\n<statement>\n<use>",
    "<write>\n<statement>",
  ]),
  number: rule([
    "«0.1|0.3|19.99|1.005|2.675|-0.7|100|3|0|2|1e21|9007199254740993|9007199254740992|0.30000000000000001|1e-400»",
    "«(0.1 + 0.2)|(19.99 * 100)|(1.1 * 3)»",
  ]),
  operator: rule(["«+|-|*|*|/»"]),
};

export const JAVASCRIPT: Grammar = {
  ...SHARED,
  name: rule(["«a|b|a|b|price»"]),
  value: rule(
    [
      "<number>",
      "<number>",
      "<name>",
      "<name>",
      "«item.price|parseFloat(text)|+text|row['price']|NaN|'1,5'|'0.3'|Infinity|Math.PI|3n|list.length»",
    ],
    [
      "<value> <operator> <value>",
      "<value> <operator> <value>",
      "(<value>)",
      "«-|+|await |typeof »<name>",
      "«Math.abs|Number|f|Math.round|item?.get|new Foo»(<value>)",
      "[<value>, <value>][«0|1»]",
      "(<name> ? <value> : <value>)",
      "(true && <value>)",
    ],
  ),
  use: rule([
    "<value> «===|!=|<=|>» <value>",
    "<value> «===|!=|<=|>» <value>",
    "«Math.floor|Math.ceil|Math.round|parseInt|BigInt|new Big|~~|Number|String»(<value>)",
    "(<value>).«toFixed(2)|toString()|toPrecision(3)»",
    "<value> «% 0.1|% <name>|>> 0|^ 0»",
    "Math.abs(<value> - <value>) < Number.EPSILON",
    "expect(<value>).«toBe|not.toEqual|to.be.equal»(<value>)",
    "assert.strictEqual(<value>, <value>, why)",
  ]),
  write: rule([
    "«const|let|var» <name> = <value>«;|;|»",
    "«const|let» <name> = <number>, <name> = <value>;",
    "let <name>;",
    "g(() => { g(() => «a++|b += 1»); «let a|var b|const [a, b] = list»; });",
    "<name> «=|=|+=» <value>;",
    "«a++|--b|a.b++|++a.b|[a] = list|({ a = 1 } = item)|item.a = 2»;",
  ]),
  noise: rule([
    "«x = /['\"`(]/|x = y / 2 / z|if (x) /[)]/.test(y)|x = '//'|x = `'`|x = {a: 1, if: 2}|x = y.if / 2|x = y++ / 2»;",
    "«// it's (|/* ` */|label:»",
  ]),
  statement: rule(
    ["<write>", "<write>", "<use>«;|»", "<noise>"],
    [
      "if (<use>) {\n<statement>\n<statement>\n} else <use>;",
      "function f(«a|b = 0.1|{ a }|») { <statement>\n<statement>\nreturn <use> }",
      "g(«a|(b)|async ()|([a, b])» => {\n<statement>\n<statement>\n}, <use>);",
      "g(«a|b» => <use>);",
      "for (let <name> = <number>; <name> «<|<=|!==» <value>; <name> += <value>) <use>;",
      "let a = <number>;\nwhile (a < <value>) { a «+=|= a +|= 0.1 +» <number>; }",
      "for (const <name> of list) { <statement> }",
      "switch (<value>) { case <value>: <statement>\ndefault: <statement> }",
      "class K { <name> = <value>; m(«a|») { <statement> } }",
      "try { <statement> } catch («a|b») { <statement> }",
      "x = `it's ${<use>} ${`}${<use>}`}`;",
      "x = { k: <use>, [k]: y ? <use> : <use> };",
      "<special>",
    ],
  ),
  special: rule([
    "x = <_p k={<use>} j=\"it's\">don't ( {<use>} <_br /></_p>;",
    "x = y < z ? <_>{<use>}</_> : <use>;",
  ]),
};

export const TYPESCRIPT: Grammar = {
  ...JAVASCRIPT,
  special: rule([
    "const <name>: «number|1 ¦ 2|Foo<_A, B>|readonly number[]|typeof x» = <value>;",
    "const <name> = <value> «as number|satisfies number|as unknown as number|as const»;",
    "const <name> = <_number>(<value>);",
    "(<value> as number) «===|>» <name>!;",
    "x = g<_Map<_A, B>>(<use>);",
    "const g = <_T,>(a: T): Promise<_T> => <use>;",
  ]),
};

export const RUBY: Grammar = {
  ...SHARED,
  name: rule(["«a|b|a|b|RATE»"]),
  value: rule(
    [
      "<number>",
      "<number>",
      "<name>",
      "<name>",
      "«text.to_f|@price.to_f|list.size|text.to_i|Float::NAN|'1,5'|'0.3'|0.3r|Float::MAX|Tax::RATE»",
    ],
    [
      "<value> <operator> <value>",
      "<value> <operator> <value>",
      "(<value>)",
      "-<name>",
      "<name> -1.5",
      "(<value>).«abs|to_f|round|freeze|foo|fdiv(3)|*(100)|to_d»",
      "«Float|f|Math.sqrt|Integer»(<value>)",
      "[<value>, <value>]«.sum|.inject(:+)|[0]|.size|.map { _1 }»",
      "(<name> ? <value> : <value>)",
      "(true and <value>)",
    ],
  ),
  use: rule([
    "<value> «==|!=|<=|>|<=>» <value>",
    "<value> «==|!=|<=|>|<=>» <value>",
    "(<value>)«.|&.|\n  .»«to_i|floor|round(2)|round 2|to_s|to_r|to_d|to_f|divmod(0.1)|eql?(0.3)|round(2, half: :even)»",
    "«Integer|Rational|BigDecimal|Time.at|Float»«(<value>)| <value>| (<value>)»",
    "<value> % «0.1|<name>»",
    "«'%.2f' %|format '%.2f',» <value>",
    "(<value> - <value>).abs < Float::EPSILON",
    "<value> / <value> * 1.5",
    "expect(<value>).«to eq|not_to eql|to be ==» <value>",
    "assert_equal <value>, <value>, why",
    "(<value>).«must_equal|should ==» <value>",
  ]),
  write: rule([
    "<name> = <value>",
    "<name> = <value>",
    "<name> = <number>",
    "«a|b» «+=|*=» <value>",
    "a, b = list",
    "item.a = 2",
  ]),
  noise: rule([
    "x = «/['\"(]/|y / 2 / z|%w[' (]|?'|:\"a\"|:+|$'|y.class|y.end|{ if: 1, end: 2 }|y ? z : :w|-> { y }|%q(a (b) ')»",
    "«# it's (|alias / foo|puts /'/|x = y if z|def m = 1|def `(c) end»",
    "\n=begin\nit's\n=end",
  ]),
  statement: rule(
    ["<write>", "<write>", "<use>", "«puts|x =|return» <use>", "<noise>"],
    [
      "«if|unless» <use>«\n| then »<statement>\n<statement>\nelse\n<statement>\nend",
      "def «m|self.m|m?»«(a)|(b = 0.1)| a|»\n<statement>\n<statement>\nend",
      "def m(a) = <use>",
      "list.each do «¦a¦|¦(a, b)¦|¦x; b¦|»\n<statement>\n<statement>\nend",
      "list.map { «¦a¦|¦x¦|» <use> }",
      "a = <number>\n«while|until» a «<|>|!=» <value>«| do»\na «+=|= a +» <number>\nend",
      "case <value>\n«when|when 1,|in» <number> then <use>\nend",
      "«module|class» Tax\n<statement>\n<statement>\nend",
      "begin\n<statement>\nrescue => «a|b»\n<statement>\nend",
      'x = "it\'s #{<use>} #{"}#{<use>}"}"',
      "f(<<~A, <use>)\n  it's #{<use>}\nA",
      "x = { k: <use>, j => y ? <use> : <use> }",
    ],
  ),
};

/** A grammar writes `<_` for the `<` of a tag or a type. */
export function spelledOut(program: string) {
  return program.replace(/(<\/?)_/g, "$1");
}
