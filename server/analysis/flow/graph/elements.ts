// What a page does with the values that it is given.
import type { Construct, Expression, Span } from "../../../syntax/expression";
import { callBack, carryFraction, follow, invoke, UNKNOWN_ARGUMENTS } from "./calls";
import { lineageOf, methodIn, resolve } from "./dispatch";
import { contentsOf, escape, store } from "./heap";
import type { Node, Run } from "./model";
import { isContainer, make, newCall, NONE } from "./nodes";

export function runElement(run: Run, site: Expression, { component, parts }: Construct<"element">): Node {
  const target = component && run.graph.evaluate(run, component);
  const nodes = parts.map((part) => run.graph.evaluate(run, part));
  if (target) {
    const call = newCall("call", target, undefined, { positional: nodes });
    call.value = follow(run, call, site) ?? renderClass(run, target, nodes, site);
    call.isFollowed = true;
    if (call.value) return make(run, "call", site, call, [target, ...nodes]);
  }
  const values = target ? nodes.flatMap((props) => contentsOf(run, props)) : nodes;
  for (const value of values) {
    const { origin } = value;
    // In a component that has been given props, its handlers see them too.
    if (origin.kind === "closure" && origin.detail.outer?.run === run && run.frame.depth > 0)
      callBack(run, site, false, () => run.graph.enter(run, origin.detail, UNKNOWN_ARGUMENTS, site, true));
    else escape(run, origin);
  }
  return make(run, "sink", site, undefined, target ? [target, ...values] : values);
}

/** A component that is a class finds its props on `this`. */
function renderClass(run: Run, component: Node, [props]: Node[], site: Span): Node | undefined {
  if (!props || run.depth === "summary" || !carryFraction(run, [props], () => false)) return undefined;
  const of = resolve(component, "summary").find(({ kind }) => kind === "class");
  const self = of && make(run, "instance", site, { of, isNew: false });
  const render = self && methodIn(lineageOf(self, "summary"), "render", self);
  if (!render) return undefined;
  store(run, self, [{ key: "props", node: props }], site);
  return invoke(run, [render], newCall("call", self, "render", { positional: NONE }), site);
}

/** A browser rounds what it lays out, so no digit of these values is seen. */
export function style(run: Run, site: Span, values: Node[]): Node {
  const contents = values.flatMap(({ origin }) => (isContainer(origin) ? contentsOf(run, origin) : []));
  return make(run, "sink", site, { isStyle: true }, [...values, ...contents]);
}
