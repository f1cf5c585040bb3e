import type { RoundingMode } from "../../../shared/numbers/fraction";
import { Library, type Reader, type Reading } from "../../analysis/library/library";
import { type Meanings, type Rounding, wholeNumber } from "../../analysis/library/meaning";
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
  picks,
  printsInFull,
  reader,
  roundsToInteger,
  seeksPoint,
  takesLogarithm,
} from "../../analysis/library/readers";
import { callWith } from "../../syntax/expression";
import { TRANSFERS } from "./transfers";
import { ASSERTIONS } from "./assertions";

const TIE_MODES = new Map<string, RoundingMode>(
  Object.entries({ up: "half-up", even: "half-even", down: "half-down" } as const),
);
const DIRECTIVE = /%[-+ 0#]*\d*(?:\.(\d+))?(.?)/g;
const DEFAULT_FORMAT_PRECISION = 6;
/** The place of the seconds in `Time.utc(year, month, day, hour, minute, second)`. */
const SECONDS_ARGUMENT = 5;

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

/** A precision asks for rounding, whose result is no longer the operand's value. */
const toDecimal = reader(
  "conversion",
  ({ operands: [operand, precision], valueOf }) =>
    operand && (!precision || wholeNumber(valueOf(precision)) === 0) && { operand, target: "decimal" },
);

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

const makesTime = reader("time", ({ call }) => {
  const { name, receiver, args } = call;
  const seconds =
    name === "at"
      ? args.slice(0, 2)
      : args.slice(SECONDS_ARGUMENT, SECONDS_ARGUMENT + (name === "new" ? 1 : 2));
  // Rails' `Time.zone` hands its arguments on to Time.
  return {
    seconds,
    builtIn: receiver?.kind === "call" ? callWith(call, { receiver: receiver.receiver }) : call,
  };
});

const inWholeSeconds = reader("display", ({ call, operands: [operand, argument], valueOf }) => {
  const template = valueOf(argument);
  const hidesFraction =
    call.name === "strftime"
      ? template?.type === "string" && !/%[-\d]*[LNQ]/.test(template.value)
      : !argument;
  return operand && hidesFraction && { operand };
});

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

const fetches = reader(
  "member",
  ({ operands: [owner, key, fallback] }) => owner && key && { owner, key, fallback },
);

export const library = new Library(
  [
    ...ASSERTIONS,

    ["format() sprintf() %", formats],
    [".to_s .inspect", printsInFull],
    [".strftime .iso8601 .xmlschema .httpdate .rfc2822 .to_date .to_fs", inWholeSeconds],
    ["number_to_currency() number_with_precision() number_to_percentage()", ofFirst("display")],
    [".to_json JSON.generate JSON.dump", ofFirst("serialising")],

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
    [".zero? .positive? .negative?", ofFirst("sign")],
    [".integer?", ofFirst("probe")],

    ["Float()", converts("float", "text")],
    [".to_f", converts("float")],
    [".to_r", converts("rational")],
    [
      "Rational()",
      reader(
        "conversion",
        ({ operands: [operand, divisor] }) => operand && { operand, target: "rational", divisor },
      ),
    ],
    ["BigDecimal() .to_d", toDecimal],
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
    [".to_i .to_int Integer()", roundsToInteger("toward-zero")],

    ["Time.at Time.utc Time.gm Time.local Time.mktime Time.new Time.zone.at Time.zone.local", makesTime],
    ["Float.*", reader("limit", () => ({}))],
    [".size .length .count .bytesize", gives("count")],
    ["rand() Kernel.rand Random.rand SecureRandom.rand SecureRandom.random_number", givesChance],
    ["rand() .rand Process.clock_gettime Benchmark.realtime", gives("measurement")],
    ["Math.sin Math.cos Math.tan Math.atan2 Math.hypot Math.exp", gives("measurement")],
    [
      "Time.now Time.current Time.parse Time.iso8601 Time.zone.now Time.zone.parse DateTime.now",
      gives("time"),
    ],
    [".ago .from_now .since .to_time .mtime .beginning_of_day .end_of_day", gives("time")],
    ["BigDecimal() .to_d", reader("source", ({ operands: [from] }) => ({ gives: "decimal", from }))],
    [".rationalize", reader("source", ({ operands: [from] }) => ({ gives: "rational", from }))],
    [".join", gives("text")],
    [".split .partition .rpartition", seeksPoint("pieces")],
    [".index .rindex", seeksPoint("position")],
    [".strip .squish .chomp .gsub .sub .tr .delete .remove .delete_prefix .delete_suffix", cleansText],

    ["+@ .freeze .itself .presence T.must T.let T.cast", ofFirst("same")],
    [".dup .clone .deep_dup", copies],
    [".utc .getutc .localtime .getlocal .in_time_zone", ofFirst("same")],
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
