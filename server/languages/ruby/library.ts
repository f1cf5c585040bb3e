import type { RoundingMode } from "../../../shared/numbers/fraction";
import { Library, type Reader, type Reading } from "../../analysis/library/library";
import { type Meanings, type Order, type Rounding, wholeNumber } from "../../analysis/library/meaning";
import {
  appends,
  calculates,
  cleansText,
  compares,
  converts,
  copies,
  fallsBack,
  fetches,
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
  replacesText,
  roundsToInteger,
  seeksPoint,
  takesLogarithm,
} from "../../analysis/library/readers";
import { OUTPUT_HELPERS } from "./rails/outputHelpers";
import { TRANSFERS } from "./transfers";
import { ASSERTIONS } from "./libraries/assertions";
import { BIG_DECIMAL } from "./libraries/bigDecimal";
import { CSV } from "./libraries/csv";
import { NUMBER_HELPERS } from "./libraries/numberHelpers";
import { TIME } from "./libraries/time";

const TIE_MODES = new Map<string, RoundingMode>(
  Object.entries({ up: "half-up", even: "half-even", down: "half-down" } as const),
);
const DIRECTIVE = /%[-+ 0#]*\d*(?:\.(\d+))?(.?)/g;
const DEFAULT_FORMAT_PRECISION = 6;

function tieMode({ call, valueOf }: Reading): RoundingMode | undefined {
  const option = call.options?.get("half");
  const half = valueOf(option);
  if (!option || half?.type === "nil") return "half-up";
  return half?.type === "symbol" || half?.type === "string" ? TIE_MODES.get(half.value) : undefined;
}

function rounds(directed?: RoundingMode): Reader {
  return reader("rounding", (reading) => {
    const [operand, argument, more] = reading.operands;
    const mode = directed ?? tieMode(reading);
    const places = argument ? wholeNumber(reading.valueOf(argument)) : 0;
    return (
      operand && mode && !more && { operand, mode, precision: places === undefined ? undefined : { places } }
    );
  });
}

/** With a base, it takes only text. */
const readsInBase = reader("source", ({ operands }) => operands.length === 2 && { gives: "count" });

const formats = reader("formatting", ({ call, operands: [template, ...rest], valueOf }) => {
  const text = valueOf(template);
  if (text?.type !== "string") return undefined;
  const operands = call.name === "%" && rest[0]?.kind === "array" ? rest[0].elements : rest;
  const fields: Rounding[] = [];
  const directives = [...text.value.matchAll(DIRECTIVE)].filter(([, , letter]) => letter !== "%");
  for (const [index, [, written, letter = ""]] of directives.entries()) {
    const operand = operands[index];
    const count = written === undefined ? DEFAULT_FORMAT_PRECISION : Number(written);
    if (!operand || !/^[fegdis]$/i.test(letter) || (letter === "s" && written !== undefined))
      return undefined;
    if (letter === "f") fields.push({ operand, mode: "half-even", precision: { places: count } });
    if (/[di]/.test(letter)) fields.push({ operand, mode: "toward-zero", precision: { places: 0 } });
    if (/e/i.test(letter)) fields.push({ operand, mode: "half-even", precision: { digits: count + 1 } });
    if (/g/i.test(letter))
      fields.push({ operand, mode: "half-even", precision: { digits: Math.max(count, 1) } });
  }
  return { fields };
});

/** Its hash may be written as keywords. */
const serialises = reader(
  "serialising",
  ({ call, operands: [operand = call.options?.values().next().value] }) => operand && { operand },
);

function picksFromArray(rank: Meanings["extreme"]["rank"]): Reader {
  return reader(
    "extreme",
    ({ call, operands: [list, more] }) =>
      list?.kind === "array" && !more && !call.block && { rank, operands: list.elements },
  );
}

/** `inject(initial, :+)`, `sum(initial) { … }` and the shorter forms of each. */
function folds(kind: "fold" | "sum"): Reader {
  return reader(kind, ({ call, operands: [list, ...args], valueOf }) => {
    const isNamed = !call.block && valueOf(args.at(-1))?.type === "symbol";
    const callback = isNamed ? args.pop() : call.block;
    return list && { list, callback, initial: args[0] };
  });
}

function testsSign(relation: Order): Reader {
  return reader("sign", ({ operands: [operand] }) => operand && { operand, relation });
}

export const library = new Library(
  [
    ...ASSERTIONS,
    ...BIG_DECIMAL,
    ...CSV,
    ...NUMBER_HELPERS,
    ...OUTPUT_HELPERS,
    ...TIME,

    ["format() sprintf() Kernel.format Kernel.sprintf %", formats],
    [".to_s .inspect", printsInFull],
    [
      ".to_json .to_csv .to_query JSON.generate JSON.pretty_generate JSON.dump URI.encode_www_form",
      serialises,
    ],

    ["+", calculates("+")],
    ["-", calculates("-")],
    ["*", calculates("*")],
    ["/ .quo", calculates("/")],
    [".fdiv", calculates("/")],
    ["% .modulo", calculates("mod")],
    [".remainder", calculates("%")],
    ["** .pow", calculates("**")],
    [
      ".div .divmod",
      reader("wholeSteps", ({ operands: [left, right, more] }) => left && right && !more && { left, right }),
    ],
    ["-@", ofFirst("negation")],
    [".abs .magnitude", ofFirst("magnitude")],
    ["Math.sqrt", ofFirst("squareRoot")],
    ["Math.log", takesLogarithm(true)],
    ["Math.log2 Math.log10", takesLogarithm(false)],
    [".min", picksFromArray("least")],
    [".max", picksFromArray("greatest")],
    [".clamp", picks("middle")],

    ["== === .eql?", compares("==")],
    [".equal?", compares("==", true)],
    ["!=", compares("!=")],
    ["<", compares("<")],
    ["<=", compares("<=")],
    [">", compares(">")],
    [">=", compares(">=")],
    ["<=>", compares("<=>")],
    [".zero?", testsSign("==")],
    [".positive?", testsSign(">")],
    [".negative?", testsSign("<")],
    [".integer?", ofFirst("probe")],

    ["Float() Kernel.Float", converts("float", "text")],
    [".to_f", converts("float")],
    [".to_r", converts("rational")],
    [
      "Rational()",
      reader(
        "conversion",
        ({ operands: [operand, divisor] }) => operand && { operand, target: "rational", divisor },
      ),
    ],
    [
      "JSON.parse",
      reader(
        "conversion",
        ({ call, operands: [operand, more] }) =>
          operand && !more && !call.options?.size && { operand, target: "json" },
      ),
    ],

    [".round", rounds()],
    [".floor", rounds("floor")],
    [".ceil", rounds("ceiling")],
    [".truncate", rounds("toward-zero")],
    [".to_i .to_int Integer() Kernel.Integer", roundsToInteger("toward-zero")],
    [".to_i Integer()", readsInBase],

    ["Float.*", reader("limit", () => ({}))],
    [".size .length .count .bytesize", gives("count")],
    ["rand() Kernel.rand Random.rand SecureRandom.rand SecureRandom.random_number", givesChance],
    [".rand", reader("source", ({ call }) => call.args.length === 0 && { gives: "chance" })],
    ["rand() .rand Process.clock_gettime Benchmark.realtime", gives("measurement")],
    ["Math.sin Math.cos Math.tan Math.atan2 Math.hypot Math.exp", gives("measurement")],
    [".rationalize", reader("source", ({ operands: [from] }) => ({ gives: "rational", from }))],
    [".join", gives("text")],
    [".split .partition .rpartition", seeksPoint("pieces")],
    [".index .rindex", seeksPoint("position")],
    [".strip .squish .chomp .delete_prefix .delete_suffix", cleansText],
    [".sub", replacesText("first")],
    [".gsub", replacesText("all")],
    [".remove", replacesText("all", false)],
    [".tr", replacesText("each character")],
    [".delete", replacesText("each character", false)],

    [".create .update .capture", paysThrough("Stripe")],

    ["+@ .freeze .itself .presence T.must T.let T.cast", ofFirst("same")],
    [".dup .clone .deep_dup", copies],
    ["||", fallsBack],
    ["&&", givesRight],
    ["[]", indexes],
    [".fetch", fetches],
    [
      ".dig",
      reader(
        "member",
        ({ operands: [owner, ...keys] }) => owner && keys[0] && { owner, key: keys.at(-1) ?? keys[0] },
      ),
    ],

    [".first .last .min .max .find .detect .min_by .max_by .sample", overList("element")],
    [
      ".each .each_with_index .find_each .select .filter .reject .compact .sort .sort_by .reverse .uniq .to_a",
      overList("selection"),
    ],
    [".any? .all? .none?", overList("selection")],
    [".map .collect .filter_map", overList("mapping")],
    [".inject .reduce", folds("fold")],
    [".sum", folds("sum")],
    ["<< .push .append", appends],
  ],
  TRANSFERS,
);
