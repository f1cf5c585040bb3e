import type { Step, Steps } from "../../../shared/protocol";
import { button, type Child, element, section, span } from "./dom";
import { type Copy, copyButton } from "./values";

const COLUMNS = ["step", "computed", "on paper", "error"];

/** `chosen` is `undefined` while the page shows a number that is none of the steps. */
export function stepsSection(
  { steps, omitted }: Steps,
  chosen: number | undefined,
  choose: (index: number) => void,
  copy: Copy,
): HTMLElement {
  // The roles are spelled out because a narrow panel lays the table out as blocks, which would drop them.
  const headers = COLUMNS.map((name) => element("th", { role: "columnheader" }, name));
  const rows = steps.map((step, index) => {
    const source = step.number
      ? button(
          `step-${index}`,
          { class: "link", "aria-current": String(index === chosen) },
          () => choose(index),
          step.source,
        )
      : step.source;
    const cells = contentsOf(step, source).map((content, column) =>
      element("td", { role: "cell", "data-column": COLUMNS[column] ?? "" }, element("div", {}, ...content)),
    );
    const copying = element(
      "td",
      { role: "cell" },
      step.copyable && copyButton(`step ${index + 1}`, step.copyable, copy),
    );
    const state = `${index === chosen ? "chosen" : ""} ${step.parts ? "parts" : ""}`;
    return element("tr", { role: "row", class: state }, ...cells, copying);
  });
  const unnamed = element("th", { role: "columnheader" }, span("unseen", "copy"));
  const table = element(
    "table",
    { role: "table", "aria-label": "Steps" },
    element("thead", {}, element("tr", { role: "row" }, ...headers, unnamed)),
    element("tbody", {}, ...rows),
  );
  const remark = omitted > 0 ? `${omitted} earlier ones are left out` : "Choose one to inspect it";
  return section("Steps", remark, table);
}

function contentsOf({ computed, paper, error, parts, note, number }: Step, source: Child): Child[][] {
  const aside = (className: string, text: string): HTMLElement => span(`aside ${className}`, text);
  return [
    [source, parts && aside("parting", "parts from paper here")],
    [computed, !number && note && aside("muted", note)],
    [paper ?? "–"],
    [span("amount", error?.amount ?? "–"), error?.ulps && aside("muted", error.ulps)],
  ];
}
