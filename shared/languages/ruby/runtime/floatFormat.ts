import { FRACTION_BITS, normalize } from "../../../numbers/binary64";
import { roundQuotient } from "../../../numbers/fraction";
import { hexFloat } from "../../../numbers/hexFloat";
import { printedUnits, significant } from "./digits";

const DEFAULT_PRECISION = 6;

/** Writes a count of units of 10^-places. */
export function withPoint(units: bigint, places: number, keepPoint = false): string {
  const digits = units.toString().padStart(places + 1, "0");
  const point = digits.length - places;
  return digits.slice(0, point) + (places > 0 || keepPoint ? "." : "") + digits.slice(point);
}

function exponentText(power: number): string {
  return `e${power < 0 ? "-" : "+"}${String(Math.abs(power)).padStart(2, "0")}`;
}

function general(magnitude: number, count: number, alternative: boolean): string {
  const { units, power, keepsZeros } = significant(magnitude, count);
  const plain = power >= -4 && power < count;
  const digits = withPoint(units, count - 1 - (plain ? power : 0), true);
  let end = digits.length;
  while (!alternative && !keepsZeros && digits[end - 1] === "0") end--;
  if (!alternative && digits[end - 1] === ".") end--;
  return digits.slice(0, end) + (plain ? "" : exponentText(power));
}

function hexadecimal(magnitude: number, places: number | undefined, keepPoint: boolean): string {
  if (places === undefined)
    return keepPoint ? hexFloat(magnitude).replace(/^(0x.)p/, "$1.p") : hexFloat(magnitude);
  const { significand, exponent } =
    magnitude === 0 ? { significand: 0n, exponent: -FRACTION_BITS } : normalize(magnitude);
  // Asked for exactly the digits that there are, Ruby rounds the last bit away.
  const step = 4 * places === FRACTION_BITS ? 2n : 1n;
  const rounded =
    roundQuotient(significand << BigInt(4 * places), step << BigInt(FRACTION_BITS), "half-even") * step;
  const carried = rounded >> BigInt(4 * places) > 1n;
  const digits = (carried ? rounded / 2n : rounded).toString(16).padStart(places + 1, "0");
  const power = exponent + FRACTION_BITS + (carried ? 1 : 0);
  return `0x${digits[0]}${places > 0 || keepPoint ? "." : ""}${digits.slice(1)}p${power < 0 ? "" : "+"}${power}`;
}

/** A finite magnitude under `%f`, `%e`, `%g` or `%a`. `alternative` is the `#` flag. */
export function formatMagnitude(
  magnitude: number,
  style: string,
  precision: number | undefined,
  alternative: boolean,
): string {
  if (style === "a") return hexadecimal(magnitude, precision, alternative);
  const places = precision ?? DEFAULT_PRECISION;
  if (style === "f") return withPoint(printedUnits(magnitude, places).units, places, alternative);
  if (style === "g") return general(magnitude, Math.max(places, 1), alternative);
  const { units, power } = significant(magnitude, places + 1);
  return withPoint(units, places, alternative) + exponentText(power);
}
