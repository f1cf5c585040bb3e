// What the words in a name suggest of the number that it holds.
import { memoized } from "../shared/once";

const wordSet = (list: string): ReadonlySet<string> => new Set(list.split(" "));

const MONEY = wordSet(
  "price prices subtotal subtotals dollars dollar euros euro pounds usd eur gbp salary wage fee fees tax taxes vat " +
    "payment payments refund refunds revenue money fare rent postage donation tip",
);
/** These are as often said of counts and sizes. */
const PERHAPS_MONEY = wordSet("amount amounts amt total totals balance cost costs discount discounts");
/** An amount in a table that is named so is money. */
const TRADE = wordSet(
  "order invoice payment refund charge transaction transfer account wallet ledger bill billing cart purchase sale " +
    "expense subscription payout donation coupon receipt product item currency price tax fee budget loan",
);
const MINOR_UNITS = wordSet("cents cent pence pennies minor sats sat satoshi satoshis wei lamports subunits");
const WHOLE = wordSet(
  "count counts size length len index idx id ids page pages qty quantity year years month months day days port version code",
);
const WHOLE_TYPES = wordSet("int integer uint whole");
const SCALES = wordSet("scale factor multiplier subunit unit units precision base");
const STEPS = wordSet("step tick increment");
const TOLERANCES = wordSet("epsilon eps tolerance tol margin delta slack");
const RATES = wordSet("rate ratio share fraction probability");
const PERCENTAGES = wordSet("percent percentage pct");
/** With one of these, a name in cents promises no whole number. */
const UNROUNDED = wordSet(
  "precise raw exact fractional unrounded float decimal avg average mean per from format",
);
const LOGGING = wordSet("log logger logging debug trace warn");
const QUANTITIES = wordSet(
  "weight kg kilos grams g litres liters volume dose km metres meters hours seconds secs",
);
const TEXT = wordSet(
  "params param form query body payload row csv json env argv args input field text txt str string raw data answer",
);
/** An object under such a name is a Time. */
const MOMENTS = wordSet(
  "time times now date datetime clock monotonic realtime mtime ctime atime utc ago since expires expiry deadline stamp",
);
const EPOCHS = wordSet("timestamp ts epoch unix");
const CLOCKS = wordSet("now current clock monotonic realtime deadline timeout ago");
/** Durations, random numbers, colours and geometry: no one wrote these as decimals. */
const MEASURED = wordSet(
  "elapsed duration rand random rng " +
    "color colour rgb rgba hsl hue saturation lightness brightness alpha opacity red green blue " +
    "width height padding angle radians degrees radius zoom px pixel pixels " +
    "lat latitude lng lon longitude offset scroll position pos coord coords rect distance depth",
);
const MOMENT_SPELLINGS = /_at\b|[a-z]At\b(?!\()/;
const MEASURED_SPELLINGS = /\.([xyzwrgb]|left|top|right|bottom)\b|[a-z][XYZ]\b|^(top|bottom)$/;
const TEXT_SPELLINGS = /\[["']|(arget|[eE]l|[eE]lement|\))\.value\b|\.(textContent|innerText)\b/;
/** Enough of a long expression to say what it is about. */
export const LONGEST_NAME = 120;

const MOST_REMEMBERED = 2_000;

const wordsOf = memoized(
  (name: string) => (name.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+/g) ?? []).map((word) => word.toLowerCase()),
  MOST_REMEMBERED,
);

export const lastWordOf = (name: string): string => wordsOf(name).at(-1) ?? "";

const hasWord = (words: ReadonlySet<string>) => (name: string) =>
  wordsOf(name).some((word) => words.has(word));
/** The last word decides: `unitPrice` is money, and `priceCount` is not. */
const endsIn = (words: ReadonlySet<string>) => (name: string) => words.has(lastWordOf(name));

export const saysMinorUnits = hasWord(MINOR_UNITS);
export const saysTrade = hasWord(TRADE);
export const saysStep = hasWord(STEPS);
export const saysTolerance = hasWord(TOLERANCES);
export const saysRate = endsIn(RATES);
export const namesRate = (name: string): boolean => saysRate(name) || hasWord(PERCENTAGES)(name);
export const saysUnrounded = hasWord(UNROUNDED);
export const saysClock = hasWord(CLOCKS);
export const saysLogging = hasWord(LOGGING);
export const saysQuantity = endsIn(QUANTITIES);
export const namesQuantity = hasWord(QUANTITIES);

export function saysWholeType(name: string): boolean {
  return saysMinorUnits(name) || hasWord(WHOLE_TYPES)(name);
}

/** `amountInCents` and `toMinorUnits` do, and `centsToDollars` does not. */
export function promisesMinorUnits(name: string): boolean {
  return endsIn(MINOR_UNITS)(name.replace(/_?[uU]nits?$/, "")) && !saysUnrounded(name);
}

export function saysIndex(name: string): boolean {
  return /^[ijkn]$/.test(name) || /^(index|idx)$/.test(lastWordOf(name));
}

export function saysText(name: string): boolean {
  return TEXT_SPELLINGS.test(name) || hasWord(TEXT)(name);
}

export function saysMoment(name: string): boolean {
  return MOMENT_SPELLINGS.test(name) || hasWord(MOMENTS)(name) || /^(t\d?|self)$/.test(name);
}

/** Seconds since 1970, if it is a number at all. */
export function saysEpoch(name: string): boolean {
  return hasWord(EPOCHS)(name) || MOMENT_SPELLINGS.test(name);
}

/** A count of seconds or milliseconds since 1970, by its name or by the clock that gives it. */
export function saysEpochNumber(name: string): boolean {
  return hasWord(EPOCHS)(name) || /\bDate\.now\b|\.getTime\b|timeOrigin/.test(name);
}

export const saysMeasured = memoized(
  (name: string): boolean =>
    MEASURED_SPELLINGS.test(name) || hasWord(MEASURED)(name) || hasWord(MOMENTS)(name) || saysEpoch(name),
  MOST_REMEMBERED,
);

export type Sense = "money" | "perhaps-money" | "minor-units" | "count" | "scale";

export const senseOf = memoized((code: string): Sense | undefined => {
  if (saysMinorUnits(code)) return "minor-units";
  const name = code.replace(/(_in_|In(?=[A-Z]))\w*[cC]urrency$/, "");
  if (endsIn(WHOLE)(name)) return "count";
  if (endsIn(MONEY)(name)) return "money";
  if (endsIn(PERHAPS_MONEY)(name)) return hasWord(MONEY)(name) ? "money" : "perhaps-money";
  return endsIn(SCALES)(name) ? "scale" : undefined;
}, MOST_REMEMBERED);

export function saysMoney(name: string): boolean {
  const sense = senseOf(name);
  return sense === "money" || sense === "perhaps-money";
}

/** `price` of `item.price`, `@price` and `row["price"]`. */
export const lastNameIn = memoized(
  (code: string) => /([\p{L}\d_$]+)["']?\]?$/u.exec(code.slice(-LONGEST_NAME))?.[1] ?? "",
  MOST_REMEMBERED,
);
