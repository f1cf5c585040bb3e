// How finely a number can vary, which says how near it can come to a whole unit.
import { LIMITS } from "../../../../shared/limits";
import { type Fraction, leadingPowerOfTen, ratio, scaled } from "../../../../shared/numbers/fraction";
import type { Expression } from "../../../syntax/expression";
import type { Analysis } from "../../analysis";
import { isMoney, namingOf } from "../../evidence";
import { plainOf } from "../../flow/sameValue";
import type { Term } from "../../flow/terms";
import { placesKept, roundingsIn } from "../../library/meaning";
import { constantAt, scaledAt } from "../spelled";

/** Stands for the grain of a number that may have any digits. */
const ANY = ratio(0n);
const CENT = ratio(1n, 100n);

/** A plain amount under half a unit that the number can fall short by, such as 0.4 or 0.0004. */
export function shortfallUnder(unit: Fraction, grain: Fraction): Fraction | undefined {
  const most = unit.mul(ratio(2n, 5n));
  const power = scaled(1n, 10n, leadingPowerOfTen(most));
  return [power.mul(4), power, grain].find(
    (amount) => amount.gt(0) && amount.lte(most) && (grain.n === 0n || amount.div(grain).d === 1n),
  );
}

/** What the number is always a multiple of. */
export function grainOf(number: Expression, analysis: Analysis, depth = 0): Fraction {
  const [value, scale] = scaledAt(number, analysis);
  const meaning =
    depth < LIMITS.lookDepth ? analysis.evaluator.meaningOf(plainOf(value, analysis)) : undefined;
  const inner = (part: Expression): Fraction => grainOf(part, analysis, depth + 1);
  const [rounding] = roundingsIn(meaning);
  const grain = rounding
    ? scaled(1n, 10n, -(placesKept(rounding) ?? 0))
    : meaning?.kind === "magnitude" || meaning?.kind === "negation"
      ? inner(meaning.operand)
      : common(analysis.flow.termsOf(value).map((term) => grainOfTerm(term, analysis)));
  return grain.mul(scale).abs();
}

function grainOfTerm(term: Term, analysis: Analysis): Fraction {
  if (term.kind === "constant") return constantAt(term.expression, analysis)?.abs() ?? ratio(1n);
  if (term.type === "integer") return ratio(1n);
  if (term.kind === "input") {
    const places = /^(whole|count|scale)$/.test(term.shown ?? "") ? 0 : term.bounds?.places;
    if (places !== undefined) return scaled(1n, 10n, -places);
    return isMoney(namingOf(term)) ? CENT : ANY;
  }
  const grains = term.operands.map((operand) => grainOfTerm(operand, analysis));
  const [first = ANY, second = ANY] = grains;
  if (term.operator === "*") return first.mul(second);
  if (term.operator !== "/") return common(grains);
  return term.operands[1]?.kind === "constant" && second.n !== 0n ? first.div(second) : ANY;
}

function common(grains: Fraction[]): Fraction {
  return grains.some(({ n }) => n === 0n) ? ANY : grains.reduce((all, grain) => all.gcd(grain), ANY);
}
