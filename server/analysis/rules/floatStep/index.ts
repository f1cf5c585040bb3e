import { constructOf } from "../../../syntax/expression";
import { otherSide, placesKept, wholeNumber } from "../../library/meaning";
import { isInTest } from "../../flow/subject";
import { bothWays, isEquality } from "../floatEquality/comparing";
import type { Rule } from "../rule";
import { checkLoop } from "./loop";
import { checkRemainder } from "./remainder";
import { checkWholeness } from "./wholeness";

export const floatStep: Rule = {
  id: "float-step",
  summary: "A remainder, a test for wholeness or a loop that goes wrong on an inexact step.",
  level: "warning",
  calls: {
    remainder(call, meaning, inspection) {
      const { evaluator, flow } = inspection;
      if (wholeNumber(evaluator.valueOf(meaning.right)) !== 1)
        return checkRemainder(call, meaning, inspection);
      const isCondition =
        constructOf(call.parent, "if")?.test === call ||
        (call.parent?.kind === "call" && call.parent.name === "!");
      // Where zero is false, a remainder is a test by itself.
      const isTest =
        (isCondition && inspection.language.coercesOperands) ||
        flow
          .usesOf(call)
          .some(
            ({ meaning: test, value }) =>
              test?.kind === "sign" ||
              (test?.kind === "comparison" && wholeNumber(evaluator.valueOf(otherSide(test, value))) === 0),
          );
      return (
        (isTest ? checkWholeness(call, meaning.left, inspection) : undefined) ??
        checkRemainder(call, meaning, inspection)
      );
    },
    wholeSteps: checkRemainder,
    comparison(call, comparison, inspection) {
      const { evaluator, file } = inspection;
      const [value] =
        bothWays(comparison).find(([side, other]) => {
          const rounding = isEquality(comparison) ? evaluator.meaningOf(other) : undefined;
          return (
            rounding?.kind === "rounding" &&
            placesKept(rounding) === 0 &&
            file.textOf(rounding.operand) === file.textOf(side)
          );
        }) ?? [];
      return value && checkWholeness(call, value, inspection);
    },
    // Ruby's `integer?` asks for the class.
    probe: (call, { operand }, inspection) =>
      call.name === "isInteger" ? checkWholeness(call, operand, inspection) : undefined,
  },
  loop: (loop, inspection) => (isInTest(inspection) ? undefined : checkLoop(loop, inspection)),
};
