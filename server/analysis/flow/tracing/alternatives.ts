import { LIMITS } from "../../../../shared/limits";
import type { Condition } from "../../../syntax/structure/model";
import type { Term } from "../terms";
import type { Scope } from "./scope";

/** The terms of each branch, marked so that those of different branches never meet. */
export function eitherOf(branches: Term[][], point: string): Term[] {
  if (branches.length === 1) return limited(branches.flat());
  return limited(branches.flatMap((terms, branch) => terms.flatMap((term) => chosen(term, point, branch))));
}

/** The terms that can occur where these conditions hold. */
export function under(conditions: Condition[], terms: Term[], { setting }: Scope): Term[] {
  return conditions.reduce(
    (possible, { test, arm }) => possible.flatMap((term) => chosen(term, `${setting.call} if ${test}`, arm)),
    terms,
  );
}

/** The ways to take one term for each operand, heaviest first. */
export function combinationsOf(operands: Term[][]): Term[][] {
  let combinations: Term[][] = [[]];
  for (const terms of operands) {
    combinations = combinations
      .flatMap((earlier) =>
        terms
          .filter((term) => earlier.every((other) => agree(term, other)))
          .map((term) => [...earlier, term]),
      )
      .sort((a, b) => weightOf(b) - weightOf(a))
      .slice(0, LIMITS.alternatives);
  }
  return combinations;
}

export function limited(terms: Term[]): Term[] {
  return terms.length > LIMITS.alternatives
    ? terms.toSorted((a, b) => b.weight - a.weight).slice(0, LIMITS.alternatives)
    : terms;
}

function weightOf(terms: Term[]): number {
  return terms.reduce((sum, { weight }) => sum + weight, 0);
}

function chosen(term: Term, point: string, branch: number | boolean): Term[] {
  const earlier = term.choices.get(point);
  if (earlier === undefined) return [{ ...term, choices: new Map(term.choices).set(point, branch) }];
  return earlier === branch ? [term] : [];
}

function agree(a: Term, b: Term): boolean {
  for (const [point, branch] of a.choices) if ((b.choices.get(point) ?? branch) !== branch) return false;
  return true;
}
