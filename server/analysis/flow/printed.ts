import { LIMITS } from "../../../shared/limits";
import type { Expression } from "../../syntax/expression";
import { isDeferred } from "./graph/dispatch";
import { has, SIGN } from "./graph/facts";
import type { Node, Run } from "./graph/model";
import { handedOn } from "./graph/nodes";
import { joinsText } from "./useKinds";

const CALCULATES = /^(arithmetic|division|sum|fold)$/;

function isText(node: Node): boolean {
  const meaning = node.kind === "call" ? node.detail.meaning : undefined;
  if (meaning?.kind === "formatting") return meaning.fields.length === 0;
  return node.kind === "text" || (meaning?.kind === "arithmetic" && joinsText(meaning));
}

/**
 * The calculations in other files whose results this one prints as they are, each with the code that prints it.
 * The check of a model or a helper cannot see its views, so a view looks back.
 */
export function printedFromElsewhere({ nodes, graph }: Run): { node: Node; printed: Expression }[] {
  if (graph.isOfTest) return [];
  const texts = nodes.filter((node) => isText(node) && !node.frame.routine.home);
  return texts
    .flatMap(({ inputs }) => inputs)
    .flatMap((value) => {
      const { expression: printed } = value;
      if (!printed || !has(SIGN, value)) return [];
      const reached = new Set([value]);
      for (const node of reached) {
        const next = isDeferred(node) ? graph.find(node, "full") : handedOn(node);
        for (const source of node.kind === "merge" ? node.inputs : next ? [next] : [])
          if (reached.size < LIMITS.flowSteps) reached.add(source);
      }
      return [...reached]
        .filter(
          (node) =>
            node.site.home && node.kind === "call" && CALCULATES.test(node.detail.meaning?.kind ?? ""),
        )
        .map((node) => ({ node, printed }));
    });
}
