import type { CallExpression, Expression } from "../../../syntax/expression";
import type { FixContext } from "../../../analysis/fixes/context";
import { isFloatLiteral } from "../../../analysis/fixes/arithmetic";
import { type Fix, quotation, replace } from "../../../analysis/fixes/fix";
import { argumentText, differenceText } from "../../../analysis/fixes/operandText";
import type { Comparison } from "../../../analysis/library/meaning";
import type { Remedies } from "../../../analysis/fixes/remedies";
import { decimalFixes } from "./decimalFixes";
import { bigIntLiteral } from "./integerFixes";

/** From here on, a power of ten reads better than its zeros. */
const MOST_SPELLED_OUT_ZEROS = 6;

export const remedies: Remedies = {
  nameOf({ form, name, receiver }) {
    if (form === "binary") return `${name} 0`;
    if (form === "unary") return "~~";
    return receiver?.kind === "name" ? `${receiver.name}.${name}` : name;
  },

  round(call, operand, { file }) {
    const rounded = `Math.round(${argumentText(operand, file)})`;
    const edit = call.name === "BigInt" ? replace(operand, rounded, file) : replace(call, rounded, file);
    return { title: "Round instead of truncating", edits: [edit] };
  },

  convertExactly(call, { operand, target }, context) {
    if (target !== "whole") return decimalFixes(operand, context);
    const code = asBigInt(operand, context);
    if (code === undefined) return [];
    const { file } = context;
    const parent = file.parentOf(call);
    const bindsTighter =
      parent?.kind === "call" &&
      (parent.form === "binary" ? !/^([-+<>]|[=!<>]==?)$/.test(parent.name) : parent.receiver === call);
    return [
      {
        title: `Write ${quotation(code)}`,
        edits: [replace(call, bindsTighter && /[ -]/.test(code) ? `(${code})` : code, file)],
      },
    ];
  },

  nanTest: "Number.isNaN",

  testForNaN(call, subject, negated, { file }) {
    const code = `${negated ? "!" : ""}Number.isNaN(${argumentText(subject, file)})`;
    return { title: `Write ${quotation(code)}`, edits: [replace(call, code, file)] };
  },

  closeTo(call, comparison, power, context) {
    const { file } = context;
    const { left, right, relation, matcher } = comparison;
    const tolerance = `1e${power}`;
    const test = `Math.abs(${differenceText(left, right, file)}) ${relation === "==" ? "<" : ">="} ${tolerance}`;
    if (matcher) return closeToMatcher(call, comparison, power, test, context);
    const code = call.form === "method" && file.parentOf(call) ? `(${test})` : test;
    return { title: `Compare within ${tolerance}`, edits: [replace(call, code, file)] };
  },
};

/** `1e36` as `10n ** 36n`, and a product or power of such numbers likewise. */
function asBigInt(expression: Expression, context: FixContext): string | undefined {
  if (isFloatLiteral(expression)) {
    const { written, radix } = expression.literal;
    if (!written.isInteger() || !Number.isFinite(expression.literal.stored)) return undefined;
    const zeros = written.e + 1 - written.sd();
    if (radix !== undefined || zeros <= MOST_SPELLED_OUT_ZEROS) return bigIntLiteral(expression);
    const digits = written.toFixed().slice(0, -zeros);
    return `${digits === "1" ? "" : `${digits}n * `}10n ** ${zeros}n`;
  }
  const meaning = context.evaluator.meaningOf(expression);
  if (meaning?.kind !== "arithmetic" || !/^[-+*]+$/.test(meaning.operator)) return undefined;
  const sides = [meaning.left, meaning.right].map((side) =>
    asBigInt(side, context)?.replace(/^(-.*|.* .*)$/, "($1)"),
  );
  const hasNegativeExponent = meaning.operator === "**" && sides[1]?.includes("-");
  return sides.includes(undefined) || hasNegativeExponent ? undefined : sides.join(` ${meaning.operator} `);
}

function closeToMatcher(
  call: CallExpression,
  { left, right }: Comparison,
  power: number,
  test: string,
  { file }: FixContext,
): Fix | undefined {
  if (call.args.includes(left)) {
    // node:assert has no such matcher, and a function imported by itself has no `ok` beside it.
    const operands = { start: file.outerSpan(left).start, end: file.outerSpan(right).end };
    return (
      call.receiver && {
        title: `Assert that they are within 1e${power}`,
        edits: [replace(call.nameSpan, "ok", file), replace(operands, test, file)],
      }
    );
  }
  const [name, precision] = call.name.startsWith("to")
    ? ["toBeCloseTo", String(-power)]
    : ["closeTo", `1e${power}`];
  const { end } = file.outerSpan(right);
  return {
    title: `Use ${name}`,
    edits: [replace(call.nameSpan, name, file), { start: end, end, text: `, ${precision}` }],
  };
}
