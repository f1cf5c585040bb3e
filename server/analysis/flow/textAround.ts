// What a reader sees on either side of a printed value, however the string or the page is put together.
import { type Expression, type Span, spanOf, wordOf } from "../../syntax/expression";
import type { Subject } from "./subject";
import type { Use } from "./uses";

/** How much of the code beside a value is read. A formatter may have put the sign on a line of its own. */
const NEARBY = 160;

/** Another printed value stands there, as in `{price}`, `<%= price %>` or `+ price +`. */
const VALUE = String.raw`[\w.?@[\]]+`;
const INLINE_TAG = String.raw`<\/?(?:span|b|i|em|strong|small|sup|abbr)\b[^<>]*>`;
const BLANK = String.raw`(?:\s|&nbsp;|\{["'] ["']\}|${INLINE_TAG})`;
const BLANKS_AT_START = new RegExp(`^${BLANK}+`);
const BLANKS_AT_END = new RegExp(`${BLANK}+$`);
const VALUE_AT_START = new RegExp(String.raw`^(?:[$#]?\{+|<%=|["']?\s*\+)\s*(${VALUE})`);
const VALUE_AT_END = new RegExp(String.raw`(${VALUE})\s*(?:\}+|%>|\+\s*["']?)$`);

const INTERPOLATION = /[$#]\{[^{}]*\}/g;
const AFTER_TAG = /<\/?(?!style)[a-z][^<>]*>[^<>]*$/;

/** The text next to the value, without the blanks and inline tags between. */
export interface Side {
  text: string;
  /** Where another value is printed there, its code. */
  value: string | undefined;
}

type Printing = Pick<Use, "kind" | "value">;

const NOTHING: Side = { text: "", value: undefined };

export function codeBefore({ start, home }: Span, { file }: Subject): string {
  return file.textOf({ start: Math.max(start - NEARBY, 0), end: start, home });
}

/** The code of some text up to `end`. Text that is joined by `+` is spelled as a template, so that one pattern reads both. */
export function asTemplate(text: Expression, { file }: Subject, end = text.end): string {
  const codeOf = (part: Expression): string => file.textOf({ ...spanOf(part), end: Math.min(part.end, end) });
  const parts = joinedIn(text);
  if (parts.length === 1) return codeOf(text);
  const spelled = (part: Expression): string => {
    const isWhole = part.end <= end;
    if (part.kind === "opaque" && part.hint === "text")
      return codeOf(part).slice(1, isWhole ? -1 : undefined);
    return wordOf(part) ?? `\${${codeOf(part)}${isWhole ? "}" : ""}`;
  };
  const content = parts
    .filter(({ start }) => start <= end)
    .map(spelled)
    .join("");
  return `\`${content}${end < text.end ? "" : "`"}`;
}

/** It is the content of an element, in a string that holds markup. */
export function isBetweenTags(value: Expression, text: Expression, subject: Subject): boolean {
  return AFTER_TAG.test(asTemplate(text, subject, value.start).replace(INTERPOLATION, ""));
}

function joinedIn(text: Expression): Expression[] {
  const parts: Expression[] = [];
  let rest = text;
  for (; rest.kind === "call" && rest.name === "+" && rest.receiver; rest = rest.receiver)
    parts.push(...rest.args);
  return [rest, ...parts.reverse()];
}

export function textBefore({ kind, value }: Printing, subject: Subject): Side {
  if (kind !== "printed") return NOTHING;
  const code = codeBefore(value, subject);
  let text = value.parent;
  while (text?.kind === "call") text = text.parent;
  // On a page, the dollar sign of `${price}` is text.
  const isTemplateString = text !== undefined && subject.file.textOf(text).startsWith("`");
  const opening = isTemplateString
    ? /\$\{(\s|\(|String\()*$/
    : /(#?\{+|<%=|["'`]\s*\+|(?<=\+))(\s|\(|String\()*$/;
  if (!opening.test(code)) return NOTHING;
  const before = code.replace(opening, "").replace(BLANKS_AT_END, "");
  return { text: before, value: VALUE_AT_END.exec(before)?.[1] };
}

export function textAfter({ kind, value: { end, home } }: Printing, { file }: Subject): Side {
  if (kind !== "printed") return NOTHING;
  const code = file.textOf({ start: end, end: end + NEARBY, home });
  const closing = /^[\s)]*(\.to_s|\.toString\(\))?\s*(\}+|%>|\+\s*["'`]|(?=\+))/;
  if (!closing.test(code)) return NOTHING;
  const after = code.replace(closing, "").replace(BLANKS_AT_START, "");
  return { text: after, value: VALUE_AT_START.exec(after)?.[1] };
}

/** Such as "km" in `${distance} km`. */
export function wordAfter(use: Printing, subject: Subject): string {
  return /^\p{L}*/u.exec(textAfter(use, subject).text)?.[0] ?? "";
}
