import type { Expression } from "../../syntax/expression";
import type { Analysis } from "../analysis";
import type { FloatExpression } from "../fixes/arithmetic";
import type { Fix } from "../fixes/fix";
import { exactLiteralFixes } from "../fixes/mends/conversions";
import { shortestFix } from "../fixes/shortest";
import type { Use } from "../flow/uses";

export function literalFixes(number: FloatExpression, analysis: Analysis): (Fix | undefined)[] {
  const exact = exactLiteralFixes(number, analysis);
  const safe = safeShortestFix(number, analysis);
  if (!safe) return exact;
  // The shortest form owns up to the loss, which is no cure where people see the digits.
  return exact.some(({ printsDigits }) => printsDigits) ? [...exact, safe] : [safe, ...exact];
}

/** The shortest form, unless it would bury digits that an integer or an exact type was meant to hold. */
export function safeShortestFix(number: FloatExpression, analysis: Analysis): Fix | undefined {
  const { written, radix } = number.literal;
  const isInteger = radix !== undefined || (written.isInteger() && !/e/i.test(number.text));
  return isInteger || reachesExactType(number, analysis) ? undefined : shortestFix(number, analysis);
}

/** Follows a value through arithmetic, text and conversions to a float. */
export function reachesExactType(source: Expression, { flow }: Analysis): boolean {
  const handsOn = ({ kind }: Use): boolean => /^(calculated|printed|rounded|converted)$/.test(kind);
  return flow
    .usesOf(source, handsOn)
    .some(({ meaning }) =>
      meaning?.kind === "source"
        ? /decimal|rational/.test(meaning.gives)
        : meaning?.kind === "conversion" && meaning.target !== "float",
    );
}

/** Code such as `Number.isSafeInteger(9007199254740993)` asks about the very fault. */
export function isOnlyProbed(literal: Expression, { flow }: Analysis): boolean {
  const uses = flow.usesOf(literal);
  return uses.length > 0 && uses.every(({ kind }) => kind === "probed");
}
