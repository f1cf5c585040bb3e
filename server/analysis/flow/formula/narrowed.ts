// In `case amount when Float`, and after `amount.is_a?(Float)`, the class of a value is known.
import { floatsAskedBy, floatsInArms } from "../graph/classTests";
import type { Guard, Node } from "../graph/model";
import { guardsFrom, steadyOrigin } from "../graph/nodes";
import { callBehind } from "../graph/truth";
import type { Subject } from "../subject";
import type { Term } from "../terms";
import type { Context } from "./context";
import { stepAt } from "./making";

export function narrowed(term: Term, { node, subject }: Context): Term {
  if (term.kind !== "input" || term.type || !node?.guard || subject.language.everyNumberIsFloat) return term;
  for (const guard of guardsFrom(node.guard)) {
    if (!letsOnlyFloatsPass(guard, steadyOrigin(node), subject)) continue;
    const why = stepAt(guard.test.site, "tested for being a Float");
    return { ...term, type: "float", shown: term.shown ?? "decimal", why, steps: [...term.steps, why] };
  }
  return term;
}

function letsOnlyFloatsPass({ test, arm }: Guard, value: Node, subject: Subject): boolean {
  if (typeof arm === "number") {
    const tests = (steadyOrigin(test) === value && floatsInArms(test, subject)[arm]) || [];
    return tests.length > 0 && tests.every((floats) => floats === "only");
  }
  const { call, inputs: [tested] = [] } = (arm && callBehind(test)) || {};
  return !!call && !!tested && steadyOrigin(tested) === value && floatsAskedBy(call, subject) === "only";
}
