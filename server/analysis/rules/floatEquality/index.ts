import type { Rule } from "../rule";
import { againstDecimal, againstNaN } from "./oddOperands";
import { withinEpsilon } from "./epsilon";
import { unlikePaper } from "./unlikePaper";

export const floatEquality: Rule = {
  id: "float-equality",
  summary: "A comparison that differs from the result on paper, or can.",
  level: "warning",
  cues: ["equality", "order", "matcher", "branch"],

  call(call, meaning, analysis) {
    if (meaning.kind !== "comparison") return undefined;
    const comparing = { ...meaning, call };
    return (
      againstNaN(comparing, analysis) ??
      againstDecimal(comparing, analysis) ??
      withinEpsilon(comparing, analysis) ??
      unlikePaper(comparing, analysis)
    );
  },
};
