// What the team, or else the project's habit, says of the number under a name.
import type { NameKind } from "../../../project/names";
import { type Expression, spanOf } from "../../../syntax/expression";
import { lastNameIn } from "../../../syntax/names";
import { configuredFor, habitFor } from "../../evidence/configured";
import { suggests } from "../../evidence/names";
import type { Input, Shown, Term } from "../terms";
import { placed, reweighed } from "./making";
import { narrowed } from "./narrowed";
import type { Context } from "./context";

const WORDS: Record<NameKind, string> = { decimal: "a decimal", whole: "whole", exact: "exact" };
/** These leave open what kind of number it is. */
const OPEN: readonly (Shown | undefined)[] = [undefined, "parsed", "converted", "coerced"];

/** A term as it is at the expression that reads it. */
export function informed(term: Term, site: Expression, context: Context): Term {
  return placed(described(narrowed(term, context), site, context), context);
}

function described(term: Term, site: Expression, context: Context): Term {
  if (term.kind !== "input" || term.isObject || term.model !== undefined || term.isAbsent) return term;
  const { project, language } = context.subject;
  const code = term.names.at(-1) ?? "";
  const name = lastNameIn(code);
  const isNumber = term.type === undefined || term.type === "float";
  const told = configuredFor(name, site, context);
  if (told && (term.isColumn || term.uninformed || (isNumber && OPEN.includes(term.shown))))
    return said(
      term.uninformed ?? term,
      told,
      { ...spanOf(site), message: `said to be ${WORDS[told]} by .floatlens.json` },
      context,
    );
  if (!term.shown && !term.isFixed && readsConstant(site)) return { ...term, isFixed: true };
  if (isNumber && !term.shown && readsInstrument(site, term)) {
    const why = { ...spanOf(site), message: `measured or drawn by ${name}` };
    return reweighed({ ...term, shown: "measured", why, steps: [why, ...term.steps] });
  }
  if (
    !isNumber ||
    term.shown ||
    term.isColumn ||
    term.uninformed ||
    !suggests(code, "money") ||
    suggests(term, "text", "minor-units")
  )
    return term;
  const habit = habitFor(name, project.catalogue());
  // Only a column tells a Float from a BigDecimal, and an operator makes a float of an exact object.
  const isTelling = language.everyNumberIsFloat
    ? habit?.shows !== "exact"
    : habit?.source.startsWith("the column") || habit?.shows === "whole";
  if (!habit || !isTelling) return term;
  const why = {
    ...project.spanIn(habit.path, { start: habit.start, end: habit.start }),
    message: `shown to be ${WORDS[habit.shows]} by ${habit.source}`,
  };
  return { ...said(term, habit.shows, why, context), isByHabit: true };
}

function said(term: Input, kind: NameKind, why: Input["steps"][number], { subject }: Context): Input {
  const isFloat = subject.language.everyNumberIsFloat || term.type === "float";
  const known: Record<NameKind, Partial<Input>> = {
    decimal: { type: "float", shown: "decimal" },
    whole: { type: isFloat ? "float" : undefined, shown: "whole" },
    exact: isFloat ? { shown: "lost" } : { type: "decimal", shown: undefined },
  };
  return reweighed({ ...term, ...known[kind], uninformed: term, why, steps: [why, ...term.steps] });
}

/** A clock or a random number is known by the function that gives it, such as `rng()` or `clock.now()`. */
function readsInstrument(site: Expression, { expression }: Input): boolean {
  const isCall = site.kind === "call" && (site.form === "function" || site.form === "method");
  return isCall && expression.start === site.start && suggests(site.name, "instrument");
}

/** An import or a Ruby constant, or a property of one. */
function readsConstant(site: Expression): boolean {
  if (site.kind === "call")
    return site.form === "property" && site.receiver !== undefined && readsConstant(site.receiver);
  return site.kind === "name" && (site.binding.kind === "import" || site.variable?.kind === "constant");
}
