import type { NumberLanguage } from "../../../shared/languages/numberLanguage";
import { type FloatLiteral, type IntegerLiteral, type Radix, RADIX_PREFIXES } from "../../../shared/literal";
import { nearestDouble } from "../../../shared/numbers/binaryFormat";
import { exactDecimal, plainText, shortestDecimal } from "../../../shared/numbers/decimal";
import { bitLength, type Fraction, fractionOf, magnitudeOf, ratio } from "../../../shared/numbers/fraction";
import { code, elide, type Fact, fact, type HoverContent, line, strong } from "./content";
import { copyables, floatHover, lostDigits, neighbours, storedDigits, verdict } from "./floatHover";

const BASES: [Radix, string][] = [
  [10, "decimal"],
  [16, "hex"],
  [8, "octal"],
  [2, "binary"],
];
const NARROWEST_WORD = 8;

export function integerHover({ value, radix }: IntegerLiteral, language: NumberLanguage): HoverContent {
  const facts = [...otherBases(value, radix), ...twosComplement(value), asDouble(ratio(value), language)];
  return { blocks: [line(strong(`Exact ${language.words.integer}`)), { kind: "facts", facts }], copy: [] };
}

export function rationalHover(value: Fraction, language: NumberLanguage): HoverContent {
  const bases = value.d === 1n ? otherBases(value.s * value.n, 10) : [];
  return {
    blocks: [
      line(strong("Exact Rational"), " ", code(elide(language.printFraction(value)))),
      { kind: "facts", facts: [...bases, asDouble(value, language)] },
    ],
    copy: [],
  };
}

/** A double that is spelled as an integer, as all of JavaScript's are. */
export function wholeFloatHover(literal: FloatLiteral, text: string, language: NumberLanguage): HoverContent {
  const { written, stored, radix = 10 } = literal;
  if (!Number.isFinite(stored)) return floatHover(literal, text, language);
  const isSafe = Number.isSafeInteger(stored);
  const printed = language.print(stored);
  const facts = [
    ...(radix === 10 && !exactDecimal(stored).eq(written) && !shortestDecimal(stored).eq(written)
      ? [lostDigits(literal, text)]
      : []),
    ...(isSafe || printed === text ? [] : [fact("prints as", code(printed))]),
    ...(isSafe ? [...otherBases(BigInt(stored), radix), ...twosComplement(BigInt(stored))] : []),
    ...neighbours(stored, language),
  ];
  const heading = line(...verdict(literal, language), isSafe ? "" : ", past the safe integers");
  return {
    blocks: [heading, ...(isSafe ? [] : [storedDigits(stored)]), { kind: "facts", facts }],
    copy: isSafe ? [] : copyables(stored, language).slice(0, 1),
  };
}

function otherBases(value: bigint, written: Radix): Fact[] {
  return BASES.filter(([radix]) => radix !== written).map(([radix, label]) =>
    fact(
      label,
      code(elide(`${value < 0n ? "-" : ""}${RADIX_PREFIXES[radix]}${magnitudeOf(value).toString(radix)}`)),
    ),
  );
}

function twosComplement(value: bigint): Fact[] {
  if (value >= 0n) return [];
  let width = NARROWEST_WORD;
  while (width <= bitLength(-value - 1n)) width *= 2;
  const pattern = BigInt.asUintN(width, value);
  const digits = width <= 32 ? `0b${pattern.toString(2)}` : `0x${pattern.toString(16)}`;
  return [fact("two's complement", code(elide(digits)), ` in ${width} bits`)];
}

function asDouble(value: Fraction, language: NumberLanguage): Fact {
  const double = nearestDouble(value);
  if (Number.isFinite(double) && fractionOf(double).equals(value))
    return fact("a double", "would hold it exactly");
  const nearest =
    value.d === 1n && Number.isFinite(double)
      ? elide(plainText(exactDecimal(double)))
      : language.print(double);
  return fact("a double", "would not hold it: the nearest is ", code(nearest));
}
