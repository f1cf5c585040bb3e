import { fractionToDecimal } from "../../../../shared/numbers/decimal";
import { EmbeddedFile } from "../../../syntax/embeddedFile";
import { leadingPowerOfTen } from "../../../../shared/numbers/fraction";
import { isFloatLiteral, wholeCalculation, writtenDigits } from "../../../analysis/fixes/arithmetic";
import { demotedAt, isSurelyNumber, seemsNumber, typesOf } from "../../../analysis/fixes/certainty";
import {
  applied,
  type Code,
  codeOf,
  not,
  primary,
  sent,
  skipsOnNil,
  within,
} from "../../../analysis/fixes/code";
import type { FixContext } from "../../../analysis/fixes/context";
import type { ExactType, Operation } from "../../../analysis/fixes/exact/exactType";
import { quotation } from "../../../analysis/fixes/fix";
import { isInSight, isSmallExponent, samplesOf } from "../../../analysis/fixes/samples";
import { inputsOf } from "../../../analysis/flow/terms";
import { isOperation, type Meaning } from "../../../analysis/library/meaning";
import type { CallExpression, Expression } from "../../../syntax/expression";
import { decimalClassOf } from "../libraries/decimals";
import { classInScope, importedClass } from "./decimalImport";
import { isForeign } from "./foreign";
import {
  compilerSettings,
  DECIMAL_JS,
  type DecimalPackage,
  isGlobalScript,
  isInstalled,
  isTypeScript,
  PACKAGES,
} from "./packages";
import { printingOf } from "./printing";

/** The names that the libraries share. */
const METHODS = new Map(
  Object.entries({
    "+": "plus",
    "-": "minus",
    "*": "times",
    "/": "div",
    "%": "mod",
    "==": "eq",
    "!=": "eq",
    "<": "lt",
    "<=": "lte",
    ">": "gt",
    ">=": "gte",
  }),
);
/** Each library's default, be it of digits or of places. */
const PRECISION = 20;
const CHANGES_SETTINGS =
  /\b(Decimal|Big|BigNumber)\w*\.((set|config)\(|(DP|RM|strict|precision|rounding)\s*=[^=])/;

/** The class of the call that takes a calculation straight into a library. */
export function receivingClass(seed: Expression, { file }: FixContext): string | undefined {
  const whole = wholeCalculation(seed, file);
  const call = seed.kind === "call" && decimalClassOf(seed) ? seed : whole && file.parentOf(whole);
  return call?.kind === "call" && (call === seed || call.args[0] === whole)
    ? decimalClassOf(call)?.name
    : undefined;
}

/** The library that the calculation goes into, or else the file's, or else the project's. */
function packageFor(seed: Expression, receiving: string | undefined, context: FixContext): DecimalPackage {
  const importedAs = (library: DecimalPackage): string | undefined =>
    importedClass(library, seed.start, context.file);
  const isUsable = ({ module, types }: DecimalPackage): boolean =>
    isInstalled(module, context) && (!types || !isTypeScript(context) || isInstalled(types, context));
  const found = receiving
    ? (PACKAGES.find((library) => importedAs(library) === receiving) ??
      PACKAGES.find(({ className }) => className === receiving))
    : (PACKAGES.find(importedAs) ?? PACKAGES.find(isUsable));
  return found ?? DECIMAL_JS;
}

export function decimalType(seed: Expression, context: FixContext): ExactType {
  const { file } = context;
  const receiving = receivingClass(seed, context);
  const library = packageFor(seed, receiving, context);
  const { name, imports } = receiving
    ? { name: receiving, imports: [] }
    : classInScope(library, seed.start, context);
  const isNew = imports.length > 0 || (!receiving && !importedClass(library, seed.start, file));
  const isQuoted = receiving !== undefined && isFloatLiteral(seed) && wholeCalculation(seed, file) === seed;
  const made = (code: Code): Code => applied(`new ${name}`, code);
  return {
    name: library.className,
    obstacle: isQuoted ? undefined : obstacleTo(seed, library, isNew, context),
    requirement: isNew && !isInstalled(library.module, context) ? `install ${library.module}` : undefined,
    imports: (offset) => (receiving ? [] : classInScope(library, offset, context).imports),
    annotation: file.mentions(/\brequire\s*\(/) && !isNew ? undefined : name,
    roundsQuotients: true,
    significantDigits: library.rounds === "places" ? undefined : PRECISION,
    mustStayInFile: compilerSettings(context) !== undefined,
    titleOf: (code) =>
      isQuoted
        ? `Quote the digits: ${code}`
        : code.includes(name)
          ? `Convert to ${code}`
          : `Convert to ${name}: ${code}`,

    literal(number, position) {
      const digits = primary(file.quote() + writtenDigits(number) + file.quote());
      return position === "argument" ? digits : made(digits);
    },

    operationOf(call, meaning) {
      if (skipsOnNil(call, file)) return undefined;
      if (meaning?.kind !== "conversion") return operationOf(call, meaning, library, context);
      const { operand } = meaning;
      if (meaning.target !== "library" || decimalClassOf(call)?.name !== name || call.name === "pow")
        return undefined;
      const isWholeCall = call.form !== "method" && call.args.length === 1 && !isFloatLiteral(operand);
      if (!isWholeCall)
        return call.args.length === 1 ? { operands: [[operand, "argument"]], givesExact: false } : undefined;
      return { operands: [[operand, "receiver"]], givesExact: false, write: (written) => written(operand) };
    },

    // What goes into the library has had to be a finite number all along.
    objectionTo: (value, call) =>
      objectionTo(value, call, context) ??
      (library.holdsNaN || receiving ? undefined : mayNotBeFinite(value, call, library, context)),

    admitted(value, code, position) {
      const decimal = isNew ? undefined : demotedAt(value, context);
      if (decimal) return codeOf(decimal, file);
      const number = isSurelyNumber(value, context) ? code : applied("Number", code);
      return position === "argument" ? number : made(number);
    },

    toFloat: (code) => sent(code, "toNumber()"),
    printingOf: (value) => printingOf(value, (code) => sent(code, "toFixed()"), context),

    errorIn(step, result) {
      const digits = fractionToDecimal(result);
      if (step === "to float" || result.n === 0n) return 0;
      if (library.rounds === "places")
        return step === "/" && (digits?.decimalPlaces() ?? Infinity) > PRECISION ? 10 ** -PRECISION : 0;
      return (digits?.sd() ?? Infinity) > PRECISION
        ? 10 ** (leadingPowerOfTen(result) + 1 - PRECISION) || Infinity
        : 0;
    },

    isForeign: (call) => isForeign(call, context),
  };
}

function obstacleTo(
  seed: Expression,
  { module }: DecimalPackage,
  isNew: boolean,
  context: FixContext,
): string | undefined {
  const { file } = context;
  if (file instanceof EmbeddedFile && file.blockAt(seed.start)?.isInTemplate)
    return "A template cannot import a class. Move the calculation into the script.";
  if (isNew && isGlobalScript(context)) return "An import would turn this script into a module.";
  if (file.mentions(CHANGES_SETTINGS)) return `This file changes how ${module} rounds.`;
  // Converted back, a constant is any number.
  const namesakes =
    isFloatLiteral(seed) && isTypeScript(context)
      ? file.numbers().filter(({ text }) => text.includes(seed.text))
      : [];
  return namesakes.some((number) => file.placeOf(number) === "type")
    ? `${file.textOf(seed)} is a type here too.`
    : undefined;
}

function operationOf(
  call: CallExpression,
  meaning: Meaning | undefined,
  library: DecimalPackage,
  context: FixContext,
): Operation | undefined {
  const onOne = (
    operand: Expression,
    givesExact: boolean,
    suffix: (written: (part: Expression) => Code) => string,
  ): Operation => ({
    operands: [[operand, "receiver"]],
    givesExact,
    write: (written) => sent(written(operand), suffix(written)),
  });
  const onTwo = (left: Expression, right: Expression, method: string, givesExact: boolean): Operation => ({
    operands: [
      [left, "receiver"],
      [right, "argument"],
    ],
    givesExact,
    write(written) {
      const code = sent(written(left), applied(METHODS.get(method) ?? method, written(right)).text);
      return method === "!=" ? not(code) : code;
    },
  });
  if (isOperation(meaning)) {
    const { left, right, operator } = meaning;
    if (operator !== "**") return onTwo(left, right, operator, true);
    // big.js takes only a plain number as an exponent, and bignumber.js only a whole one.
    return isSmallExponent(right, context)
      ? onOne(left, true, (written) => applied("pow", written(right)).text)
      : undefined;
  }
  switch (meaning?.kind) {
    case "negation":
      return onOne(meaning.operand, true, () => library.negate);
    case "magnitude":
      return onOne(meaning.operand, true, () => "abs()");
    case "comparison":
      return call.form === "binary" && !call.implicit
        ? onTwo(meaning.left, meaning.right, meaning.relation, false)
        : undefined;
    case "formatting": {
      const [digits] = call.args;
      const isKept =
        call.args.length < 2 && call.name === "toFixed" && (!digits || isSurelyNumber(digits, context));
      return isKept && call.receiver
        ? onOne(
            call.receiver,
            false,
            (written) => `toFixed(${digits ? within(written(digits), "logical") : 0})`,
          )
        : undefined;
    }
    default:
      return undefined;
  }
}

function objectionTo(
  value: Expression,
  call: CallExpression | undefined,
  context: FixContext,
): string | undefined {
  const meaning = call && context.evaluator.meaningOf(call);
  const text = quotation(context.file.textOf(value));
  if (meaning?.kind === "conversion" || isSurelyNumber(value, context)) return undefined;
  // Any other operator makes a number of its operand, as `Number` does.
  const coerces =
    meaning?.kind === "negation" ||
    meaning?.kind === "magnitude" ||
    (isOperation(meaning) && meaning.operator !== "+");
  const types = typesOf(value, context);
  if (coerces && (seemsNumber(value, context) || !(types.has("integer") || types.has("decimal"))))
    return undefined;
  return `${text} may be other than a number.`;
}

function mayNotBeFinite(
  value: Expression,
  call: CallExpression | undefined,
  { module }: DecimalPackage,
  context: FixContext,
): string | undefined {
  const meaning = call && context.evaluator.meaningOf(call);
  const samples = samplesOf(value, context);
  const isDivisor =
    (meaning?.kind === "division" || meaning?.kind === "remainder") && meaning.right === value;
  const isParsed = context.flow
    .termsOf(value)
    .flatMap(inputsOf)
    .some(({ shown }) => /parsed|converted|coerced/.test(shown ?? ""));
  const text = quotation(context.file.textOf(value));
  if (isDivisor && (!isInSight(value, context) || samples.some(({ double }) => double === 0)))
    return `${text} may be zero, on which ${module} throws.`;
  return isParsed || !isSurelyNumber(value, context) || samples.some(({ paper }) => !paper)
    ? `${text} may be NaN, on which ${module} throws.`
    : undefined;
}
