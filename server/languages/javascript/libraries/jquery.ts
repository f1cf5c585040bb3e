import { LIMITS } from "../../../../shared/limits";
import type { Row } from "../../../analysis/library/library";
import { gives } from "../../../analysis/library/readers";
import { type CallExpression, definitionOf, type Expression } from "../../../syntax/expression";
import { setsShownAttribute } from "./dom";

/** A chain of methods that starts at `$(…)`, or at a name that by custom holds its result, as `$total` does. */
function isOnSelection({ receiver }: CallExpression): boolean {
  let value: Expression | undefined = receiver;
  for (let steps = 0; value && steps < LIMITS.nesting; steps++) {
    const made: Expression = definitionOf(value);
    if (made.kind !== "name" && made.kind !== "call") return false;
    const binding = made.kind === "call" ? made.callee?.binding : undefined;
    if (binding?.kind === "import" && binding.module === "jquery") return true;
    if (/^(\$|jQuery$)/.test(made.name)) return made.kind === "call" || made.name.length > 1;
    value = made.kind === "call" && made.form === "method" ? made.receiver : undefined;
  }
  return false;
}

export const JQUERY: Row[] = [
  [".val .text .html", gives("entry"), (call) => call.args.length === 0 && isOnSelection(call)],
  [
    ".width .height .outerWidth .outerHeight .offset .position .css",
    gives("measurement"),
    (call) =>
      call.args.length === (call.name === "css" ? 1 : 0) &&
      call.args[0]?.kind !== "opaque" &&
      isOnSelection(call),
  ],
  [".val .text .html .append .prepend", "shows", isOnSelection],
  [
    ".attr .prop",
    "shows",
    (call) => call.args.length === 2 && isOnSelection(call) && setsShownAttribute(call),
  ],
  [".css .animate .width .height .scrollTop .scrollLeft", "styles", isOnSelection],
];
