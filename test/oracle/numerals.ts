import { doubleWithBits } from "../support/doubles";
import { type Grammar, oneOf, range } from "./grammar";

/** Spellings that both languages read, as source and inside strings. `¦` stands for `|` among alternatives. */
export const NUMERALS: Grammar = {
  sign: {
    leaves: [
      [4, ""],
      [1, "-"],
    ],
  },
  price: { leaves: [[1, (random) => `${random.whole(1, 5)}.${random.digits(1, 3)}`]] },
  tie: { leaves: [[1, (random) => `${random.whole(1, 3)}.${random.digits(0, 3)}5`]] },
  fractional: {
    leaves: [
      [30, "<price>"],
      [18, "<tie>"],
      [10, (random) => `0.${random.digits(1, 2)}`],
      [6, "«1.0|2.0|10.0|100.0|1000.0|0.5|0.25|0.1|0.01|3.0|60.0»"],
      [5, (random) => `${random.whole(1, 10)}.${random.digits(1, 10)}`],
      [4, (random) => `${random.between(1, 9)}.${random.digits(1, 5)}e${random.between(-25, 25)}`],
    ],
  },
  double: {
    leaves: [
      [90, "<fractional>"],
      [3, (random) => doubleWithBits(random.bits(63) % (0x7ffn << 52n)).toExponential()],
      [
        4,
        "«0.0|1e15|1e16|1e21|1e22|1e23|9007199254740992.0|4503599627370495.5|0.49999999999999994|0.30000000000000004»",
      ],
      [1, "«5e-324|2.2250738585072014e-308|1.7976931348623157e308|1e-7|0.0001»"],
    ],
  },
  whole: {
    leaves: [
      [45, range(1, 12)],
      [20, (random) => random.whole(2, 5)],
      [20, "«0|2|10|60|100|100|255|1000|1000000»"],
      [6, (random) => random.whole(6, 25)],
      [4, "«1073741824|2147483648|4294967295|9007199254740993|4611686018427387904|18446744073709551615»"],
    ],
  },
  places: {
    leaves: [
      [80, range(0, 4)],
      [10, range(-4, -1)],
      [9, range(5, 14)],
      [2, range(15, 20)],
    ],
  },
  precision: {
    leaves: [
      [6, range(0, 4)],
      [3, range(5, 17)],
      [1, range(18, 60)],
    ],
  },
  exponent: {
    leaves: [
      [8, range(0, 4)],
      [2, range(5, 70)],
      [2, range(-4, -1)],
    ],
  },
  radix: oneOf("2", "8", "10", "16", "36", "3"),
  blank: {
    leaves: [
      [8, ""],
      [1, "« |  |\\t|\\n»"],
    ],
  },
  numeral: {
    leaves: [
      [60, "<sign><double>"],
      [15, "<sign><whole>"],
      [6, "<blank>«+|-|»<price><blank>"],
      [3, (random) => `${random.whole(1, 3)}«,|_|.| »${random.digits(3, 3)}«.|,»${random.digits(2, 2)}`],
      [3, "«$|||»<price>«%| kg|px|e|e+|.5|_|f»"],
      [
        2,
        "<sign>«.5|5.|0x1A|0b101|0o17|017|1e3|1E-2|1__0|1_0|_1|1e1_0|00.10|abc||Infinity|NaN|1e400|1e-400»",
      ],
      [1, (random) => `${random.whole(1, 30)}.${random.digits(10, 70)}`],
      [
        1,
        (random) =>
          Array.from({ length: random.between(1, 6) }, () => random.pick([..."0011259..__eE+-/x "])).join(""),
      ],
    ],
  },
};
