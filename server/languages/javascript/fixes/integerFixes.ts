import { type Expression, operandsOf } from "../../../syntax/expression";
import type { FixContext } from "../../../analysis/fixes/context";
import {
  type FloatExpression,
  isFloatLiteral,
  isText,
  writtenDigits,
} from "../../../analysis/fixes/arithmetic";
import { type Fix, quotation, replace } from "../../../analysis/fixes/fix";
import { isGlobal } from "../../../analysis/library/meaning";
import { decimalClassOf } from "../decimalLibraries";

const HANDS_ON = /^(\?\?|\|\||&&)$/;
const NUMBER_METHODS = /^to(Fixed|Precision|Exponential)$/;

/** An integer past 2^53 becomes a string or a BigInt, where its surroundings can take one. */
export function integerFixes(number: Expression, context: FixContext): Fix[] {
  const { file } = context;
  if (
    !isFloatLiteral(number) ||
    number.literal.radix === undefined ||
    Number.isSafeInteger(number.literal.stored)
  )
    return [];
  const parent = file.parentOf(number);
  if (parent?.kind === "call" && parent.args[0] === number && decimalClassOf(parent)) return [];
  const place = file.placeOf(number);
  const uses = [number, ...file.usesOf(number)];
  const fix = (type: string, title: string, code: string): Fix => {
    const annotation = file.annotationOf(number);
    const edits = [...(annotation ? [{ ...annotation, text: type }] : []), replace(number, code, file)];
    return { title: `Convert to ${title} ${quotation(code)}`, edits };
  };
  const fixes: Fix[] = [];
  if ((place === "value" || place === "key") && uses.every((use) => accepts("string", use, context))) {
    fixes.push(fix("string", "the string", file.quote() + writtenDigits(number) + file.quote()));
  }
  if (place === "value" && uses.every((use) => accepts("integer", use, context))) {
    fixes.push(fix("bigint", "the BigInt", bigIntLiteral(number)));
  }
  return fixes;
}

export function bigIntLiteral(number: FloatExpression): string {
  const isSpelledAsBigInt = number.literal.radix !== undefined && !/^-?0\d/.test(number.text);
  return `${isSpelledAsBigInt ? number.text : number.literal.written.toFixed()}n`;
}

/** Whether the code around `use` would still work if it were a string or a BigInt. */
function accepts(type: "string" | "integer", use: Expression, context: FixContext): boolean {
  const { file, evaluator } = context;
  const parent = file.parentOf(use);
  if (file.placeOf(use) === "number") return false;
  if (parent?.kind !== "call") return true;
  switch (parent.form) {
    case "unary":
      return type === "integer" && parent.name !== "+" && accepts(type, parent, context);
    case "binary": {
      if (HANDS_ON.test(parent.name)) return accepts(type, parent, context);
      const other = operandsOf(parent).find((operand) => operand !== use);
      if (parent.name === "+" && other && isText(other)) return true;
      const otherType = evaluator.valueOf(other)?.type;
      return type === "integer"
        ? otherType === type && parent.name !== ">>>"
        : /^[=!]==?$/.test(parent.name) && otherType !== "float";
    }
    default:
      return (
        !isGlobal(parent.receiver, "Math") && !(parent.receiver === use && NUMBER_METHODS.test(parent.name))
      );
  }
}
