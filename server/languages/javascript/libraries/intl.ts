// `toLocaleString` and `Intl.NumberFormat`. Both round the digits that a number prints, and not its stored value.
import type { RoundingMode } from "../../../../shared/numbers/fraction";
import type { Row } from "../../../analysis/library/library";
import { isGlobal, type Meanings, type Precision, type ValueOf } from "../../../analysis/library/meaning";
import { reader } from "../../../analysis/library/readers";
import { constructOf, definitionOf, type Expression, wordOf } from "../../../syntax/expression";

type Options = Record<string, string | number | undefined>;

/** The one that is missing, `halfFloor`, is left without a rounding. */
const MODES = new Map<unknown, RoundingMode>([
  [undefined, "half-up"],
  ["halfExpand", "half-up"],
  ["halfTrunc", "half-down"],
  ["halfEven", "half-even"],
  ["halfCeil", "half-ceiling"],
  ["trunc", "toward-zero"],
  ["expand", "away-from-zero"],
  ["floor", "floor"],
  ["ceil", "ceiling"],
]);
const DEFAULT_PLACES = { decimal: 3, percent: 0, currency: 2 };
const WITH_CENTS = /^(USD|EUR|GBP|CAD|AUD|NZD|CHF|CNY|INR|BRL|MXN|SEK|NOK|DKK|PLN|ZAR|SGD|HKD)$/i;

/** An option that is not constant is NaN. `undefined` where not even the keys are known. */
function optionsIn(argument: Expression | undefined, valueOf: ValueOf): Options | undefined {
  const entries = argument ? constructOf(definitionOf(argument), "record")?.entries : [];
  const pairs = entries?.map(({ key, value }) => {
    const given = valueOf(value);
    const option = given?.type === "string" || given?.type === "float" ? given.value : NaN;
    return [typeof key === "string" ? key : wordOf(key), option] as const;
  });
  return pairs?.every(([key]) => key !== undefined) ? (Object.fromEntries(pairs) as Options) : undefined;
}

function precisionIn(options: Options): Precision | undefined {
  const { style = "decimal", currency, maximumSignificantDigits: digits } = options;
  if (options.notation ?? options.roundingIncrement ?? options.roundingPriority) return undefined;
  if (digits !== undefined) return Number.isInteger(digits) ? { digits: Number(digits) } : undefined;
  const usual =
    style === "currency"
      ? WITH_CENTS.test(String(currency))
        ? DEFAULT_PLACES.currency
        : NaN
      : style === "percent"
        ? DEFAULT_PLACES.percent
        : DEFAULT_PLACES.decimal;
  const places = Number(
    options.maximumFractionDigits ?? Math.max(usual, Number(options.minimumFractionDigits ?? 0)),
  );
  const isKnown =
    Number.isInteger(places) && options.minimumSignificantDigits === undefined && !Number.isNaN(style);
  return isKnown ? { places: places + (style === "percent" ? 2 : 0) } : undefined;
}

function displayOf(
  operand: Expression,
  argument: Expression | undefined,
  valueOf: ValueOf,
): Meanings["display"] {
  const options = optionsIn(argument, valueOf);
  const mode = options && MODES.get(options.roundingMode);
  // Any other option may be for a date, a unit or a way to do without separators.
  const isGrouped = options && Object.keys(options).every((key) => key.endsWith("FractionDigits"));
  const rounding = options && mode && { operand, mode, precision: precisionIn(options) };
  return { operand, rounding, isGrouped };
}

export const INTL: Row[] = [
  [
    ".toLocaleString",
    reader(
      "display",
      ({ operands: [operand, , options], valueOf }) => operand && displayOf(operand, options, valueOf),
    ),
  ],
  [
    ".format",
    reader("display", ({ operands: [formatter, operand], valueOf }) => {
      const made = formatter && definitionOf(formatter);
      const isFormatter =
        made?.kind === "call" && made.name === "NumberFormat" && isGlobal(made.receiver, "Intl");
      return isFormatter && operand && displayOf(operand, made.args[1], valueOf);
    }),
  ],
];
