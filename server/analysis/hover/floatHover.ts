import { ulpsOff } from "../../../shared/inspector/error";
import type { NumberLanguage } from "../../../shared/languages/numberLanguage";
import type { FloatLiteral } from "../../../shared/literal";
import { classify, groupedBits, nextDown, nextUp } from "../../../shared/numbers/binary64";
import { BINARY32, valueInFormat } from "../../../shared/numbers/binaryFormat";
import {
  decimalToFormat,
  decimalToFraction,
  exactDecimal,
  plainText,
  shortestDecimal,
} from "../../../shared/numbers/decimal";
import { fractionOf } from "../../../shared/numbers/fraction";
import { hexFloat } from "../../../shared/numbers/hexFloat";
import { fateOf, keptDigits, losesDigits } from "../../../shared/numbers/storage";
import { memoized } from "../../../shared/once";
import type { Copyable } from "../../../shared/protocol";
import { roughly } from "../wording";
import {
  type Block,
  code,
  elide,
  type Fact,
  fact,
  type HoverContent,
  type Inline,
  line,
  strong,
} from "./content";

/** A gap is a power of two, so there are few. */
const gapWords = memoized((gap: number) => roughly(exactDecimal(gap)));

export function floatHover(literal: FloatLiteral, text: string, language: NumberLanguage): HoverContent {
  const { written, stored, caveat } = literal;
  const blocks = [line(...verdict(literal, language)), ...(caveat ? [line(caveat)] : [])];
  const bits = fact("bits", code(groupedBits(stored)));
  if (!Number.isFinite(stored) || (stored === 0 && !written.isZero())) {
    const [label, edge] = stored === 0 ? ["smallest", Number.MIN_VALUE] : ["largest", Number.MAX_VALUE];
    return {
      blocks: [...blocks, { kind: "facts", facts: [fact(label, code(language.print(edge))), bits] }],
      copy: [],
    };
  }
  const printed = language.print(stored);
  const single = valueInFormat(decimalToFormat(written, BINARY32), BINARY32);
  const facts = [
    ...(stored !== 0 && losesDigits(written, stored) ? [lostDigits(literal, text)] : []),
    ...(printed === text ? [] : [fact("prints as", code(printed))]),
    ...fractions(stored, language),
    ...neighbours(stored, language),
    fact("hex float", code(hexFloat(stored)), " · as binary32 ", code(language.print(single))),
    bits,
  ];
  return {
    blocks: [...blocks, storedDigits(stored), { kind: "facts", facts }],
    copy: copyables(stored, language),
  };
}

export function verdict({ written, stored }: FloatLiteral, language: NumberLanguage): Inline[] {
  const fate = fateOf(written, stored);
  const type = `${classify(stored) === "subnormal" ? "subnormal " : ""}${language.words.float}`;
  if (fate === "exact") return [strong("Stored exactly"), ` as a ${type}`];
  if (fate === "overflow" || fate === "underflow") {
    const size = fate === "overflow" ? "large" : "small";
    return [
      strong("Out of range"),
      `: too ${size} for a ${language.words.float}, so it is stored as `,
      code(language.print(stored)),
    ];
  }
  const absolute = exactDecimal(stored).minus(written);
  const ulps = ulpsOff(stored, decimalToFraction(written), "written");
  const side = absolute.isPositive() ? "above" : "below";
  const amount = ` what is written by ${roughly(absolute)} (${ulps})${classify(stored) === "subnormal" ? ", as a subnormal" : ""}`;
  const changesInteger = written.isInteger() && fate === "rounded" && !shortestDecimal(stored).eq(written);
  return fate === "lossy" || changesInteger
    ? [strong("Digits lost"), `: stored ${side}${amount}`]
    : [strong(`Stored ${side}`), amount];
}

export function storedDigits(stored: number): Block {
  return { kind: "verbatim", text: elide(plainText(exactDecimal(stored))) };
}

function fractions(stored: number, { words, printFraction, simplestFraction }: NumberLanguage): Fact[] {
  const [exact, simplest] = [printFraction(fractionOf(stored)), printFraction(simplestFraction(stored))];
  if (exact === simplest)
    return [fact(words.exactFraction, code(elide(exact)), ", which is also the simplest")];
  return [fact(words.exactFraction, code(elide(exact))), fact(words.simplestFraction, code(elide(simplest)))];
}

export function neighbours(stored: number, language: NumberLanguage): Fact[] {
  const sides = [
    [language.words.previous, nextDown(stored), "below"],
    [language.words.next, nextUp(stored), "above"],
  ] as const;
  return sides.map(([label, neighbour, side]) => {
    const gap = Number.isFinite(neighbour) ? [` (${gapWords(Math.abs(neighbour - stored))} ${side})`] : [];
    return fact(label, code(language.print(neighbour)), ...gap);
  });
}

export function copyables(stored: number, language: NumberLanguage): Copyable[] {
  return [
    { label: "Copy exact value", text: plainText(exactDecimal(stored)) },
    { label: "Copy fraction", text: language.printFraction(fractionOf(stored)).replace(/[()]/g, "") },
  ];
}

/** Splits the digits as they are written, at the first one that the double does not give back. */
export function lostDigits({ written, stored }: FloatLiteral, text: string): Fact {
  const mantissa = text.replace(/(e.*)?i?$/i, "");
  const kept = keptDigits(written, stored);
  let end = mantissa.search(/[1-9]/);
  for (let counted = 0; counted < kept; end++) if (/\d/.test(mantissa.charAt(end))) counted++;
  const [counting, lost] = [code(elide(mantissa.slice(0, end))), code(elide(mantissa.slice(end)))];
  return fact("digits", `${kept} count: `, counting, " · lost: ", lost);
}
