import type { Row } from "../../../analysis/library/library";
import { isGlobal } from "../../../analysis/library/meaning";
import { reader } from "../../../analysis/library/readers";
import type { CallExpression } from "../../../syntax/expression";

/** The parameter of the block of `CSV.generate` or `CSV.open`. */
function isOnWriter({ receiver, parent }: CallExpression): boolean {
  const [declaration] = receiver?.kind === "name" ? (receiver.variable?.writes ?? []) : [];
  const block = declaration?.routine;
  for (let around = parent; block && around; around = around.parent)
    if (around.kind === "call" && around.block?.start === block.start)
      return isGlobal(around.receiver, "CSV");
  return false;
}

export const CSV: Row[] = [
  ["<< .add_row", reader("serialising", ({ operands: [, operand] }) => operand && { operand }), isOnWriter],
];
