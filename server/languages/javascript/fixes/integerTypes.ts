// A string and a BigInt, which hold an integer past 2^53.
import { type FloatExpression, isFloatLiteral, isText } from "../../../analysis/fixes/arithmetic";
import { typesOf } from "../../../analysis/fixes/certainty";
import { applied, binary, type Code, numeral, primary } from "../../../analysis/fixes/code";
import type { FixContext } from "../../../analysis/fixes/context";
import { type ExactType, type Operation, Refusal } from "../../../analysis/fixes/exact/exactType";
import { quotation } from "../../../analysis/fixes/fix";
import { isInSight, samplesOf } from "../../../analysis/fixes/samples";
import { isGlobal, isOperation, type Meaning } from "../../../analysis/library/meaning";
import { type CallExpression, type Expression, operandsOf } from "../../../syntax/expression";
import { isForeign } from "./foreign";
import { compilerSettings } from "./packages";

/** From here on, a power of ten reads better than its zeros. */
const MOST_SPELLED_OUT_ZEROS = 6;

export function integerTypes(context: FixContext): ExactType[] {
  const { file } = context;
  const common = {
    imports: () => [],
    printsAlike: true,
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
        textOperation(call, meaning, context) ??
        (isEquality(call) ? asItIs(operandsOf(call), false) : undefined),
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
        const [first] = call.args;
        // The console shows a BigInt with its `n`.
        if (isGlobal(call.receiver, "console") && first && !isText(first) && call.args.length === 1)
          return {
            ...asItIs([first], false),
            write: (codeOf) => applied(`console.${call.name}`, applied("String", codeOf(first))),
          };
        if (meaning?.kind === "negation") return asItIs([meaning.operand], true);
        if (meaning?.kind === "comparison")
          return call.form === "binary" && !call.implicit ? asItIs(operandsOf(call), false) : undefined;
        const keepsWhole = isOperation(meaning) && /^[-+*]$/.test(meaning.operator);
        return (
          (isGlobal(call.receiver, "console") ? undefined : textOperation(call, meaning, context)) ??
          (keepsWhole ? asItIs(operandsOf(call), true) : undefined)
        );
      },
      objectionTo: (value, call) =>
        call && textOperation(call, context.evaluator.meaningOf(call), context)
          ? undefined
          : objectionTo(value, call, context),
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

/** What reads only a number's digits, which both types give in full. */
function textOperation(
  call: CallExpression,
  meaning: Meaning | undefined,
  context: FixContext,
): Operation | undefined {
  const operands = operandsOf(call);
  const isLarge = (operand: Expression): boolean =>
    samplesOf(operand, context).some(({ double }) => Math.abs(double) > Number.MAX_SAFE_INTEGER);
  const isWholeText = (operand: Expression): boolean =>
    [...typesOf(operand, context)].every((type) => type === "text");
  const prints =
    (meaning?.kind === "formatting" && /^(String|toString)$/.test(call.name) && operands.length === 1) ||
    (meaning?.kind === "conversion" && meaning.target === "whole") ||
    (call.name === "+" && call.form === "binary" && !call.implicit && operands.some(isWholeText)) ||
    (isGlobal(call.receiver, "console") &&
      !call.args.some((argument) => isText(argument) && context.file.textOf(argument).includes("%")));
  return prints ? asItIs(operands.filter(isLarge), false) : undefined;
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
