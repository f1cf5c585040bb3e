// Calls of the project's own functions, followed into them and out to their callers.
import { LIMITS } from "../../../../shared/limits";
import { contains, type Expression, type Span } from "../../../syntax/expression";
import type { Routine } from "../../../syntax/structure/model";
import type { Term } from "../terms";
import { eitherOf, limited, under } from "./alternatives";
import { withType } from "./declared";
import { input, lost, moved, named, wholeType } from "./making";
import { elementsOf, isSpread } from "./members";
import type { Arguments, Scope } from "./scope";

export function argumentsOf(reference: Expression, scope: Scope): Arguments {
  const { args, options } = reference.kind === "call" ? reference : { args: [], options: undefined };
  return (position) => {
    const isKeyword = typeof position === "string";
    const given = isKeyword ? options?.get(position) : args[position];
    const unclear = args.findIndex((argument) =>
      isKeyword ? argument.kind === "opaque" : isSpread(argument, scope),
    );
    if (unclear >= 0 && (isKeyword ? !given : unclear <= position)) return undefined;
    if (given) return scope.termsOf(given);
    // Keywords may fill a parameter as one hash.
    return !isKeyword && options?.size ? undefined : [input(reference, scope, { isAbsent: true })];
  };
}

export function resultsOf(
  routine: Routine,
  given: Arguments,
  site: Span,
  scope: Scope,
  pass?: string,
): Term[] {
  const type = routine.resultType();
  if (scope.isDeepest || scope.setting.routines.has(routine)) {
    scope.noteCutOff(site);
    return [withType(lost(site, scope), type, scope)];
  }
  const inner = scope.inside(routine, given, site, pass);
  const { name } = routine;
  const branches = routine.results().map((result) =>
    under(scope.quest.program.conditionsOf(result), inner.termsOf(result), inner).map((term) => {
      const typed = withType(term, type, scope);
      return name === undefined ? typed : moved(typed, result, `returned by ${name}`, name);
    }),
  );
  const terms = eitherOf(branches, `${inner.setting.call} result`);
  return terms.length > 0 ? terms : [withType(input(site, scope), type, scope)];
}

/** What a parameter holds: in a call that is being followed, its argument; otherwise what any caller may pass. */
export function parameterTerms(
  routine: Routine,
  position: number | string,
  site: Span,
  scope: Scope,
): Term[] {
  const pass = scope.setting.isCalledAgain?.(routine) ? scope.setting.pass : "";
  const unknown = (): Term[] => [input(site, scope, { key: `${routine.start}(${position})${pass}` })];
  const passed = (terms: Term[] | undefined): Term[] =>
    terms?.map((term) =>
      term.kind === "input" && term.isAbsent ? input(site, scope, { isAbsent: true }) : term,
    ) ?? unknown();
  const bound = scope.setting.routines.get(routine);
  if (bound) return passed(bound(position));
  if (scope.isDeepest) return [lost(site, scope)];
  const references = routine
    .references()
    .filter((reference) => reference.start === routine.start || !contains(routine, reference));
  const followed = references.slice(0, 2 * LIMITS.alternatives);
  const given = followed.map((reference) => givenAt(reference, routine, position, site, scope.ofCallers()));
  const isOpen = routine.isExposed || given.length === 0 || followed.length < references.length;
  return eitherOf([...given.map(passed), ...(isOpen ? [unknown()] : [])], `caller of ${routine.start}`);
}

function givenAt(
  reference: Expression,
  routine: Routine,
  position: number | string,
  site: Span,
  scope: Scope,
): Term[] | undefined {
  const { program, evaluator } = scope.quest;
  if (program.calleeOf(reference) === routine) return argumentsOf(reference, scope)(position);
  const destination = program.destinationOf(reference);
  const meaning = destination?.kind === "part" ? evaluator.meaningOf(destination.of) : undefined;
  if (!meaning || !("callback" in meaning) || meaning.callback !== reference) return undefined;
  const element = meaning.kind === "fold" ? 1 : 0;
  if (position === element + 1 && scope.quest.language.everyNumberIsFloat)
    return [named(input(site, scope, { type: wholeType(scope), shown: "count" }), "index")];
  // A Ruby block with several parameters may take its element apart.
  const isTakenApart = !scope.quest.language.everyNumberIsFloat && routine.parameters().length > element + 1;
  if (position !== element || isTakenApart) return undefined;
  return limited(
    elementsOf(scope.termsOf(meaning.list), `#${routine.start}${scope.setting.pass}`, site, scope),
  );
}
