import { LIMITS } from "../../../../shared/limits";
import { definitionOf, type Expression } from "../../../syntax/expression";
import type { Construct } from "../../../syntax/structure/model";
import type { Term } from "../terms";
import { eitherOf, limited, under } from "./alternatives";
import { callTerms } from "./calls";
import { withType } from "./declared";
import { constant, input, lost, textOf } from "./making";
import { list, membersOf, record } from "./members";
import { argumentsOf, resultsOf } from "./routines";
import { Scope, type Subject } from "./scope";
import { interpolatedText } from "./text";
import { heldTerms, suppliedTerms } from "./variables";

/** Where a new question starts. */
export function freshScope({ file, evaluator, language }: Subject): Scope {
  return new Scope({ file, evaluator, language, stepsLeft: LIMITS.flowSteps, trace });
}

function trace(expression: Expression, outer: Scope): Term[] {
  const { quest } = outer;
  const { structure } = quest.file;
  const { outcome } = quest.evaluator.evaluate(expression);
  if (outcome.status === "known" && outcome.value.type !== "array") return [constant(expression, outer)];
  const scope = withInstance(expression, outer);
  const isBeyond =
    outcome.status === "raises" || (outcome.status === "unknown" && outcome.reason !== undefined);
  const reaching = isBeyond || quest.stepsLeft-- <= 0 ? "too many" : structure.reaching(expression);
  if (reaching === "too many") return [lost(expression, scope)];
  // A field that is set in ever so many places may hold anything.
  const isTold = reaching && (reaching.writes.length <= LIMITS.alternatives || !reaching.writes[0]?.isShared);
  const held = isTold ? heldTerms(expression, reaching.writes, scope) : [];
  const terms =
    reaching?.isComplete && held.length > 0 ? held : limited([...held, ...madeTerms(expression, scope)]);
  const cast = structure.castOf(expression);
  return cast ? terms.map((term) => withType(term, cast, scope)) : terms;
}

/** The fields of an object that is made in sight hold what that one call gave its constructor. */
function withInstance(member: Expression, scope: Scope): Scope {
  const made =
    member.kind === "call" && member.form !== "binary" && member.receiver && definitionOf(member.receiver);
  const isNew = made && made.kind === "call" && (made.form === "new" || made.name === "new");
  const maker = isNew ? scope.quest.file.structure.calleeOf(made) : undefined;
  return made && maker ? scope.inside(maker, argumentsOf(made, scope), made.start) : scope;
}

function madeTerms(expression: Expression, scope: Scope): Term[] {
  const { file, evaluator } = scope.quest;
  if (expression.kind === "array") return [list(expression, expression.elements, scope)];
  if (expression.kind === "opaque" && expression.hint === "text")
    return [interpolatedText(expression, scope)];
  const call = expression.kind === "call" ? expression : undefined;
  const isOperator = call?.form === "binary" || call?.form === "unary";
  const callee = isOperator ? undefined : file.structure.calleeOf(expression);
  if (callee) return resultsOf(callee, argumentsOf(expression, scope), expression, scope);
  const meaning = evaluator.meaningOf(expression);
  if (call && meaning) return callTerms(call, meaning, scope);
  if (isOperator) return [lost(expression, scope)];
  const construct = file.structure.constructOf(expression);
  if (construct) return constructTerms(expression, construct, scope);
  const isAttribute =
    call?.receiver && call.args.length === 0 && !call.options?.size && !call.block && call.form !== "new";
  const owners = isAttribute ? scope.termsOf(call.receiver) : [];
  if (call && owners.length > 0) return membersOf(owners, call.name, `.${call.name}`, call, scope);
  if (call)
    return [input(call, scope, { names: [textOf({ start: call.start, end: call.nameSpan.end }, scope)] })];
  return [input(expression, scope, expression.kind === "name" ? { key: expression.name } : {})];
}

function constructTerms(site: Expression, construct: Construct, scope: Scope): Term[] {
  switch (construct.kind) {
    case "choice": {
      const { structure } = scope.quest.file;
      const branches = construct.options.map((option) =>
        under(structure.conditionsOf(option), scope.termsOf(option), scope),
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
