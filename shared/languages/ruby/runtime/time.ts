import { bitLength, type Fraction, ratio, roundToInteger, scaled } from "../../../numbers/fraction";
import { checkLength, integer, rational, string } from "../../../runtime/bounded";
import { decline, type Method, methods, nullary, raise, taking } from "../../../runtime/model";
import type { Invocation } from "../../../runtime/runtime";
import type { Value } from "../../../runtime/value";
import { isFinite, isNumeric, NARROW_WORD_BITS, numeric, textArgument, toFraction } from "./conversion";

const UNIT_PLACES = new Map(
  Object.entries({ millisecond: 3, usec: 6, microsecond: 6, nsec: 9, nanosecond: 9 }),
);
/** Year, month, day, hour and minute. Outside these, what Ruby accepts depends on the other fields or the platform. */
const FIELD_RANGES = [
  [1, 9999],
  [1, 12],
  [1, 31],
  [0, 23],
  [0, 59],
] as const;
const ZONE_DEPENDENT = "Only the fraction of a second is evaluated: the rest may depend on the time zone.";

function timeAt(seconds: Fraction): Value {
  return { type: "time", subsecond: rational(seconds.sub(ratio(roundToInteger(seconds, "floor")))).value };
}

function exact(value: Value): Fraction {
  return toFraction(numeric(value));
}

/** A zone given as text shifts a time by whole seconds only. */
function checkZone(zone: Value | undefined): void {
  if (zone && !/^(UTC|Z|[+-]([01]\d|2[0-3]):[0-5]\d)$/.test(textArgument(zone))) decline();
}

function checkOptions(options: Invocation["options"]): void {
  for (const [name, zone] of options ?? []) checkZone(name === "in" ? zone : decline());
}

function at([seconds, part, unit]: Value[]): Value {
  const places = unit ? (unit.type === "symbol" && UNIT_PLACES.get(unit.value)) || decline() : 6;
  if (!seconds || seconds.type === "time") return part || !seconds ? decline() : seconds;
  return timeAt(exact(seconds).add(part ? exact(part).mul(scaled(1n, 10n, -places)) : ratio(0n)));
}

function within(value: Value, limit: bigint): Fraction {
  if (!isNumeric(value) || !isFinite(value)) decline();
  const amount = exact(value);
  if (amount.s < 0n || bitLength(amount.n / amount.d) > NARROW_WORD_BITS) decline();
  return amount.lt(ratio(limit)) ? amount : raise("ArgumentError");
}

function fromFields(fields: Value[], microseconds?: Value): Value {
  FIELD_RANGES.forEach(([low, high], index) => {
    const field = fields[index];
    if (field && (field.type !== "integer" || field.value < low || field.value > high)) decline();
  });
  const seconds = within(fields[FIELD_RANGES.length] ?? integer(0), 61n);
  // Microseconds replace the fraction of the seconds.
  return timeAt(microseconds ? within(microseconds, 1_000_000n).div(ratio(1_000_000n)) : seconds);
}

export const TIME_FUNCTIONS = methods<undefined>({
  at: {
    fewest: 1,
    most: 3,
    takesOptions: true,
    run(_, args, options) {
      checkOptions(options);
      return at(args);
    },
  },
  "utc gm local mktime": { fewest: 1, most: 7, run: (_, args) => fromFields(args, args[6]) },
  new: {
    fewest: 1,
    most: 7,
    takesOptions: true,
    run(_, args, options) {
      if (args[6] && options?.size) decline();
      checkOptions(options);
      checkZone(args[6]);
      return fromFields(args);
    },
  },
});

function leadingDigits(subsecond: Fraction, count: number): bigint {
  return (subsecond.n * 10n ** BigInt(count)) / subsecond.d;
}

function strftime(subsecond: Fraction, template: string): string {
  let length = 0;
  return template.replace(/%([1-9]\d*)?(.?)/gs, (whole, width: string | undefined, letter: string) => {
    if (whole === "%%") return "%";
    if (letter !== "L" && letter !== "N") decline(ZONE_DEPENDENT);
    const count = Number(width ?? (letter === "L" ? 3 : 9));
    checkLength((length += count));
    return leadingDigits(subsecond, count).toString().padStart(count, "0");
  });
}

function shifted(sign: bigint): Method<Fraction> {
  return taking((subsecond, seconds) =>
    seconds.type === "time"
      ? decline(ZONE_DEPENDENT)
      : timeAt(subsecond.add(exact(seconds).mul(ratio(sign)))),
  );
}

export const TIME_METHODS = methods<Fraction>({
  "usec tv_usec": nullary((subsecond) => integer(leadingDigits(subsecond, 6))),
  "nsec tv_nsec": nullary((subsecond) => integer(leadingDigits(subsecond, 9))),
  subsec: nullary((subsecond) => (subsecond.n === 0n ? integer(0) : rational(subsecond))),
  strftime: taking((subsecond, template) => string(strftime(subsecond, textArgument(template)))),
  "utc getutc gmtime localtime getlocal": nullary(timeAt),
  "+": shifted(1n),
  "-": shifted(-1n),
});
