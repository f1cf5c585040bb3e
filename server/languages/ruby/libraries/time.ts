// Ruby's Time, with what Active Support adds to it.
import type { Row } from "../../../analysis/library/library";
import type { ValueOf } from "../../../analysis/library/meaning";
import { gives, ofFirst, reader } from "../../../analysis/library/readers";
import { type CallExpression, callWith, wordOf } from "../../../syntax/expression";

/** The place of the seconds in `Time.utc(year, month, day, hour, minute, second)`. */
const SECONDS_ARGUMENT = 5;
const WITHOUT_SUBSECONDS =
  /^(year|mon(th)?|[mwy]?day|hour|min|sec|tv_sec|to_s|to_date|httpdate|rfc2?822|ctime|asctime|(at_)?(beginning|end|middle)_of_\w+|all_\w+|midnight|noon|\w+day\?|today\?|on_week\w+\?|l|localize|time_ago_in_words|distance_of_time_in_words\w*)$/;
/** Their argument is a number of places for the seconds. */
const WITH_PLACES = /^(iso8601|xmlschema|rfc3339)$/;
/** Each of these resets the smaller units. */
const CLOCK_FIELDS = ["hour", "min", "sec", "usec", "nsec"];

/** Whether what a call makes of a Time is the same for every fraction of a second. */
export function dropsSubseconds({ name, args: [first], options }: CallExpression, valueOf: ValueOf): boolean {
  if (WITH_PLACES.test(name)) return !first;
  if (name === "change") return CLOCK_FIELDS.some((field) => options?.has(field));
  if (/^to_(fs|formatted_s)$/.test(name)) return !/^([nu]sec|inspect)$/.test(wordOf(first) ?? "");
  if (name !== "strftime") return WITHOUT_SUBSECONDS.test(name);
  const template = valueOf(first);
  return template?.type === "string" && !/%[-\d]*[LNQ]/.test(template.value);
}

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

export const TIME: Row[] = [
  ["Time.at Time.utc Time.gm Time.local Time.mktime Time.new Time.zone.at Time.zone.local", makesTime],
  ["Time.now Time.current Time.parse Time.iso8601 Time.zone.now Time.zone.parse DateTime.now", gives("time")],
  [".ago .from_now .since .to_time .mtime .beginning_of_day .end_of_day", gives("time")],
  [".utc .getutc .localtime .getlocal .in_time_zone", ofFirst("same")],
  [
    ".strftime .iso8601 .xmlschema .rfc3339 .httpdate .rfc2822 .to_date",
    reader(
      "display",
      ({ call, operands: [operand], valueOf }) => operand && dropsSubseconds(call, valueOf) && { operand },
    ),
  ],
];
