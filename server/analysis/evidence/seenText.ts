// Whether anyone reads the text that is made of a number. A key, a log and a style have no readers.
import { type CallExpression, constructOf, type Expression, spanOf } from "../../syntax/expression";
import { fieldName, usesOfRecord } from "../flow/fields";
import type { Flow, Following } from "../flow/flow";
import type { Subject } from "../flow/subject";
import { asTemplate, codeBefore, isBetweenTags, textBefore } from "../flow/textAround";
import type { Use } from "../flow/uses";
import { doubted, type Grading, guessed, none, shown } from "./evidence";
import { isForMachines, suggests } from "./names";

/** A unit, a function or a property of CSS, or the start of a path in SVG. */
const CSS =
  /["'`}](px|r?em|deg|v[wh])\b|\b(rgba?|hsla?|translate\w*|scale\w*|calc)\(-?["'`$#\d]|-gradient\(|^["'`][a-z]+(-[a-z]+)+: ?[$#]\{|^["'`]M ?[-\d$#]/;
/** A line of a style sheet that has a value put into it. */
const DECLARATION = /^\s*[a-z][a-z-]*: [^;\n]*[$#]\{.*;$/m;
/** A call that only asks about some text. */
const QUESTION = /\w\?$|^([=!]~|test|match|has|includes|startsWith|endsWith)$/;
const TAKES_PART = /^(slice|substr|substring|match|length|\[\])$/;
const OPENS_DATA_ATTRIBUTE = /\sdata-[\w-]+=["']?$/;
const IN_STYLE_ATTRIBUTE = /\sstyle=\\?("[^"]*|'[^']*)$/;

/** The text that a use makes of a value, each place that it reaches, and those at which it ends. */
interface Printed {
  use: Use;
  text: Expression | undefined;
  onward: Use[];
  ends: Use[];
}

export function printedBy(use: Use, flow: Flow): Printed {
  const text = use.text ?? use.call;
  const onward = text ? flow.usesOf(text, (next) => next.kind === "printed") : [];
  const ends = onward
    .filter((next) => next.kind !== "printed")
    .flatMap((end) => {
      const further = end.field ? usesOfRecord(end.field, { flow }) : [];
      return further.length > 0 && further.every(({ kind }) => kind === "rounded") ? further : end;
    });
  return { use, text, onward, ends };
}

export function isOnlyReadBack({ ends }: Printed): boolean {
  return (
    ends.length > 0 &&
    ends.every(
      ({ meaning }) =>
        /rounding|conversion|pointSearch/.test(meaning?.kind ?? "") ||
        (meaning?.kind === "source" && meaning.gives === "decimal"),
    )
  );
}

/** It is a key, or is only asked about. A key is also given to what stores under it, as `set` and `add` do. */
function isOnlyLookedUp(onward: Use[], { evaluator }: Subject): boolean {
  const isLookedUp = ({ meaning, value, call }: Use): boolean => {
    if (meaning?.kind === "comparison") return ![meaning.left, meaning.right].some(evaluator.valueOf);
    return meaning?.kind === "member" ? meaning.key === value : QUESTION.test(call?.name ?? "");
  };
  const isPassedOver = ({ kind, call }: Use): boolean =>
    kind === "printed" ? call !== undefined : /^(set|add|delete)$/.test(call?.name ?? "");
  return onward.some(isLookedUp) && onward.every((use) => isLookedUp(use) || isPassedOver(use));
}

/** `BigDecimal(sum.to_s)` keeps every digit of the text. */
function makesExact({ meaning, call }: Use, flow: Flow): boolean {
  const isExact = meaning?.kind === "conversion" && /decimal|library/.test(meaning.target);
  return isExact && call !== undefined && !flow.isCured(call, ({ kind }) => kind === "calculated");
}

/** A reason for silence, where the text is for no one to read. */
export function unreadText(printed: Printed, subject: Subject): Grading | undefined {
  const { file } = subject;
  const { text, onward } = printed;
  if (isOnlyReadBack(printed)) return none("its text is only read back as a number");
  if (isOnlyLookedUp(onward, subject)) return none("its text is only a key, or is only tested");
  const taker = text?.parent?.kind === "call" && text.parent.receiver === text ? text.parent : undefined;
  if (taker && TAKES_PART.test(taker.name)) return none("only a part of its text is kept");
  if (text && isInHandler(text)) return none("it is printed only where something else has failed");
  const isLog = (call: Expression | undefined): boolean =>
    call?.kind === "call" && suggests(file.textOf({ ...spanOf(call), end: call.nameSpan.end }), "logging");
  // A log function that is in sight is followed, and is then no use of its own.
  const isLogged = onward.some(({ call, text: joined }) => isLog(call) || isLog((joined ?? call)?.parent));
  return isLogged || isLog(text?.parent) ? none("its text goes to a log") : undefined;
}

function isInStyle({ use, text, onward, ends }: Printed, subject: Subject): boolean {
  // The styles of an element and of its children say nothing of its content.
  const isCss = (part: Expression | undefined): boolean => {
    if (!part || (part.kind === "opaque" && part.hint !== "text")) return false;
    const code = asTemplate(part, subject);
    return (CSS.test(code) || DECLARATION.test(code)) && !isBetweenTags(use.value, part, subject);
  };
  return (
    (text !== undefined && IN_STYLE_ATTRIBUTE.test(asTemplate(text, subject, use.value.start))) ||
    (ends.length > 0 && ends.every(({ kind }) => kind === "rounded")) ||
    onward.some(({ field }) => suggests(field?.name ?? "", "style")) ||
    [text, ...onward.map(({ call }) => call)].some(isCss)
  );
}

/** All that a value decides is how a page looks. */
export function isOnlyStyle(value: Expression, subject: Following): boolean {
  const ends = subject.flow.endsOf(value, ({ kind }) => kind === "calculated");
  // A style that is no text counts as a rounding without a call.
  const isStyle = (use: Use): boolean =>
    use.kind === "printed"
      ? isInStyle(printedBy(use, subject.flow), subject)
      : use.kind === "rounded" && !use.call;
  return ends.length > 0 && ends.every(isStyle);
}

/** For an integer. No one reads the digits of an attribute such as a radio button's `value`, but one too few is missed. */
export function isOnlyLaidOut(whole: Expression, subject: Following): boolean {
  const isAttribute = ({ value }: Use): boolean => constructOf(value.parent, "style") !== undefined;
  return isOnlyStyle(whole, subject) && !subject.flow.usesOf(whole).some(isAttribute);
}

export function textSeenAt(use: Use, subject: Following): Grading {
  const { flow } = subject;
  const printed = printedBy(use, flow);
  const { text, onward, ends } = printed;
  if (ends.some((end) => makesExact(end, flow))) return shown("all its digits are read into an exact type");
  const unread = unreadText(printed, subject);
  if (unread) return unread;
  if (isInStyle(printed, subject)) return none("its text is a style, which no one reads");
  // A package that is given a bare number's text, as `numeral` is, takes it for a number.
  const isBare = use.meaning?.kind === "formatting" && onward.length === ends.length;
  const mayFormat = ({ kind, call }: Use): boolean =>
    kind === "out of sight" && (suggests(call?.name ?? "", "formatting") || (isBare && isOfPackage(call)));
  if (ends.length > 0 && ends.every(mayFormat))
    return guessed("that the function which formats its text does not round it");
  if (OPENS_DATA_ATTRIBUTE.test(textBefore(use, subject).text || codeBefore(use.value, subject)))
    return guessed("that the script which reads the attribute shows its digits");
  if (text && isTagged(text)) return guessed("that the template's tag does not round it");
  return doubted(shown("it is printed with all its digits"), onward.map(fieldName).find(isForMachines));
}

function isOfPackage(call: CallExpression | undefined): boolean {
  const binding = call?.callee?.binding;
  return binding?.kind === "import" && /^@?\w/.test(binding.module);
}

function isInHandler(expression: Expression): boolean {
  for (let part = expression; part.parent; part = part.parent)
    if (constructOf(part.parent, "try")?.handlers.includes(part)) return true;
  return false;
}

/** As in money`Total: ${sum}`, where a function gets the values before they become text. */
function isTagged(text: Expression): boolean {
  const [tag, template, more] = constructOf(text.parent, "unknown")?.parts ?? [];
  return template === text && !more && tag?.end === text.start;
}
