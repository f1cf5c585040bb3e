export type Child = Node | string | undefined | false;

/** Strings become text nodes, which is the only way that any text reaches the page. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  fill(made, ...children);
  return made;
}

export function span(className: string, ...children: Child[]): HTMLElement {
  return element("span", { class: className }, ...children);
}

export function fill(parent: Element, ...children: Child[]): void {
  parent.replaceChildren(...children.filter((child) => child !== undefined && child !== false));
}

/** `key` names the control across redraws, so that it keeps the keyboard's focus. */
export function button(
  key: string,
  attributes: Record<string, string>,
  onClick: (() => void) | undefined,
  ...children: Child[]
): HTMLButtonElement {
  // Unlike `disabled`, this leaves the focus where it is.
  const state = { "data-key": key, "aria-disabled": String(!onClick) };
  const made = element("button", { type: "button", ...state, ...attributes }, ...children);
  if (onClick) made.addEventListener("click", onClick);
  return made;
}

export function keepingFocus(redraw: () => void): void {
  const key = document.activeElement?.getAttribute("data-key");
  redraw();
  if (key && document.hasFocus())
    document.querySelector<HTMLElement>(`[data-key="${key}"]`)?.focus({ preventScroll: true });
}

export function section(title: string, remark: string | undefined, ...children: Child[]): HTMLElement {
  const heading = element(
    "div",
    { class: "heading" },
    element("h2", {}, title),
    remark && span("muted", remark),
  );
  return element("section", { "aria-label": title }, heading, ...children);
}

const ICONS = {
  copy: "M5.5 5.5h8v8h-8zM10.5 3.5v-1h-8v8h1",
  pin: "M5 2.5h6M6 2.5v4L4 9.5h8l-2-3v-4M8 9.5V14",
  previous: "M10 3.5 5.5 8l4.5 4.5",
  next: "M6 3.5 10.5 8 6 12.5",
};

export function icon(name: keyof typeof ICONS): SVGElement {
  const make = (tag: string): SVGElement => document.createElementNS("http://www.w3.org/2000/svg", tag);
  const [svg, path] = [make("svg"), make("path")];
  svg.setAttribute("viewBox", "0 0 16 16");
  svg.setAttribute("aria-hidden", "true");
  path.setAttribute("d", ICONS[name]);
  svg.append(path);
  return svg;
}
