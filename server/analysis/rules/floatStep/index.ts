import type { Rule } from "../rule";
import { checkLoop } from "./loop";
import { checkRemainder } from "./remainder";

export const floatStep: Rule = {
  id: "float-step",
  summary: "A remainder by an inexact fraction, or a loop whose passes differ from those on paper.",
  level: "warning",
  calls: { remainder: checkRemainder, wholeSteps: checkRemainder },
  loop: checkLoop,
};
