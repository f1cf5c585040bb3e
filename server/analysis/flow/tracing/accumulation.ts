import type { Span } from "../../../syntax/expression";
import { exactOf } from "../../evaluation/exactValues";
import { inputsOf, partsOf, type Term } from "../terms";
import { limited } from "./alternatives";
import { input } from "./making";
import type { Scope } from "./scope";

/** Two decimals that add up to 1 on paper always do so as floats too, so it takes three to show every fault. */
export const PASSES = [1, 2, 3];

export function passName(pass: number, site: Span): string {
  return `#${site.start}.${pass}`;
}

/** What a running total of a list of any length may come to, going by its first passes. */
export function accumulated(afterEachPass: Term[][], site: Span, scope: Scope): Term[] {
  const [first = [], ...later] = afterEachPass;
  const varies = (term: Term): boolean => inputsOf(term).some(({ key }) => key.includes(`#${site.start}.`));
  const totals = later.flat().filter(varies);
  if (totals.length > 0)
    return limited(
      totals.map((term) => (term.kind === "operation" ? { ...term, isAccumulated: true } : term)),
    );
  // The same step is taken some number of times, and no witness can say how many.
  const isWhole = (term: Term): boolean =>
    term.kind === "input"
      ? term.shown === "count" || term.shown === "whole"
      : term.kind === "operation"
        ? term.operator !== "/" && partsOf(term).every(isWhole)
        : exactOf(scope.quest.evaluator.valueOf(term.expression))?.d === 1n;
  const { type } = first[0] ?? {};
  const isExact = type === "decimal" || type === "rational" || type === "text";
  return [
    input(site, scope, {
      type,
      shown: isExact ? undefined : first.length > 0 && first.every(isWhole) ? "count" : "lost",
    }),
  ];
}
