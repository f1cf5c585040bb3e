// What a program means on paper, in plain fractions, and how it would print that.
import Fraction from "fraction.js";
import type { Draft } from "./draft";

/** The decimal digits, to more places than any double has. */
export const digitsOf = (paper: Fraction) => `${(paper.s * paper.n * 10n ** 500n) / paper.d}e-500`;

export function asFloat({ language }: Pick<Draft, "language">, paper: Fraction): string {
  const text = String(Number(digitsOf(paper)));
  if (language !== "rb") return text;
  if (!Number.isFinite(Number(text))) return text;
  const size = Math.abs(Number(text));
  const [, head, exponent] = /^(.*?)(e.*)?$/.exec(
    size >= 1e16 || (size > 0 && size < 1e-4) ? Number(text).toExponential() : text,
  )!;
  return (head!.includes(".") ? head : `${head}.0`) + (exponent?.replace(/\b(\d)$/, "0$1") ?? "");
}

export const awayFromZero = (paper: Fraction, places: number) => paper.abs().round(places).mul(paper.s);
export const whole = (paper: Fraction) => String(paper.s * paper.n);

/** Every digit in plain notation, or the nearest float. `a|b` allows either. */
export function printed(
  draft: Pick<Draft, "language" | "isLossy">,
  paper: Fraction,
  write = (text: string) => text,
): string {
  const places = Array.from({ length: 900 }, (_, count) => count).find(
    (count) => 10n ** BigInt(count) % paper.d === 0n,
  );
  if (places === undefined) return write(asFloat(draft, paper));
  const digits = String((paper.n * 10n ** BigInt(places)) / paper.d).padStart(places + 1, "0");
  const fraction = digits.slice(digits.length - places) || (draft.language === "rb" ? "0" : "");
  const plain =
    (paper.s < 0n ? "-" : "") + digits.slice(0, digits.length - places) + (fraction && `.${fraction}`);
  const float = asFloat(draft, paper);
  const isSameNumber = Number.isFinite(Number(float)) && fractionOf(float).equals(paper);
  return isSameNumber || !draft.isLossy ? `${write(plain)}|${write(float)}` : write(plain);
}

export function fractionOf(literal: string): Fraction {
  const [digits, exponent = "0"] = literal.split("e");
  return new Fraction(digits!).mul(new Fraction(10).pow(Number(exponent)));
}
