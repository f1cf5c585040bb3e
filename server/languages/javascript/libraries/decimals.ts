// decimal.js, big.js and bignumber.js.
import { LIMITS } from "../../../../shared/limits";
import type { RoundingMode } from "../../../../shared/numbers/fraction";
import type { Reader, Reading, Row } from "../../../analysis/library/library";
import { keepsEveryDigit, type Precision, wholeNumber } from "../../../analysis/library/meaning";
import { imported, methods, reader } from "../../../analysis/library/readers";
import { type CallExpression, definitionOf, type Expression } from "../../../syntax/expression";

export interface DecimalClass {
  /** The name that the file knows it by. */
  name: string;
  /** Its method for a change of sign, the one name on which the libraries differ. */
  negate: string;
  /** Its rounding modes, by their numbers. */
  modes: RoundingMode[];
}

const ARITHMETIC_METHODS =
  "plus add minus sub times mul multipliedBy div dividedBy mod modulo pow eq equals isEqualTo gt gte lt lte cmp comparedTo " +
  "greaterThan greaterThanOrEqualTo lessThan lessThanOrEqualTo isGreaterThan isGreaterThanOrEqualTo isLessThan isLessThanOrEqualTo " +
  "dividedToIntegerBy divToInt idiv";
/** These take their numbers as the constructor does, as in `Decimal.mul(a, b)`. */
const STATIC_METHODS = "add sub mul div mod pow sum abs max min maximum minimum floor ceil trunc";
const CLASSES = new Set(["Decimal", "Big", "BigNumber"]);
const CHAINED = new Set(`${ARITHMETIC_METHODS} abs neg negated toDecimalPlaces toDP round`.split(" "));
const STATICS = new Set(STATIC_METHODS.split(" "));
const MODULES = /^(decimal\.js(-light)?|big\.js|bignumber\.js)$/;

/** In the order of their numbers in decimal.js and bignumber.js. big.js spells `ROUND_DOWN` as `roundDown`. */
const MODES = new Map<string, RoundingMode>([
  ["up", "away-from-zero"],
  ["down", "toward-zero"],
  ["ceil", "ceiling"],
  ["floor", "floor"],
  ["halfup", "half-up"],
  ["halfdown", "half-down"],
  ["halfeven", "half-even"],
  ["halfceil", "half-ceiling"],
]);
const BIG_MODES: RoundingMode[] = ["toward-zero", "half-up", "half-even", "away-from-zero"];

/** For a call that takes a number into a decimal library: `new Big(x)`, `new Big(1).plus(x)` or `Decimal.mul(x, 3)`. */
export function decimalClassOf(call: CallExpression): DecimalClass | undefined {
  let value: Expression | undefined = call;
  for (let steps = 0; value?.kind === "call" && steps < LIMITS.nesting; steps++) {
    if (value.form !== "method") return constructedClass(value);
    const owner = STATICS.has(value.name) && value.receiver ? classAt(value.receiver) : undefined;
    if (owner) return owner;
    value = CHAINED.has(value.name) && value.receiver ? definitionOf(value.receiver) : undefined;
  }
  return undefined;
}

function constructedClass({ form, name, callee, receiver }: CallExpression): DecimalClass | undefined {
  if (form !== "new" && form !== "function") return undefined;
  return classNamed(name, receiver, form === "new" || /^[A-Z]/.test(name) ? callee : undefined);
}

function classAt(owner: Expression): DecimalClass | undefined {
  if (owner.kind === "name") return classNamed(owner.name, undefined, owner);
  return owner.kind === "call" && owner.form === "property"
    ? classNamed(owner.name, owner.receiver, undefined)
    : undefined;
}

function classNamed(
  name: string,
  owner: Expression | undefined,
  read: (Expression & { kind: "name" }) | undefined,
): DecimalClass | undefined {
  const binding = read?.binding;
  const module = binding?.kind === "import" && MODULES.test(binding.module) ? binding.module : undefined;
  if (!module && !CLASSES.has(name)) return undefined;
  return {
    name: owner?.kind === "name" ? `${owner.name}.${name}` : name,
    negate: /bignumber/i.test(module ?? name) ? "negated" : "neg",
    modes: /^big(\.js)?$/i.test(module ?? name) ? BIG_MODES : [...MODES.values()],
  };
}

function receivingClass({ receiver }: CallExpression): DecimalClass | undefined {
  const made = receiver && definitionOf(receiver);
  return made?.kind === "call" ? decimalClassOf(made) : undefined;
}

/** A mode that is not in sight is taken to be the libraries' default, which rounds to the nearest. */
function modeOf(argument: Expression | undefined, { call, valueOf }: Reading): RoundingMode {
  const given = argument && definitionOf(argument);
  const name = given && "name" in given ? /^round_?(\w+)$/i.exec(given.name)?.[1] : undefined;
  if (name !== undefined) return MODES.get(name.replaceAll("_", "").toLowerCase()) ?? "half-up";
  const number = wholeNumber(valueOf(argument));
  return (number === undefined ? undefined : receivingClass(call)?.modes[number]) ?? "half-up";
}

function precisionOf(unit: "places" | "digits", { call, valueOf }: Reading): Precision | undefined {
  const count = wholeNumber(valueOf(call.args[0]));
  return count === undefined ? undefined : unit === "places" ? { places: count } : { digits: count };
}

const intoClass = imported(
  reader("conversion", ({ call, valueOf }) => {
    const isStatic = call.form === "method" && call.args.length > 1;
    const operand = (isStatic ? call.args.find((each) => !valueOf(each)) : undefined) ?? call.args[0];
    return operand && decimalClassOf(call) && { operand, target: "library" };
  }),
);

/** The precision is left out, so that the result stays a decimal where a float would become a whole number. */
function rounds(modeAt: number): Reader {
  return reader("rounding", (reading) => {
    const { receiver: operand, args, form } = reading.call;
    return (
      form === "method" && operand && { operand, mode: modeOf(args[modeAt], reading), precision: undefined }
    );
  });
}

/** With more digits than a float prints, a rounding keeps the float's error. */
function keepsError(unit: "places" | "digits"): Reader {
  return reader("same", (reading) => {
    const { receiver: operand } = reading.call;
    return operand && keepsEveryDigit(precisionOf(unit, reading)) && { operand };
  });
}

/** Without a count, these print every digit. A Number has the same methods, but no mode. */
function prints(unit: "places" | "digits"): Reader {
  return reader("formatting", (reading) => {
    const { call } = reading;
    const { receiver: operand, args, name } = call;
    const mode = modeOf(args[1], reading);
    if (!operand || (name !== "toFormat" && mode === "half-up" && !receivingClass(call))) return undefined;
    return { fields: args[0] ? [{ operand, mode, precision: precisionOf(unit, reading) }] : [] };
  });
}

/** Luxon's dates have a `toFormat` too, which takes a pattern. */
const formats = reader("formatting", (reading) => {
  const { call, valueOf } = reading;
  const isOfNumber = wholeNumber(valueOf(call.args[0])) !== undefined || receivingClass(call) !== undefined;
  const meaning = isOfNumber ? prints("places").read(reading) : undefined;
  return meaning?.kind === "formatting" && { ...meaning, isGrouped: call.args.length < 2 };
});

const TO_PLACES = methods("toDecimalPlaces toDP decimalPlaces dp round");
const TO_DIGITS = methods("toSignificantDigits toSD prec");

export const DECIMALS: Row[] = [
  // A decimal class may be imported under any name.
  ["*()", intoClass],
  [methods([...new Set(`${ARITHMETIC_METHODS} ${STATIC_METHODS}`.split(" "))].join(" ")), intoClass],
  [TO_PLACES, keepsError("places")],
  [TO_DIGITS, keepsError("digits")],
  [`${TO_PLACES} ${TO_DIGITS} .toNearest`, rounds(1)],
  [".integerValue", rounds(0)],
  [
    // In bignumber.js these round. Without an argument, and in decimal.js, they count digits.
    ".precision .sd",
    reader("rounding", (reading) => {
      const [{ receiver: operand, args }, precision] = [reading.call, precisionOf("digits", reading)];
      const isRounding = precision && !keepsEveryDigit(precision) && receivingClass(reading.call);
      return operand && isRounding && { operand, mode: modeOf(args[1], reading), precision: undefined };
    }),
  ],
  [".toFixed", prints("places")],
  [".toPrecision", prints("digits")],
  [".toFormat", formats],
  [".toNumber", reader("conversion", ({ operands: [operand] }) => operand && { operand, target: "float" })],
];
