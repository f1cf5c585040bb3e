import { type Decimal, ExactDecimal, exactDecimal, shortestDecimal } from "./decimal";

/** What became of a written decimal. "rounded" keeps every written digit; "lossy" does not. */
export type Fate = "exact" | "rounded" | "lossy" | "overflow" | "underflow";

/** Any decimal of this many digits survives the trip through a normal double. */
export const ALWAYS_KEPT_DIGITS = 15;
/** This many tell any two doubles apart, so later ones agree only by chance. */
const MOST_KEPT_DIGITS = 17;
const SMALLEST_NORMAL = 2.2250738585072014e-308;

export function fateOf(written: Decimal, stored: number): Fate {
  if (!Number.isFinite(stored)) return "overflow";
  if (stored === 0) return written.isZero() ? "exact" : "underflow";
  if (exactDecimal(stored).eq(written)) return "exact";
  return losesDigits(written, stored) ? "lossy" : "rounded";
}

/** For a stored value that is finite and not zero. */
export function losesDigits(written: Decimal, stored: number): boolean {
  const digits = written.sd();
  if (digits <= ALWAYS_KEPT_DIGITS && Math.abs(stored) >= SMALLEST_NORMAL) return false;
  if (shortestDecimal(stored).eq(written)) return false;
  const exact = exactDecimal(stored);
  return [ExactDecimal.ROUND_HALF_UP, ExactDecimal.ROUND_HALF_DOWN].every(
    (mode) => !exact.toSignificantDigits(digits, mode).eq(written),
  );
}

/** How many of a lossy decimal's digits the double gives back: cut or rounded there, the two agree. */
export function keptDigits(written: Decimal, stored: number): number {
  const exact = exactDecimal(stored);
  let kept = Math.min(written.sd() - 1, MOST_KEPT_DIGITS);
  const agree = (length: number): boolean =>
    [ExactDecimal.ROUND_DOWN, ExactDecimal.ROUND_HALF_UP].some((mode) =>
      exact.toSignificantDigits(length, mode).eq(written.toSignificantDigits(length, mode)),
    );
  while (kept > 0 && !agree(kept)) kept--;
  return kept;
}
