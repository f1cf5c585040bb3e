import { Library, type Reader } from "../../analysis/library/library";
import { type Meanings, type Precision, type ValueOf, wholeNumber } from "../../analysis/library/meaning";
import {
  appends,
  calculates,
  cleansText,
  compares,
  converts,
  copies,
  fallsBack,
  gives,
  givesChance,
  givesRight,
  indexes,
  ofFirst,
  overList,
  paysThrough,
  picks,
  printsInFull,
  reader,
  reduces,
  replacesText,
  roundsToInteger,
  seeksPoint,
  takesLogarithm,
} from "../../analysis/library/readers";
import { constructOf, type Expression, operandsOf, wordOf } from "../../syntax/expression";
import { ASSERTIONS } from "./libraries/assertions";
import { BIG_INTEGERS } from "./libraries/bigIntegers";
import { BINARY } from "./libraries/binary";
import { DECIMALS } from "./libraries/decimals";
import { INTL } from "./libraries/intl";
import { LODASH } from "./libraries/lodash";
import { TRANSFERS } from "./transfers";

function truncation(operand: Expression): Meanings["rounding"] {
  return { operand, mode: "toward-zero", precision: { places: 0 } };
}

/** A bit operator truncates only what fits in 32 bits, and wraps the rest. */
function bitTruncation(
  operand: Expression,
  operator: string,
  valueOf: ValueOf,
): Meanings["rounding"] | false {
  const value = valueOf(operand);
  if (!value) return truncation(operand);
  if (value.type !== "float") return false;
  const wrapped = operator === ">>>" ? value.value >>> 0 : value.value | 0;
  return wrapped === Math.trunc(value.value) && truncation(operand);
}

const withZero = reader("rounding", ({ call: { name }, operands: [left, right], valueOf }) => {
  const isZero = (operand?: Expression): boolean => operand?.kind === "number" && operand.text === "0";
  const operand = isZero(right) ? left : name === "|" && isZero(left) && right;
  return operand && bitTruncation(operand, name, valueOf);
});

const rounds = reader(
  "rounding",
  ({ operands: [operand, ignored] }) =>
    operand && { operand, mode: "half-ceiling", precision: { places: 0 }, ignored },
);

const doubleNot = reader(
  "rounding",
  ({ operands: [inner], valueOf }) =>
    inner?.kind === "call" &&
    inner.name === "~" &&
    inner.receiver &&
    bitTruncation(inner.receiver, "~", valueOf),
);

/** TypeScript makes people write `parseInt(String(x))` for `parseInt(x)`. */
function withoutPrinting(text: Expression): Expression {
  const [only, more] = constructOf(text, "text")?.parts ?? [];
  if (only && !more && text.end - text.start === only.end - only.start + "`${}`".length) return only;
  if (text.kind !== "call" || text.customised) return text;
  const [left, right] = text.name === "+" ? operandsOf(text) : [];
  if (left && right) return wordOf(right) === "" ? left : wordOf(left) === "" ? right : text;
  if (text.form === "function" && text.name === "String") return text.args[0] ?? text;
  return (text.name === "toString" && text.args.length === 0 && text.receiver) || text;
}

const parsesInteger = reader(
  "rounding",
  ({ operands: [operand, radix], valueOf }) =>
    operand &&
    (!radix || wholeNumber(valueOf(radix)) === 10) && {
      ...truncation(withoutPrinting(operand)),
      viaText: true,
    },
);

function printsTo(precisionOf: (count: number) => Precision): Reader {
  return reader("formatting", ({ operands, valueOf }) => {
    // Packages offer the same as `accounting.toFixed(amount, 2)`.
    const [operand, argument] = operands.slice(-2);
    const count = argument ? wholeNumber(valueOf(argument)) : 0;
    const precision = count === undefined ? undefined : precisionOf(count);
    return operand && { fields: [{ operand, mode: "half-up", precision }] };
  });
}

const DATE_PARTS = ["FullYear", "Month", "Date", "Day", "Hours", "Minutes", "Seconds", "Milliseconds"];

export const library = new Library(
  [
    ...DECIMALS,
    ...BIG_INTEGERS,
    ...LODASH,
    ...INTL,
    ...BINARY,
    ...ASSERTIONS,

    ["+", calculates("+")],
    ["-", calculates("-")],
    ["*", calculates("*")],
    ["/", calculates("/")],
    ["%", calculates("%")],
    ["** Math.pow", calculates("**")],
    ["-@", ofFirst("negation")],
    ["Math.abs", ofFirst("magnitude")],
    ["Math.sqrt", ofFirst("squareRoot")],
    ["Math.log", takesLogarithm(true)],
    ["Math.log2 Math.log10", takesLogarithm(false)],
    ["Math.min", picks("least")],
    ["Math.max", picks("greatest")],

    ["== ===", compares("==")],
    ["!= !==", compares("!=")],
    ["<", compares("<")],
    ["<=", compares("<=")],
    [">", compares(">")],
    [">=", compares(">=")],
    ["Object.is", compares("==", true)],
    ["Number.isSafeInteger Number.isInteger", ofFirst("probe")],

    [
      "parseFloat() Number.parseFloat",
      reader(
        "conversion",
        ({ operands: [operand] }) => operand && { operand, target: "float", takes: "text" },
      ),
    ],
    ["Number()", converts("float")],
    ["+@", converts("float", "anything")],
    ["BigInt()", converts("whole")],
    ["JSON.parse", converts("json")],

    ["Math.floor", roundsToInteger("floor")],
    ["Math.ceil", roundsToInteger("ceiling")],
    ["Math.trunc", roundsToInteger("toward-zero")],
    ["Math.round", rounds],
    ["| ^ << >> >>>", withZero],
    ["~@", doubleNot],
    ["parseInt() Number.parseInt", parsesInteger],

    ["String() encodeURIComponent() .toString .toPrecision .toExponential", printsInFull],
    [".toFixed", printsTo((places) => ({ places }))],
    [".toPrecision", printsTo((digits) => ({ digits }))],
    [".toExponential", printsTo((count) => ({ digits: count + 1 }))],
    // A replacer may round each number.
    [
      "JSON.stringify new.URLSearchParams",
      ofFirst("serialising"),
      ({ args }) => !constructOf(args[1], "routine"),
    ],
    [".split", seeksPoint("pieces")],
    [".indexOf .lastIndexOf", seeksPoint("position")],

    ["Number.*", reader("limit", () => ({}))],
    [".length .byteLength .indexOf .findIndex .charCodeAt", gives("count")],
    [DATE_PARTS.map((part) => `.get${part} .getUTC${part}`).join(" "), gives("count")],
    ["Math.random", givesChance],
    [
      "Date.now Date.parse Date.UTC performance.now .getTime .getBoundingClientRect .measureText",
      gives("measurement"),
    ],
    ["Math.sin Math.cos Math.tan Math.atan2 Math.hypot Math.exp", gives("measurement")],
    ["new.Date", gives("time")],
    [".join prompt()", gives("text")],
    [".trim .substring .substr .toLowerCase", cleansText],
    [".replace", replacesText("first")],
    [".replaceAll", replacesText("all")],

    [".create .update .capture", paysThrough("Stripe")],

    ["Object.freeze Object.seal", ofFirst("same")],
    ["structuredClone()", copies],
    ["|| ??", fallsBack],
    ["&&", givesRight],
    ["[] .get", indexes],

    [".at .find .findLast .pop .shift", overList("element")],
    [".filter .forEach .some .every .sort .toSorted .reverse .toReversed", overList("selection")],
    [".map", overList("mapping")],
    [".reduce .reduceRight", reduces],
    [".push .unshift", appends],
  ],
  TRANSFERS,
);
