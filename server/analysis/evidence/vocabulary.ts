/** What the words in a name say about the number that it holds. */

const wordSet = (list: string): ReadonlySet<string> => new Set(list.split(" "));

const MONEY = wordSet(
  "price prices subtotal dollars dollar euros euro pounds usd eur gbp salary wage fee fees tax vat payment refund revenue money fare rent",
);
/** These mean money only beside a cent's worth of scaling. */
const PERHAPS_MONEY = wordSet("amount amt total balance cost discount");
const MINOR_UNITS = wordSet("cents cent pence pennies minor sats satoshis wei");
/** Matches at least wherever a name may mean money. */
export const MONEY_WORD = new RegExp(
  [...MONEY, ...PERHAPS_MONEY, ...MINOR_UNITS]
    .map(
      (word) =>
        `(?<![a-z])${word}(?![a-z])|${word.charAt(0).toUpperCase()}${word.slice(1)}(?![a-z])|${word.toUpperCase()}`,
    )
    .join("|"),
);
/** A point with other digits than 0 or 5 after it, or a negative exponent. */
export const INEXACT_SPELLING = /\.(?![05]0*(?![\d_e]))\d|[\d.]e-/i;
/** As in `100`, `1e9`, `1_000` or `10 ** 6`. */
export const SCALE_SPELLING = /(?<![\w.])1[0_]*(0(?![\d_]|\.\d*[1-9])|(\.0+)?e)/i;
const WHOLE = wordSet(
  "count size length len index idx id ids page pages qty quantity year years month months day days port version code n i",
);
/** Clock readings, random numbers, colours and geometry: no one wrote these as decimals. */
const MEASURED = wordSet(
  "time times now date datetime clock timestamp ts epoch elapsed duration monotonic realtime mtime ctime atime utc ago since " +
    "rand random rng " +
    "color colour rgb rgba hsl hue saturation lightness brightness alpha opacity red green blue " +
    "width height left top right bottom angle radians degrees radius scale zoom px pixel pixels " +
    "lat latitude lng lon longitude offset scroll position pos coord coords rect distance depth",
);
const MEASURED_SPELLINGS = /\.[xyzwrgb]\b|[a-z][XYZ]\b|_at\b|[a-z]At\b(?!\()|^(t\d?|self)\b/;
/** Enough of a long expression to say what it is about. */
const LONGEST_READ = 300;

function wordsOf(source: string): string[] {
  return (source.slice(-LONGEST_READ).match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+/g) ?? []).map((word) =>
    word.toLowerCase(),
  );
}

export function isMeasured(source: string): boolean {
  return (
    MEASURED_SPELLINGS.test(source.slice(0, LONGEST_READ)) ||
    wordsOf(source).some((word) => MEASURED.has(word))
  );
}

export type NameSense = "money" | "perhaps-money" | "minor-units" | "whole";

/** The last word decides: `unitPrice` is money, and `priceCount` is not. */
export function senseOf(name: string): NameSense | undefined {
  const words = wordsOf(name);
  const head = words.at(-1) ?? "";
  if (words.some((word) => MINOR_UNITS.has(word))) return "minor-units";
  if (WHOLE.has(head)) return "whole";
  if (MONEY.has(head)) return "money";
  if (!PERHAPS_MONEY.has(head)) return undefined;
  return words.some((word) => MONEY.has(word)) ? "money" : "perhaps-money";
}
