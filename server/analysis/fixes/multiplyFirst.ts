import { definitionOf, type Expression, operandsOf } from "../../syntax/expression";
import type { FixContext } from "./context";
import { type Fix, quotation, replace } from "./fix";
import { argumentText, operandText } from "./operandText";

/** `a / b * c` becomes `a * c / b`, which rounds once, and so is whole wherever it is on paper. */
export function multiplyFirst(operand: Expression, { file, evaluator }: FixContext): Fix | undefined {
  const product = definitionOf(operand);
  const meaning = evaluator.meaningOf(product);
  if (
    meaning?.kind !== "arithmetic" ||
    meaning.operator !== "*" ||
    file.comments(/#|\/[/*]/, product).length > 0
  )
    return undefined;
  const quotient = [meaning.left, meaning.right].find(
    (side) => evaluator.meaningOf(side)?.kind === "division",
  );
  const [dividend, divisor] = quotient ? operandsOf(quotient) : [];
  if (quotient?.kind !== "call" || !dividend || !divisor) return undefined;
  const factors = quotient === meaning.left ? [dividend, meaning.right] : [meaning.left, dividend];
  const top = factors.map((factor) => operandText(factor, file)).join(" * ");
  const code =
    quotient.form === "binary"
      ? `${top} / ${operandText(divisor, file)}`
      : `(${top}).${quotient.name}(${argumentText(divisor, file)})`;
  return { title: `Multiply first: ${quotation(code)}`, edits: [replace(product, code, file)] };
}
