// Notes what each result rests on while it is worked out, so that it can be kept for as long as those things hold.

/** One thing that a result rests on, or several that were needed together. */
export class Premise {
  /** The last derivation that noted it, which need not note it again. */
  notedIn = 0;

  constructor(readonly members?: Premise[]) {}
}

export interface Derived<Result> {
  result: Result;
  premise: Premise | undefined;
}

/** Those of all the derivations that are under way, the innermost last. */
const noted: Premise[] = [];
let underWay = 0;
let begun = 0;

export function restOn(premise: Premise | undefined): void {
  if (!premise || underWay === 0 || premise.notedIn === underWay) return;
  premise.notedIn = underWay;
  noted.push(premise);
}

export function derive<Result>(compute: () => Result): Derived<Result> {
  const outer = underWay;
  const first = noted.length;
  underWay = ++begun;
  try {
    const result = compute();
    const count = noted.length - first;
    return {
      result,
      premise: count > 1 ? new Premise(noted.slice(first)) : count ? noted.at(-1) : undefined,
    };
  } finally {
    underWay = outer;
    while (noted.length > first) noted.pop();
  }
}

/** Whatever uses a remembered result rests on all that it does. */
export function recall<Result>({ result, premise }: Derived<Result>): Result {
  restOn(premise);
  return result;
}

/** The single premises within one, in the order in which they were noted. */
export function singlesOf(premise: Premise | undefined): Premise[] {
  const singles: Premise[] = [];
  const waiting = [premise];
  const visit = ++begun;
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    if (next.notedIn === visit) continue;
    next.notedIn = visit;
    if (next.members) for (const member of next.members.toReversed()) waiting.push(member);
    else singles.push(next);
  }
  return singles;
}
