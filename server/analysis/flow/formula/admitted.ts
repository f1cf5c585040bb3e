// After `if (size !== 0)`, a read of `size` is not the 0 that it may have been before.
import { exactOf } from "../../evaluation/exactValues";
import { compares } from "../../evaluation/paper";
import { mayPass } from "../graph/logic";
import type { Node } from "../graph/model";
import { guardsFrom, steadyOrigin } from "../graph/nodes";
import { callBehind } from "../graph/truth";
import type { Term } from "../terms";
import type { Context } from "./context";

/** Without the constants that a test on the way to the read keeps out. */
export function admitted(terms: Term[], read: Node, { subject: { evaluator, language } }: Context): Term[] {
  if (!read.guard || terms.length < 2) return terms;
  const value = steadyOrigin(read);
  const numberAt = (node: Node | undefined, supposed: number): number | undefined =>
    node &&
    (steadyOrigin(node) === value ? supposed : exactOf(evaluator.valueOf(node.expression))?.valueOf());

  /** `undefined` where that rests on more than this number. */
  function outcomeOf(test: Node, number: number): boolean | undefined {
    if (steadyOrigin(test) === value) return language.coercesOperands ? number !== 0 : true;
    const { call, inputs: [left, right] = [] } = callBehind(test) ?? {};
    if (!call || !left) return undefined;
    const meaning = evaluator.meaningOf(call);
    if ((meaning?.kind !== "comparison" && meaning?.kind !== "sign") || meaning.relation === "<=>")
      return undefined;
    const [first, second] = [numberAt(left, number), meaning.kind === "sign" ? 0 : numberAt(right, number)];
    return first === undefined || second === undefined
      ? undefined
      : compares(meaning.relation, first, second);
  }

  const passes = (term: Term): boolean => {
    const number =
      term.kind === "constant" ? exactOf(evaluator.valueOf(term.expression))?.valueOf() : undefined;
    return (
      number === undefined ||
      guardsFrom(read.guard).every(
        ({ test, arm }) =>
          typeof arm !== "boolean" || mayPass(test, arm, (part, holds) => outcomeOf(part, number) !== !holds),
      )
    );
  };
  const kept = terms.filter(passes);
  return kept.length > 0 ? kept : terms;
}
