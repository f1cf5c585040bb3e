// Rails' number helpers, and `to_fs`, which calls them. They round the digits that a float prints.
import type { Reading, Row } from "../../../analysis/library/library";
import { type Meanings, wholeNumber } from "../../../analysis/library/meaning";
import { printsInFull, reader } from "../../../analysis/library/readers";
import { type Expression, wordOf } from "../../../syntax/expression";
import { modeNamedBy } from "./bigDecimal";

/** Each format's helpers, and the places that it keeps in the default locale. The `human` ones change the unit. */
const FORMATS = {
  currency: { helpers: "number_to_currency", places: 2 },
  percentage: { helpers: "number_to_percentage", places: 3 },
  rounded: { helpers: "number_with_precision number_to_rounded", places: 3 },
  delimited: { helpers: "number_with_delimiter number_to_delimited", places: Infinity },
  human: { helpers: "number_to_human", places: undefined },
  human_size: { helpers: "number_to_human_size", places: undefined },
};

function displayOf(
  operand: Expression,
  usual: number | undefined,
  { call, valueOf }: Reading,
): Meanings["display"] {
  const [precision, significant, roundMode] = ["precision", "significant", "round_mode"].map((key) =>
    call.options?.get(key),
  );
  const hasUnseenOptions = call.args.length > 1;
  const mode = roundMode ? modeNamedBy(roundMode) : "half-up";
  if (usual === undefined || !mode || (hasUnseenOptions && usual !== Infinity)) return { operand };
  const keepsAll = usual === Infinity || valueOf(precision)?.type === "nil";
  const count = keepsAll ? Infinity : precision ? wholeNumber(valueOf(precision)) : usual;
  const isOfDigits = significant ? valueOf(significant) : { type: "boolean", value: false };
  if (count === undefined || isOfDigits?.type !== "boolean")
    return { operand, rounding: { operand, mode, precision: undefined } };
  return {
    operand,
    isGrouped: usual === Infinity && !call.options?.size && !hasUnseenOptions,
    rounding: {
      operand,
      mode,
      precision: isOfDigits.value && count > 0 ? { digits: count } : { places: count },
    },
  };
}

const TO_FORMATTED = ".to_fs .to_formatted_s";

export const NUMBER_HELPERS: Row[] = [
  ...Object.values(FORMATS).map(({ helpers, places }): Row => [
    helpers.replace(/\w+/g, ".$& $&()"),
    reader("display", (reading) => reading.call.args[0] && displayOf(reading.call.args[0], places, reading)),
  ]),
  [TO_FORMATTED, printsInFull],
  [
    // Before Rails 7, `to_s` took a format too.
    `${TO_FORMATTED} .to_s`,
    reader("display", (reading) => {
      const [operand, name] = reading.operands;
      const [, format] = Object.entries(FORMATS).find(([key]) => key === wordOf(name)) ?? [];
      return operand && format && displayOf(operand, format.places, reading);
    }),
  ],
];
