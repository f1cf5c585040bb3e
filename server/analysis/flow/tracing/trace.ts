import { LIMITS } from "../../../../shared/limits";
import {
  type CallExpression,
  definitionOf,
  type Expression,
  type NameExpression,
  spanOf,
} from "../../../syntax/expression";
import type { Construct } from "../../../syntax/structure/model";
import type { Term } from "../terms";
import { eitherOf, limited, under } from "./alternatives";
import { callTerms } from "./calls";
import { asAttribute, modelFoundBy, modelNamedBy, selfAt } from "./columns";
import { withType } from "./declared";
import { Ledger } from "./ledger";
import { informed } from "./habits";
import { constant, input, lost, moved, textOf } from "./making";
import { isOwnField, list, membersOf, record } from "./members";
import { argumentsOf, resultsOf } from "./routines";
import { type Quest, Scope, type Subject } from "./scope";
import { interpolatedText } from "./text";
import { heldTerms, suppliedTerms } from "./variables";

/** What has been followed is forgotten at this many entries. The next question is mostly about the same function. */
const MOST_ENTRIES = 5_000;

/** Gives a function that starts a new question, with a budget of its own, and so ends the last. */
export function questioner(subject: Subject, isGlance: boolean, stopsAt?: Quest["stopsAt"]): () => Scope {
  const { file, program, project, evaluator, language } = subject;
  let scope: Scope | undefined;
  return () => {
    if (!scope || scope.quest.ledger.entries > MOST_ENTRIES)
      scope = new Scope({
        file,
        program,
        project,
        evaluator,
        language,
        ledger: new Ledger(),
        isGlance,
        stopsAt,
        trace,
      });
    scope.quest.ledger.beginQuestion();
    return scope;
  };
}

function trace(expression: Expression, outer: Scope): Term[] {
  const { quest } = outer;
  const { program } = quest;
  const { outcome } = quest.evaluator.evaluate(expression);
  if (outcome.status === "known" && outcome.value.type !== "array") return [constant(expression, outer)];
  if (quest.stopsAt?.(expression)) return [input(expression, outer)];
  const scope = withInstance(expression, outer);
  const isBeyond =
    outcome.status === "raises" || (outcome.status === "unknown" && outcome.reason !== undefined);
  const reaching = isBeyond || !quest.ledger.takeStep() ? "too many" : program.reaching(expression);
  if (reaching === "too many") return [lost(expression, scope)];
  // A field that is set in ever so many places may hold anything.
  const isTold = reaching && (reaching.writes.length <= LIMITS.alternatives || !reaching.writes[0]?.isShared);
  const held = isTold ? heldTerms(expression, reaching.writes, scope) : [];
  const terms =
    reaching?.isComplete && held.length > 0 ? held : limited([...held, ...madeTerms(expression, scope)]);
  const cast = program.castOf(expression);
  return terms.map((term) => informed(withType(term, cast, scope), expression, scope));
}

/** The fields of an object that is made in sight hold what that one call gave its constructor. */
function withInstance(member: Expression, scope: Scope): Scope {
  const made =
    member.kind === "call" && member.form !== "binary" && member.receiver && definitionOf(member.receiver);
  const isNew = made && made.kind === "call" && (made.form === "new" || made.name === "new");
  const maker = isNew ? scope.quest.program.calleeOf(made) : undefined;
  return made && maker ? scope.inside(maker, argumentsOf(made, scope), made) : scope;
}

function madeTerms(expression: Expression, scope: Scope): Term[] {
  const { program, evaluator } = scope.quest;
  if (expression.kind === "array") return [list(expression, expression.elements, scope)];
  if (expression.kind === "opaque" && expression.hint === "text")
    return [interpolatedText(expression, scope)];
  const call = expression.kind === "call" ? expression : undefined;
  const isOperator = call?.form === "binary" || call?.form === "unary";
  const callee = isOperator ? undefined : program.calleeOf(expression);
  if (callee) return resultsOf(callee, argumentsOf(expression, scope), expression, scope);
  const defined = program.definitionOf(expression)?.value;
  if (defined && defined.home !== expression.home) {
    const terms = importedTerms(expression, defined, scope);
    if (terms.length > 0) return terms;
  }
  const meaning = evaluator.meaningOf(expression);
  if (call && meaning && !isOwnField(call, scope)) return callTerms(call, meaning, scope);
  if (isOperator) return [lost(expression, scope)];
  const construct = program.constructOf(expression);
  if (construct) return constructTerms(expression, construct, scope);
  const model = call && modelFoundBy(call, scope);
  if (model !== undefined) return [input(expression, scope, { model, names: [model] })];
  if (expression.kind === "opaque" && /^(self|this)$/.test(textOf(expression, scope)))
    return [selfAt(expression, scope)];
  const isAttribute =
    call?.receiver && call.args.length === 0 && !call.options?.size && !call.block && call.form !== "new";
  const owners = isAttribute ? scope.termsOf(call.receiver) : [];
  if (call && owners.length > 0) return membersOf(owners, call.name, `.${call.name}`, call, scope);
  if (call)
    return [input(call, scope, { names: [textOf({ ...spanOf(call), end: call.nameSpan.end }, scope)] })];
  if (expression.kind !== "name") return [input(expression, scope)];
  const { name } = expression;
  const bare = bareCall(expression, scope);
  const source = bare && evaluator.meaningOf(bare);
  if (bare && source?.kind === "source" && source.gives === "chance") return callTerms(bare, source, scope);
  const term = input(expression, scope, { key: name, model: modelNamedBy(name, scope) });
  return [bare && /^[a-z_]/.test(name) ? asAttribute(term, selfAt(expression, scope), name, scope) : term];
}

/** Ruby calls a method by its name alone. */
function bareCall(name: NameExpression, { quest }: Scope): CallExpression | undefined {
  if (quest.language.everyNumberIsFloat || quest.program.reaching(name)) return undefined;
  const parts = { form: "function", name: name.name, receiver: undefined, customised: false } as const;
  return { kind: "call", ...spanOf(name), nameSpan: name, args: [], ...parts };
}

/** The evaluator does not know it, so it may have been changed since it was defined. */
function importedTerms(site: Expression, definition: Expression, scope: Scope): Term[] {
  const name = textOf(site, scope);
  const isModel = site.kind === "name" && modelNamedBy(name, scope) !== undefined;
  return (isModel ? [] : scope.termsOf(definition))
    .filter((term) => term.kind !== "input" || term.shown !== undefined || term.contents !== undefined)
    .map((term) =>
      moved(term.kind === "constant" ? { ...term, heldBy: site } : term, site, `read as ${name}`, name),
    );
}

function constructTerms(site: Expression, construct: Construct, scope: Scope): Term[] {
  switch (construct.kind) {
    case "choice": {
      const { program } = scope.quest;
      const branches = construct.options.map((option) =>
        under(program.conditionsOf(option), scope.termsOf(option), scope),
      );
      return eitherOf(branches, `${scope.setting.call} option of ${site.start}`);
    }
    case "record":
      return [record(site, construct, scope)];
    case "routine":
      return [input(site, scope, { shown: "lost", contents: { routine: construct.routine } })];
    case "supplied":
      return suppliedTerms(construct.supply, site, scope);
  }
}
