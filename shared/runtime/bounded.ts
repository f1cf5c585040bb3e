import { gathered } from "../gathered";
import { LIMITS } from "../limits";
import { bitLength, type Fraction, magnitudeOf } from "../numbers/fraction";
import { decline } from "./model";
import type { Value } from "./value";

export type ValueOf<Type extends Value["type"]> = Extract<Value, { type: Type }>;

export const NIL: Value = { type: "nil" };

const FIRST_OVERSIZED = 1n << BigInt(LIMITS.numberBits);
export const BITS_PER_DIGIT = Math.log2(10);

/** Call it with an estimate before the work is done. */
export function checkBits(bits: number): void {
  if (bits > LIMITS.numberBits) declineOversized();
}

export function checkDigits(digits: number): void {
  checkBits(digits * BITS_PER_DIGIT);
}

/** For work that puts a ratio of these parts in lowest terms, which is slow only where two are long. */
export function checkReduction(...sizes: number[]): void {
  if (sizes.filter((bits) => bits > LIMITS.reducedBits).length > 1) {
    decline(`This needs a fraction whose halves are both past the limit of ${LIMITS.reducedBits} bits.`);
  }
}

export function partBits(...fractions: Fraction[]): number[] {
  return gathered(fractions, ({ n, d }) => [bitLength(n), bitLength(d)]);
}

/** For a divisor that is not zero. */
export function divideFractions(dividend: Fraction, divisor: Fraction): Fraction {
  checkReduction(...partBits(dividend, divisor));
  return dividend.div(divisor);
}

export function checkLength(length: number): void {
  if (length > LIMITS.textLength) {
    decline(`The result is longer than the limit of ${LIMITS.textLength} characters or elements.`);
  }
}

function declineOversized(): never {
  decline(`This needs a number larger than the limit of ${LIMITS.numberBits} bits.`);
}

export function float(value: number): ValueOf<"float"> {
  return { type: "float", value };
}

export function integer(value: bigint | number): ValueOf<"integer"> {
  const whole = BigInt(value);
  if (magnitudeOf(whole) >= FIRST_OVERSIZED) declineOversized();
  return { type: "integer", value: whole };
}

export function rational(value: Fraction): ValueOf<"rational"> {
  if (value.n >= FIRST_OVERSIZED || value.d >= FIRST_OVERSIZED) declineOversized();
  return { type: "rational", value };
}

export function string(value: string): ValueOf<"string"> {
  checkLength(value.length);
  return { type: "string", value };
}

export function boolean(value: boolean): ValueOf<"boolean"> {
  return { type: "boolean", value };
}

export function array(elements: Value[]): ValueOf<"array"> {
  checkLength(elements.length);
  return { type: "array", elements };
}

/** For an exponent that is not negative. */
export function integerPower(base: bigint, exponent: bigint): bigint {
  if (magnitudeOf(base) <= 1n) return exponent === 0n ? 1n : base ** (2n - (exponent % 2n));
  checkBits((bitLength(base) - 1) * Number(exponent));
  return base ** exponent;
}

/** A negative count shifts right. */
export function shiftLeft(value: bigint, count: bigint): bigint {
  if (value === 0n) return 0n;
  if (-count > bitLength(value)) return value < 0n ? -1n : 0n;
  checkBits(bitLength(value) + Number(count));
  return value << count;
}

/**
 * Prints nested arrays, or gives `undefined` past the limits. Names can repeat one array inside
 * another, so the text may be exponentially longer than the source.
 */
export function printNested(
  value: Value,
  printElement: (element: Exclude<Value, { type: "array" }>) => string | undefined,
  join: (parts: string[]) => string,
): string | undefined {
  let room: number = LIMITS.textLength;
  const print = (item: Value, depth: number): string | undefined => {
    if (room-- < 0 || depth > LIMITS.nesting) return undefined;
    if (item.type !== "array") {
      const text = printElement(item);
      room -= text?.length ?? 0;
      return text;
    }
    const parts: string[] = [];
    for (const element of item.elements) {
      const part = print(element, depth + 1);
      if (part === undefined) return undefined;
      parts.push(part);
    }
    return join(parts);
  };
  return print(value, 0);
}
