import { LIMITS } from "../../../../shared/limits";
import { plainText } from "../../../../shared/numbers/decimal";
import type { Expression } from "../../../syntax/expression";
import type { FixContext } from "../../../analysis/fixes/context";
import {
  type FloatExpression,
  isFloatLiteral,
  termsOf,
  wholeCalculation,
  writtenDigits,
} from "../../../analysis/fixes/arithmetic";
import { addImport } from "../../../analysis/fixes/addImport";
import { type Edit, type Fix, quotation, replace } from "../../../analysis/fixes/fix";

/** A Rational literal takes no exponent, so past this many zeros `Rational("1e-40")` reads better. */
const MOST_SPELLED_OUT_ZEROS = 24;

export function exactFixes(expression: Expression, context: FixContext): Fix[] {
  const whole = wholeCalculation(expression, context.file);
  const all = (whole && termsOf(whole)?.filter(isFloatLiteral)) ?? [];
  const own = isFloatLiteral(expression) ? [expression] : [];
  const groups = all.length > own.length ? [own, all] : [own];
  return groups.flatMap((numbers) =>
    [toBigDecimal(numbers, context), toRational(numbers, context)].flatMap((fix) => fix ?? []),
  );
}

export function requireBigDecimal(offset: number, { file }: FixContext): Edit[] {
  if (file.importsAt(offset).some(({ module }) => /^bigdecimal(\/util)?(\.rb)?$/.test(module))) return [];
  return [addImport(`require ${file.quote()}bigdecimal${file.quote()}`, offset, file)];
}

export function bigDecimal(
  digits: string,
  offset: number,
  context: FixContext,
): { code: string; imports: Edit[] } {
  const quote = context.file.quote();
  return { code: `BigDecimal(${quote}${digits}${quote})`, imports: requireBigDecimal(offset, context) };
}

export function toBigDecimal(numbers: FloatExpression[], context: FixContext): Fix | undefined {
  const { file } = context;
  const [first] = numbers;
  if (!first || numbers.some((number) => file.placeOf(number) !== "value")) return undefined;
  const edits = numbers.map((number) => {
    const parent = file.parentOf(number);
    const quoted = file.quote() + writtenDigits(number) + file.quote();
    const isWrapped = parent?.kind === "call" && parent.name === "BigDecimal" && parent.args[0] === number;
    return replace(number, isWrapped ? quoted : `BigDecimal(${quoted})`, file);
  });
  const result = `BigDecimal(${file.quote()}${quotation(writtenDigits(first))}${file.quote()})`;
  return {
    title:
      numbers.length > 1 ? `Convert all ${numbers.length} floats here to BigDecimal` : `Convert to ${result}`,
    edits: [...requireBigDecimal(first.start, context), ...edits],
  };
}

export function toRational(numbers: FloatExpression[], { file }: FixContext): Fix | undefined {
  const edits: Edit[] = [];
  for (const number of numbers) {
    const { written } = number.literal;
    let code = `${number.text}r`;
    if (/e/i.test(number.text)) {
      const spelledOut = Math.abs(written.e) <= MOST_SPELLED_OUT_ZEROS;
      if (!spelledOut && (file.placeOf(number) !== "value" || Math.abs(written.e) > LIMITS.literalDigits))
        return undefined;
      code = spelledOut
        ? `${number.text.startsWith("+") ? "+" : ""}${plainText(written)}r`
        : `Rational(${file.quote()}${writtenDigits(number)}${file.quote()})`;
    }
    edits.push(replace(number, code, file));
  }
  const [first] = edits;
  if (!first) return undefined;
  const title =
    edits.length > 1
      ? `Convert all ${edits.length} floats here to Rational`
      : `Convert to ${first.text.includes("(") ? "" : "the Rational "}${quotation(first.text.trim())}`;
  return { title, edits };
}
