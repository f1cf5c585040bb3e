import { type Fraction, ratio, roundToInteger, simplestBetween } from "../../../numbers/fraction";
import { decline, raise } from "../../../runtime/model";
import { absolute, arithmetic } from "./arithmetic";
import { type Numeric, signum, toFraction } from "./conversion";

/** Exact arithmetic would be done within 40 terms; this only guards against rounding that goes round in circles. */
const MOST_TERMS = 1_000;

/** `rationalize(tolerance)` */
export function simplestWithin(number: Numeric, tolerance: Numeric): Fraction {
  const [centre, reach] = [absolute(number), absolute(tolerance)];
  const [low, high] = [arithmetic("-", centre, reach), arithmetic("+", centre, reach)];
  const simplest =
    low.type === "float" && high.type === "float"
      ? searchInDoubles(low.value, high.value)
      : searchExactly(toFraction(low), toFraction(high));
  if (!simplest) return toFraction(number);
  return signum(number) < 0 ? simplest.neg() : simplest;
}

function searchExactly(low: Fraction, high: Fraction): Fraction | undefined {
  if (low.equals(high)) return undefined;
  // Ruby takes the first integer in the range, not the one nearest to zero.
  return low.s < 0n ? ratio(roundToInteger(low, "ceiling")) : simplestBetween(low, high);
}

/** Where either operand is a Float, Ruby's continued fraction rounds at every step. */
function searchInDoubles(low: number, high: number): Fraction | undefined {
  if (low === high) return undefined;
  const terms: bigint[] = [];
  while (!(Math.ceil(low) < high)) {
    if (!Number.isFinite(low)) raise("FloatDomainError");
    const term = BigInt(Math.ceil(low)) - 1n;
    if (terms.push(term) > MOST_TERMS) decline();
    [low, high] = [1 / (high - Number(term)), 1 / (low - Number(term))];
  }
  if (!Number.isFinite(low)) raise("FloatDomainError");
  return terms.reduceRight((tail, term) => ratio(term).add(tail.inverse()), ratio(BigInt(Math.ceil(low))));
}
