// The one way from a rule's evidence to a grade. It holds what is true of every rule.
import { type Calculation, calculationOf, chosenIn, hasInexactConstant, scaleOf } from "../flow/calculation";
import type { Flow } from "../flow/flow";
import { copyOf } from "../flow/formula/copy";
import { isInTest, type Subject } from "../flow/subject";
import { showsDecimals, type Step, type Term } from "../flow/terms";
import { guessed, none, quotedName, weakest } from "./evidence";
import { guarded } from "./guards";
import { infer } from "./inference";
import { type Hint, nameSuggesting } from "./names";
import { type Evidence, MOST_CHOSEN, titleOf } from "./sources";

/** One way to read a calculation, with its grade. A witness is looked for among the values that it allows. */
export interface Reading extends Evidence {
  calculation: Calculation;
  /** The guards that limit those values. */
  limits: Step[];
  /** It is the second reading, with the names taken off. */
  isNameless?: boolean;
}

export type EvidenceOf = (calculation: Calculation) => Evidence | undefined;

type Weighing = Subject & { flow: Flow; isAudit: boolean };

export const IN_TEST = none("a test runs on its own few values, so only its constants are judged");
/** For a rule that has nothing to do with a calculation, and so owes no reason. */
const NOT_ITS_KIND = none("");

/**
 * A name may lower a warning to the audit, and never erases one. So where names speak against a calculation, it is
 * weighed again without them, and what is shown then is still a guess.
 */
export function weigh(calculation: Calculation, evidenceOf: EvidenceOf, subject: Weighing): Reading[] {
  const readings = [readingOf(calculation, evidenceOf(calculation) ?? NOT_ITS_KIND, subject)];
  // Where the names give several unknowns their parts, a witness without them would not be believed.
  const mayBeErased = readings[0]?.grade === "none" || calculation.unknowns.length === 1;
  const name = subject.isAudit && mayBeErased ? nameAgainst(calculation) : undefined;
  const nameless = name === undefined ? undefined : withoutNames(calculation, subject);
  const evidence = nameless && evidenceOf(nameless);
  if (
    name !== undefined &&
    nameless &&
    evidence &&
    (evidence.grade === "shown" || (evidence.grade === "guessed" && evidence.isDoubted))
  ) {
    const guess = guessed(`that the name ${quotedName(name)} misleads: without it, this is a warning`, name);
    readings.push({ ...readingOf(nameless, { ...evidence, ...guess }, subject), isNameless: true });
  }
  return readings;
}

function readingOf(given: Calculation, evidence: Evidence, subject: Weighing): Reading {
  const supposed = evidence.calculation ?? given;
  const isWanted = evidence.grade === "shown" || (evidence.grade === "guessed" && subject.isAudit);
  if (!isWanted) return { ...evidence, calculation: supposed, limits: [] };
  if (isInTest(subject)) return { ...IN_TEST, calculation: supposed, limits: [] };
  const { calculation, limits, doubt, tolerance } = guarded(supposed, subject);
  const unsure =
    doubt &&
    guessed(`that such a value passes ${quotedName(doubt.name)} on line ${subject.file.lineOf(doubt)}`);
  return {
    ...weakest(
      { ...evidence, isDoubted: false },
      unsure,
      tolerance && none(`the test on line ${subject.file.lineOf(tolerance)} allows for the error`),
      unfollowedIn(calculation),
      coincidenceIn(calculation),
    ),
    calculation,
    limits,
  };
}

function unfollowedIn({ unknowns }: Calculation): Evidence | undefined {
  const unknown = unknowns.find(({ sites }) => sites[0].isUnfollowed);
  return unknown && guessed(`that ${titleOf(unknown)} can take this value, since it could not be followed`);
}

/** Like a name that speaks against it, this lowers a warning, and outweighs any other guess. */
function coincidenceIn(calculation: Calculation): Evidence | undefined {
  const count = chosenIn(calculation);
  return count > MOST_CHOSEN && calculation.operations.some(({ operator }) => operator === "/")
    ? { ...guessed(`that these ${count} values can occur together`), isDoubted: true }
    : undefined;
}

function nameAgainst(calculation: Calculation): string | undefined {
  const { unknowns, operations, knowns } = calculation;
  // `Number(page)` and `count.to_f` are as often given an integer, so a name has only settled what they leave open.
  const showsFraction =
    unknowns.some(({ sites }) => showsDecimals(sites[0])) ||
    (scaleOf(calculation) ?? 0n) >= 100n ||
    hasInexactConstant(calculation);
  const against: Hint[] = showsFraction
    ? ["measurement", "moment", "minor-units", "count", "index", "scale"]
    : ["measurement"];
  return [...unknowns, ...operations, ...knowns.map(({ term }) => term)]
    .map((each) => nameSuggesting(each, ...against))
    .find(Boolean);
}

function withoutNames({ call, operands }: Calculation, subject: Subject): Calculation | undefined {
  const unnamed = (term: Term): Term => {
    const copy = copyOf(term);
    // A witness still needs something to call it by.
    if (copy.kind === "input") copy.formerNames = copy.names;
    copy.names = [];
    if (copy.kind === "operation") copy.operands = copy.operands.map(unnamed);
    return copy;
  };
  const calculation = calculationOf(call, operands.map(unnamed), subject);
  if (calculation) infer(calculation, subject, () => undefined);
  return calculation;
}
