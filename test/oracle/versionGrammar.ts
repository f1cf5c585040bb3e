import { type Grammar, oneOf, range } from "./grammar";
import { NUMERALS } from "./numerals";

/** Expressions on which versions of Ruby tend to disagree. */
export const RUBY_DISPUTES: Grammar = {
  ...NUMERALS,
  start: oneOf(
    "(<sign><tie>).round(«1|2|3|4», half: :even)",
    "<closeTie>",
    "(<sign><double>).round(<places>, half: :even)",
    "[<term>, <term>, <term>«|, <term>|, <term>, <term>»].sum(«0.0|0.0|-0.0|<sign><double>»)",
    '«Float|Kernel.Float»("<barePoint>")',
    '"<barePoint>".to_f',
    "(<sign><long>).«floor|ceil|floor|ceil|truncate|round»(-<many>)",
    "(<sign><small>).«floor|ceil|truncate»(<manyPlaces>)",
  ),
  closeTie: {
    leaves: [
      [
        1,
        (random) => {
          const digits = random.digits(1, 8);
          return `(<sign>${random.whole(1, 6)}.${digits}5).round(${digits.length}, half: :even)`;
        },
      ],
    ],
  },
  term: oneOf("<sign><price>", "<sign><fractional>", "<sign><double>", "<sign>«<whole>|<whole>/7r|<price>»"),
  barePoint: oneOf(
    "<blank>«|||+|-»«<whole>|<whole>|1_0|00».«||e<many>|E-<many>|e+<many>|e1_0|e400|e»«||||x|_|.5»<blank>",
  ),
  long: oneOf(
    "<whole>",
    "<whole> * 10 ** <many>",
    "<double>",
    "<whole>e<many>",
    "2 ** «30|62|63|64|72»«| - 1»",
  ),
  many: { leaves: [[1, range(1, 32)]] },
  manyPlaces: { leaves: [[1, range(15, 24)]] },
  small: oneOf("<fractional>", "<price>e-«1|2|3|4|5|6|8|12»", "<price> / <price>"),
};

/** Expressions on which versions of the bigdecimal gem tend to disagree. */
export const GEM_DISPUTES: Grammar = {
  ...NUMERALS,
  start: oneOf(
    "<decimal> / <operand>",
    "<decimal> / <decimal>",
    "<operand> / <decimal>",
    "(<decimal> / <operand>)«.round(2)|.to_f| * <operand>| / <operand>| + <ratio>»",
    "«<decimal>.quo(<operand>)|<operand>.quo(<decimal>)»",
    "<decimal> «+|-|*|/» <ratio>",
    "<ratio> «+|-|*|/» <decimal>",
    "«<third> <comparison> (1/3r)|(1/3r) <comparison> <third>»",
    "BigDecimal(<sign><double>)",
    'BigDecimal("<sign><whole>.«|e2|E-3| »")',
    "«<negative>.to_i|<negative>.to_int|Integer(<negative>)»",
    "«<decimal>.divmod(<operand>)|<operand>.divmod(<decimal>)»",
  ),
  // How a number was made could show in how it is stored, and so in a quotient's length.
  decimal: oneOf(
    'BigDecimal("<sign><price>")',
    'BigDecimal("<sign><whole>")',
    'BigDecimal("<sign><fractional>")',
    'BigDecimal("<sign><digits>")',
    "BigDecimal(<sign><whole>«|| * 10 ** 9| * 10 ** 18»)",
    "«(<sign><fractional>).to_d|<nine>.to_d|<nine>.to_d(12)|<ratio>.to_d(<kept>)»",
    '(BigDecimal("<digits>") «+|-|*» «<whole>|<price>|10 ** 9»)',
    'BigDecimal("<digits>").«frac|fix|round(9)|floor(2)|round(-9, :up)|abs»',
  ),
  digits: {
    leaves: [
      [3, (random) => `${random.whole(1, 22)}.${random.digits(1, 30)}«|||e-20|e25»`],
      [1, (random) => `${random.whole(1, 2)}.${random.pick([..."09"]).repeat(random.between(5, 40))}<whole>`],
    ],
  },
  nine: { leaves: [[1, (random) => `${random.whole(1, 4)}.${random.digits(9, 9)}`]] },
  kept: { leaves: [[1, range(1, 30)]] },
  operand: oneOf("(<sign><whole>)", "(<sign><whole>)", "(<sign><fractional>)", "<decimal>"),
  ratio: oneOf("Rational(<sign><whole>, «3|7|12|365|1<whole>»)"),
  third: { leaves: [[1, (random) => `BigDecimal("0.${"3".repeat(random.between(8, 37))}")`]] },
  comparison: oneOf("==", "!=", "<", "<=", ">", ">=", "<=>"),
  negative: { leaves: [[1, (random) => `BigDecimal("-${random.whole(9, 24)}.${random.digits(1, 12)}")`]] },
};
