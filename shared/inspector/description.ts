import type { NumberLanguage } from "../languages/numberLanguage";
import { classify, type FloatClass, fromBits } from "../numbers/binary64";
import { exactDecimal, plainText } from "../numbers/decimal";
import { fractionOf, fractionText } from "../numbers/fraction";
import { hexFloat } from "../numbers/hexFloat";
import { type MarkedDigits, markDigits } from "./digits";
import { exactText, signedText, sizeText, ulpsOff } from "./error";
import { type ByField, fieldDigits } from "./fields";
import { hexOf, neighbourOf, type Specimen } from "./specimen";

export interface Fact {
  label: string;
  text: string;
  /** What is copied, where `text` is only a summary. */
  full?: string | undefined;
  /** Either of these stands in for `text` on the page. */
  marked?: MarkedDigits | undefined;
  fields?: ByField | undefined;
}

export interface Neighbour {
  bits: bigint;
  printed: string;
  /** Absent to or from an infinity. */
  gap?: string | undefined;
}

/** A double in words and digits. */
export interface Description {
  printed: string;
  kind: FloatClass;
  /** A sentence on how it stands to the number that was meant. */
  verdict: string;
  previous: Neighbour | undefined;
  next: Neighbour | undefined;
  facts: Fact[];
}

const KIND_SENTENCES: Record<FloatClass, string> = {
  normal: "Every number in the shaded interval is stored as this double.",
  subnormal: "Subnormals are evenly spaced down to zero, and keep fewer digits.",
  zero: "Zero has a sign, though 0 and -0 compare as equal.",
  infinite: "Every number from half a gap past the largest double is stored as this infinity.",
  NaN: "NaN is nowhere on the number line, and equals nothing, not even itself.",
};

export function describe(specimen: Specimen, language: NumberLanguage): Description {
  const { bits } = specimen;
  const stored = fromBits(bits);
  const neighbour = (side: "previous" | "next"): Neighbour | undefined => {
    const other = neighbourOf(bits, side);
    if (other === undefined) return undefined;
    const gap = fromBits(other) - stored;
    const printed = language.print(fromBits(other));
    return { bits: other, printed, gap: Number.isFinite(gap) ? signedText(fractionOf(gap)) : undefined };
  };
  return {
    printed: language.print(stored),
    kind: classify(stored),
    verdict: verdictOf(specimen),
    previous: neighbour("previous"),
    next: neighbour("next"),
    facts: [
      ...(specimen.meant ? [{ label: specimen.meant.role, text: specimen.meant.text }] : []),
      ...(Number.isFinite(stored) ? finiteFacts(specimen, language) : []),
      { label: "bits", text: `0x${hexOf(bits)}` },
      { label: "in binary", text: Object.values(fieldDigits(bits)).join(" "), fields: fieldDigits(bits) },
    ],
  };
}

function verdictOf({ bits, meant }: Specimen): string {
  const stored = fromBits(bits);
  if (!meant || Number.isNaN(stored)) return KIND_SENTENCES[classify(stored)];
  const written = meant.role === "written";
  if (!Number.isFinite(stored))
    return written
      ? "Out of range: too large for a double."
      : "Computed as infinite, though finite on paper.";
  if (!meant.fraction || (written && stored === 0 && meant.fraction.n !== 0n))
    return "Out of range: too small for a double.";
  const error = fractionOf(stored).sub(meant.fraction);
  if (error.n === 0n) return written ? "Stored exactly." : "Computed exactly.";
  const side = error.s < 0n ? "below" : "above";
  const size = ulpsOff(stored, meant.fraction, meant.role) ?? sizeText(error);
  return written
    ? `Stored ${size} ${side} what is written.`
    : `Computed ${size} ${side} the result on paper.`;
}

function finiteFacts({ bits, meant }: Specimen, language: NumberLanguage): Fact[] {
  const stored = fromBits(bits);
  const { exactFraction, simplestFraction } = language.words;
  const error = meant?.fraction && fractionOf(stored).sub(meant.fraction);
  return [
    { label: "exact", text: plainText(exactDecimal(stored)), marked: markDigits(stored, meant?.fraction) },
    ...(error ? [{ label: "error", text: signedText(error), full: exactText(error) }] : []),
    { label: exactFraction, text: fractionText(fractionOf(stored)) },
    { label: simplestFraction, text: fractionText(language.simplestFraction(stored)) },
    { label: "hex float", text: hexFloat(stored) },
  ];
}
