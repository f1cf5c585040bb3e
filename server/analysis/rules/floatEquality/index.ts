import { namesClass } from "../../flow/graph/classTests";
import type { Rule } from "../rule";
import { withinEpsilon } from "./epsilon";
import { againstDecimal, againstNaN } from "./oddOperands";
import { checkSign } from "./sign";
import { unlikePaper } from "./unlikePaper";

export const floatEquality: Rule = {
  id: "float-equality",
  summary: "A comparison that differs from the result on paper, or can.",
  level: "warning",
  calls: {
    comparison(call, meaning, inspection) {
      const comparing = Object.assign({ call }, meaning);
      const sides = [meaning.left, meaning.right];
      if (sides.some((side) => side.kind === "value" || (call.implicit && namesClass(side))))
        return undefined;
      return (
        againstNaN(comparing, inspection) ??
        againstDecimal(comparing, inspection) ??
        withinEpsilon(comparing, inspection) ??
        unlikePaper(comparing, inspection)
      );
    },
    sign: checkSign,
  },
};
