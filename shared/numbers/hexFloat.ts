import { FRACTION_BITS, IMPLICIT_BIT, isNegative, normalize } from "./binary64";

/** A finite double as Ruby's `%a` prints it. Unlike C's, it starts subnormals with a 1 too. */
export function hexFloat(value: number): string {
  const sign = isNegative(value) ? "-" : "";
  if (value === 0) return `${sign}0x0p+0`;
  const { significand, exponent } = normalize(value);
  const digits = (significand - IMPLICIT_BIT)
    .toString(16)
    .padStart(FRACTION_BITS / 4, "0")
    .replace(/0+$/, "");
  const power = exponent + FRACTION_BITS;
  return `${sign}0x1${digits && "."}${digits}p${power < 0 ? "" : "+"}${power}`;
}
