import type { Fact } from "../../../shared/inspector/description";
import { type ByField, FIELD_NAMES } from "../../../shared/inspector/fields";
import { narrowFormatsOf } from "../../../shared/inspector/formats";
import type { Specimen } from "../../../shared/inspector/specimen";
import { button, type Child, element, icon, section, span } from "./dom";

export type Copy = (label: string, text: string) => void;

export function copyButton(label: string, text: string, copy: Copy): HTMLElement {
  const name = `Copy ${label}`;
  return button(
    name,
    { class: "icon", "aria-label": name, title: name },
    () => copy(label, text),
    icon("copy"),
  );
}

function row(label: Child, value: Child[], action: Child): HTMLElement {
  const content = element("div", { class: "number" }, ...value);
  return element("div", { class: "fact" }, element("dt", {}, label), element("dd", {}, content, action));
}

function patternOf(fields: ByField): HTMLElement {
  return span("pattern", ...FIELD_NAMES.map((field) => span(field, fields[field])));
}

export function valuesSection(facts: Fact[], { meant }: Specimen, copy: Copy): HTMLElement {
  const rows = facts.map(({ label, text, full, marked, fields }) => {
    const value = marked?.matching
      ? [element("mark", {}, marked.matching), marked.rest]
      : [fields ? patternOf(fields) : (marked?.rest ?? text)];
    return row(label, value, copyButton(label, full ?? text, copy));
  });
  const isMarked = facts.some(({ marked }) => marked?.matching);
  return section(
    "Value",
    isMarked ? `Marked digits are as ${meant?.role}` : undefined,
    element("dl", {}, ...rows),
  );
}

export function formatsSection(specimen: Specimen, copy: Copy): HTMLElement {
  const rows = narrowFormatsOf(specimen).map(({ name, value, outcome, pattern }) => {
    const label = `${name} bits`;
    const details =
      pattern &&
      element(
        "div",
        { class: "details" },
        patternOf(pattern.fields),
        button(
          label,
          { class: "link", title: `Copy ${label}`, "aria-label": `Copy ${label}, ${pattern.hex}` },
          () => copy(label, pattern.hex),
          pattern.hex,
        ),
      );
    const digits = element(
      "div",
      { class: "details" },
      span("digits", value),
      span("muted outcome", outcome),
    );
    return row(name, [digits, details], copyButton(name, value, copy));
  });
  const from = specimen.meant?.role === "written" ? "what is written" : "this double";
  return section("Smaller formats", `Each rounded once, from ${from}`, element("dl", {}, ...rows));
}
