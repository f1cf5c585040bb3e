import { gathered } from "../../../../shared/gathered";
import { LIMITS } from "../../../../shared/limits";
import type { Condition } from "../../../syntax/structure/model";
import type { Term } from "../terms";
import { copyOf } from "./copy";
import { merged } from "./making";
import type { Scope } from "./scope";

type Weighed = Pick<Term, "weight">;
type Choice = [point: string, branch: number | boolean];

/** The terms of each branch, marked so that those of different branches never meet. */
export function eitherOf(branches: Term[][], point: string): Term[] {
  const [only] = branches;
  if (only && branches.length === 1) return limited(only);
  const possible: { term: Term; branch: number; weight: number }[] = [];
  branches.forEach((terms, branch) => {
    for (const term of terms)
      if (allows(term, point, branch)) possible.push({ term, branch, weight: term.weight });
  });
  return gathered(limited(possible), ({ term, branch }) => chosen(term, [[point, branch]]));
}

/** The terms that can occur where these conditions hold. */
export function under(conditions: Condition[], terms: Term[], { setting }: Scope): Term[] {
  if (conditions.length === 0) return terms;
  const choices = conditions.map(({ test, arm }): Choice => [`${setting.call} if ${test}`, arm]);
  return gathered(terms, (term) => chosen(term, choices));
}

/** The ways to take one term for each operand, heaviest first. */
export function combinationsOf(operands: Term[][]): Term[][] {
  let combinations = [{ parts: [] as Term[], weight: 0 }];
  for (const terms of operands) {
    const pairs: { earlier: Term[]; term: Term; weight: number }[] = [];
    for (const { parts, weight } of combinations)
      for (const term of terms) pairs.push({ earlier: parts, term, weight: weight + term.weight });
    combinations = [];
    for (const { earlier, term, weight } of pairs.length > 1 ? pairs.sort(heavierFirst) : pairs) {
      if (earlier.every((other) => agree(term, other)))
        combinations.push({ parts: [...earlier, term], weight });
      if (combinations.length === LIMITS.alternatives) break;
    }
  }
  return combinations.map(({ parts }) => parts);
}

export function limited<Item extends Weighed>(items: Item[]): Item[] {
  return items.length > LIMITS.alternatives
    ? items.toSorted(heavierFirst).slice(0, LIMITS.alternatives)
    : items;
}

function heavierFirst(a: Weighed, b: Weighed): number {
  return b.weight - a.weight;
}

function allows({ choices }: Term, point: string, branch: number | boolean): boolean {
  return (choices.get(point) ?? branch) === branch;
}

/** The term with these choices too, or none where they go against its own or each other. */
function chosen(term: Term, choices: Choice[]): Term[] {
  let grown: Map<Choice[0], Choice[1]> | undefined;
  for (const [point, branch] of choices) {
    const taken = (grown ?? term.choices).get(point);
    if (taken === undefined) (grown ??= merged(term.choices)).set(point, branch);
    else if (taken !== branch) return [];
  }
  if (!grown) return [term];
  const copy = copyOf(term);
  copy.choices = grown;
  return [copy];
}

function agree(a: Term, b: Term): boolean {
  if (b.choices.size > 0)
    for (const [point, branch] of a.choices) if (!allows(b, point, branch)) return false;
  return true;
}
