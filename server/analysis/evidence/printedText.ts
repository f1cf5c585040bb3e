// What the text around a printed number shows of it.
import { constructOf, type Expression, operandsOf } from "../../syntax/expression";
import type { Following } from "../flow/flow";
import type { Subject } from "../flow/subject";
import { asTemplate, isBetweenTags, textAfter, textBefore, wordAfter } from "../flow/textAround";
import type { Use } from "../flow/uses";
import { type Grading, guessed, none, shown } from "./evidence";
import { isMoney, namingOf, suggests } from "./names";
import { printedBy } from "./seenText";

/** A style has no capital letter at its start, no word after a percentage or a bare number, and no space before a unit. */
const PROSE = /^["'`]\p{Lu}|[%}] \p{L}|\} %|\} ?°|%<\/\p{L}/u;
const CURRENCY = String.raw`\p{Sc}|&(?:euro|pound|yen|dollar);|\b[A-Z]{3}\b`;
/** A sign that follows another value is that one's. */
const CURRENCY_BEFORE = new RegExp(String.raw`(?<!(?:\}|%>)\s?)(?:${CURRENCY})$`, "u");
const CURRENCY_AFTER = new RegExp(String.raw`^(?!\$)(?:${CURRENCY})`, "u");

export function isBeforePercentSign(use: Use, subject: Subject): boolean {
  return /^%(?!>)/.test(textAfter(use, subject).text);
}

/** A string such as `${x}%` may as well become a style, out of sight. One with words in it, or text on a page, cannot. */
export function isInProse(use: Use, subject: Following): boolean {
  const { flow, evaluator } = subject;
  return [use, ...printedBy(use, flow).onward].some(({ kind, value, call, text = call }) => {
    if (kind !== "printed") return false;
    // Without a string or a call of its own, it has been written into an element.
    if (!text) return true;
    const isString =
      text.kind === "opaque" ? text.hint === "text" : text.kind === "call" && text.form === "binary";
    if (!isString) return !evaluator.meaningOf(text);
    return (
      PROSE.test(asTemplate(text, subject)) ||
      isBetweenTags(value, text, subject) ||
      joinsTranslation(text) ||
      suggests(flow.nameGivenTo(text) ?? "", "caption")
    );
  });
}

/** `t("rank") + ": " + rank` has words, though none are in sight. */
function joinsTranslation(text: Expression): boolean {
  if (text.kind === "call" && text.name !== "+") return suggests(text.name, "translation");
  return (constructOf(text, "text")?.parts ?? operandsOf(text)).some(joinsTranslation);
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

/** As in `${left} kg`. Seconds are left out, since a countdown shows whole ones. */
export function isBeforeUnit(use: Use, subject: Subject): boolean {
  const word = wordAfter(use, subject);
  return suggests(word, "quantity") && !suggests(word, "duration");
}

/** It is printed straight after another value and a decimal point, as in `${euros}.${cents}`. */
export function isAfterPoint(use: Use, subject: Subject): boolean {
  const taker = use.call?.parent;
  const mayBePadded = taker?.kind === "call" && taker.form === "method" && taker.receiver === use.call;
  return !mayBePadded && /(\}|%>|\+\s*["'])[.,]$/.test(textBefore(use, subject).text);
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
