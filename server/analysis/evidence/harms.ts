// Whether what happens to a value at one use does harm.
import { constructOf, type Expression, spanOf } from "../../syntax/expression";
import { lastNameIn } from "../../syntax/names";
import { quotation } from "../fixes/fix";
import { columnOf, usesOfRecord } from "../flow/fields";
import type { Flow } from "../flow/flow";
import type { Subject } from "../flow/subject";
import type { UseKind } from "../flow/useKinds";
import type { Use } from "../flow/uses";
import { doubted, type Grading, guessed, none, shown } from "./evidence";
import { isForMachines, isMoney, namingOf, suggests } from "./names";

type Following = Subject & { flow: Flow };

const CSS_UNIT = /["'`}](px|r?em|deg|v[wh])\b/;
/** A style has no capital letter at its start, and no word after a percentage. */
const PROSE = /^["'`]\p{Lu}|% \p{L}{2}/u;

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

export function fieldName({ field }: Use): string {
  return lastNameIn(field?.name ?? "");
}

/** Whether people, or another program, get to see every digit. */
export function digitsSeenAt(use: Use, subject: Following): Grading {
  return doubted(digitsReach(use, subject), [...use.names, fieldName(use)].find(isForMachines));
}

function digitsReach(use: Use, subject: Following): Grading {
  const { kind, field } = use;
  if (kind === "serialised") return shown("it is serialised with all its digits");
  if (kind === "printed") return textSeenAt(use, subject);
  if (!field || kind !== "stored") return none(UNSEEN[kind]);
  const name = quotation(fieldName(use));
  const stored = columnOf(field, subject)?.stored;
  if (stored === "decimal") return none(`the database rounds what goes into ${name}`);
  if (usesOfRecord(field, subject).some(isSent)) return shown(`${name} is serialised with all its digits`);
  if (!suggests(fieldName(use), "money", "quantity") && !suggests(use.names.at(-1) ?? "", "money"))
    return none(`nothing in sight shows the digits of ${name}`);
  return stored === "float" && suggests(fieldName(use), "money")
    ? shown(`it is kept in the float column ${name}`)
    : guessed(`that whatever reads ${name} does not round it`);
}

/** Also as in `render json: record` and `response.json(record)`. */
function isSent({ kind, field, call }: Use): boolean {
  return kind === "serialised" || (call !== undefined && (field?.name ?? call.name) === "json");
}

/** Each place that the text of a printed value reaches, and those at which it ends. */
function usesOfText({ text, call }: Use, flow: Flow): { onward: Use[]; ends: Use[] } {
  const printed = text ?? call;
  const onward = printed ? flow.usesOf(printed, (next) => next.kind === "printed") : [];
  const ends = onward
    .filter((next) => next.kind !== "printed")
    .flatMap((end) => {
      const further = end.field ? usesOfRecord(end.field, { flow }) : [];
      return further.length > 0 && further.every(({ kind }) => kind === "rounded") ? further : end;
    });
  return { onward, ends };
}

export function isOnlyReadBack(use: Use, { flow }: Following): boolean {
  const { ends } = usesOfText(use, flow);
  return ends.length > 0 && ends.every(({ meaning }) => /rounding|conversion/.test(meaning?.kind ?? ""));
}

function textSeenAt(use: Use, subject: Following): Grading {
  if (isOnlyReadBack(use, subject)) return none("its text is only read back as a number");
  const { flow, file } = subject;
  const text = use.text ?? use.call;
  const { onward, ends } = usesOfText(use, flow);
  const isStyle =
    (ends.length > 0 && ends.every(({ kind }) => kind === "rounded")) ||
    onward.some(({ field }) => suggests(field?.name ?? "", "style")) ||
    [text, ...onward.map(({ call }) => call)].some((part) => part && CSS_UNIT.test(file.textOf(part)));
  if (isStyle) return none("its text is a style, which no one reads");
  const isLogged = ({ call }: Use): boolean =>
    call !== undefined && suggests(file.textOf({ ...spanOf(call), end: call.nameSpan.end }), "logging");
  if (onward.some(isLogged)) return none("its text goes to a log");
  if (text && isTagged(text)) return guessed("that the template's tag does not round it");
  return doubted(shown("it is printed with all its digits"), onward.map(fieldName).find(isForMachines));
}

/** As in money`Total: ${sum}`, where a function gets the values before they become text. */
function isTagged(text: Expression): boolean {
  const [tag, template, more] = constructOf(text.parent, "unknown")?.parts ?? [];
  return template === text && !more && tag?.end === text.start;
}

/** Whether the value at a use is money that stays: it is stored, sent, or handed on under a name for money. */
export function keptOrCharged(use: Use, subject: Following): Grading {
  const { kind, field, names } = use;
  if (kind !== "stored" && kind !== "serialised" && kind !== "out of sight")
    return none(`it is only ${kind}`);
  const naming = namingOf({ names: [...names, fieldName(use)] });
  if (!isMoney(naming)) return none("nothing suggests that the result is money");
  const name = quotation(naming.name ?? "");
  return naming.sense !== "perhaps-money" || (field && columnOf(field, subject))
    ? shown(`it is kept as ${name}`)
    : guessed(`that ${name} is money, from its name`);
}

export function isBeforePercentSign({ kind, value, text, call }: Use, { file }: Subject): boolean {
  const end = Math.max(text?.end ?? call?.end ?? 0, value.end);
  const after = kind === "printed" ? file.textOf({ start: value.end, end: end + 8, home: value.home }) : "";
  return /^[\s)]*(\.to_s|\.toString\(\))?\s*(\}+|%>|\+\s*["'`])\s?%/.test(after);
}

/** A string such as `${x}%` may as well become a style, out of sight. One with words in it, or text on a page, cannot. */
export function isInProse(use: Use, { file, flow, evaluator }: Following): boolean {
  const texts = [use, ...usesOfText(use, flow).onward].flatMap(({ kind, text, call }) =>
    kind === "printed" ? (text ?? call ?? []) : [],
  );
  return texts.some((text) => {
    const isString = text.kind === "opaque" ? text.hint === "text" : text.kind === "call" && text.form === "binary";
    return isString ? PROSE.test(file.textOf(text)) : !evaluator.meaningOf(text);
  });
}
