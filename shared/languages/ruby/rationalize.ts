import { normalize } from "../../numbers/binary64";
import { type Fraction, fractionOf, scaled, simplestBetween } from "../../numbers/fraction";

/** `Float#rationalize`: it looks half a 53-bit step each way, even around a subnormal. */
export function rationalize(value: number): Fraction {
  if (Number.isInteger(value)) return fractionOf(value);
  const { significand, exponent } = normalize(value);
  const simplest = simplestBetween(
    scaled(2n * significand - 1n, 2n, exponent - 1),
    scaled(2n * significand + 1n, 2n, exponent - 1),
  );
  return value < 0 ? simplest.neg() : simplest;
}
