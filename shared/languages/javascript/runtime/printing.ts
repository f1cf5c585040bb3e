import { checkLength, string } from "../../../runtime/bounded";
import {
  decline,
  type Method,
  methods,
  nullary,
  optionally,
  type Result,
  taking,
} from "../../../runtime/model";
import { known, type Value } from "../../../runtime/value";
import { onHost, toNumber, valueOf } from "./coercion";

const RADIXES_WITH_FINITE_DIGITS = [2, 4, 8, 10, 16, 32];

function printedBy(name: "toFixed" | "toPrecision" | "toExponential"): Method<number> {
  return optionally((number, digits) => string(onHost(() => number[name](digits && toNumber(digits)))));
}

function inRadix(number: number | bigint, radixValue: Value | undefined): Result {
  const radix = radixValue ? Math.trunc(toNumber(radixValue)) : 10;
  const text = string(onHost(() => number.toString(radix)));
  const sameEverywhere =
    typeof number === "bigint" ||
    Number.isSafeInteger(number) ||
    !Number.isFinite(number) ||
    RADIXES_WITH_FINITE_DIGITS.includes(radix);
  if (sameEverywhere) return text;
  return {
    ...known(text),
    approximate: true,
    note: `The last digits in base ${radix} depend on the engine.`,
  };
}

function inLocale(number: number | bigint, locale: Value | undefined): Value {
  if (locale?.type !== "string" || locale.value !== "en-US") decline("The result depends on the locale.");
  return string(number.toLocaleString("en-US"));
}

export const BIGINT_METHODS = methods<number | bigint>({
  toString: optionally(inRadix),
  toLocaleString: optionally(inLocale),
  valueOf: nullary(valueOf),
});

export const NUMBER_METHODS = new Map([
  ...BIGINT_METHODS,
  ...methods<number>({
    toFixed: printedBy("toFixed"),
    toPrecision: printedBy("toPrecision"),
    toExponential: printedBy("toExponential"),
  }),
]);

/** With a plain string to find, and a replacement without `$` patterns. */
function replacing(name: "replace" | "replaceAll"): Method<string> {
  return taking((text, found, replacement) => {
    if (found.type !== "string" || replacement?.type !== "string" || replacement.value.includes("$"))
      decline();
    const places = name === "replace" ? 1 : text.split(found.value).length - 1;
    checkLength(places * replacement.value.length);
    return string(text[name](found.value, replacement.value));
  }, 2);
}

export const STRING_METHODS = methods<string>({
  "toString valueOf": nullary(string),
  trim: nullary((text) => string(text.trim())),
  replace: replacing("replace"),
  replaceAll: replacing("replaceAll"),
});
