// What the text around a printed number shows of it, and of who reads it.
import { type CallExpression, constructOf, type Expression, spanOf } from "../../syntax/expression";
import { fieldName, usesOfRecord } from "../flow/fields";
import type { Flow, Following } from "../flow/flow";
import type { Subject } from "../flow/subject";
import { codeBefore, textAfter, textBefore } from "../flow/textAround";
import type { Use } from "../flow/uses";
import { doubted, type Grading, guessed, none, shown } from "./evidence";
import { isForMachines, isMoney, namingOf, suggests } from "./names";

/** A unit, a function or a property of CSS, or the start of a path in SVG. */
const CSS =
  /["'`}](px|r?em|deg|v[wh])\b|\b(rgba?|hsla?|translate\w*|scale\w*|calc)\(-?["'`$#\d]|-gradient\(|^["'`][a-z]+(-[a-z]+)+: ?[$#]\{|^["'`]M ?[-\d$#]/;
/** A call that only asks about some text. */
const QUESTION = /\w\?$|^([=!]~|test|match|has|includes|startsWith|endsWith)$/;
const TAKES_PART = /^(slice|substr|substring|match|length|\[\])$/;
const OPENS_DATA_ATTRIBUTE = /\sdata-[\w-]+=["']?$/;
const IN_STYLE_ATTRIBUTE = /\sstyle=("[^"]*|'[^']*)$/;
/** A style has no capital letter at its start, no word after a percentage or a bare number, and no space before a unit. */
const PROSE = /^["'`]\p{Lu}|[%}] \p{L}|\} %|\} ?°|%<\/\p{L}/u;
const CURRENCY = String.raw`\p{Sc}|&(?:euro|pound|yen|dollar);|\b[A-Z]{3}\b`;
/** A sign that follows another value is that one's. */
const CURRENCY_BEFORE = new RegExp(String.raw`(?<!(?:\}|%>)\s?)(?:${CURRENCY})$`, "u");
const CURRENCY_AFTER = new RegExp(String.raw`^(?!\$)(?:${CURRENCY})`, "u");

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

/** A reason for silence, where the text that a use makes of a value is for no one to read. */
export function unreadText(use: Use, subject: Following): Grading | undefined {
  const { flow, file } = subject;
  const { onward } = usesOfText(use, flow);
  const text = use.text ?? use.call;
  if (isOnlyReadBack(use, subject)) return none("its text is only read back as a number");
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

export function textSeenAt(use: Use, subject: Following): Grading {
  const { flow, file } = subject;
  const { onward, ends } = usesOfText(use, flow);
  if (ends.some((end) => makesExact(end, flow))) return shown("all its digits are read into an exact type");
  const unread = unreadText(use, subject);
  if (unread) return unread;
  const text = use.text ?? use.call;
  const isStyle =
    (text !== undefined && IN_STYLE_ATTRIBUTE.test(file.textOf({ ...spanOf(text), end: use.value.start }))) ||
    (ends.length > 0 && ends.every(({ kind }) => kind === "rounded")) ||
    onward.some(({ field }) => suggests(field?.name ?? "", "style")) ||
    [text, ...onward.map(({ call }) => call)].some((part) => part && CSS.test(file.textOf(part)));
  if (isStyle) return none("its text is a style, which no one reads");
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

export function isBeforePercentSign(use: Use, subject: Subject): boolean {
  return /^%(?!>)/.test(textAfter(use, subject).text);
}

/** A string such as `${x}%` may as well become a style, out of sight. One with words in it, or text on a page, cannot. */
export function isInProse(use: Use, { file, flow, evaluator }: Following): boolean {
  return [use, ...usesOfText(use, flow).onward].some(({ kind, call, text = call }) => {
    if (kind !== "printed") return false;
    // Without a string or a call of its own, it has been written into an element.
    if (!text) return true;
    const isString =
      text.kind === "opaque" ? text.hint === "text" : text.kind === "call" && text.form === "binary";
    if (!isString) return !evaluator.meaningOf(text);
    return PROSE.test(file.textOf(text)) || suggests(flow.nameGivenTo(text) ?? "", "caption");
  });
}

/** As in `$${total}`, "£" + total and <b>{total} €</b>. */
export function isBesideCurrencySign(use: Use, subject: Subject): boolean {
  const [before, after] = [textBefore(use, subject), textAfter(use, subject)];
  const signs = [CURRENCY_BEFORE.exec(before.text), CURRENCY_AFTER.exec(after.text)].flatMap(
    (match) => match?.[0] ?? [],
  );
  return (
    signs.some((sign) => !/^[A-Z]/.test(sign) || suggests(sign, "sure-money")) ||
    [before, after].some(({ value = "" }) => suggests(value, "currency"))
  );
}

/** It is printed straight after another value and a decimal point, as in `${euros}.${cents}`. */
export function isAfterPoint(use: Use, subject: Subject): boolean {
  return /(\}|%>|\+\s*["'])[.,]$/.test(textBefore(use, subject).text);
}

/** Whether such digits are those of an amount, since the parts of a version are joined by points too. */
export function fractionEvidence(whole: Expression, { text, call }: Use, { flow, file }: Following): Grading {
  const line = text ?? call;
  const code = line ? file.textOf(line) : "";
  if (flow.termsOf(whole).some((term) => isMoney(namingOf(term))) || /\p{Sc}(?!\{)/u.test(code))
    return shown("what is left of an amount is printed after a point");
  return code.split(/\}\.[$#]\{/).length > 2 || flow.termsOf(whole).some((term) => suggests(term, "count"))
    ? none("it seems to be a part of a version")
    : guessed("that the digits after the point are a fraction");
}

/** It is printed before a percent sign, and is neither stored nor sent. */
export function isOnlyShownAsPercentage(value: Expression, subject: Following): boolean {
  const uses = subject.flow.usesOf(value, ({ kind }) => kind === "calculated");
  return (
    uses.some((use) => isBeforePercentSign(use, subject)) &&
    uses.every(({ kind }) => kind !== "stored" && kind !== "serialised")
  );
}
