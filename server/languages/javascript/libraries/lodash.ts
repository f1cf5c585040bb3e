import type { RoundingMode } from "../../../../shared/numbers/fraction";
import { known, type Outcome, UNKNOWN } from "../../../../shared/runtime/value";
import type { Reader, Row } from "../../../analysis/library/library";
import { wholeNumber } from "../../../analysis/library/meaning";
import { converts, fetches, overList, reader, reduces } from "../../../analysis/library/readers";

/** lodash moves the decimal point in the number's text, so that 1.005 becomes exactly 100.5. */
function shifted(value: number, places: number): number {
  const [digits, exponent = "0"] = (Object.is(value, -0) ? "-0" : String(value)).split("e");
  return Number(`${digits}e${Number(exponent) + places}`);
}

function rounds(mode: RoundingMode, toWhole: (value: number) => number): Reader {
  return reader("rounding", ({ operands: [operand, argument], valueOf }) => {
    const places = argument ? wholeNumber(valueOf(argument)) : 0;
    if (places === undefined) return operand && { operand, mode, precision: undefined };
    const computes = (given: number): Outcome =>
      Math.abs(given) * 10 ** places <= Number.MAX_SAFE_INTEGER
        ? known({ type: "float", value: shifted(toWhole(shifted(given, places)), -places) })
        : UNKNOWN;
    return operand && { operand, mode, precision: { places }, computes };
  });
}

const cuts = reader("rounding", (reading) => {
  const meaning = rounds("toward-zero", Math.trunc).read({
    ...reading,
    operands: reading.operands.slice(0, 1),
  });
  return meaning?.kind === "rounding" && meaning;
});

const clamps = reader("extreme", ({ operands }) => {
  const computes = (value: number, lower: number, upper: number): Outcome =>
    lower <= upper
      ? known({ type: "float", value: value < lower ? lower : value > upper ? upper : value })
      : UNKNOWN;
  return operands.length === 3 && { rank: "middle", operands, computes };
});

/** Underscore has these too, under the same names. */
const inBoth = (names: string): string => names.replace(/\S+/g, "lodash:$& underscore:$&");

export const LODASH: Row[] = [
  ["lodash:get", fetches],
  [inBoth("each forEach filter reject compact sortBy"), overList("selection")],
  [inBoth("map"), overList("mapping")],
  [inBoth("reduce"), reduces],
  ["lodash:round", rounds("half-ceiling", Math.round)],
  ["lodash:floor", rounds("floor", Math.floor)],
  ["lodash:ceil", rounds("ceiling", Math.ceil)],
  ["lodash:toInteger lodash:toSafeInteger", cuts],
  ["lodash:toNumber", converts("float")],
  ["lodash:clamp", clamps],
  ["lodash:sum ramda:sum", reader("fold", ({ operands: [list] }) => list && { list })],
  [
    "lodash:sumBy d3:sum d3-array:sum",
    reader("sum", ({ operands: [list, callback] }) => list && { list, callback }),
  ],
];
