import { type CallExpression, type Expression, operandsOf } from "../syntax/expression";
import type { Analysis } from "./analysis";
import { sourceText } from "./wording";

/** A sentence on why an expression has no result. It names the first part that has none. */
export function whyUnknown(whole: Expression, analysis: Analysis): string {
  const { outcome } = analysis.evaluator.evaluate(whole);
  const told = outcome.status === "unknown" ? (outcome.reason ?? outcome.gap) : undefined;
  if (told) return told;
  const part = firstUnknown(whole, analysis);
  const source = sourceText(part, analysis);
  switch (part.kind) {
    case "name":
      return `${source} is not constant, as far as the code shows.`;
    case "call":
      return whyNotCalled(part, analysis);
    case "number":
      return `${source} is imaginary, and complex numbers are not evaluated.`;
    case "array":
      return "An array that holds another array by its name is not evaluated.";
    default:
      return `${source} is a kind of code that is not evaluated.`;
  }
}

function firstUnknown(whole: Expression, { evaluator }: Analysis): Expression {
  const isUnknown = (part: Expression): boolean => evaluator.evaluate(part).outcome.status === "unknown";
  // A cycle of names has a reason of its own, so this ends.
  for (let part = whole; ;) {
    const held = part.kind === "name" && part.binding.kind === "assigned-once" ? [part.binding.value] : [];
    const inner = [...held, ...operandsOf(part)].find(isUnknown);
    if (!inner) return part;
    part = inner;
  }
}

function whyNotCalled(call: CallExpression, { evaluator, language }: Analysis): string {
  if (call.customised) return `The file redefines ${call.name}.`;
  if (call.block) return `${call.name} is not evaluated with a block.`;
  const types = operandsOf(call).flatMap((operand) => {
    const value = evaluator.valueOf(operand);
    return value && value.type !== "module" ? language.numbers.runtime.typeName(value) : [];
  });
  const these = types.length > 1 ? "these operands" : "this operand";
  return `${call.name} is not evaluated${types.length > 0 ? ` for ${these} (${[...new Set(types)].join(", ")})` : ""}.`;
}
