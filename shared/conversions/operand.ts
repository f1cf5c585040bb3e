import { LANGUAGES } from "../languages";
import type { NumberLanguage } from "../languages/numberLanguage";
import { floatLiteral, type Literal } from "../literal";
import { nearestDouble } from "../numbers/binaryFormat";
import { fractionToDecimal, plainText } from "../numbers/decimal";
import { type Fraction, ratio } from "../numbers/fraction";
import { BadInput, quote } from "./conversion";

export interface Context {
  language: NumberLanguage;
  /** The text is source code in that language. Otherwise it is typed in, or from another kind of file. */
  inSource: boolean;
}

/** A number to convert. */
export interface Operand {
  text: string;
  /** The double that it is, or else the nearest one. */
  double: number;
  /** Its digits as they are written, in base ten. Absent for 1/3r, Infinity and NaN. */
  digits?: string | undefined;
  /** Present for an Integer, a Rational or a BigInt. */
  exact?: { typeName: string; value: Fraction };
}

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const NOT_FINITE = /^([+-]?)(?:Float::|Number\.)?(?:(inf|infinity)|nan)$/i;

export function readOperand(text: string, { language, inSource }: Context): Operand {
  const special = NOT_FINITE.exec(text);
  if (special) return { text, double: special[2] ? Number(`${special[1]}Infinity`) : NaN };
  const literal = inSource ? language.readLiteral(text) : readLoosely(text);
  switch (literal?.type) {
    case "float": {
      const { stored, written, radix } = literal;
      return { text, double: stored, digits: radix ? plainText(written) : tidyDecimal(text) };
    }
    case "integer": {
      const digits = String(literal.value);
      if (!inSource && !text.endsWith("n")) return { text, double: Number(digits), digits };
      const typeName = text.endsWith("n") ? "BigInt" : language.words.integer;
      return { text, double: Number(digits), digits, exact: { typeName, value: ratio(literal.value) } };
    }
    case "rational": {
      const { value } = literal;
      const decimal = fractionToDecimal(value);
      const digits = decimal && plainText(decimal);
      return { text, double: nearestDouble(value), digits, exact: { typeName: "Rational", value } };
    }
    case "imaginary":
      throw new BadInput(`${quote(text)} is imaginary. Select its digits without the i.`);
    default:
      throw new BadInput(
        `${quote(text)} is not ${inSource ? `a ${language.name} number literal` : "a number"}.`,
      );
  }
}

/** Outside source code `010` is ten and `.5` is a half, and any language's spelling will do. */
function readLoosely(text: string): Literal | undefined {
  if (DECIMAL.test(text)) return floatLiteral(text);
  return LANGUAGES.map((language) => language.readLiteral(text)).find(Boolean);
}

/** The same digits, in a spelling that every literal and decimal class accepts. */
export function tidyDecimal(text: string): string {
  return text
    .replace(/^\+|_/g, "")
    .replace(/^(-?)0*(?=\d)/, "$1")
    .replace(/^(-?)\./, "$10.")
    .replace(/\.(?!\d)/, "");
}
