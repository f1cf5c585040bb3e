import { nearestDouble } from "../../../numbers/binaryFormat";
import { type Decimal, ExactDecimal, readDecimal } from "../../../numbers/decimal";
import { type Fraction, fractionOf, ratio, scaled } from "../../../numbers/fraction";
import { checkBits, divideFractions } from "../../../runtime/bounded";
import { decline, lack, raise } from "../../../runtime/model";
import { toFraction } from "./conversion";
import type { GemBehaviour, RubyBehaviour } from "./releases";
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

const MALFORMED = "A numeral that is malformed in this way";

/** Ruby may ignore what follows about this many digits, or characters where it has to copy the text first. */
const ALWAYS_READ = 59;
const HEX_FLOAT = new RegExp(
  String.raw`^${SPACE}([+-]?)0x([\da-f]+)(?:\.([\da-f]+))?(?:p([+-]?\d{1,3}))?$`,
  "i",
);

/** Only plain spellings of values that a Float holds exactly: the rest changes from version to version. */
function parseHexFloat(text: string): number {
  const [, sign, whole, fraction = "", exponent] = HEX_FLOAT.exec(text) ?? decline(BY_VERSION);
  // Before Ruby 3.4, a fraction needs an exponent.
  if (text.length > ALWAYS_READ || (fraction && !exponent)) decline(BY_VERSION);
  const exact = scaled(BigInt(`0x${whole}${fraction}`), 2n, Number(exponent ?? 0) - 4 * fraction.length);
  const magnitude = nearestDouble(exact);
  if (!Number.isFinite(magnitude) || !fractionOf(magnitude).equals(exact)) decline(BY_VERSION);
  return sign === "-" ? -magnitude : magnitude;
}

function isReadInFull(number: string, rest: string): boolean {
  if (number.length <= ALWAYS_READ) return true;
  if (rest !== "" || /_|e[+-]?\d{4}/i.test(number)) return false;
  return (
    readDecimal(number).toSignificantDigits(ALWAYS_READ, ExactDecimal.ROUND_DOWN).toNumber() ===
    Number(number)
  );
}

/** `Float(text)` where `strict`, else `to_f`. */
export function parseFloatText(text: string, strict: boolean, ruby?: RubyBehaviour): number {
  if (text.includes("\0")) lack("Text with a NUL character");
  const [matched = "", number] = FLOAT.exec(text) ?? [];
  const rest = text.slice(matched.length);
  // `to_f` reads hexadecimal only after a sign.
  if (/^[+-]?0$/.test(number ?? "") && /^x/i.test(rest) && (strict || number !== "0"))
    return parseHexFloat(text);
  const afterBarePoint = strict ? /^\.(e[+-]?\d|\s*$)/i : /^\.e[+-]?\d/i;
  if (number && !/[.e]/i.test(number) && afterBarePoint.test(rest)) {
    if (!ruby || text.length > ALWAYS_READ) decline(BY_VERSION);
    if (ruby.readsBarePoint) return parseFloatText(`${matched}.0${rest.slice(1)}`, strict);
  }
  if (strict && (!number || !BLANK.test(rest))) raise("ArgumentError");
  if (!number) return 0;
  if (!isReadInFull(number, rest))
    decline(`Ruby may ignore all but about the first ${ALWAYS_READ + 1} digits.`);
  return Number(number.replaceAll("_", ""));
}

/** `Rational(text)` where `strict`, else `to_r`. */
export function parseRationalText(text: string, strict: boolean): Fraction {
  // Ruby has odd readings of a point, an exponent or an underscore that lacks its digits.
  if (/\.e|\de(?![+-]?\d)|_(?!\d)|(^|[\s/+-])\.(?!\d)|\0/i.test(text)) lack(MALFORMED);
  const [matched = "", top, bottom = "1"] = RATIONAL.exec(text) ?? [];
  if (!top) return strict ? raise("ArgumentError") : ratio(0n);
  const read = (part: string): Fraction =>
    toFraction({ type: "decimal", value: readDecimal(part.replaceAll("_", "")) });
  const divisor = read(bottom);
  if (divisor.n === 0n) raise("ZeroDivisionError");
  return strict && !BLANK.test(text.slice(matched.length))
    ? raise("ArgumentError")
    : divideFractions(read(top), divisor);
}

/** `BigDecimal(text)` where `strict`, else `to_d`. */
export function parseDecimalText(text: string, strict: boolean, gem?: GemBehaviour): Decimal {
  const [, name] = NAMED_DECIMAL.exec(text) ?? [];
  if (name) return new ExactDecimal(name);
  const [matched = "", sign, digits, exponent = ""] = DECIMAL.exec(text) ?? [];
  const rest = text.slice(matched.length);
  // The gem lets some stray underscores pass.
  if (text.includes("\0") || (rest.startsWith("_") && (strict || exponent || !digits))) lack(MALFORMED);
  if (strict && (!digits || !BLANK.test(rest))) raise("ArgumentError");
  if (strict && digits?.endsWith(".") && !(gem ?? decline(BY_GEM)).readsBarePoint) raise("ArgumentError");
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
