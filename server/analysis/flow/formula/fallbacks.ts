import { type Expression, spanOf } from "../../../syntax/expression";
import { exactOf, isInexactDecimal } from "../../evaluation/exactValues";
import type { Term } from "../terms";
import { eitherOf } from "./alternatives";
import { moved, reweighed } from "./making";
import type { Context } from "./context";

/** A value, or its default where there may be none. `mayFail`: as with `find`, it may be none of its terms. */
export function withFallback(given: Term[], fallback: Expression, context: Context, mayFail = false): Term[] {
  const { evaluator } = context.subject;
  const isMissing = (term: Term): boolean =>
    term.kind === "input" ? term.isAbsent === true : evaluator.valueOf(term.expression)?.type === "nil";
  const present = given.filter((term) => !isMissing(term));
  if (
    !mayFail &&
    present.length > 0 &&
    present.length === given.length &&
    present.every(({ kind }) => kind === "constant")
  )
    return present;
  const defaults = context.termsOf(fallback).map((term): Term => {
    const used = moved(term, fallback, "used as the default");
    return used.kind === "constant" ? { ...used, isDefault: true } : used;
  });
  const isFraction = defaults.some(({ kind, expression }) => {
    const evaluation = kind === "constant" ? evaluator.evaluate(expression) : undefined;
    return evaluation && isInexactDecimal(evaluation) && exactOf(evaluation.paper)?.d !== 1n;
  });
  const why = { ...spanOf(fallback), message: "given a fractional default" };
  // What has an exact default is meant to be exact.
  const exact = defaults.find(({ type }) => type === "rational" || type === "decimal")?.type;
  const others = present.map((term) =>
    exact && term.kind === "input" && !term.type && !term.shown
      ? { ...term, type: exact }
      : isFraction && term.kind === "input" && !term.shown && (term.type ?? "float") === "float"
        ? reweighed({ ...term, type: "float", shown: "decimal", why, steps: [why, ...term.steps] })
        : term,
  );
  // In `sums[key] = (sums[key] || 0) + x`, the first pass takes the default and the next does not.
  return eitherOf([defaults, others], `${context.call}${context.pass} default ${fallback.start}`);
}
