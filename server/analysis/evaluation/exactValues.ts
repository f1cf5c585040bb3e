import { LIMITS } from "../../../shared/limits";
import type { Literal } from "../../../shared/literal";
import { nearestDouble } from "../../../shared/numbers/binaryFormat";
import {
  type Decimal,
  decimalToFraction,
  fractionToDecimal,
  hasModestExponent,
  shortestDecimal,
} from "../../../shared/numbers/decimal";
import { bitLength, type Fraction, fractionOf, ratio, roundToPlaces } from "../../../shared/numbers/fraction";
import { ALWAYS_KEPT_DIGITS } from "../../../shared/numbers/storage";
import { memoized } from "../../../shared/once";
import type { Outcome, Value } from "../../../shared/runtime/value";

const NANOSECOND_PLACES = 9;
const MOST_LITERALS = 500;

export function exactOf(value: Value | undefined): Fraction | undefined {
  switch (value?.type) {
    case "float":
      return Number.isFinite(value.value) ? fractionOf(value.value) : undefined;
    case "integer":
      return ratio(value.value);
    case "rational":
      return value.value;
    case "decimal":
      return decimalFraction(value.value);
    default:
      return undefined;
  }
}

export function decimalFraction(decimal: Decimal): Fraction | undefined {
  return decimal.isFinite() && hasModestExponent(decimal) ? decimalToFraction(decimal) : undefined;
}

export function sizeInBits({ n, d }: Fraction): number {
  return bitLength(n > d ? n : d);
}

/** On paper, a float is the exact number that was meant. */
export function paperNumber(fraction: Fraction | undefined): Value | undefined {
  return fraction && sizeInBits(fraction) <= LIMITS.paperBits
    ? { type: "rational", value: fraction }
    : undefined;
}

export const literalOnPaper = memoized((literal: Literal): Value | undefined => {
  if (literal.type !== "float") return literalValue(literal);
  return literal.written.sd() * 3 < LIMITS.paperBits
    ? paperNumber(decimalFraction(literal.written))
    : undefined;
}, MOST_LITERALS);

export function literalValue(literal: Literal): Value | undefined {
  switch (literal.type) {
    case "float":
      return { type: "float", value: literal.stored };
    case "integer":
      return { type: "integer", value: literal.value };
    case "rational":
      return literal;
    default:
      return undefined;
  }
}

export function isShortDecimal(fraction: Fraction): boolean {
  // Nine digits and six places are short without being written out.
  if (fraction.n < 1_000_000_000n && 1_000_000n % fraction.d === 0n) return true;
  return (fractionToDecimal(fraction)?.sd() ?? Infinity) <= ALWAYS_KEPT_DIGITS;
}

/** A float that only comes near the short decimal that was meant. */
export function isInexactDecimal({
  outcome,
  paper,
}: {
  outcome: Outcome;
  paper?: Value | undefined;
}): boolean {
  const [meant, stored] = [
    exactOf(paper),
    outcome.status === "known" && outcome.value.type === "float" ? exactOf(outcome.value) : undefined,
  ];
  return meant !== undefined && stored !== undefined && !stored.equals(meant) && isShortDecimal(meant);
}

/** Whether the computed value is as good as its type allows: for a float, the double nearest to the paper's. */
export function agrees(computed: Value, paper: Value): boolean {
  if (computed.type === "array") {
    return (
      paper.type === "array" &&
      computed.elements.length === paper.elements.length &&
      computed.elements.every((element, index) => agrees(element, paper.elements[index] ?? element))
    );
  }
  if (computed.type === "time") {
    const nanoseconds = (subsecond: Fraction): Fraction =>
      roundToPlaces(subsecond, NANOSECOND_PLACES, "floor");
    return paper.type === "time" && nanoseconds(computed.subsecond).equals(nanoseconds(paper.subsecond));
  }
  const exact = exactOf(paper);
  if (!exact)
    return "value" in computed && "value" in paper
      ? computed.value === paper.value
      : computed.type === paper.type;
  if (computed.type !== "float") return exactOf(computed)?.equals(exact) ?? false;
  const { value } = computed;
  if (value !== nearestDouble(exact) || !Number.isFinite(value) || (value === 0 && exact.n !== 0n))
    return false;
  // A whole number that lands on another one is a surprise even where no double is nearer.
  const isLostInteger = exact.d === 1n && Math.abs(value) > Number.MAX_SAFE_INTEGER;
  return (
    !isLostInteger ||
    fractionOf(value).equals(exact) ||
    decimalToFraction(shortestDecimal(value)).equals(exact)
  );
}
