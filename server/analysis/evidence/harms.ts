// Whether what happens to a value at one use does harm.
import { type CallExpression, constructOf, routineOf } from "../../syntax/expression";
import { columnOf, fieldName, fieldTitle, serviceAt, usesOfRecord } from "../flow/fields";
import type { Following } from "../flow/flow";
import type { UseKind } from "../flow/useKinds";
import type { Use } from "../flow/uses";
import { placesKept } from "../library/meaning";
import { doubted, type Grading, guessed, none, quotedName, shown, weakest } from "./evidence";
import { isForMachines, isMoney, namingOf, suggests } from "./names";
import { reaches } from "./narrowing";
import { isBeforePercentSign, isInProse } from "./printedText";
import { printedBy, textSeenAt, unreadText } from "./seenText";

/** Why no one sees the digits at each other kind of use. */
const UNSEEN: Record<Exclude<UseKind, "printed" | "serialised">, string> = {
  rounded: "it is rounded, which cures its error",
  cut: "its digits are cut off, and not shown",
  compared: "it is compared, and not shown",
  probed: "it is tested, and not shown",
  calculated: "it goes into more arithmetic, which is judged by itself",
  converted: "it is converted, and not shown",
  stored: "it is stored, and not shown",
  "out of sight": "it goes to code out of sight, which may round it",
};

/** Whether people, or another program, get to see every digit. `all` are the uses of the same value. */
export function digitsSeenAt(use: Use, subject: Following, all: Use[] = []): Grading {
  const isRead = isBeforePercentSign(use, subject) && isInProse(use, subject);
  const name = isRead ? undefined : [...use.names, fieldName(use)].find(isForMachines);
  return doubted(weakest(digitsReach(use, subject), lastResortAt(use, all)), name);
}

/** A formatter rounds what it is given, and prints it as it is only where it lacks a currency or a locale. */
function lastResortAt({ value, steps, places }: Use, all: Use[]): Grading | undefined {
  const helper = routineOf(value);
  const isGiven = steps.some(({ kind }) => kind === "passed");
  const isConditional = places.at(-1)?.node.frame.routine === helper;
  const roundsToo = all.some((other) => other.kind === "rounded" && routineOf(other.value) === helper);
  return isGiven && isConditional && roundsToo && suggests(helper?.name ?? "", "formatting")
    ? { ...guessed("that the formatter takes the path on which it does not round"), isDoubted: true }
    : undefined;
}

function digitsReach(use: Use, subject: Following): Grading {
  const { kind, field } = use;
  if (/serialised|printed|stored/.test(kind) && !reaches("fractional", use, subject))
    return none("a test lets no fraction get there");
  const unread = (serialised: Use): Grading | undefined =>
    unreadText(printedBy(serialised, subject.flow), subject);
  if (kind === "serialised") return unread(use) ?? shown("it is serialised with all its digits");
  if (kind === "printed") return textSeenAt(use, subject);
  if (!field || kind !== "stored") return none(UNSEEN[kind]);
  const name = fieldTitle(use);
  const stored = columnOf(field, subject)?.stored;
  if (stored === "decimal") return none(`the database rounds what goes into ${name}`);
  const service = serviceAt(use, subject);
  if (service)
    return { ...guessed(`that ${name} is not in the whole units that ${service} takes`), isDoubted: true };
  const ofRecord = usesOfRecord(field, subject);
  const isRead = (each: Use): boolean => each.kind !== "serialised" || !unread(each);
  if (ofRecord.filter(isSent).some(isRead)) return shown(`${name} is serialised with all its digits`);
  if (suggests(fieldName(use), "money") && ofRecord.some(isRequest))
    return shown(`${name} is sent with all its digits`);
  if (ofRecord.some(({ call }) => suggests(call?.name ?? "", "translation")))
    return guessed(`that the translation does not format ${name}`);
  const takers = [use, ...ofRecord].flatMap(({ call }) => call ?? []);
  if (takers.length > 0 && takers.every(({ name: taker }) => suggests(taker, "formatting")))
    return none(`${name} is only given to a formatter`);
  if (!suggests(fieldName(use), "money", "quantity") && !suggests(use.names.at(-1) ?? "", "money"))
    return none(`nothing in sight shows the digits of ${name}`);
  return stored === "float" && suggests(fieldName(use), "money")
    ? shown(`it is kept in the float column ${name}`)
    : guessed(`that whatever reads ${name} does not round it`);
}

/** `totals[key] = round(totals[key])`, as a loop over all the keys of a record has it. */
export function isRewrittenInPlace({ value }: Use, { file }: Following): boolean {
  if (value.kind !== "call" || value.form !== "index") return false;
  for (let part = value.parent; part?.kind === "call" || constructOf(part, "assignment"); part = part?.parent)
    if (
      constructOf(part, "assignment")?.writes.some(({ target }) => file.textOf(target) === file.textOf(value))
    )
      return true;
  return false;
}

/** Also as in `render json: record` and `response.json(record)`. */
function isSent({ kind, field, call }: Use): boolean {
  return kind === "serialised" || (call !== undefined && (field?.name ?? call.name) === "json");
}

/** `client.post("/orders", record)` and `response.send(record)`, which every HTTP library makes JSON of. */
function isRequest({ call, value }: Use): boolean {
  const position = call?.receiver ? call.args.indexOf(value) : -1;
  return position === 1
    ? /^(post|put|patch)$/.test(call?.name ?? "")
    : position === 0 && call?.name === "send";
}

/** Whether the value at a use is money that stays: it is stored, sent, or handed on under a name for money. */
export function keptOrCharged(use: Use, subject: Following): Grading {
  const { kind, field, names } = use;
  if (kind !== "stored" && kind !== "serialised" && kind !== "out of sight")
    return none(`it is only ${kind}`);
  const naming = namingOf({ names: [...names, fieldName(use)] });
  if (!isMoney(naming)) return none("nothing suggests that the result is money");
  const name = quotedName(naming.name ?? "");
  return naming.sense !== "perhaps-money" || (field && columnOf(field, subject))
    ? shown(`it is kept as ${name}`)
    : guessed(`that ${name} is money, from its name`);
}

/** The Time is rounded to the nearest, or only its whole seconds are used. */
export function hidesSubseconds(time: CallExpression, { flow, language, evaluator }: Following): boolean {
  const isDropped = (call: CallExpression | undefined): boolean =>
    call !== undefined && language.dropsSubseconds?.(call, evaluator.valueOf) === true;
  const hides = ({ kind, meaning, call, through }: Use): boolean =>
    kind === "rounded" ||
    (kind === "printed" && !call) ||
    (meaning?.kind === "rounding" && placesKept(meaning) === 0) ||
    [call, ...through].some(isDropped);
  const uses = flow.usesOf(time);
  return uses.length > 0 && uses.every(hides);
}
