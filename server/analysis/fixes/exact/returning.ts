// Whether an exact value may become a float again.
import { LIMITS } from "../../../../shared/limits";
import { nearestDouble } from "../../../../shared/numbers/binaryFormat";
import { type Decimal, shortestDecimal } from "../../../../shared/numbers/decimal";
import { fractionOf } from "../../../../shared/numbers/fraction";
import { ALWAYS_KEPT_DIGITS } from "../../../../shared/numbers/storage";
import { type CallExpression, definitionOf, type Expression, operandsOf } from "../../../syntax/expression";
import { inputsOf, partsOf, type Term } from "../../flow/terms";
import type { Use } from "../../flow/uses";
import { isOperation, otherSide } from "../../library/meaning";
import { isFloatLiteral } from "../arithmetic";
import { isSurelyNumber, typesOf } from "../certainty";
import type { FixContext } from "../context";
import { quotation } from "../fix";
import { isNoisy, outcomeWith, type Sample, samplesOf } from "../samples";
import type { ExactType } from "./exactType";
import { digitsOf, errorIn } from "./precision";

/** Where operators work on any class, `price * 0.19` may be a BigDecimal, an amount of money or a duration. */
export function wasFloat(value: Expression, context: FixContext): boolean {
  if (context.language.everyNumberIsFloat) return true;
  const terms = context.flow.termsOf(value);
  return (
    [...typesOf(value, context)].every((type) => type === "float") &&
    (terms.every(({ kind }) => kind !== "input") || isSurelyNumber(value, context)) &&
    terms.some((term) => inputsOf(term).every(({ type }) => type !== undefined))
  );
}

/** As a float again, it has lost the very digits that the conversion was to keep. */
export function losesDigitsAsFloat(value: Expression, context: FixContext): boolean {
  const hasLongLiteral = (expression: Expression, depth = 0): boolean => {
    const part = definitionOf(expression);
    if (isFloatLiteral(part)) return !survivesAsFloat(part.literal.written);
    return depth < LIMITS.lookDepth && operandsOf(part).some((operand) => hasLongLiteral(operand, depth + 1));
  };
  const loses = (term: Term): boolean => {
    if (term.kind !== "constant") return partsOf(term).some(loses);
    const digits = digitsOf(term, context);
    if (digits && !survivesAsFloat(digits)) return true;
    // A long result survives only by luck, which the next step may not have.
    return (digits?.sd() ?? Infinity) > ALWAYS_KEPT_DIGITS && hasLongLiteral(term.expression);
  };
  return context.flow.termsOf(value).some(loses);
}

function survivesAsFloat(digits: Decimal): boolean {
  const stored = digits.toNumber();
  return Number.isFinite(stored) && shortestDecimal(stored).eq(digits);
}

/** Why the float that it gives might be neither the old one nor the right one. It must be right where it reaches `site`. */
export function objectionToReturn(
  value: Expression,
  type: ExactType,
  context: FixContext,
  site?: CallExpression,
): string | undefined {
  const text = quotation(context.file.textOf(value));
  if (!wasFloat(value, context))
    return `${text} may be no float, so it cannot be converted back where it is used.`;
  if (losesDigitsAsFloat(value, context))
    return `${text} is used where it must be a float, and no float holds all its digits.`;
  const uses = context.flow.usesOf(value, ({ meaning }) =>
    /^(magnitude|negation)$/.test(meaning?.kind ?? ""),
  );
  if (isNoisy(value, context) && uses.some((use) => meetsNoise(use, value, context)))
    return `${text} is compared with a value that would keep its rounding error.`;
  const calculating = uses.find((use) => calculates(use, context));
  if (calculating?.call && (isNoisy(value, context) || calculating.steps.length > 0))
    return goesOn(text, calculating.call);
  for (const sample of samplesOf(value, context)) {
    const { paper, double, expression } = sample;
    if (!paper) continue;
    const nearest = nearestDouble(paper);
    const error = errorIn(expression, type, context) + type.errorIn("to float", paper);
    const margin = Number.isFinite(error) ? fractionOf(error) : undefined;
    if (!margin || [paper.add(margin), paper.sub(margin)].some((edge) => nearestDouble(edge) !== nearest))
      return `A ${type.name} does not keep enough digits of ${text}.`;
    const isChanged = nearest !== double;
    const spoiled = uses.find(
      (use) =>
        (isChanged || use.call === site) && isSpoiled(use, sample, nearest, use.call === site, context),
    );
    if (spoiled?.call) return goesOn(text, spoiled.call);
  }
  return undefined;
}

function goesOn(text: string, { name }: CallExpression): string {
  return `${text} goes on into ${quotation(name)} as a float, which may still go wrong.`;
}

function calculates({ call, meaning }: Use, context: FixContext): boolean {
  if (call && isOperation(meaning)) return !typesOf(call, context).has("text");
  return /^(sum|fold|wholeSteps)$/.test(meaning?.kind ?? "");
}

function meetsNoise({ meaning, value }: Use, source: Expression, context: FixContext): boolean {
  // A comparison that it stands in has had its other side made exact too.
  if (meaning?.kind !== "comparison" || (value === source && !meaning.matcher)) return false;
  return isNoisy(otherSide(meaning, value), context);
}

function isSpoiled(
  use: Use,
  sample: Sample,
  double: number,
  mustMend: boolean,
  context: FixContext,
): boolean {
  const { call, meaning, value } = use;
  if (!call || !/^(rounding|formatting|conversion|time)$/.test(meaning?.kind ?? "")) return false;
  const outcome = outcomeWith(call, value, sample, double, context);
  return outcome === "wrong" || (mustMend && outcome !== "right");
}
