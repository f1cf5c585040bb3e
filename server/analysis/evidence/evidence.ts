// A grade with its reason, and the ways to combine them.
import { lastNameIn } from "../../syntax/names";
import { quotation } from "../fixes/fix";

/** What is `shown` makes a warning, what is `guessed` an audit finding, and `none` nothing. */
export type Grade = "shown" | "guessed" | "none";

export interface Grading {
  grade: Grade;
  /** A clause, such as "price is parsed from text". */
  reason: string;
  /** For a guess, the entry in the configuration's `names` that would settle it. */
  settledBy?: string | undefined;
  /** It would be shown, but for a name that speaks against it. */
  isDoubted?: boolean | undefined;
}

const STRENGTH: Record<Grade, number> = { none: 0, guessed: 1, shown: 2 };

export function shown(reason: string): Grading {
  return { grade: "shown", reason };
}

/** `guess` reads as in "that subtotal has decimals". `code` ends in the name that it is about. */
export function guessed(guess: string, code = ""): Grading {
  return {
    grade: "guessed",
    reason: `it is only guessed ${guess}`,
    settledBy: lastNameIn(code) || undefined,
  };
}

export function none(reason: string): Grading {
  return { grade: "none", reason };
}

/** A name as a reason gives it. Of a chain of calls that is too long to quote whole, only the last name is left. */
export function quotedName(name: string): string {
  const isWhole = /^[^.]/.test(name) && quotation(name) === name;
  return isWhole ? name : quotation(lastNameIn(name)) || "the value";
}

/** For a fault that takes no weighing, since all its values are known. */
export const SHOWN = shown("the code shows every value");

/** Any one of them is enough. Of equals, the first counts. */
export function strongest<Each extends Grading>(first: Each, ...others: (Each | undefined | false)[]): Each {
  let best = first;
  for (const other of others) if (other && STRENGTH[other.grade] > STRENGTH[best.grade]) best = other;
  return best;
}

/** All of them are needed, as a source and a harm are. What else the first carries is kept. */
export function weakest<Each extends Grading>(first: Each, ...others: (Grading | undefined | false)[]): Each {
  const all = [first, ...others].filter((each) => each !== undefined && each !== false);
  const refusal = all.find(({ grade }) => grade === "none");
  if (refusal) return { ...first, ...none(refusal.reason) };
  const guesses = all.filter(({ grade }) => grade === "guessed");
  const reason = [...new Set((guesses.length > 0 ? guesses : all).map((each) => each.reason))].join(", and ");
  const isDoubted = guesses.some((each) => each.isDoubted);
  // A name that speaks against a finding outweighs a mere guess.
  if (isDoubted && !guesses.every((each) => each.isDoubted)) return { ...first, ...none(reason) };
  const settledBy = guesses.map((each) => each.settledBy).find(Boolean);
  return { ...first, grade: guesses.length > 0 ? "guessed" : "shown", reason, settledBy, isDoubted };
}

/** A name that speaks against a finding lowers a warning to the audit, and outweighs a mere guess. */
export function doubted<Each extends Grading>(evidence: Each, name: string | undefined): Each {
  if (name === undefined) return evidence;
  const doubt = guessed(`that the last digit matters, since the name ${quotedName(name)} suggests otherwise`);
  return weakest(evidence, { ...doubt, isDoubted: true });
}

/** For the trail of an audit finding: what is guessed, and how to settle it. */
export function adviceOn({ reason, settledBy }: Grading): string[] {
  return settledBy === undefined
    ? [reason]
    : [
        reason,
        `to settle it, list "${quotation(settledBy)}" under names.decimal, names.whole or names.exact in .floatlens.json`,
      ];
}
