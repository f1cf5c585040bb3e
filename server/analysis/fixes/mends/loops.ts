import type { CountingLoop } from "../../../syntax/expression";
import type { Analysis } from "../../analysis";
import type { Fix } from "../fix";
import { replace } from "../fix";

/** Rounds the counter at each step, so that it takes the values that it has on paper. */
export function loopFixes(
  { step, counter, operator }: CountingLoop,
  { program, file, language }: Analysis,
): Fix[] {
  const update = program.destinationOf(step);
  if (update?.kind !== "part" || update.of.kind !== "call" || step.kind !== "number") return [];
  const sum = `${counter.name} ${operator} ${step.text}`;
  const rounded = language.everyNumberIsFloat ? `Number((${sum}).toFixed(12))` : `(${sum}).round(12)`;
  const code = update.of.implicit ? `${counter.name} = ${rounded}` : rounded;
  return [{ title: "Round the counter at each step", edits: [replace(update.of, code, file)] }];
}
