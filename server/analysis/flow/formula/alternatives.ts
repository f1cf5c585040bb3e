import { gathered } from "../../../../shared/gathered";
import { LIMITS } from "../../../../shared/limits";
import { type Term, typeOf } from "../terms";
import { copyOf } from "./copy";
import { merged } from "./making";

export type Choice = [point: string, branch: number | boolean];

/** The terms of each branch, marked so that those of different branches never meet. */
export function eitherOf(branches: Term[][], point: string): Term[] {
  const [only] = branches;
  if (only && branches.length === 1) return limited(only);
  const possible: { term: Term; branch: number }[] = [];
  branches.forEach((terms, branch) => {
    for (const term of terms) if (allows(term, point, branch)) possible.push({ term, branch });
  });
  return gathered(
    heaviestOf(possible, ({ term }) => term),
    ({ term, branch }) => chosen(term, [[point, branch]]),
  );
}

/** The terms that can occur where these tests have gone these ways. */
export function under(choices: Choice[], terms: Term[]): Term[] {
  return choices.length === 0 ? terms : gathered(terms, (term) => chosen(term, choices));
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

export function limited(terms: Term[]): Term[] {
  return heaviestOf(terms, (term) => term);
}

/** One of each type is kept too, since a fix must know that a value may be nil or text, however seldom. */
function heaviestOf<Item>(items: Item[], termOf: (item: Item) => Term): Item[] {
  if (items.length <= LIMITS.alternatives) return items;
  const types = new Set<ReturnType<typeof typeOf>>();
  const isNewType = (item: Item): boolean => types.size < types.add(typeOf(termOf(item))).size;
  return items
    .toSorted((a, b) => heavierFirst(termOf(a), termOf(b)))
    .filter((item, index) => isNewType(item) || index < LIMITS.alternatives);
}

function heavierFirst(a: Pick<Term, "weight">, b: Pick<Term, "weight">): number {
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

/** They rest on no test that goes one way for one and another way for the other. */
export function agree(a: Term, b: Term): boolean {
  if (b.choices.size > 0)
    for (const [point, branch] of a.choices) if (!allows(b, point, branch)) return false;
  return true;
}
