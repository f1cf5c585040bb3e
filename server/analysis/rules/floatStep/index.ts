import { wholeNumber } from "../../library/meaning";
import type { Rule } from "../rule";
import { checkLoop } from "./loop";
import { checkRemainder } from "./remainder";
import { checkWholeness } from "./wholeness";

export const floatStep: Rule = {
  id: "float-step",
  summary: "A remainder by an inexact fraction, or a loop whose passes differ from those on paper.",
  level: "warning",
  calls: {
    remainder(call, meaning, inspection) {
      const { evaluator, flow } = inspection;
      if (wholeNumber(evaluator.valueOf(meaning.right)) !== 1) return checkRemainder(call, meaning, inspection);
      const isTest = flow.usesOf(call).some(({ meaning: test }) => test?.kind === "sign" || (test?.kind === "comparison" && wholeNumber(evaluator.valueOf(test.right)) === 0));
      return (isTest ? checkWholeness(call, meaning.left, inspection) : undefined) ?? checkRemainder(call, meaning, inspection);
    },
    wholeSteps: checkRemainder,
    // Ruby's `integer?` asks for the class.
    probe: (call, { operand }, inspection) => (call.name === "isInteger" ? checkWholeness(call, operand, inspection) : undefined),
  },
  loop: checkLoop,
};
