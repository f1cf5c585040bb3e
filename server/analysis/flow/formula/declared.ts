import { spanOf } from "../../../syntax/expression";
import type { DeclaredType } from "../../../syntax/expression";
import type { Term } from "../terms";
import { saysWholeType } from "../../../vocabulary";
import { reweighed, wholeType } from "./making";
import type { Context } from "./context";

/** A type tells what an input is. It does not hide a calculation that is in sight. */
export function withType(term: Term, written: DeclaredType | undefined, context: Context): Term {
  if (!written || term.kind !== "input") return term;
  const declared = context.subject.program.expanded(written);
  const { typeNames, everyNumberIsFloat } = context.subject.language;
  const { names } = declared;
  const type = names.map((name) => typeNames.get(name)).findLast(Boolean);
  const isNumber = type === undefined || type === "float";
  // An alias that is imported says what it is by its name alone.
  const isWhole =
    type === "integer" ||
    (isNumber && names.some(saysWholeType) && (type !== undefined || everyNumberIsFloat));
  // A type that says more than `number` beats what a name suggests.
  if (term.uninformed && (isWhole || (type && type !== "float")) && !term.isColumn)
    return withType(term.uninformed, declared, context);
  const isSeen = term.shown !== undefined && term.shown !== "lost" && term.why !== undefined;
  if (isSeen || (!type && !isWhole)) return { ...term, declared };
  // Where every number is a float, that type says nothing of fractions.
  if (type === "float" && everyNumberIsFloat && !isWhole) return { ...term, type, declared };
  const why = { ...spanOf(declared), message: `declared as ${names[0]}` };
  return reweighed({
    ...term,
    declared,
    type: type ?? wholeType(context),
    shown: isWhole ? "whole" : type === "float" ? "decimal" : undefined,
    names: [...term.names, ...names.filter(saysWholeType)],
    steps: [why, ...term.steps],
    why,
  });
}
