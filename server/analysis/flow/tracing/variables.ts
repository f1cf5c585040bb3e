// Locals, fields and properties, followed to the writes that reach them.
import { gathered } from "../../../../shared/gathered";
import { contains, type Expression, type Span } from "../../../syntax/expression";
import type { Condition, Routine, Supply, Write } from "../../../syntax/structure/model";
import { partsOf, type Term } from "../terms";
import { accumulated, PASSES, passName } from "./accumulation";
import { eitherOf, limited, under } from "./alternatives";
import { withType } from "./declared";
import { withFallback } from "./fallbacks";
import { input, lost, moved, named, reweighed, textOf, WEIGHTS } from "./making";
import { elementsOf, membersOf } from "./members";
import { parameterTerms } from "./routines";
import type { Scope } from "./scope";

export function heldTerms(read: Expression, writes: Write[], scope: Scope): Term[] {
  const carried = writes[0] && scope.setting.carried.get(writes[0].variable);
  if (carried && writes.some((write) => write.carried())) return carried;
  const point = `${scope.setting.call} one of ${writes.map(({ start }) => start).join()}`;
  const terms = eitherOf(
    writes.map((write) => under(skippedBy(write, writes, read, scope), writtenTerms(write, scope), scope)),
    point,
  );
  return terms.map((term) => (term.kind === "constant" && !isHeld(term) ? { ...term, heldBy: read } : term));
}

/** A write reaches past a later one that stands in an `if` only where that `if` is not taken. */
function skippedBy(write: Write, writes: Write[], read: Expression, { quest }: Scope): Condition[] {
  const later = writes.filter(
    (other) => !other.isShared && write.start < other.start && other.start < read.start,
  );
  const around = later.length > 0 ? quest.program.conditionsOf(read) : [];
  return gathered(later, (other) => {
    const [only, another] = other.conditions().filter(({ at }) => !around.some((outer) => outer.at === at));
    return typeof only?.arm === "boolean" && !another && !other.carried()
      ? [{ ...only, arm: !only.arm }]
      : [];
  });
}

function isHeld(term: Term): boolean {
  return term.kind === "constant" && (term.heldBy !== undefined || partsOf(term).some(isHeld));
}

function writtenTerms(write: Write, scope: Scope): Term[] {
  if (!scope.quest.ledger.takeStep()) return [lost(write, scope)];
  const previous = write.carried();
  const from = rootOf(write.supply);
  const terms =
    previous || from.kind === "parameter"
      ? scope.remembered(write, () =>
          previous ? runningTotal(write, previous, scope) : suppliedTerms(write.supply, write, scope),
        )
      : suppliedTerms(write.supply, write, scope);
  const assigned = `assigned to ${textOf(write, scope)}`;
  return under(write.conditions(), terms, scope).map((given) => {
    const term = asChanged(given, write, scope);
    if (term.expression.start === write.start && term.kind === "input") return named(term, write.name);
    if (from.kind !== "parameter") return moved(term, write, assigned, write.name);
    // What is shown of an argument beats the name of the parameter that takes it.
    const name = term.kind === "input" && !term.shown ? write.name : undefined;
    const taker = from.routine.name === undefined ? "" : ` to ${from.routine.name}`;
    return moved(term, write, `passed${taker} as ${write.name}`, name);
  });
}

function rootOf(supply: Supply): Supply {
  return "of" in supply ? rootOf(supply.of) : supply;
}

export function suppliedTerms(supply: Supply, site: Span, scope: Scope): Term[] {
  const inner = (): Term[] => ("of" in supply ? suppliedTerms(supply.of, site, scope) : []);
  switch (supply.kind) {
    case "value": {
      const terms = scope.termsOf(supply.value);
      return terms.length > 0 ? terms : [input(site, scope, { key: `before ${site.start}` })];
    }
    case "parameter":
      return parameterTerms(supply.routine, supply.position, site, scope);
    case "element":
      return elementsOf(inner(), `#${site.start}${scope.setting.pass}`, site, scope);
    case "member":
      return membersOf(inner(), supply.key, `.${supply.key}`, site, scope);
    case "default":
      return withFallback(inner(), supply.fallback, scope);
    case "declared":
      return inner().map((term) => withType(term, supply.type, scope));
    case "nothing":
      return [];
    case "unknown":
      return [input(site, scope, { key: `${site.start}${scope.setting.pass}` })];
  }
}

function runningTotal(write: Write, previous: Expression, scope: Scope): Term[] {
  const reaching = scope.quest.program.reaching(previous);
  const starts = typeof reaching === "object" ? reaching.writes.filter((other) => !other.carried()) : [];
  const before = scope.inPass("", write.variable, [input(previous, scope)]);
  const seeds = limited(starts.flatMap((start) => writtenTerms(start, before)));
  const isCalledAgain = (routine: Routine): boolean =>
    contains(routine, write) && !starts.some((start) => contains(routine, start));
  const totals: Term[][] = [];
  for (const pass of PASSES) {
    const earlier = totals.at(-1) ?? (seeds.length > 0 ? seeds : [input(previous, scope)]);
    totals.push(
      suppliedTerms(
        write.supply,
        write,
        scope.inPass(passName(pass, write), write.variable, earlier, isCalledAgain),
      ),
    );
  }
  return accumulated(totals, write, scope);
}

/** Takes in what the code does to a value while the variable holds it. */
function asChanged(term: Term, write: Write, scope: Scope): Term {
  const { program, evaluator, language } = scope.quest;
  const file = program.fileOf(write);
  const meanings = (): ReturnType<typeof evaluator.meaningOf>[] =>
    write.reads().map((read) => {
      const destination = program.destinationOf(read);
      const isSubject =
        destination?.kind === "part" &&
        destination.of.kind === "call" &&
        (destination.of.receiver === read || destination.of.form !== "binary");
      return isSubject ? evaluator.meaningOf(destination.of) : undefined;
    });
  if (term.kind === "constant") {
    const value = term.type === "text" ? evaluator.valueOf(term.expression) : undefined;
    const uses = (): (Expression & { kind: "name" })[] =>
      write.reads().filter((read) => read.kind === "name");
    const mayChange =
      value &&
      language.mayBeMutated(
        value,
        { kind: "assigned-once", value: term.expression, variable: { uses } },
        file,
      );
    return mayChange ? input(write, scope, { type: "text" }) : term;
  }
  if (term.kind !== "input") return term;
  if (
    term.weight > WEIGHTS.unknown &&
    file.mentions(language.library.patternFor("probe")) &&
    meanings().some((meaning) => meaning?.kind === "probe")
  )
    return reweighed({ ...term, shown: "whole", why: undefined });
  const { contents } = term;
  const added = contents?.items
    ? meanings().flatMap((meaning) => (meaning?.kind === "append" ? meaning.element : []))
    : [];
  if (added.length === 0) return term;
  const element = (pass: string, site: Span): Term[] =>
    limited([
      ...added.flatMap((each) => scope.inPass(pass, added, []).termsOf(each)),
      ...(contents?.element?.(pass, site) ?? []),
    ]);
  return { ...term, contents: { element } };
}
