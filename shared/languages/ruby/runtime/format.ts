import { isNegative } from "../../../numbers/binary64";
import { magnitudeOf, roundToInteger, scaled } from "../../../numbers/fraction";
import { checkLength } from "../../../runtime/bounded";
import { decline, lack, raise } from "../../../runtime/model";
import type { Value } from "../../../runtime/value";
import {
  floatArgument,
  NARROW_WORD_BITS,
  numeric,
  toFraction,
  toInteger,
  WIDE_WORD_BITS,
} from "./conversion";
import { formatMagnitude, withPoint } from "./floatFormat";
import { textOf } from "./inspect";
import { parseFloatText, parseIntegerText } from "./parsing";
import { BY_PLATFORM } from "./versions";

interface Directive {
  flags: string;
  width: number;
  precision: number | undefined;
  letter: string;
}

const DIRECTIVE = /%([-+ #0]*)([1-9]\d*)?(?:\.(\d*))?(.?)/gs;
const RADIXES = new Map(Object.entries({ d: 10, i: 10, u: 10, x: 16, X: 16, o: 8, b: 2 }));
const LOWEST_WORD_MAGNITUDES = [NARROW_WORD_BITS, WIDE_WORD_BITS].map((bits) => 1n << BigInt(bits));

/** `Float(value)` */
export function strictFloat(value: Value): number {
  return value.type === "string" ? parseFloatText(value.value, true) : floatArgument(numeric(value));
}

/** `Integer(value)` */
export function strictInteger(value: Value): bigint {
  return value.type === "string" ? parseIntegerText(value.value, true) : toInteger(numeric(value));
}

function padded(text: string, { flags, width }: Directive): string {
  const padding = " ".repeat(Math.max(width - [...text].length, 0));
  return flags.includes("-") ? text + padding : padding + text;
}

function signed(negative: boolean, digits: string, directive: Directive, mayFillWithZeros = true): string {
  const { flags, width } = directive;
  const sign = negative ? "-" : flags.includes("+") ? "+" : flags.includes(" ") ? " " : "";
  if (!mayFillWithZeros || !flags.includes("0") || flags.includes("-"))
    return padded(sign + digits, directive);
  const prefix = sign + (/^0x/i.exec(digits)?.[0] ?? "");
  return prefix + (sign + digits).slice(prefix.length).padStart(width - prefix.length, "0");
}

function formatInteger(value: bigint, radix: number, directive: Directive): string {
  const { flags, precision, letter } = directive;
  // Other bases have prefixes, and a notation of their own for negative numbers.
  if (radix !== 10 && (value < 0n || flags.includes("#")))
    lack(`%${letter} of a negative number, or with #,`);
  const digits = (precision === 0 && value === 0n ? "" : magnitudeOf(value).toString(radix)).padStart(
    precision ?? 0,
    "0",
  );
  return signed(
    value < 0n,
    letter === "X" ? digits.toUpperCase() : digits,
    directive,
    precision === undefined,
  );
}

function formatReal(value: Value, directive: Directive): string {
  const { flags, precision, letter } = directive;
  if (letter === "f" && (value.type === "integer" || value.type === "rational")) {
    const exact = toFraction(value);
    // Ruby prints the lowest Integer of a machine word with two minus signs.
    if (exact.s < 0n && LOWEST_WORD_MAGNITUDES.includes(exact.n)) decline(BY_PLATFORM);
    const places = precision ?? 6;
    const units = roundToInteger(exact.abs().mul(scaled(1n, 10n, places)), "half-up");
    return signed(exact.s < 0n, withPoint(units, places), directive);
  }
  const number = strictFloat(value);
  if (!Number.isFinite(number))
    return signed(number < 0, Number.isNaN(number) ? "NaN" : "Inf", directive, false);
  const style = letter.toLowerCase();
  const digits = formatMagnitude(Math.abs(number), style, precision, flags.includes("#"));
  return signed(isNegative(number), style === letter ? digits : digits.toUpperCase(), directive);
}

function formatOne(value: Value, directive: Directive): string {
  const radix = RADIXES.get(directive.letter);
  if (radix) return formatInteger(strictInteger(value), radix, directive);
  if (directive.letter !== "s") return formatReal(value, directive);
  return padded([...textOf(value)].slice(0, directive.precision).join(""), directive);
}

/** `sprintf` */
export function format(template: string, values: Value[]): string {
  let used = 0;
  let length = 0;
  return template.replace(
    DIRECTIVE,
    (whole, flags: string, width: string | undefined, precision: string | undefined, letter: string) => {
      if (whole === "%%") return "%";
      if (!RADIXES.has(letter) && !/[feEgGaAs]/.test(letter))
        lack(`A directive that starts ${JSON.stringify(whole)}`);
      const directive = {
        flags,
        width: Number(width ?? 0),
        precision: precision === undefined ? undefined : Number(precision),
        letter,
      };
      checkLength(Math.max(directive.width, directive.precision ?? 0));
      const text = formatOne(values[used++] ?? raise("ArgumentError"), directive);
      // A large precision is work even where its zeros are dropped.
      checkLength((length += Math.max(text.length, directive.precision ?? 0)));
      return text;
    },
  );
}
