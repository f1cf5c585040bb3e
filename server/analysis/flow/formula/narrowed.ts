// In `case amount when Float`, and after `amount.is_a?(Float)`, the class of a value is known.
import { constructOf, type Expression } from "../../../syntax/expression";
import type { Guard, Node } from "../graph/model";
import { guardsFrom, steadyOrigin } from "../graph/nodes";
import { callBehind } from "../graph/truth";
import type { Term } from "../terms";
import type { Context } from "./context";
import { stepAt } from "./making";

export function narrowed(term: Term, { node, subject }: Context): Term {
  if (term.kind !== "input" || term.type || !node?.guard || subject.language.everyNumberIsFloat) return term;
  const isFloat = (type: Expression | undefined): boolean =>
    type?.kind === "name" && subject.language.typeNames.get(type.name) === "float";
  for (const guard of guardsFrom(node.guard)) {
    const classes = classesUnder(guard, steadyOrigin(node));
    if (classes.length === 0 || !classes.every(isFloat)) continue;
    const why = stepAt(guard.test.site, "tested for being a Float");
    return { ...term, type: "float", shown: term.shown ?? "decimal", why, steps: [...term.steps, why] };
  }
  return term;
}

/** Those of which a value must be one to get past a guard. */
function classesUnder({ test, arm }: Guard, value: Node): (Expression | undefined)[] {
  if (typeof arm === "number") {
    const arms =
      steadyOrigin(test) === value ? constructOf(test.expression?.parent, "case")?.arms : undefined;
    return arms?.[arm]?.tests.map((each) => (each.kind === "call" ? each.receiver : undefined)) ?? [];
  }
  const { call, inputs: [tested] = [] } = (arm && callBehind(test)) || {};
  const asksClass = call !== undefined && /^(is_a|kind_of|instance_of)\?$/.test(call.name);
  return asksClass && tested && steadyOrigin(tested) === value ? call.args : [];
}
