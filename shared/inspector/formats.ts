import { fromBits, isNegative } from "../numbers/binary64";
import {
  BFLOAT16,
  BINARY16,
  BINARY32,
  type BinaryFormat,
  infinityBits,
  roundToFormat,
  signBit,
  valueInFormat,
} from "../numbers/binaryFormat";
import { decimalToFormat, exactDecimal, plainText } from "../numbers/decimal";
import { fractionOf } from "../numbers/fraction";
import { signedText } from "./error";
import { type ByField, fieldDigits } from "./fields";
import { hexOf, type Specimen } from "./specimen";

export interface NarrowFormat {
  name: string;
  /** Every digit. */
  value: string;
  /** "exact", the error, or why there is no error to give. */
  outcome: string;
  /** Absent for NaN, whose payload each processor narrows in its own way. */
  pattern?: { hex: string; fields: ByField } | undefined;
}

/** Each is rounded once: from what is written, or from the double where nothing is. */
export function narrowFormatsOf({ bits, meant }: Specimen): NarrowFormat[] {
  const stored = fromBits(bits);
  const written = meant?.role === "written" ? meant : undefined;
  const source = written ? written.fraction : Number.isFinite(stored) ? fractionOf(stored) : undefined;

  function patternIn(format: BinaryFormat): bigint {
    if (written?.decimal) return decimalToFormat(written.decimal, format);
    const sign = isNegative(stored) ? signBit(format) : 0n;
    return sign | (source ? roundToFormat(source, format) : infinityBits(format));
  }

  function outcomeOf(value: number): string {
    if (!Number.isFinite(value)) return written || Number.isFinite(stored) ? "too large" : "exact";
    if (!source || (value === 0 && source.n !== 0n)) return "too small";
    const error = fractionOf(value).sub(source);
    return error.n === 0n ? "exact" : `error ${signedText(error)}`;
  }

  return [BINARY32, BINARY16, BFLOAT16].map((format) => {
    const { name, exponentBits, fractionBits } = format;
    if (Number.isNaN(stored)) return { name, value: "NaN", outcome: "" };
    const pattern = patternIn(format);
    const value = valueInFormat(pattern, format);
    return {
      name,
      value: Number.isFinite(value) ? plainText(exactDecimal(value)) : String(value),
      outcome: outcomeOf(value),
      pattern: {
        hex: `0x${hexOf(pattern, 1 + exponentBits + fractionBits)}`,
        fields: fieldDigits(pattern, format),
      },
    };
  });
}
