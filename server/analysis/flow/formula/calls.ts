import { type CallExpression, type Expression, opaque } from "../../../syntax/expression";
import { type Meaning } from "../../library/meaning";
import type { Operation, Term } from "../terms";
import { combinationsOf } from "./alternatives";
import { coerced, converted, printed, produced, roundedOff } from "./conversions";
import { copyOf } from "./copy";
import { withFallback } from "./fallbacks";
import { input, lost, madeOf, stepAt, wholeType } from "./making";
import { operation, rebuilt, worked } from "./operations";
import type { Context } from "./context";
import { cleanedText } from "./text";

/** What a call of the language's library gives, where that is no member of a record or a list. */
export function callTerms(call: CallExpression, meaning: Meaning, context: Context): Term[] {
  const { evaluator } = context.subject;
  const termsOf = (operand: Expression): Term[] => context.termsOf(operand);
  const orUnknown = (operand: Expression): Term[] => {
    const terms = termsOf(operand);
    return terms.length > 0 ? terms : [input(operand, context)];
  };
  const calculating = (operator: Operation["operator"], operands: Expression[]): Term[] =>
    combinationsOf(
      operands.map((operand) =>
        orUnknown(operand).map((term) => asOperand(term, operand, operator, call, context)),
      ),
    ).map((parts) => {
      const result = copyOf(operation(rebuilt(call, operands, parts), operator, parts, context));
      result.written = operands;
      return result;
    });
  const changing = (operand: Expression, change: (term: Term) => Term): Term[] =>
    orUnknown(operand).map(
      (term) =>
        (term.kind === "constant" && worked(rebuilt(call, [operand], [term]), [term], context)) ||
        change(term),
    );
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
        madeOf([term], stepAt(call, "a square root"), context, { type: "float", shown: "measured" }),
      );
    case "logarithm":
      return [{ ...produced("measurement", call, context), type: "float" }];
    case "pointSearch":
      return [meaning.gives === "position" ? produced("count", call, context) : input(call, context)];
    case "wholeSteps":
      return [
        call.name === "div" && call.args.length === 1
          ? produced("count", call, context)
          : lost(call, context),
      ];
    case "conversion":
      return changing(meaning.operand, (term) => converted(term, call, meaning, context));
    case "rounding":
      return changing(meaning.operand, (term) => roundedOff(term, call, meaning, context));
    case "formatting": {
      const [field, another] = meaning.fields;
      const operand = another ? undefined : (field?.operand ?? call.receiver ?? call.args[0]);
      return operand
        ? changing(operand, (term) => printed(term, call, field, context))
        : [printed(undefined, call, undefined, context)];
    }
    case "takesWhole":
    case "payment":
      return [input(call, context)];
    case "display":
    case "serialising":
      return [input(call, context, { type: call.name === "to_date" ? "time" : "text" })];
    case "time":
      return [produced("time", call, context)];
    case "source":
      return meaning.gives === "text" && meaning.from
        ? changing(meaning.from, (term) => cleanedText(term, meaning.removed, call, context))
        : [produced(meaning.gives, call, context)];
    case "same":
      return termsOf(meaning.operand);
    case "fallback":
      return withFallback(
        orUnknown(meaning.value),
        meaning.fallback,
        context,
        !evaluator.valueOf(meaning.value),
      );
    case "comparison":
      return [
        call.name === "<=>"
          ? input(call, context, { type: wholeType(context), shown: "count" })
          : lost(call, context),
      ];
    case "sign":
    case "probe":
    case "limit":
    case "append":
    case "member":
    case "element":
    case "selection":
    case "mapping":
    case "fold":
    case "sum":
      return [lost(call, context)];
  }
}

/** In JavaScript, any operator but `+` reads a decimal object as a float, and so it does text. */
function asOperand(
  term: Term,
  operand: Expression,
  operator: string,
  call: CallExpression,
  context: Context,
): Term {
  const isText = term.kind === "input" && term.type === "text" && !term.isColumn && !term.isEntry;
  if (
    (term.type !== "decimal" && !isText) ||
    /^(\+|sum)$/.test(operator) ||
    !context.subject.language.coercesOperands
  )
    return coerced(term, operand, operator, call, context);
  const float = converted(term, call, { operand, target: "float" }, context);
  return float.kind === "input" ? { ...float, expression: opaque(operand) } : float;
}
