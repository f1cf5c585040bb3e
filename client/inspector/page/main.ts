import { attempt, BadInput } from "../../../shared/conversions/conversion";
import { describe, type Description } from "../../../shared/inspector/description";
import { hexOf } from "../../../shared/inspector/specimen";
import { readTyped } from "../../../shared/inspector/typed";
import { fromBits } from "../../../shared/numbers/binary64";
import type { FromPage, ToPage } from "../messages";
import { BitsView } from "./bits";
import { button, type Child, element, fill, icon, keepingFocus, span } from "./dom";
import { lineSection } from "./line";
import { type Shown, shownIn, type State } from "./state";
import { stepsSection } from "./steps";
import { copyButton, formatsSection, valuesSection } from "./values";

declare function acquireVsCodeApi(): { postMessage(message: FromPage): void };

const NOTICE_MILLISECONDS = 5000;

const extension = acquireVsCodeApi();
let noticeTimer: ReturnType<typeof setTimeout> | undefined;
let state: State = { chosen: 0 };

const input = element("input", {
  type: "text",
  spellcheck: "false",
  "aria-label": "A number or bit pattern",
  "aria-describedby": "problem",
  placeholder: "Type a number, a fraction or bits",
});
const pin = button(
  "pin",
  { class: "secondary", "aria-pressed": "false", title: "Keep this number while the cursor moves" },
  () => extension.postMessage({ type: "pin", pinned: pin.getAttribute("aria-pressed") !== "true" }),
  icon("pin"),
  "Pin",
);
const problem = element("p", { id: "problem", role: "alert" });
const notice = element("p", { id: "notice", role: "status" });
const spoken = element("p", { class: "unseen", "aria-live": "polite" });
const welcome = element(
  "p",
  { class: "welcome muted" },
  "Put the cursor on a number or a constant expression, or type one such as 0.1, 1/3, 0x1.8p+1 or 0x3fb999999999999a.",
);
const summary = element("div", { class: "summary" });
const bits = new BitsView(changeBits);
const details = element("div");
const content = element("div", {}, summary, bits.root, details);

function changeBits(changed: bigint): void {
  update({ changed });
}

/** A refusal stays until the number changes. */
function say(text: string, isRefusal = false): void {
  notice.textContent = text;
  notice.className = isRefusal ? "refusal" : "";
  clearTimeout(noticeTimer);
  if (text && !isRefusal) noticeTimer = setTimeout(() => say(""), NOTICE_MILLISECONDS);
}

function copy(label: string, text: string): void {
  extension.postMessage({ type: "copy", text });
  say(`Copied ${label}.`);
}

function choose(chosen: number, { aloud = true } = {}): void {
  input.value = "";
  update({ chosen, typed: undefined, changed: undefined }, aloud);
}

/** Following the cursor is not read aloud, since it would talk over the code. */
function update(change: Partial<State>, aloud = true): void {
  state = { ...state, ...change };
  say("");
  problem.textContent = "";
  input.removeAttribute("aria-invalid");
  const shown = shownIn(state);
  welcome.hidden = shown !== undefined;
  content.hidden = !shown;
  if (!shown) return;
  const { specimen, language, note, isAltered } = shown;
  const description = describe(specimen, language);
  const { subject, chosen } = state;
  bits.show(specimen.bits);
  keepingFocus(() => {
    fill(summary, ...summaryOf(shown, description));
    fill(
      details,
      note && element("p", { class: "note" }, note),
      lineSection(specimen, description, changeBits),
      !state.typed &&
        subject &&
        subject.steps.length > 1 &&
        stepsSection(subject, isAltered ? undefined : chosen, choose, copy),
      valuesSection(description.facts, specimen, copy),
      formatsSection(specimen, copy),
    );
  });
  if (aloud) spoken.textContent = `${description.printed}, ${description.kind}`;
}

/** Its height is the same for every number, so that the bits stay under the mouse. */
function summaryOf(
  { specimen, language, origin, isAltered, target }: Shown,
  { printed, kind }: Description,
): Child[] {
  const { subject, chosen } = state;
  const write =
    subject && target
      ? () =>
          extension.postMessage({ type: "write", id: subject.id, step: chosen, bits: hexOf(specimen.bits) })
      : undefined;
  const title = target
    ? `Write ${language.spell(fromBits(specimen.bits))} over ${target.source}`
    : "Change a float literal's value here, then write it over the literal";
  return [
    element(
      "div",
      { class: "value" },
      element("h1", { class: "number" }, printed),
      copyButton("value", printed, copy),
    ),
    element(
      "p",
      { class: "origin muted" },
      span("badge", kind),
      origin.code && span("number", origin.code),
      span("words", origin.words),
    ),
    element(
      "div",
      { class: "actions" },
      button("write", { class: "primary", title }, write, "Write back"),
      button("reset", { class: "secondary" }, isAltered ? () => choose(chosen) : undefined, "Reset"),
    ),
  ];
}

input.addEventListener("input", () => {
  const typed = input.value.trim() === "" ? undefined : attempt(() => readTyped(input.value));
  if (!(typed instanceof BadInput)) return update({ typed, changed: undefined });
  input.setAttribute("aria-invalid", "true");
  problem.textContent = typed.message;
});

window.addEventListener("message", ({ data: message }: MessageEvent<ToPage>) => {
  switch (message.type) {
    case "show":
      state = { ...state, subject: message.subject };
      return choose(message.subject.chosen, { aloud: false });
    case "pinned":
      return pin.setAttribute("aria-pressed", String(message.pinned));
    case "notice":
      return say(message.text, message.isRefusal);
    case "focus":
      return input.focus();
  }
});

document.body.append(
  element(
    "main",
    {},
    element("div", { class: "entry" }, input, pin, problem),
    welcome,
    content,
    notice,
    spoken,
  ),
);
update({});
extension.postMessage({ type: "ready" });
