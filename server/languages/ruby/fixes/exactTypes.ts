import { isFrom } from "../../../../shared/isFrom";
import { LIMITS } from "../../../../shared/limits";
import { fractionToDecimal, plainText } from "../../../../shared/numbers/decimal";
import { addImport, takesImports } from "../../../analysis/fixes/addImport";
import { type FloatExpression, writtenDigits } from "../../../analysis/fixes/arithmetic";
import { applied, binary, codeOf, numeral, primary, sent } from "../../../analysis/fixes/code";
import { filesAbove, type FixContext } from "../../../analysis/fixes/context";
import { demotedAt, typesOf } from "../../../analysis/fixes/certainty";
import { type ExactType, Refusal } from "../../../analysis/fixes/exact/exactType";
import type { Edit } from "../../../analysis/fixes/fix";
import { isForeign } from "./foreign";
import { type ExactClass, objectionTo, operationOf } from "./operations";
import { printingOf } from "./printing";

/** A Rational literal takes no exponent, so past this many zeros `Rational("1e-40")` reads better. */
const MOST_SPELLED_OUT_ZEROS = 24;
/** No version of BigDecimal gives a quotient fewer. */
const QUOTIENT_DIGITS = 18;
const BRINGS_BIGDECIMAL = /(["'\s])(bigdecimal|rails|activesupport|activerecord)(["']| \()/;

export function exactTypes(context: FixContext): ExactType[] {
  const quoted = (number: FloatExpression): string =>
    context.file.quote() + writtenDigits(number) + context.file.quote();
  return [
    {
      ...typeNamed("BigDecimal", context),
      requirement: needsGem(context) ? "add the gem bigdecimal" : undefined,
      imports: (offset) => requireBigDecimal(offset, context),
      roundsQuotients: true,
      titleOf: (code) =>
        code.includes("BigDecimal") ? `Convert to ${code}` : `Convert to BigDecimal: ${code}`,
      literal: (number, position) =>
        primary(position === "argument" ? quoted(number) : `BigDecimal(${quoted(number)})`),
      errorIn: (step, result) =>
        step === "/" && (fractionToDecimal(result)?.sd() ?? Infinity) > QUOTIENT_DIGITS - 2
          ? Math.abs(Number(result)) * 10 ** (1 - QUOTIENT_DIGITS)
          : 0,
    },
    {
      ...typeNamed("Rational", context),
      imports: () => [],
      titleOf: (code) => `Convert to ${code.startsWith("Rational") ? "" : "the Rational "}${code}`,
      literal(number) {
        const { written, stored } = number.literal;
        if (Object.is(stored, -0) || Math.abs(written.e) > LIMITS.literalDigits)
          throw new Refusal("No Rational holds this number.");
        if (!/e/i.test(number.text)) return numeral(`${number.text}r`);
        return Math.abs(written.e) <= MOST_SPELLED_OUT_ZEROS
          ? numeral(`${number.text.startsWith("+") ? "+" : ""}${plainText(written)}r`)
          : primary(`Rational(${quoted(number)})`);
      },
      // `to_f` divides two floats, each of which may have been rounded.
      errorIn: (step, result) =>
        step === "to float" && Math.max(Number(result.n), Number(result.d)) > Number.MAX_SAFE_INTEGER
          ? Infinity
          : 0,
    },
  ];
}

function typeNamed(
  name: ExactClass,
  context: FixContext,
): Pick<
  ExactType,
  "name" | "mixes" | "operationOf" | "objectionTo" | "admitted" | "toFloat" | "printingOf" | "isForeign"
> {
  return {
    name,
    mixes: true,
    operationOf: (call, meaning) => operationOf(name, call, meaning, context),
    objectionTo: (value, call) => objectionTo(name, value, call, context),
    admitted(value, code, position) {
      const decimal = name === "BigDecimal" ? demotedAt(value, context) : undefined;
      if (decimal) {
        const exact = codeOf(decimal, context.file);
        const isMade = context.flow
          .termsOf(decimal)
          .every((term) => term.kind !== "input" || (!term.isColumn && !term.declared));
        // `nil.to_f` is 0.
        return isMade ? exact : applied(name, binary(exact, "||", numeral(0)));
      }
      if (!typesOf(value, context).has("float")) return code;
      return position === "argument" ? sent(code, "to_s") : applied(name, sent(code, "to_s"));
    },
    toFloat: (code) => sent(code, "to_f"),
    printingOf: (value) => printingOf(name, value, context),
    isForeign: (call) => isForeign(call, context),
  };
}

/** From Ruby 3.4, Bundler loads it only where the Gemfile names it. */
export function needsGem(context: FixContext): boolean {
  const { file, project } = context;
  const [gemfile] = filesAbove("Gemfile", context);
  const isBuiltIn = !isFrom(project.versions()?.ruby ?? "3.4", "3.4");
  if (gemfile === undefined || isBuiltIn || file.mentions(/\brequire\W+bigdecimal/)) return false;
  return ![gemfile, ...filesAbove("Gemfile.lock", context)].some((text) => BRINGS_BIGDECIMAL.test(text));
}

export function requireBigDecimal(offset: number, { file }: FixContext): Edit[] {
  const isLoaded = file.importsAt(offset).some(({ module }) => /^bigdecimal(\/util)?(\.rb)?$/.test(module));
  if (isLoaded || !takesImports(offset, file)) return [];
  return [addImport(`require ${file.quote()}bigdecimal${file.quote()}`, offset, file)];
}
