// A number that is split into whole units and a remainder, as seconds are into minutes and seconds.
import { LIMITS } from "../../../../shared/limits";
import type { Fraction } from "../../../../shared/numbers/fraction";
import type { Expression } from "../../../syntax/expression";
import type { Analysis } from "../../analysis";
import { isSameValue, plainOf } from "../../flow/sameValue";
import { isTruncation, type Rounding } from "../../library/meaning";
import { constantAt, pairBehind, scaledAt } from "../spelled";

/** The whole units or the remainder, counted in the unit of the number that is split. */
export interface Part {
  /** Each place where that number is read. */
  reads: [Expression, ...Expression[]];
  /** The size of a whole unit. */
  period: Fraction;
}

export interface Remainder extends Part {
  /** What the expression gives is the remainder times this. */
  scale: Fraction;
  /** The code that takes it also takes the whole units. */
  takesWhole: boolean;
}

/** For `x % 60`, `x - floor(x / 60) * 60` and the second result of `x.divmod(60)`, each perhaps times a constant. */
export function remainderAt(expression: Expression, analysis: Analysis, depth = 0): Remainder | undefined {
  if (depth > LIMITS.lookDepth) return undefined;
  const [value, outer] = scaledAt(expression, analysis);
  const plain = plainOf(value, analysis);
  const pair = pairBehind(plain);
  const meaning = analysis.evaluator.meaningOf(pair ?? plain);
  if (meaning?.kind === (pair ? "wholeSteps" : "remainder")) {
    const divisor = constantAt(meaning.right, analysis);
    if (!divisor?.gt(0)) return undefined;
    const { reads, scale } = dividendAt(meaning.left, analysis, depth);
    return {
      reads,
      period: divisor.div(scale),
      scale: scale.mul(outer),
      takesWhole: pair !== undefined,
    };
  }
  if (meaning?.kind !== "arithmetic" || meaning.operator !== "-") return undefined;
  const [units, size] = scaledAt(meaning.right, analysis);
  const whole = wholeUnitsAt(units, analysis, depth + 1);
  if (!whole) return undefined;
  const { reads, scale } = dividendAt(meaning.left, analysis, depth);
  return whole.period.mul(scale).equals(size) && isSameValue(reads[0], whole.reads[0], analysis)
    ? { reads: [...reads, ...whole.reads], period: whole.period, scale: scale.mul(outer), takesWhole: true }
    : undefined;
}

/** For `floor(x / 60)`, `x.div(60)` and Ruby's `x.to_i / 60`, also where `x` is what a larger unit has left. */
export function wholeUnitsAt(expression: Expression, analysis: Analysis, depth = 0): Part | undefined {
  const meaning =
    depth > LIMITS.lookDepth ? undefined : analysis.evaluator.meaningOf(plainOf(expression, analysis));
  if (meaning?.kind === "rounding") return wholeUnitsCutBy(meaning, analysis, depth);
  if (meaning?.kind !== "wholeSteps" && meaning?.kind !== "division") return undefined;
  const divisor = constantAt(meaning.right, analysis);
  if (!divisor?.gt(0)) return undefined;
  if (meaning.kind === "division") {
    const whole = analysis.language.everyNumberIsFloat
      ? undefined
      : wholeUnitsAt(meaning.left, analysis, depth + 1);
    return whole && { reads: whole.reads, period: whole.period.mul(divisor) };
  }
  const { reads, scale } = dividendAt(meaning.left, analysis, depth);
  return { reads, period: divisor.div(scale) };
}

/** For a `floor`, or a field of a format such as `%d`. */
export function wholeUnitsCutBy(cut: Rounding, analysis: Analysis, depth = 0): Part | undefined {
  if (!isTruncation(cut) || cut.mode === "ceiling") return undefined;
  const { reads, scale } = dividendAt(cut.operand, analysis, depth);
  return { reads, period: scale.inverse() };
}

function dividendAt(
  dividend: Expression,
  analysis: Analysis,
  depth: number,
): Pick<Remainder, "reads" | "scale"> {
  const [value, scale] = scaledAt(dividend, analysis);
  return remainderAt(dividend, analysis, depth + 1) ?? { reads: [value], scale };
}
