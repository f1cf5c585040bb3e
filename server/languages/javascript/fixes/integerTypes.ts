// A string and a BigInt, which hold an integer past 2^53.
import { type FloatExpression, isFloatLiteral } from "../../../analysis/fixes/arithmetic";
import { typesOf } from "../../../analysis/fixes/certainty";
import { applied, binary, type Code, numeral, primary } from "../../../analysis/fixes/code";
import type { FixContext } from "../../../analysis/fixes/context";
import {
  type ExactType,
  type Operation,
  type Printing,
  Refusal,
} from "../../../analysis/fixes/exact/exactType";
import { quotation } from "../../../analysis/fixes/fix";
import { isInSight, samplesOf } from "../../../analysis/fixes/samples";
import { isGlobal, isOperation, type Meaning } from "../../../analysis/library/meaning";
import { type CallExpression, type Expression, operandsOf } from "../../../syntax/expression";
import { isForeign } from "./foreign";
import { compilerSettings } from "./packages";
import { printingOf } from "./printing";

/** From here on, a power of ten reads better than its zeros. */
const MOST_SPELLED_OUT_ZEROS = 6;

export function integerTypes(context: FixContext): ExactType[] {
  const { file } = context;
  const common = {
    imports: () => [],
    mustStayInFile: compilerSettings(context) !== undefined,
    toFloat: (code: Code) => applied("Number", code),
    errorIn: () => 0,
    isForeign: (call: CallExpression) => isForeign(call, context),
  };
  const whole = (number: FloatExpression): FloatExpression => {
    if (!number.literal.written.isInteger()) throw new Refusal(`${quotation(number.text)} is no integer.`);
    return number;
  };
  return [
    {
      ...common,
      name: "string",
      annotation: "string",
      titleOf: (code) => `Convert to the string ${code}`,
      literal: (number) => primary(file.quote() + whole(number).literal.written.toFixed() + file.quote()),
      operationOf: (call, meaning) =>
        toBigInt(meaning) ?? (isEquality(call) ? asItIs(operandsOf(call), false) : undefined),
      printingOf: (value) => printedAsItIs(value, context),
      objectionTo: (value, call) =>
        call && !isEquality(call) ? undefined : objectionTo(value, call, context),
      admitted: (_, code) => applied("String", code),
    },
    {
      ...common,
      name: "BigInt",
      annotation: "bigint",
      obstacle: takesBigInts(context) ? undefined : "The compiler's target is older than BigInt.",
      titleOf: (code) => `Convert to the BigInt ${code}`,
      literal: (number) => numeral(bigIntLiteral(whole(number))),
      operationOf(call, meaning) {
        if (meaning?.kind === "negation") return asItIs([meaning.operand], true);
        if (meaning?.kind === "comparison")
          return call.form === "binary" && !call.implicit ? asItIs(operandsOf(call), false) : undefined;
        const isOfNumbers = operandsOf(call).every((operand) => !typesOf(operand, context).has("text"));
        const keepsWhole = isOperation(meaning) && /^[-+*]$/.test(meaning.operator) && isOfNumbers;
        return keepsWhole ? asItIs(operandsOf(call), true) : toBigInt(meaning);
      },
      printingOf(value) {
        const call = file.parentOf(value);
        // The console shows a BigInt with its `n`.
        return call?.kind === "call" && isGlobal(call.receiver, "console")
          ? printingOf(value, (code) => applied("String", code), context)
          : printedAsItIs(value, context);
      },
      objectionTo: (value, call) =>
        call && toBigInt(context.evaluator.meaningOf(call)) ? undefined : objectionTo(value, call, context),
      admitted: (value, code) => (typesOf(value, context).has("integer") ? code : applied("BigInt", code)),
    },
  ];
}

function asItIs(operands: Expression[], givesExact: boolean): Operation {
  return { operands: operands.map((operand) => [operand, "receiver"]), givesExact };
}

function isEquality({ form, name, implicit }: CallExpression): boolean {
  return form === "binary" && !implicit && /^[=!]==?$/.test(name);
}

/** `BigInt()` takes either type in full. */
function toBigInt(meaning: Meaning | undefined): Operation | undefined {
  return meaning?.kind === "conversion" && meaning.target === "whole" && !meaning.computes
    ? asItIs([meaning.operand], false)
    : undefined;
}

/** Both types give all their digits unasked. */
function printedAsItIs(value: Expression, context: FixContext): Printing | undefined {
  const write = (code: Code): Code => code;
  return printingOf(value, write, context) && { write };
}

/** Only a whole number in sight can be converted to meet it. */
function objectionTo(
  value: Expression,
  call: CallExpression | undefined,
  context: FixContext,
): string | undefined {
  const types = [...typesOf(value, context)];
  const isBigInt = call !== undefined && !isEquality(call) && types.every((type) => type === "integer");
  const isWhole =
    types.every((type) => type === "float") &&
    isInSight(value, context) &&
    samplesOf(value, context).every(({ paper }) => paper?.d === 1n);
  return isBigInt || isWhole
    ? undefined
    : `${quotation(context.file.textOf(value))} may be other than a whole number.`;
}

function takesBigInts(context: FixContext): boolean {
  const settings = compilerSettings(context);
  // A target that is inherited or left out may be any.
  return settings === undefined || /^[^/\n]*"target"\s*:\s*"es(next|20[2-9]\d)"/im.test(settings);
}

function bigIntLiteral(number: FloatExpression): string {
  const isSpelledAsBigInt = number.literal.radix !== undefined && !/^-?0\d/.test(number.text);
  return `${isSpelledAsBigInt ? number.text : number.literal.written.toFixed()}n`;
}

/** `1e36` as `10n ** 36n`, and a product or power of such numbers likewise. */
export function asBigInt(expression: Expression, context: FixContext): Code | undefined {
  if (!takesBigInts(context)) return undefined;
  if (isFloatLiteral(expression)) {
    const { written, radix, stored } = expression.literal;
    if (!written.isInteger() || !Number.isFinite(stored)) return undefined;
    const zeros = written.e + 1 - written.sd();
    if (radix !== undefined || zeros <= MOST_SPELLED_OUT_ZEROS) return numeral(bigIntLiteral(expression));
    const [digits, power] = [
      written.toFixed().slice(0, -zeros),
      binary(numeral("10n"), "**", numeral(`${zeros}n`)),
    ];
    return digits === "1" ? power : binary(numeral(`${digits}n`), "*", power);
  }
  const meaning = context.evaluator.meaningOf(expression);
  if (meaning?.kind !== "arithmetic" || !/^[-+*]+$/.test(meaning.operator)) return undefined;
  const [left, right] = [asBigInt(meaning.left, context), asBigInt(meaning.right, context)];
  const hasNegativeExponent = meaning.operator === "**" && right?.text.includes("-");
  return left && right && !hasNegativeExponent ? binary(left, meaning.operator, right) : undefined;
}
