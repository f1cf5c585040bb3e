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
  let worst = first;
  for (const other of others) {
    if (!other || STRENGTH[other.grade] > STRENGTH[worst.grade]) continue;
    if (other.grade !== worst.grade) worst = { ...worst, settledBy: undefined, ...other };
    else if (other.grade !== "none" && other.reason !== worst.reason)
      worst = {
        ...worst,
        reason: `${worst.reason}, and ${other.reason}`,
        settledBy: worst.settledBy ?? other.settledBy,
      };
  }
  return worst;
}

/** A name that speaks against a finding lowers a warning to the audit, and outweighs a mere guess. */
export function doubted<Each extends Grading>(evidence: Each, name: string | undefined): Each {
  if (name === undefined || evidence.grade === "none") return evidence;
  const against = `the name ${quotation(name)} suggests otherwise`;
  return evidence.grade === "shown"
    ? { ...evidence, ...guessed(`that the last digit matters here, since ${against}`) }
    : { ...evidence, ...none(`${evidence.reason}, and ${against}`) };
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
