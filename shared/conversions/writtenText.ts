import { BadInput, quote } from "./conversion";
import { tidyDecimal } from "./operand";

export interface TextReading {
  /** A decimal literal with the digits of the text. */
  digits: string;
  convention: string;
}

const CONVENTIONS = [
  { mark: ".", convention: "Decimal point, as in 1,234.5" },
  { mark: ",", convention: "Decimal comma, as in 1.234,5" },
];
const PARTS = /^(\D*?)([.,]?\d(?:[\d.,'’_\p{Zs}]*\d)?)(e[+-]?\d+)?(\D*)$/iu;
/** Threes, or India's twos before a last three. */
const GROUPED = /^[1-9](?:\d{0,2}(\D)\d{3}(?:\1\d{3})*|\d?(,)(?:\d{2}\2)+\d{3})$/;
/** Not any letters, or the M of "5 M€" would be dropped. */
const COUNTRY = "(?:A|AU|BR|C|CA|CN|GB|HK|JP|MX|NT|NZ|R|S|SG|US)";
const CURRENCY_SIGN = new RegExp(
  String.raw`^(?:${COUNTRY}?\p{Sc}${COUNTRY}?|(?:kr|Fr|Rs)\.?|zł|Kč|Ft|円|元)$`,
  "u",
);
const MINUS = /[-−–]/g;

/** Each way to read a number as people write it. There are two for `1,273`. */
export function readWrittenText(text: string): TextReading[] {
  const [, before, body, exponent = "", after] = PARTS.exec(text.replace(/^(["'`])(.*)\1$/, "$2")) ?? [];
  if (before === undefined || body === undefined || after === undefined) {
    throw new BadInput(`${quote(text)} ${/\d/.test(text) ? "is not one number" : "has no digits"}.`);
  }
  // The point of "Rs.50" belongs to the currency, yet that of "$.50" does not.
  const abbreviated = body.startsWith(".") && /\p{L}$/u.test(before) && isCurrency(`${before.trim()}.`);
  const sign = readSign(before, after, text);
  const readings = CONVENTIONS.flatMap(({ mark, convention }) => {
    const digits = readDigits(body.slice(abbreviated ? 1 : 0).replace(/\s/g, " "), mark);
    return digits === undefined ? [] : [{ digits: tidyDecimal(sign + digits + exponent), convention }];
  });
  if (readings.length === 0) {
    throw new BadInput(`The separators in ${quote(text)} are neither groups of three nor one decimal mark.`);
  }
  return readings[0]?.digits === readings[1]?.digits ? readings.slice(0, 1) : readings;
}

function readDigits(body: string, mark: string): string | undefined {
  const [whole = "", fraction, ...rest] = body.split(mark);
  if (rest.length > 0 || !(/^\d*$/.test(whole) || GROUPED.test(whole))) return undefined;
  if (fraction !== undefined && !/^(\d+|(\d{3} )+\d{1,3})$/.test(fraction)) return undefined;
  return [whole, fraction].flatMap((part) => part?.replace(/\D/g, "") ?? []).join(".");
}

/** Checks that only a sign and a currency surround the digits. Accountants put a loss in brackets. */
function readSign(before: string, after: string, text: string): string {
  const bracketed = before.includes("(") && after.includes(")");
  // "12,-" is a round price, not a negative one.
  const suffix = after.replace(/^[.,][-–]*/, "");
  const around = bracketed ? `${before.replace("(", "-")} ${suffix.replace(")", "")}` : `${before} ${suffix}`;
  if ((around.match(/[-−–+]/g) ?? []).length > 1)
    throw new BadInput(`${quote(text)} has more than one sign.`);
  const words = around.replace(MINUS, " ").replace("+", " ").match(/\S+/g) ?? [];
  const stray = words.find((word) => !isCurrency(word));
  if (stray) throw new BadInput(`${quote(stray)} in ${quote(text)} is neither a sign nor a currency.`);
  return around.search(MINUS) < 0 ? "" : "-";
}

function isCurrency(word: string): boolean {
  return CURRENCY_SIGN.test(word) || Intl.supportedValuesOf("currency").includes(word);
}
