import { type Decimal, ExactDecimal, readDecimal } from "../../../numbers/decimal";
import { type Fraction, ratio } from "../../../numbers/fraction";
import { checkBits } from "../../../runtime/bounded";
import { decline, raise } from "../../../runtime/model";
import { toFraction } from "./conversion";
import { BY_GEM, BY_VERSION } from "./versions";

const DIGITS = String.raw`\d+(?:_\d+)*`;
const SPACE = String.raw`[ \t-\r]*`;
const EXPONENT = `(?:[eE][+-]?${DIGITS})?`;
const FLOAT = new RegExp(String.raw`^${SPACE}([+-]?(?:${DIGITS}(?:\.${DIGITS})?|\.${DIGITS})${EXPONENT})`);
const UNSIGNED_RATIONAL = String.raw`(?:${DIGITS}(?:\.(?:${DIGITS})?)?|\.${DIGITS})${EXPONENT}`;
const RATIONAL = new RegExp(`^${SPACE}([+-]?${UNSIGNED_RATIONAL})(?:/(${UNSIGNED_RATIONAL}))?`);
const DECIMAL = new RegExp(
  String.raw`^${SPACE}([+-]?)(?:(${DIGITS}(?:\.(?:${DIGITS})?)?|\.${DIGITS})([de][+-]?${DIGITS})?)?`,
  "i",
);
const NAMED_DECIMAL = new RegExp(`^${SPACE}([+-]?Infinity|NaN)${SPACE}$`);
const BLANK = new RegExp(`^${SPACE}$`);
const INTEGER_START = new RegExp(`^${SPACE}([+-]?)(?:0([bodx]))?`, "i");
const PREFIX_RADIXES = new Map(Object.entries({ b: 2, o: 8, d: 10, x: 16 }));

/** Up to 3.3, Ruby ignores what follows about this many characters of a number. */
const ALWAYS_READ = 60;

/** `Float(text)` where `strict`, else `to_f`. */
export function parseFloatText(text: string, strict: boolean): number {
  if (/^\s*[+-]?0x/i.test(text) || text.includes("\0")) decline();
  const [matched = "", number] = FLOAT.exec(text) ?? [];
  const rest = text.slice(matched.length);
  if (number && /^\.(e[+-]?\d|\s*$)/i.test(rest) && !/[.e]/i.test(number) && (strict || /e/i.test(rest)))
    decline(BY_VERSION);
  if (strict && (!number || !BLANK.test(rest))) raise("ArgumentError");
  if (!number) return 0;
  if (number.length > ALWAYS_READ) decline(BY_VERSION);
  return Number(number.replaceAll("_", ""));
}

/** `Rational(text)` where `strict`, else `to_r`. */
export function parseRationalText(text: string, strict: boolean): Fraction {
  const [matched = "", top, bottom = "1"] = RATIONAL.exec(text) ?? [];
  if (strict && (!top || !BLANK.test(text.slice(matched.length)))) raise("ArgumentError");
  if (!top) return ratio(0n);
  const read = (part: string): Fraction =>
    toFraction({ type: "decimal", value: readDecimal(part.replaceAll("_", "")) });
  const divisor = read(bottom);
  return divisor.n === 0n ? raise("ZeroDivisionError") : read(top).div(divisor);
}

/** `BigDecimal(text)` where `strict`, else `to_d`. */
export function parseDecimalText(text: string, strict: boolean): Decimal {
  const [, name] = NAMED_DECIMAL.exec(text) ?? [];
  if (name) return new ExactDecimal(name);
  const [matched = "", sign, digits, exponent = ""] = DECIMAL.exec(text) ?? [];
  const rest = text.slice(matched.length);
  // The gem lets some stray underscores pass.
  if (text.includes("\0") || (rest.startsWith("_") && (strict || exponent))) decline();
  if (strict && (!digits || !BLANK.test(rest))) raise("ArgumentError");
  if (strict && digits?.endsWith(".")) decline(BY_GEM);
  return readDecimal(`${sign}${digits ?? 0}${exponent.replace(/d/i, "e")}`.replaceAll("_", ""));
}

/** `Integer(text)` where `strict`, else `to_i`. Without a radix, the text's prefix gives it. */
export function parseIntegerText(text: string, strict: boolean, givenRadix?: number): bigint {
  const [start = "", sign, prefix = ""] = INTEGER_START.exec(text) ?? [];
  const prefixRadix = PREFIX_RADIXES.get(prefix.toLowerCase());
  const radix = givenRadix ?? prefixRadix ?? (text[start.length] === "0" ? 8 : 10);
  const body = text.slice(start.length - (prefixRadix && prefixRadix !== radix ? 2 : 0));
  const digit = radix <= 10 ? `[0-${radix - 1}]` : `[0-9a-${(radix - 1).toString(radix)}]`;
  const [digits = ""] = new RegExp(`^${digit}+(?:_${digit}+)*`, "i").exec(body) ?? [];
  if (strict && (!digits || !BLANK.test(body.slice(digits.length)))) raise("ArgumentError");
  const significant = digits.replaceAll("_", "").replace(/^0+/, "");
  checkBits((significant.length - 1) * Math.log2(radix));
  const magnitude = [...significant].reduce(
    (sum, each) => sum * BigInt(radix) + BigInt(parseInt(each, radix)),
    0n,
  );
  return sign === "-" ? -magnitude : magnitude;
}
