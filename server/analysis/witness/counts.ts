import { LIMITS } from "../../../shared/limits";
import { Premise, restOn } from "../../../shared/premises";
import type { Program } from "../../syntax/program";

const counted = new WeakMap<Program, Set<string>>();

/** That a formula is among those that are counted, or is not. */
export class Count extends Premise {
  constructor(
    readonly formula: string,
    readonly isTaken: boolean,
  ) {
    super();
  }
}

/** Counting can take a tenth of a second, so in a file with many different formulas only the first few are counted. */
export function takesCount(formula: string, { program }: { program: Program }): boolean {
  const formulas = counted.get(program) ?? new Set();
  counted.set(program, formulas);
  if (formulas.size < LIMITS.fullSweeps) formulas.add(formula);
  restOn(new Count(formula, formulas.has(formula)));
  return formulas.has(formula);
}
