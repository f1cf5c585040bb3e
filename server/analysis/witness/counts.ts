import { LIMITS } from "../../../shared/limits";
import type { Program } from "../../syntax/program";

type Count = [formula: string, isTaken: boolean];

const countings = new WeakMap<Program, { counted: Set<string>; asked: Count[] }>();

function countingOf({ program }: { program: Program }): { counted: Set<string>; asked: Count[] } {
  const counting = countings.get(program) ?? { counted: new Set(), asked: [] };
  countings.set(program, counting);
  return counting;
}

/** Counting can take a tenth of a second, so in a file with many different formulas only the first few are counted. */
export function takesCount(formula: string, subject: { program: Program }): boolean {
  const { counted, asked } = countingOf(subject);
  if (counted.size < LIMITS.fullSweeps) counted.add(formula);
  asked.push([formula, counted.has(formula)]);
  return counted.has(formula);
}

/** With the counts that `work` asks for, on which its result rests. */
export function countsOf<Result>(subject: { program: Program }, work: () => Result): [Result, Count[]] {
  const counting = countingOf(subject);
  counting.asked = [];
  return [work(), counting.asked.splice(0)];
}
