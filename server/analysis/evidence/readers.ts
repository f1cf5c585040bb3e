// What the rest of a project does with a value that leaves the flow's sight under a name.
import { type Expression, isUndefined } from "../../syntax/expression";
import { lastNameIn } from "../../syntax/names";
import { fieldName, usesOfRecord } from "../flow/fields";
import type { Following } from "../flow/flow";
import { readsByName } from "../flow/readers";
import type { Use } from "../flow/uses";
import { type Grading, none, quotedName } from "./evidence";
import { digitsSeenAt } from "./harms";
import { suggests } from "./names";

export interface Readers {
  /** The first use by a reader at which an error in the last digit would show. */
  harmed?: Use | undefined;
  /** A reason for silence, where there is no such use and some reader rounds it or may. */
  cure?: Grading | undefined;
}

/**
 * For a value that is put in a field, or is returned to callers out of sight. A name can belong to several fields, so
 * what its readers do may settle a guess, and never makes a warning.
 */
export function readersAfter(use: Use, subject: Following): Readers {
  const name = use.field ? fieldName(use) : use.call ? "" : lastNameIn(use.names.at(-1) ?? "");
  if (name === "") return {};
  const goesOn = ({ kind, meaning }: Use): boolean =>
    kind === "calculated" || (meaning?.kind === "conversion" && meaning.target === "float");
  const ends = readsByName(name, subject.flow.graph).flatMap((read) => subject.flow.endsOf(read, goesOn));
  const harmed = ends.find((end) => showsError(end, subject));
  if (harmed || isGivenAway(use, subject) || !ends.some(mayRound)) return { harmed };
  return { cure: none(`the project reads ${quotedName(name)}, and no reader shows its digits`) };
}

/** What another file gives to code out of sight is most often on its way to a component that formats it. */
function mayRound({ kind, call }: Use): boolean {
  const isFormatted = call !== undefined && (call.home !== undefined || suggests(call.name, "formatting"));
  return kind === "rounded" || (kind === "out of sight" && isFormatted);
}

function showsError(end: Use, subject: Following): boolean {
  const { kind, meaning } = end;
  // `total > 0` mostly asks whether there is anything to show.
  const isConstant = (side: Expression): boolean =>
    subject.evaluator.valueOf(side) !== undefined || isUndefined(side);
  if (meaning?.kind === "comparison") return ![meaning.left, meaning.right].some(isConstant);
  return kind === "cut" || digitsSeenAt(end, subject).grade === "shown";
}

/** Its record goes to a method out of sight, such as `db.insert`, which may save or send it. */
function isGivenAway(use: Use, subject: Following): boolean {
  const uses = [use, ...(use.field ? usesOfRecord(use.field, subject) : [])];
  return uses.some(({ kind, call }) => kind === "out of sight" && call?.receiver !== undefined);
}
