import type { CallExpression, Expression } from "../../../syntax/expression";
import { isOperation, type Meaning, wholeNumber } from "../../library/meaning";
import type { Operation, Term } from "../terms";
import { combinationsOf } from "./alternatives";
import { coerced, converted, printed, produced, roundedOff } from "./conversions";
import { copyOf } from "./copy";
import { withFallback } from "./fallbacks";
import { type Applier, folded, mapped, selected } from "./lists";
import { input, lost, madeOf, textOf, wholeType } from "./making";
import { elementsOf, membersOf } from "./members";
import { operation, rebuilt, worked } from "./operations";
import type { Scope } from "./scope";
import { cleanedText } from "./text";

type TermsOf = (operand: Expression) => Term[];

/** What a call of the language's library gives. */
export function callTerms(
  call: CallExpression,
  meaning: Meaning,
  scope: Scope,
  termsOf: TermsOf = (operand) => scope.termsOf(operand),
): Term[] {
  const { evaluator, isGlance } = scope.quest;
  if (isGlance && isOperation(meaning)) return [lost(call, scope)];
  if (isGlance && meaning.kind === "conversion" && meaning.target === "float")
    return [input(call, scope, { type: "float", shown: "converted", demoted: "decimal" })];
  const orUnknown: TermsOf = (operand) => {
    const terms = termsOf(operand);
    return terms.length > 0 ? terms : [input(operand, scope)];
  };
  const calculating = (operator: Operation["operator"], operands: Expression[]): Term[] =>
    combinationsOf(
      operands.map((operand) =>
        orUnknown(operand).map((term) => coerced(term, operand, operator, call, scope)),
      ),
    ).map((parts) => {
      const result = copyOf(operation(rebuilt(call, operands, parts), operator, parts, scope));
      result.written = operands;
      return result;
    });
  const changing = (operand: Expression, change: (term: Term) => Term): Term[] =>
    orUnknown(operand).map(
      (term) =>
        (term.kind === "constant" && worked(rebuilt(call, [operand], [term]), [term], scope)) || change(term),
    );
  const apply: Applier = (implied, operand, terms) => {
    const found = evaluator.meaningOf(implied);
    return (
      found &&
      callTerms(implied, found, scope, (wanted) => (wanted === operand ? terms : scope.termsOf(wanted)))
    );
  };

  switch (meaning.kind) {
    case "arithmetic":
    case "division":
    case "remainder":
      return calculating(meaning.operator, [meaning.left, meaning.right]);
    case "negation":
    case "magnitude":
      return calculating(meaning.kind, [meaning.operand]);
    case "extreme":
      return calculating(meaning.rank, meaning.operands);
    case "squareRoot":
      return changing(meaning.operand, (term) =>
        madeOf([term], call, "a square root", scope, { type: "float", shown: "measured" }),
      );
    case "logarithm":
      return [produced("measurement", call, scope)];
    case "pointSearch":
      return [meaning.gives === "position" ? produced("count", call, scope) : input(call, scope)];
    case "wholeSteps":
      return [
        call.name === "div" && call.args.length === 1 ? produced("count", call, scope) : lost(call, scope),
      ];
    case "conversion":
      return changing(meaning.operand, (term) => converted(term, call, meaning, scope));
    case "rounding":
      return changing(meaning.operand, (term) => roundedOff(term, call, meaning, scope));
    case "formatting": {
      const [field, another] = meaning.fields;
      const operand = another ? undefined : (field?.operand ?? call.receiver ?? call.args[0]);
      return operand
        ? changing(operand, (term) => printed(term, call, field, scope))
        : [printed(undefined, call, undefined, scope)];
    }
    case "display":
    case "serialising":
      return [input(call, scope, { type: call.name === "to_date" ? "time" : "text" })];
    case "time":
      return [produced("time", call, scope)];
    case "source":
      return meaning.gives === "text" && meaning.from
        ? changing(meaning.from, (term) => cleanedText(term, meaning.removed, call, scope))
        : [produced(meaning.gives, call, scope)];
    case "same":
      return termsOf(meaning.operand);
    case "fallback":
      return withFallback(
        orUnknown(meaning.value),
        meaning.fallback,
        scope,
        !evaluator.valueOf(meaning.value),
      );
    case "member": {
      const members = keyed(orUnknown(meaning.owner), meaning.key, call, scope);
      return meaning.fallback ? withFallback(members, meaning.fallback, scope) : members;
    }
    case "element":
      return elementsOf(orUnknown(meaning.list), `#${call.name}${scope.setting.pass}`, call, scope);
    case "selection":
      return selected(call, meaning, scope);
    case "mapping":
      return mapped({ call, over: meaning, scope, apply });
    case "fold":
    case "sum":
      return folded({ call, over: meaning, scope, apply }, meaning.kind === "sum");
    case "comparison":
      return [
        call.name === "<=>"
          ? input(call, scope, { type: wholeType(scope), shown: "count" })
          : lost(call, scope),
      ];
    case "sign":
    case "probe":
    case "limit":
    case "append":
      return [lost(call, scope)];
  }
}

function keyed(owners: Term[], key: Expression, site: CallExpression, scope: Scope): Term[] {
  const value = scope.quest.evaluator.valueOf(key);
  const known = value?.type === "string" || value?.type === "symbol" ? value.value : wholeNumber(value);
  return known === undefined
    ? elementsOf(owners, `#${textOf(key, scope)}${scope.setting.pass}`, site, scope)
    : membersOf(owners, known, `[${textOf(key, scope)}]`, site, scope);
}
