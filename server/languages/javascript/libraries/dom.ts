// The browser's DOM.
import type { Row } from "../../../analysis/library/library";
import { isGlobal } from "../../../analysis/library/meaning";
import { gives } from "../../../analysis/library/readers";
import {
  type CallExpression,
  constructOf,
  definitionOf,
  type Expression,
  valueOf,
  wordOf,
  type Write,
} from "../../../syntax/expression";
import { roleOf } from "../markup/template";

const FINDS_ELEMENT = /^(getElementById|querySelector|closest|createElement|namedItem)$/;
/** Of an event, of a Stimulus controller, and of a React ref. */
const HOLDS_ELEMENT = /^(target|\w+Target|srcElement|current)$/;
const FINDS_ELEMENTS = /^(querySelectorAll|getElementsBy\w+|elements|forms|\$refs)$/;

/** Whether the code shows that a value is an element, since any object may have a `value`. */
function isElement(value: Expression | undefined): boolean {
  if (!value) return false;
  const made = definitionOf(value);
  if (/^HTML\w*Element$/.test(declaredTypeOf(value) ?? declaredTypeOf(made) ?? "")) return true;
  // A ref that starts empty is there for the framework to put an element in.
  if (made.kind === "name" && made.variable?.state === "live") return isEmpty(made.variable.writes[0]);
  if (made.kind !== "call") return made.kind === "name" && HOLDS_ELEMENT.test(made.name);
  if (made.form === "method") return FINDS_ELEMENT.test(made.name);
  const owner = made.receiver && definitionOf(made.receiver);
  if (HOLDS_ELEMENT.test(made.name) || isGlobal(owner, "document")) return true;
  // A form has each of its controls as a property.
  return owner?.kind === "call" && (FINDS_ELEMENTS.test(owner.name) || isElement(owner));
}

function isEmpty(declaration: Write | undefined): boolean {
  const value = valueOf(declaration);
  return !value || (value.kind === "value" && value.value.type === "nil");
}

function declaredTypeOf(value: Expression): string | undefined {
  const supply = value.kind === "name" ? value.variable?.writes[0]?.supply : undefined;
  const declared = supply?.kind === "declared" ? supply.type : undefined;
  return (value.cast ?? declared)?.()?.names.at(-1);
}

function isOnElement({ receiver }: CallExpression): boolean {
  return isElement(receiver);
}

export function setsShownAttribute({ args: [name] }: CallExpression): boolean {
  return roleOf("input", wordOf(name) ?? "") === "shown";
}

/** A form's or a query's field, which holds text. */
function isOnFields({ receiver, name, args }: CallExpression): boolean {
  // Whatever else appends a value under a name makes text of it too.
  if (name === "append" && args.length === 2 && wordOf(args[0]) !== undefined) return true;
  const made = receiver && definitionOf(receiver);
  return made?.kind === "call" && /^(FormData|URLSearchParams|searchParams)$/.test(made.name);
}

export const DOM: Row[] = [
  [".value", gives("entry"), isOnElement],
  [".textContent .innerText", gives("entry")],
  [".valueAsNumber", gives("parsed entry")],
  [".offsetWidth .offsetHeight .offsetLeft .offsetTop .clientWidth .clientHeight", gives("measurement")],
  [".scrollWidth .scrollHeight .scrollTop .scrollLeft .innerWidth .innerHeight", gives("measurement")],
  [".pageX .pageY .clientX .clientY .offsetX .offsetY .deltaX .deltaY", gives("measurement")],
  // The bytes of an upload so far.
  [".loaded", gives("measurement")],
  ["getComputedStyle() window.getComputedStyle", gives("measurement")],
  [".getPropertyValue", gives("measurement"), ({ receiver }) => !constructOf(receiver, "self")],

  [".textContent= .innerText= .innerHTML= .outerHTML= .valueAsNumber=", "shows"],
  [".value= .title= .placeholder=", "shows", isOnElement],
  [".insertAdjacentText .insertAdjacentHTML .createTextNode document.write document.writeln", "shows"],
  [".setAttribute", "shows", setsShownAttribute],
  [".append .prepend .replaceChildren", "shows", isOnElement],
  [".append .set", "shows", isOnFields],
  ["alert() confirm() window.alert window.confirm", "shows"],

  [".style", "holds styles"],
  [".fillRect .strokeRect .clearRect .drawImage .moveTo .lineTo", "styles"],
  [".setProperty", "styles", ({ receiver }) => receiver?.kind === "call" && receiver.name === "style"],
];
