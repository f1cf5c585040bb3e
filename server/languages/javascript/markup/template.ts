// What a component's markup says, in terms that Vue and Svelte share. Each span of code is one statement of the parse.
import type { Span } from "../../../syntax/expression";

/** The name of the call that stands for what is typed into a bound control. */
export const CONTROL = "<input>";

/** The framework hands on the text, or parses it first. */
export type Entry = "text" | "number";

export type TemplateNode = Span &
  (
    | { kind: "value"; code: Span; role: Role }
    | { kind: "handler"; code: Span }
    /** `gives` is missing where a component, or a control that takes no decimals, writes to it. */
    | { kind: "binding"; code: Span; gives?: Entry | undefined; role: Role }
    | { kind: "if"; test: Span; children: TemplateNode[]; otherwise: TemplateNode[] }
    /** Its code is a `var` of the names that its children can read. A list is the value of one more name, `_`. */
    | { kind: "scope"; code: Span; children: TemplateNode[] }
    | { kind: "statement"; code: Span }
  );

/** People read it, a browser lays it out, or it goes out of sight. */
export type Role = "shown" | "style" | "other";

const SHOWN = /^(title|alt|placeholder|label|aria-(label|valuetext))$/;
const HANDED_ON = /^(on[a-z:]|data-|(href|src|action|formaction|content|ref|key|id|name|is|this|children)$)/;
const TAKES_TEXT = /^(|text|number|tel|search|hidden)$/;

export function isComponent(tag: string): boolean {
  return /^[^a-z]|[-.:]|^(component|slot|template)$/.test(tag);
}

/** What becomes of an attribute's value. `type` is that of an input. */
export function roleOf(tag: string, attribute: string, type = ""): Role {
  const name = attribute.toLowerCase();
  if (/^(style|class|classname)($|:)/.test(name)) return "style";
  if (SHOWN.test(name)) return "shown";
  if (isComponent(tag) || name === "" || HANDED_ON.test(name)) return "other";
  const isValue =
    /^(default)?value$/.test(name) && !/^(progress|meter|li)$/.test(tag) && TAKES_TEXT.test(type);
  return isValue ? "shown" : "style";
}

/** What a bound control gives. A browser takes only whole numbers in a numeric one, unless its step allows more. */
export function entryOf(
  tag: string,
  { type, step, isCast }: { type: string; step: string | undefined; isCast: boolean },
): Entry | undefined {
  if (tag !== "input" && tag !== "textarea") return undefined;
  if (type === "number" || type === "range")
    return step === undefined || /^\d+$/.test(step) ? undefined : "number";
  return TAKES_TEXT.test(type) ? (isCast ? "number" : "text") : undefined;
}
