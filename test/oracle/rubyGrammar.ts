import { type Grammar, oneOf, range } from "./grammar";
import { NUMERALS } from "./numerals";

/** Rules are named for the class that they mostly give. Every branch can stand as a receiver. */
export const RUBY_GRAMMAR: Grammar = {
  ...NUMERALS,
  start: {
    leaves: [
      [30, "<float>"],
      [18, "<integer>"],
      [9, "<rational>"],
      [11, "<decimal>"],
      [14, "<text>"],
      [12, "<test>"],
      [6, "<other>"],
    ],
  },
  real: {
    leaves: [
      [6, "<float>"],
      [3, "<integer>"],
      [1, "<rational>"],
    ],
  },
  number: {
    leaves: [
      [12, "<real>"],
      [1, "<decimal>"],
    ],
  },
  exact: oneOf("<integer>", "<rational>"),
  operator: {
    leaves: [
      [8, "«+|-|*|/»"],
      [1, "%"],
    ],
  },
  rounding: oneOf("round", "round", "floor", "ceil", "truncate"),
  half: oneOf("half: :up", "half: :even", "half: :down"),
  list: oneOf("[<float>, <float>]", "[<float>, <float>, <float>]", "[<real>, <real>, <price>, <number>]"),
  float: {
    leaves: [
      [90, "<sign><double>"],
      [2, "Float::«MAX|MIN|EPSILON|INFINITY|NAN»"],
      [2, "Math::«PI|E»"],
    ],
    branches: [
      [30, "(<float> <operator> <real>)"],
      [8, "(<exact> <operator> <float>)"],
      [3, "((<float>) ** <exponent>)"],
      [1, "(<real>.abs ** «0.5|2.0|1.5|0.1|-1.0|(1/3r)»)"],
      [12, "<float>.<rounding>(<places>)"],
      [5, "<float>.round(<places>, <half>)"],
      [4, "<float>.«abs|magnitude|next_float|prev_float|to_f|freeze»"],
      [1, "(-(<float>))"],
      [4, "<real>.«fdiv|fdiv|quo|modulo|remainder»(<real>)"],
      [4, "«<integer>|<rational>|<decimal>».to_f"],
      [4, '"<numeral>".to_f'],
      [2, "<text>.to_f"],
      [3, 'Float(«"<numeral>"|"<numeral>"|<number>»)'],
      [2, "Math.sqrt(<number>)"],
      [4, "<list>.«sum|sum|sum(0.0)|sum(<real>)»"],
      [3, "<list>.«inject|reduce»(«:+|:+|&:+|:*|:-|1, :*|0.0, :+»)"],
      [1, "<list>«.min|.max|.first|.last|[1]|[-1]»"],
      [1, "<float>.clamp(0, <price>)"],
    ],
  },
  integer: {
    leaves: [
      [50, "<sign><whole>"],
      [1, "Float::«DIG|MANT_DIG|RADIX|MAX_EXP|MIN_EXP|MAX_10_EXP|MIN_10_EXP»"],
    ],
    branches: [
      [16, "(<integer> <operator> <integer>)"],
      [3, "((<sign><whole>) ** <exponent>)"],
      [4, "(<integer> «&|¦|^» <integer>)"],
      [3, "(<integer> «<<|>>» <exponent>)"],
      [2, "«(~(<integer>))|(-(<integer>))|<integer>.abs|<integer>.succ|<integer>.pred|<integer>.bit_length»"],
      [1, "<integer>.«gcd|lcm»(<integer>)"],
      [1, "«Integer.sqrt(<integer>)|<whole>[<exponent>]|<whole>.pow(<exponent>)»"],
      [22, "<number>.«to_i|to_i|to_int|round|floor|ceil|truncate»"],
      [3, "<number>.round(<half>)"],
      [3, "<integer>.«<rounding>(<places>)|<rounding>(-2)|round(-1, <half>)»"],
      [2, "<number>.div(<real>)"],
      [2, "<real>.«numerator|denominator»"],
      [3, '"<numeral>".«to_i|to_i|to_i(<radix>)»'],
      [3, 'Integer(«"<numeral>"|"<whole>"|"<whole>", <radix>|<number>»)'],
      [6, "<time>.«usec|nsec»"],
    ],
  },
  rational: {
    leaves: [
      [2, "<sign><price>r"],
      [1, "<sign><tie>r"],
      [2, "Rational(<sign><whole>, <whole>)"],
      [1, "(<whole>/3r)"],
    ],
    branches: [
      [8, "(<rational> <operator> <exact>)"],
      [2, "(<integer> <operator> <rational>)"],
      [1, "((<rational>) ** «2|3|-1|-2|0|2r»)"],
      [6, "<number>.to_r"],
      [3, "<real>.rationalize"],
      [3, "<real>.rationalize(«0.01|0.001|Rational(1, 100)|1e-6|0.05|<real>»)"],
      [4, "<rational>.«<rounding>(<places>)|round(<places>, <half>)|abs»"],
      [4, '"<numeral>«||/<whole>»".to_r'],
      [4, 'Rational(«<number>|<real>, <real>|"<numeral>"|"<price>/<whole>"|"<price>", "<whole>"»)'],
      [1, "<time>.subsec"],
    ],
  },
  mode: oneOf(
    ":«up|down|truncate|half_up|default|half_down|half_even|banker|ceiling|ceil|floor»",
    "BigDecimal::ROUND_«UP|DOWN|HALF_UP|HALF_DOWN|HALF_EVEN|CEILING|FLOOR»",
    "<half>",
  ),
  significant: { leaves: [[1, range(1, 16)]] },
  decimal: {
    leaves: [
      [8, 'BigDecimal("<sign><fractional>")'],
      [2, "BigDecimal(<sign><whole>)"],
      [2, '"<price>".to_d'],
      [1, "<price>.to_d"],
    ],
    branches: [
      [20, "(<decimal> «+|-|*» «<decimal>|<decimal>|<integer>|<price>|<number>»)"],
      [4, "(«<integer>|<price>|<number>» «+|-|*» <decimal>)"],
      [3, "(<decimal> / «100|1000|2|<decimal>|<number>»)"],
      [2, "(<decimal> / «<whole>|<decimal>»).round(2)"],
      [2, "(<decimal> % «<decimal>|<whole>|<price>»)"],
      [1, "(<decimal> ** «0|1|2|3|12|-1»)"],
      [2, "<decimal>.«div|add|sub|mult»(<decimal>, <significant>)"],
      [8, "<decimal>.<rounding>(<places>)"],
      [5, "<decimal>.round(<places>, <mode>)"],
      [2, "«<decimal>.abs|<decimal>.fix|<decimal>.frac|(-(<decimal>))»"],
      [6, '«BigDecimal("<numeral>")|"<numeral>".to_d|<float>.to_s.to_d»'],
      [3, "«<float>|<integer>».to_d"],
      [4, "«<float>.to_d(<significant>)|<rational>.to_d(<significant>)|BigDecimal(<real>, <significant>)»"],
    ],
  },
  seconds: { leaves: [[1, (random) => `${random.between(0, 59)}.${random.digits(1, 7)}`]] },
  time: {
    leaves: [
      [4, "Time.at(<number>)"],
      [2, (random) => `Time.at(17${random.digits(8, 8)}.${random.digits(1, 6)}«||, in: "UTC"»)`],
      [2, "Time.at(<whole>, <real>«|, :millisecond|, :usec|, :nsec»)"],
      [4, "Time.«utc|gm|local|mktime|new»(«1970|2024», «1|2|12», «1|30», «0|23», «0|59», <seconds>«||r»)"],
      [1, "Time.utc(2000, 1, 1, 0, 0, «5|<seconds>», <price>)"],
      [1, 'Time.new(2000, 1, 1, 0, 0, <seconds>, "+09:00")'],
      [1, "(Time.at(<price>) «+|-» <real>)"],
    ],
  },
  flags: {
    leaves: [
      [6, ""],
      [3, "«|+|-|0| |#|+0|-0|# »«|8|12|20»"],
    ],
  },
  directive: {
    leaves: [
      [6, "%<flags>.<precision>f"],
      [4, "%<flags>«|.<precision>|.<precision>»«f|e|g|a|E|G|A|e|g»"],
      [1, "%<flags>«||.<precision>»d"],
      [1, "%<flags>s"],
    ],
  },
  text: {
    leaves: [[1, '"<numeral>"']],
    branches: [
      [10, '("<directive>" % <number>)'],
      [6, '«format|sprintf»("<directive>", «<float>|<number>»)'],
      [2, '("<directive>%% of <directive>" % [<real>, «<real>|"<price>"»])'],
      [5, "<number>.«to_s|inspect»"],
      [1, "<whole>.to_s(<radix>)"],
      [2, '<decimal>.«to_s("F")|to_s("F")|to_s("E")|to_s("+F")|to_digits»'],
      [
        4,
        '<text>.«delete(",")|delete("^0-9.")|delete("$,_")|tr(",", ".")|tr(".,", ",.")|tr("0-4", "5")|gsub(",", "")|gsub(".", ",")|sub(",", ".")|strip»',
      ],
      [2, '<time>.strftime("«%L|%N|%3N|%6N|%12N|.%L%%»")'],
    ],
  },
  test: {
    leaves: [
      [8, "<number> «==|!=|<|<=|>|>=|<=>» <number>"],
      [
        5,
        (random) =>
          "X«|.to_r|.to_d|.to_i|.rationalize|.to_s.to_r|.to_s.to_d» «==|<|>=|<=>» X«||.next_float|.to_r»".replaceAll(
            "X",
            `${random.whole(1, 9)}.${random.digits(1, 8)}`,
          ),
      ],
      [1, (random) => "X «==|<|<=>» X.0".replaceAll("X", random.whole(15, 20))],
      [1, "<number>.eql?(<number>)"],
      [4, "<number>.«finite?|infinite?|zero?|positive?|negative?|nonzero?|integer?»"],
      [1, "«<float>.to_f.nan?|<decimal>.to_d.nan?|<whole>.even?|!<float>.zero?|<real>.between?(1, <real>)»"],
    ],
  },
  other: {
    leaves: [
      [4, "<real>.divmod(<real>)"],
      [2, "<real>.coerce(<real>)"],
      [1, "<number>.«angle|arg|phase»"],
      [1, "<decimal>.to_d.«precision|scale|exponent|sign|n_significant_digits»"],
      [1, "<list>"],
    ],
  },
};
