import { abridge } from "../../../shared/conversions/conversion";
import type { Description } from "../../../shared/inspector/description";
import { type NumberLine, numberLineOf } from "../../../shared/inspector/numberLine";
import type { Meant, Specimen } from "../../../shared/inspector/specimen";
import { button, type Child, element, icon, section, span } from "./dom";

const FLAG_LENGTH = 22;

export function lineSection(
  specimen: Specimen,
  description: Description,
  onChange: (bits: bigint) => void,
): HTMLElement {
  const line = numberLineOf(specimen);
  const stepper = (side: "previous" | "next"): HTMLElement => {
    const neighbour = description[side];
    const text = span(
      "words",
      span("muted", [`${side} float`, neighbour?.gap].filter(Boolean).join(", ")),
      " ",
      span("number", neighbour?.printed ?? "none"),
    );
    return button(
      side,
      { class: `stepper ${side}` },
      neighbour && (() => onChange(neighbour.bits)),
      icon(side),
      text,
    );
  };
  return section(
    "Number line",
    line && "To scale",
    element("p", { class: "verdict" }, description.verdict),
    line && drawing(line, specimen.meant),
    line && element("div", { class: "steppers" }, stepper("previous"), stepper("next")),
  );
}

/** Styles that a script sets are allowed by the content security policy, where `style` attributes are not. */
function placed(className: string, at: number, ...children: Child[]): HTMLElement {
  const made = span(className, ...children);
  made.style.setProperty("--at", String(at));
  return made;
}

function drawing(line: NumberLine, meant: Meant | undefined): HTMLElement {
  const { from, to, takesTies } = line.interval;
  const interval = placed("interval", from);
  interval.style.setProperty("--to", String(to));
  const ends = [from, to].filter((at) => at > 0 && at < 1 && at !== line.stored);
  const ticks = (["previous", "stored", "next"] as const).map((name) => {
    const at = line[name];
    const label = name === "stored" && meant?.role === "on paper" ? "computed" : name;
    return at !== undefined && placed(`tick ${name}`, at, span("label", label));
  });
  const ties = takesTies ? "ties included" : "ties left out";
  const picture = element(
    "div",
    { class: "line", role: "img", "aria-label": inWords(line, meant) },
    interval,
    span("axis"),
    ...ends.map((at) => placed(takesTies ? "end closed" : "end", at)),
    ...ticks,
    ...(line.meant && meant ? flag(line.meant, meant) : []),
  );
  const legend = element("p", { class: "legend muted" }, span("swatch"), `Rounds to this double, ${ties}`);
  return element("div", {}, picture, legend);
}

function flag({ at, beyond }: NonNullable<NumberLine["meant"]>, { role, text }: Meant): Child[] {
  const words = [`${role} `, span("number", abridge(text, FLAG_LENGTH))];
  if (!beyond) return [placed("flag", at, ...words), placed("pointer", at)];
  return [beyond === "left" ? placed("flag", at, "← ", ...words) : placed("flag", at, ...words, " →")];
}

function inWords(
  { previous, stored, next, interval, meant: mark }: NumberLine,
  meant: Meant | undefined,
): string {
  const lopsided = previous !== undefined && next !== undefined && Math.abs(stored - 0.5) > 0.01;
  const gaps = lopsided
    ? ` The gap ${stored < 0.5 ? "below" : "above"} it is half as wide as the other.`
    : "";
  const inside = mark && !mark.beyond && interval.from <= mark.at && mark.at <= interval.to;
  const where =
    mark && meant
      ? ` The number ${meant.role} is ${inside ? "in" : "outside"} the interval that rounds to it.`
      : "";
  return `The double among its neighbours.${gaps}${where}`;
}
