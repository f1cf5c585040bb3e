import { LANGUAGES } from "../languages";
import type { NumberLanguage } from "../languages/numberLanguage";
import { groupedBits, hexBits, nextDown, nextUp } from "../numbers/binary64";
import { exactDecimal, plainText } from "../numbers/decimal";
import { type Fraction, fractionText, fractionOf } from "../numbers/fraction";
import { hexFloat } from "../numbers/hexFloat";
import { asCode, attempt, BadInput, checkedInput, type Conversion, doubleAsCode, quote } from "./conversion";
import { readBits, readFraction, readHexFloat } from "./encodings";
import { type Context, type Operand, readOperand } from "./operand";
import { writtenNumberAt } from "./writtenSpan";
import { readWrittenText } from "./writtenText";

export interface Form {
  /** Its command is `floatlens.<id>`. */
  id: string;
  label: string;
  /** An input that it takes. */
  example: string;
  /** Where its input starts and ends around a cursor in a line, if that input is no literal. */
  spanAt?(line: string, cursor: number, inSource: boolean): [number, number] | undefined;
  /** Gives several results where the user has to choose, and throws `BadInput` where there is none. */
  convert(text: string, context: Context): Conversion[];
}

/** BigDecimal and decimal.js turn to Infinity or zero with an exponent not much longer than this. */
const LONG_EXPONENT = /e[+-]?0*[1-9]\d{15}/i;

function to(
  id: string,
  label: string,
  write: (operand: Operand, context: Context) => Conversion | Conversion[],
): Form {
  const convert: Form["convert"] = (text, context) => [write(readOperand(text, context), context)].flat();
  return { id, label, example: "0.1", convert };
}

function from(id: string, label: string, example: string, read: (text: string) => number): Form {
  return { id, label, example, convert: (text, { language }) => [doubleAsCode(read(text), language)] };
}

/** Writing a float over an exact number would change its type, and with it the program's arithmetic. */
function floatOnly({ text, double, exact }: Operand): number {
  if (exact) throw new BadInput(`${quote(text)} is an exact ${exact.typeName}, not a float.`);
  return double;
}

function heldByDouble({ text, double, exact }: Operand): number {
  if (!exact || (Number.isFinite(double) && fractionOf(double).equals(exact.value))) return double;
  throw new BadInput(`${quote(text)} is an exact ${exact.typeName} that no double holds.`);
}

function finite(value: number, { text }: Operand): number {
  if (Number.isFinite(value)) return value;
  throw new BadInput(`${quote(text)} is stored as ${value}, which has no digits.`);
}

function toDecimalClass({ text, digits }: Operand, { language, inSource }: Context): Conversion[] {
  if (digits === undefined) throw new BadInput(`${quote(text)} has no decimal digits.`);
  if (LONG_EXPONENT.test(digits))
    throw new BadInput(`The exponent of ${quote(text)} is too long for a decimal.`);
  return (inSource ? [language] : LANGUAGES).map(({ name, spellDecimal }) => ({
    text: spellDecimal(digits),
    placement: { kind: "decimal", text: digits },
    reading: inSource ? undefined : name,
  }));
}

function fractionIn(language: NumberLanguage, fraction: Fraction): Conversion {
  const code = language.spellFraction(fraction);
  return code === undefined ? { text: fractionText(fraction) } : asCode("expression", code);
}

const fromText: Form = {
  id: "fromText",
  label: "From written text",
  example: "1.273,08",
  spanAt: writtenNumberAt,
  convert: (text) =>
    readWrittenText(text).map(({ digits, convention }) => ({
      ...asCode("literal", digits),
      reading: convention,
    })),
};

export const FORMS: readonly Form[] = [
  to("toExactDecimal", "Exact decimal", (operand, { language }) => {
    const digits = plainText(exactDecimal(finite(floatOnly(operand), operand)));
    return asCode("literal", language.spellDigits(digits));
  }),
  to("toShortest", "Shortest form", (operand, { language }) => doubleAsCode(floatOnly(operand), language)),
  to("toExactRational", "Exact Rational", (operand, { language }) =>
    fractionIn(language, fractionOf(finite(floatOnly(operand), operand))),
  ),
  to("toSimplestRational", "Simplest Rational", (operand, { language }) =>
    fractionIn(language, language.simplestFraction(finite(floatOnly(operand), operand))),
  ),
  to("toDecimal", "BigDecimal or Decimal", toDecimalClass),
  to("toHexFloat", "Hex float", (operand) => ({ text: hexFloat(finite(heldByDouble(operand), operand)) })),
  to("toBits", "Bits", (operand) => ({ text: groupedBits(heldByDouble(operand)) })),
  to("toHexBits", "Bits in hex", (operand) => ({ text: `0x${hexBits(heldByDouble(operand))}` })),
  to("toNextFloat", "Next float", (operand, { language }) =>
    doubleAsCode(nextUp(floatOnly(operand)), language),
  ),
  to("toPreviousFloat", "Previous float", (operand, { language }) =>
    doubleAsCode(nextDown(floatOnly(operand)), language),
  ),
  from("fromBits", "From bits", "0x3fb999999999999a", readBits),
  from("fromHexFloat", "From hex float", "0x1.8p+1", readHexFloat),
  from("fromFraction", "From fraction", "1/3", readFraction),
  fromText,
];

export function convert(form: Form, text: string, context: Context): Conversion[] {
  return form.convert(checkedInput(text), context);
}

/** Every result that any form has for the text. */
export function convertEveryWay(text: string, context: Context): { form: Form; conversion: Conversion }[] {
  const input = checkedInput(text);
  const operand = attempt(() => readOperand(input, context));
  const isLiteral = !(operand instanceof BadInput);
  // The literal 1.273 is no thousand in a German hand.
  const results = FORMS.filter((form) => !(isLiteral && form === fromText)).flatMap((form) => {
    const conversions = attempt(() => form.convert(input, context));
    return conversions instanceof BadInput ? [] : conversions.map((conversion) => ({ form, conversion }));
  });
  if (results.length > 0) return results;
  throw isLiteral ? new BadInput(`${quote(input)} has no other form.`) : operand;
}
