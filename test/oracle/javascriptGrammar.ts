import { type Grammar, oneOf } from "./grammar";
import { NUMERALS } from "./numerals";

/** Rules are named for the type that they mostly give. Every expansion can stand as a receiver or an operand. */
export const JAVASCRIPT_GRAMMAR: Grammar = {
  ...NUMERALS,
  start: {
    leaves: [
      [50, "<number>"],
      [12, "<bigint>"],
      [22, "<text>"],
      [16, "<test>"],
    ],
  },
  any: {
    leaves: [
      [12, "<number>"],
      [3, "<bigint>"],
      [4, "<text>"],
      [1, "«true|false|null|[<number>]|[]»"],
    ],
  },
  number: {
    leaves: [
      [60, "(<sign><double>)"],
      [30, "(<sign><whole>)"],
      [
        2,
        "Number.«EPSILON|MAX_SAFE_INTEGER|MIN_SAFE_INTEGER|MAX_VALUE|MIN_VALUE|NaN|POSITIVE_INFINITY|NEGATIVE_INFINITY»",
      ],
      [2, "Math.«PI|E|LN2|LN10|LOG2E|LOG10E|SQRT2|SQRT1_2»"],
      [1, "«NaN|Infinity|(-0)»"],
    ],
    branches: [
      [36, "(<number> «+|-|*|/|*|%» <number>)"],
      [3, "«(<number> ** <exponent>)|Math.pow(<number>, 0.5)|Math.pow(10, <exponent>)»"],
      [7, "(<number> «&|¦|^|<<|>>|>>>» <number>)"],
      [3, "(«-|+|~»<any>)"],
      [3, "(<any> «-|*|/|%|¦» <any>)"],
      [16, "Math.«round|round|floor|ceil|trunc|abs|sign|sqrt|fround|clz32»(<number>)"],
      [3, "Math.«min|max|imul»(<number>, <any>)"],
      [
        2,
        "Math.«sin|cos|tan|asin|acos|atan|sinh|cosh|tanh|asinh|acosh|atanh|exp|expm1|log|log2|log10|log1p|cbrt»(<number>)",
      ],
      [1, "Math.«hypot|atan2|pow»(<number>, <number>)"],
      [8, "«Number|parseFloat|parseInt|Number.parseFloat|Number.parseInt»(«<text>|<text>|<any>»)"],
      [1, "parseInt(<any>, <radix>)"],
      [2, '«JSON.parse("<numeral>")|JSON.parse("[<double>, <whole>]")[1]|[<number>, <number>][0]»'],
    ],
  },
  bigint: {
    leaves: [[1, "(<sign><whole>n)"]],
    branches: [
      [10, "(<bigint> «+|-|*|/|%|&|¦|^» <bigint>)"],
      [3, "(<bigint> «<<|>>» <exponent>n)"],
      [1, "((<sign><whole>n) ** <exponent>n)"],
      [1, "(«-|~»<bigint>)"],
      [5, 'BigInt(«Math.round(<number>)|<any>|"<whole>"»)'],
      [1, "BigInt.«asIntN|asUintN»(«8|32|64|<exponent>», <bigint>)"],
    ],
  },
  digits: oneOf("<precision>", "<precision>", "<places>"),
  text: {
    leaves: [[1, '"<numeral>"']],
    branches: [
      [10, "<number>.toFixed(<digits>)"],
      [6, "<number>.«toPrecision|toExponential»(«<digits>|<digits>|<digits>|»)"],
      [4, "«<number>|<number>|<bigint>».toString(«|<radix>»)"],
      [2, '«<number>|<number>|<bigint>».toLocaleString("en-US")'],
      [3, "«String(<any>)|JSON.stringify(<number>)»"],
      [2, "«(<text> + <any>)|(<any> + <text>)»"],
      [1, '<text>.«trim()|replace(",", ".")|replaceAll(",", "")»'],
    ],
  },
  test: {
    leaves: [
      [5, "<number> «===|!==|<|<=|>|>=» <number>"],
      [4, "<any> «==|!=|===|<|<=|>|>=» «<number>|<bigint>|<text>|null»"],
      [2, (random) => '«X|Xn|"X"» «==|===|<|>=» «X|Xn|"X"»'.replaceAll("X", random.whole(14, 20))],
      [
        3,
        "«Number.isInteger|Number.isSafeInteger|Number.isNaN|Number.isFinite|isNaN|isFinite|Boolean|!»(<any>)",
      ],
      [1, "Object.is(<number>, «0|-0|NaN|<any>»)"],
    ],
  },
};
