// The only word lists. Everything else asks names.ts what a name suggests.
import { memoized } from "../../../shared/once";
import { lastNameIn, lastWordOf, wordsOf } from "../../syntax/names";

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
  "count counts size length len index idx id ids page pages qty quantity year years month months day days hour minute port version code",
);
const WHOLE_TYPES = wordSet("int integer uint whole");
const SCALES = wordSet("scale factor multiplier subunit unit units precision base");
const STEPS = wordSet("step tick increment");
const TOLERANCES = wordSet("epsilon eps tolerance tol margin delta slack");
const RATES = wordSet("rate ratio share fraction probability");
const PERCENTAGES = wordSet("percent percentage pct");
const MEANS = wordSet("average avg mean");
/** With one of these, a name in cents promises no whole number. */
const UNROUNDED = wordSet(
  "precise raw exact fractional unrounded float decimal avg average mean per from format",
);
const LOGGING = wordSet("console log logger logging debug trace warn");
const WEIGHTS_AND_VOLUMES = wordSet("weight kg kilos grams g litres liters volume dose");
const QUANTITIES = new Set([...WEIGHTS_AND_VOLUMES, ...wordSet("km metres meters hours seconds secs")]);
/** Counted in most programs, and weighed or measured out in some. */
export const STOCKS = wordSet("qty quantity");
const WAITS = wordSet("timeout delay interval ttl");
const DURATIONS = new Set([...wordSet("seconds second secs sec ms millis milliseconds"), ...WAITS]);
const INSTRUMENTS = wordSet("random rand rng prng now");
const PRESENCE = wordSet("nil null undefined defined empty blank present presence");
const CAPTIONS = wordSet("label title caption tooltip");
const VALIDATIONS = wordSet("assert invariant ensure validate verify");
/** Where people's own typing arrives. */
const INPUTS = wordSet("params param form query body csv input field answer");
const TEXT = wordSet("payload row json env argv args text txt str string raw data");
/** An object under such a name is a Time. */
const MOMENTS = wordSet(
  "time times now date datetime clock monotonic realtime mtime ctime atime utc ago since expires expiry deadline stamp",
);
const EPOCHS = wordSet("timestamp ts epoch unix");
const CLOCKS = wordSet("now current clock monotonic realtime deadline timeout ago");
const ON_THE_GLOBE = "lat latitude lng lon longitude";
/** Durations, random numbers, colours and geometry: no one wrote these as decimals. */
const MEASURED = wordSet(
  "elapsed duration progress rand random rng " +
    "color colour rgb rgba hsl hue saturation lightness brightness alpha opacity red green blue " +
    "width height padding angle radians degrees radius zoom px pixel pixels " +
    `${ON_THE_GLOBE} offset scroll position pos coord coords rect distance depth`,
);
const PREPOSITIONS = wordSet("to for from with without before after above below off incl excl");
/** These say in what form or state a value is, as a participle does, and not what it is. */
const FORMS = wordSet("value val text str string input raw due paid spent sent left");
/** In `form.amount.value`, it is the owner that has a telling name. */
const VALUE_OF_CONTROL = /\??\.\$?(model)?value$/i;
const MOMENT_SPELLINGS = /_at\b|[a-z]At\b(?!\()/;
const MEASURED_SPELLINGS = /\.([xyzwrgb]|left|top|right|bottom)\b|[a-z][XYZ]\b|^(top|bottom)$/;
const TEXT_SPELLINGS = /^\$\d$|\[["']|(arget|[eE]l|[eE]lement|\))\.value\b|\.(textContent|innerText)\b/;

/** A word for minor units anywhere in a file, by itself or in a name. */
export const MINOR_UNITS_IN_CODE = new RegExp(
  [...MINOR_UNITS]
    // In the singular, these are as often a weekday, a version or a centre.
    .filter((word) => !/^(sat|minor|cent)$/.test(word))
    .map((word) => `(?<![a-zA-Z])m?${word}(?![a-z])|${word.charAt(0).toUpperCase()}${word.slice(1)}(?![a-z])`)
    .join("|"),
);

/** The two bounds of a control, which are not the functions of the same names. */
export const BOUNDS_IN_CODE = [
  /(?<!Math\.)\bmin\b(?![-(])|[a-z]Min\b|\bminValue\b/,
  /(?<!Math\.)\bmax\b(?![-(])|[a-z]Max\b|\bmaxValue\b/,
];

const STOCK = `(${[...STOCKS].join("|")})`;
/** A quantity that is read as an integer or goes up by one, as in `parseInt(row.qty)` and `quantity + 1`. */
export const COUNTED_STOCK_IN_CODE = new RegExp(
  `parseInt\\([^()]*${STOCK}|${STOCK}\\w*["']?\\]?( ?[:=,] ?(Math.max\\(\\d, ?)?parseInt|\\+\\+| [-+]=? 1\\b(?!\\.))`,
  "i",
);

/** Each name with letters that may be a word for money or a quantity. It is only a quick first sieve. */
export const AMOUNTS_IN_CODE = new RegExp(
  String.raw`\b\w{0,40}?(?:${[...MONEY, ...PERHAPS_MONEY, ...QUANTITIES].filter((word) => word.length > 1).join("|")})\w*`,
  "gi",
);

const MOST_REMEMBERED = 2_000;

type Test = (name: string) => boolean;

const hasWord =
  (words: ReadonlySet<string>): Test =>
  (name) =>
    wordsOf(name).some((word) => words.has(word));

/** The last word decides: `unitPrice` is money, and `priceCount` is not. */
const endsIn =
  (words: ReadonlySet<string>): Test =>
  (name) =>
    words.has(lastWordOf(name));

const anyOf =
  (...tests: Test[]): Test =>
  (name) =>
    tests.some((test) => test(name));

const spelled =
  (pattern: RegExp): Test =>
  (name) =>
    pattern.test(name);

/** What kind of number a name stands for. It has at most one. */
export type Sense = "money" | "perhaps-money" | "minor-units" | "count" | "scale";

/** The last word decides, and where that says nothing, the noun that the rest of the name only describes. */
export const senseOf = memoized((code: string): Sense | undefined => {
  if (hasWord(MINOR_UNITS)(code)) return "minor-units";
  const name = code.replace(/(_in_|In(?=[A-Z]))\w*[cC]urrency$/, "").replace(VALUE_OF_CONTROL, "");
  // `percentDiscount` is no amount.
  if (hasWord(PERCENTAGES)(lastNameIn(name))) return undefined;
  // A price or a cost per kilo is a price, and a rate per hour is no number of hours.
  const head = name.replace(/(_per_|Per(?=[A-Z]))\w*["']?\]?$/, "");
  if (endsIn(MONEY)(head) || (head !== name && isAmount(head))) return "money";
  if (head !== name && anyOf(endsIn(RATES), endsIn(QUANTITIES))(head)) return undefined;
  if (endsIn(WHOLE)(name) || endsIn(WHOLE_TYPES)(name)) return "count";
  if (endsIn(PERHAPS_MONEY)(name)) return hasWord(MONEY)(name) ? "money" : "perhaps-money";
  if (endsIn(SCALES)(name)) return "scale";
  const noun = nounOf(name);
  return MONEY.has(noun) ? "money" : PERHAPS_MONEY.has(noun) ? "perhaps-money" : undefined;
}, MOST_REMEMBERED);

/** `amount` of `amountToSell`, `amount_due` and `amountText`. */
function nounOf(code: string): string {
  const words = wordsOf(lastNameIn(code));
  const isOfOtherKind = (word: string): boolean =>
    [QUANTITIES, DURATIONS, RATES, PERCENTAGES, MOMENTS, MEASURED].some((kind) => kind.has(word));
  if (words.some(isOfOtherKind)) return "";
  const end = words.findIndex((word, index) => index > 0 && (PREPOSITIONS.has(word) || isDescription(word)));
  const describesOnly =
    end > 0 && (PREPOSITIONS.has(words[end] ?? "") || words.slice(end).every(isDescription));
  return describesOnly ? (words[end - 1] ?? "") : "";
}

/** Of the words that may be money, one that is no sum: a `total` is as often a number of rows. */
function isAmount(name: string): boolean {
  return senseOf(name) === "perhaps-money" && !/total/i.test(name);
}

function isDescription(word: string): boolean {
  return FORMS.has(word) || /..ed$/.test(word);
}

const isMultipleOf = spelled(/multiple_?of/i);
const isEpoch = anyOf(hasWord(EPOCHS), spelled(MOMENT_SPELLINGS));

/** What a name may suggest. One name can suggest several things. */
export const HINTS = {
  /** `unitPrice`, and also `total`, which may be a count. */
  money: (name) => senseOf(name) === "money" || senseOf(name) === "perhaps-money",
  "sure-money": (name) => senseOf(name) === "money",
  /** A word for money anywhere in it, as in `amount_above`. */
  "about-money": anyOf(hasWord(MONEY), hasWord(PERHAPS_MONEY)),
  amount: isAmount,
  "minor-units": hasWord(MINOR_UNITS),
  /** `amountInCents` and `toMinorUnits`, but not `centsToDollars` or `precise_cents`. */
  "whole-minor-units": (name) =>
    endsIn(MINOR_UNITS)(name.replace(/_?([uU]nits?|[aA]mount)$/, "")) && !hasWord(UNROUNDED)(name),
  /** No clock has a smaller unit, so an API takes them whole, as it does cents. */
  nanoseconds: endsIn(wordSet("nanos nanoseconds nsec ns")),
  /** How many minor units one major unit has, as in `unitToSatoshi` and `centsPerDollar`. */
  "minor-scale": (name) => {
    const words = wordsOf(lastNameIn(name));
    const isMinor = (index: number): boolean => MINOR_UNITS.has(words[index] ?? "");
    const isFactor = (word: string, index: number): boolean =>
      word === "to" ? index > 0 && isMinor(index + 1) : word === "per" && isMinor(index - 1);
    return words.includes("subunit") || words.some(isFactor);
  },
  /** As a factor, a `precision` is a power of ten, which a `multiplier` need not be. */
  precision: (name) => lastWordOf(name) === "precision",
  unrounded: hasWord(UNROUNDED),
  trade: hasWord(TRADE),
  currency: (name) => wordsOf(name).includes("currency"),
  count: (name) => senseOf(name) === "count",
  /** How many there are of something, which may be none. */
  tally: (name) => lastWordOf(name) === "count",
  /** A sum of some kind, as `totalVotes` and `grand_total` are. */
  total: (name) => wordsOf(lastNameIn(name)).some((word) => word === "total" || word === "sum"),
  scale: (name) => senseOf(name) === "scale",
  index: (name) => /^[ijkn]$/.test(name) || /^(index|idx)$/.test(lastWordOf(name)),
  "whole-type": anyOf(hasWord(MINOR_UNITS), hasWord(WHOLE_TYPES)),
  coordinate: spelled(/^[xyz]$/),
  /** A whole one is a hundred kilometres. */
  "degrees-of-arc": endsIn(wordSet(ON_THE_GLOBE)),
  rate: endsIn(RATES),
  percentage: hasWord(PERCENTAGES),
  mean: hasWord(MEANS),
  step: anyOf(hasWord(STEPS), isMultipleOf),
  /** A step itself, where `stepIndex` and `step_order` are only about one. */
  stride: (name) => STEPS.has(lastWordOf(name.replace(/_?[sS]ize$/, ""))),
  /** JSON Schema's keyword for a step, which that standard allows to have decimals. */
  "multiple-of": isMultipleOf,
  /** What a control is set to, or the bound that it starts from. */
  setting: (name) => /^(value|val|min)$/.test(lastWordOf(name)),
  tolerance: hasWord(TOLERANCES),
  /** A weight, a volume or hours, as in `netKg` and `hoursWorked`. */
  quantity: (name) => {
    const [first = ""] = wordsOf(lastNameIn(name));
    return endsIn(QUANTITIES)(name) || (QUANTITIES.has(first) && !DURATIONS.has(first) && !senseOf(name));
  },
  /** Such a word anywhere in it, as in `weight_total`. */
  "about-quantity": hasWord(QUANTITIES),
  "weight-or-volume": endsIn(WEIGHTS_AND_VOLUMES),
  stock: endsIn(STOCKS),
  input: hasWord(INPUTS),
  text: anyOf(spelled(TEXT_SPELLINGS), hasWord(INPUTS), hasWord(TEXT)),
  /** A Time. */
  moment: anyOf(spelled(MOMENT_SPELLINGS), hasWord(MOMENTS), spelled(/^(t\d?|self)$/)),
  /** Seconds since 1970, if it is a number at all. */
  epoch: isEpoch,
  /** Seconds or milliseconds since 1970, by its name or by the clock that gives it. */
  "epoch-number": anyOf(hasWord(EPOCHS), spelled(/\bDate\.now\b|\.getTime\b|timeOrigin/)),
  clock: hasWord(CLOCKS),
  duration: endsIn(DURATIONS),
  /** How long to wait, where a millisecond is not missed. */
  wait: hasWord(WAITS),
  /** Clocks, chance, colours and geometry. */
  measurement: memoized(
    anyOf(spelled(MEASURED_SPELLINGS), hasWord(MEASURED), hasWord(MOMENTS), isEpoch),
    MOST_REMEMBERED,
  ),
  /** A function that reads a clock or draws a random number. */
  instrument: (name) => wordsOf(name).length <= 2 && endsIn(INSTRUMENTS)(name),
  /** A function that refuses bad values. */
  validation: (name) => VALIDATIONS.has(wordsOf(name)[0] ?? ""),
  /** A predicate that only asks whether there is a value, as `isValueEmpty` does. */
  presence: hasWord(PRESENCE),
  /** Text under such a name is for people to read. */
  caption: endsIn(CAPTIONS),
  /** A function that puts values into a message. */
  translation: spelled(/^(\$?tc?|translate|formatMessage)$/),
  formatting: (name) => /^(format|fmt|round)$/.test(wordsOf(name)[0] ?? ""),
  logging: hasWord(LOGGING),
  style: spelled(/style|css/i),
} satisfies Record<string, Test>;

export type Hint = keyof typeof HINTS;
