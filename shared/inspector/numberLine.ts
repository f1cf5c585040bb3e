import { fromBits, isNegative, nextDown, nextUp } from "../numbers/binary64";
import { nearestDouble } from "../numbers/binaryFormat";
import { type Fraction, fractionOf, ratio, scaled } from "../numbers/fraction";
import type { Meant, Specimen } from "./specimen";

/** Places are to scale, and run from 0 at the line's left end to 1 at its right. */
export interface NumberLine {
  /** An infinity has a neighbour on one side only. */
  previous?: number | undefined;
  stored: number;
  next?: number | undefined;
  /** The numbers that round to the stored one. Its ends are ties, which go to the even neighbour. */
  interval: { from: number; to: number; takesTies: boolean };
  /** `beyond` is set where it lies past an end of the line. */
  meant?: { at: number; beyond?: "left" | "right" | undefined } | undefined;
}

/** Rounding treats Infinity as the double that would follow the largest. */
const OVERFLOW = scaled(1n, 2n, 1024);
/** The share of the line that lies outside each neighbour. */
const MARGIN = ratio(1n, 10n);

function pointOf(value: number): Fraction {
  if (Number.isFinite(value)) return fractionOf(value);
  return value > 0 ? OVERFLOW : OVERFLOW.neg();
}

/** `undefined` for NaN, which is nowhere on the line. */
export function numberLineOf({ bits, meant }: Specimen): NumberLine | undefined {
  const value = fromBits(bits);
  if (Number.isNaN(value)) return undefined;
  const stored = pointOf(value);
  const mirrored = (point: Fraction): Fraction => stored.mul(2n).sub(point);
  const left = value === -Infinity ? mirrored(pointOf(nextUp(value))) : pointOf(nextDown(value));
  const right = value === Infinity ? mirrored(left) : pointOf(nextUp(value));
  const scale = ratio(1n).sub(MARGIN.mul(2n)).div(right.sub(left));
  const place = (point: Fraction): number => nearestDouble(point.sub(left).mul(scale).add(MARGIN));
  // Each zero takes only the numbers of its own sign, and each infinity all that lie beyond it.
  const end = (neighbour: Fraction, isZerosInside: boolean): number =>
    place(value === 0 && isZerosInside ? stored : stored.add(neighbour).div(2n));
  return {
    previous: value === -Infinity ? undefined : place(left),
    stored: place(stored),
    next: value === Infinity ? undefined : place(right),
    interval: {
      from: value === -Infinity ? 0 : end(left, !isNegative(value)),
      to: value === Infinity ? 1 : end(right, isNegative(value)),
      takesTies: bits % 2n === 0n,
    },
    meant: meant && clamped(place(pointMeant(meant))),
  };
}

/** A decimal too extreme to expand is, at any size of drawing, at zero or off the line. */
function pointMeant({ fraction, decimal }: Meant): Fraction {
  if (fraction) return fraction;
  return decimal && decimal.e > 0 ? OVERFLOW.mul(decimal.isNegative() ? -2n : 2n) : ratio(0n);
}

function clamped(at: number): NumberLine["meant"] {
  if (at < 0) return { at: 0, beyond: "left" };
  return at > 1 ? { at: 1, beyond: "right" } : { at };
}
