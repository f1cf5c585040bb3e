import type { ImaginaryLiteral } from "../../literal";
import { isNegative } from "../../numbers/binary64";
import { type Fraction, fractionText } from "../../numbers/fraction";

const SMALLEST_PLAIN = 1e-4;
const FIRST_WHOLE_WITH_EXPONENT = 1e15;

/** `Float#to_s`. It has JavaScript's digits, and differs in when it takes an exponent. */
export function printFloat(value: number): string {
  if (!Number.isFinite(value)) return String(value);
  if (isNegative(value)) return `-${printFloat(-value)}`;
  const whole = Number.isInteger(value);
  if (whole && value < FIRST_WHOLE_WITH_EXPONENT) return `${value}.0`;
  if (!whole && value >= SMALLEST_PLAIN) return String(value);
  return value
    .toExponential()
    .replace(/^(\d)e/, "$1.0e")
    .replace(/([+-])(\d)$/, "$10$2");
}

export function spellFloat(value: number): string {
  if (Number.isNaN(value)) return "Float::NAN";
  return printFloat(value).replace("Infinity", "Float::INFINITY");
}

export function printRational(fraction: Fraction): string {
  return `(${fractionText(fraction)})`;
}

/** `Complex#inspect`, with a real part of zero. */
export function printImaginary({ part }: ImaginaryLiteral): string {
  const signed =
    part.type === "float"
      ? printFloat(part.stored)
      : part.type === "integer"
        ? String(part.value)
        : printRational(part.value);
  const magnitude = signed.replace(/^(\(?)-/, "$1");
  return `(0${magnitude === signed ? "+" : "-"}${magnitude}${/\d$/.test(magnitude) ? "" : "*"}i)`;
}
